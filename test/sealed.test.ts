// No fault in src/guess can make a result false. Each guesser in turn returns junk, or damages all that it can reach.
import { describe, expect, it } from "vitest";
import { seeded } from "./support/sealed/junk.js";
import { PROBLEMS } from "./support/sealed/problems.js";
import { guessers, library, sabotaged } from "./support/sealed/saboteur.js";

/** EFFORT multiplies every number of runs, and SEED chooses other cases. */
const effort = Number(process.env.EFFORT ?? 1);
const seed = Number(process.env.SEED ?? 1);

/** The guessers that the bundler cannot drop, although no proved function calls them. */
const UNREACHED = [
  // The problems of eigenproof/inverse keep their unproved solver beside the proved one.
  "golub-welsch:christoffelRule",
  // The default route runs QR by itself.
  "solve/methods:METHODS.qr.solve",
  // Only `checkMethod` calls these, and that is covered.
  "solve/methods:METHODS.jacobi.check",
  "solve/methods:METHODS.turan.check",
  "solve/methods:METHODS.complex-symmetric.check",
];

const ATTACKS = ["result", "reach"].flatMap((target) =>
  ["slight", "gross", "fractional", "malformed"].map((junk) => ({ target, junk })),
);

const plain = (result) => JSON.parse(JSON.stringify(result));

const honest = new Map(Object.entries(PROBLEMS).map(([name, { run }]) => [name, sabotaged({}, () => run(library))]));
const problemsOf = (guesser) => [...honest.keys()].filter((name) => honest.get(name).called.has(guesser));

/** Most attacks end in a result that has been checked before. */
const checked = new Set();

/** What is wrong with the outcome of an attack, if anything. Only junk that is malformed may cause an exception. */
function faultsOf(name, plan) {
  const { run, check, refusal } = PROBLEMS[name];
  const { result, error, isFinite } = sabotaged(plan, () => run(library));
  const fault = (text) => [`${name}, ${JSON.stringify(plan)}: ${text}`];
  if (error) return isFinite && error.name !== refusal ? fault(error.stack) : [];
  const text = JSON.stringify(result);
  try {
    if (!checked.has(name + text)) check(JSON.parse(text));
  } catch ({ message }) {
    return fault(`${message}, in ${text}`);
  }
  checked.add(name + text);
  return [];
}

/** Random choices for one test, which do not depend on the other tests. */
function chooser(title) {
  const random = seeded([...title].reduce((hash, letter) => Math.imul(hash, 31) + letter.charCodeAt(0), seed));
  const pick = (list) => list[Math.floor(random() * list.length)];
  const plan = (guesser, attack) => ({
    guesser,
    ...attack,
    seed: Math.floor(random() * 2 ** 31),
    calls: pick(guesser === "all" ? [0.03, 0.1, 0.3] : [1, 1, 0.4]),
    // Much malformed junk at once only ends in an early exception.
    share: pick(attack.junk === "malformed" ? [0.05, 0.3] : [1, 1, 0.3]),
  });
  return { pick, plan };
}

const repeated = (list) => Array.from({ length: Math.ceil(list.length * effort) }, (_, k) => list[k % list.length]);

describe("honest guessers", () => {
  it.each([...honest])("solve %s", (name, { result, error }) => {
    expect(error).toBeUndefined();
    // The checks accept a result that claims nothing.
    expect([result.status ?? result.verdict, result.optimum ?? "local"]).toEqual([
      expect.stringMatching(/wide radii|: radii|Jordan block/.test(name) ? /limited/ : /^(certified|ok|pass|fail)$/),
      "local",
    ]);
    PROBLEMS[name].check(plain(result));
  });

  it("are all called", () => {
    expect([...guessers].filter((guesser) => problemsOf(guesser).length === 0).sort()).toEqual(UNREACHED.toSorted());
  });
});

describe("results stay true", () => {
  it.each([...guessers].filter((guesser) => problemsOf(guesser).length > 0))("if %s is corrupt", (guesser) => {
    const { pick, plan } = chooser(guesser);
    const names = problemsOf(guesser);
    expect(repeated(ATTACKS).flatMap((attack) => faultsOf(pick(names), plan(guesser, attack)))).toEqual([]);
  });

  // A guesser may be handed the proof's own data by only one of its callers.
  it.each([...honest])("for %s", (name, { called }) => {
    const { pick, plan } = chooser(name);
    const plans = [
      ...[...called].map((guesser) => ({ guesser, target: "reach", junk: "slight", seed })),
      ...repeated(["all"]).map((guesser) => plan(guesser, pick(ATTACKS))),
    ];
    expect(plans.flatMap((one) => faultsOf(name, one))).toEqual([]);
  });
});
