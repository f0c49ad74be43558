// Drops the terms of the dense proofs' bounds one at a time, and checks that a test notices each.
// Usage: npm run test:mutants -- [--verbose] [part of a file's path]...
// All mutants are compiled into one temporary build. Each meets only the tests in which it changes a value.
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { Worker } from "node:worker_threads";
import { build } from "esbuild";
import { SOURCES, TESTS } from "../test/mutants/files.js";
import { REASONS } from "../test/mutants/reasons.js";
import { instrument } from "./mutants/find.js";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const UNMUTATED_LIMIT = 300_000;
/** The milliseconds that a mutant gets, given those that its tests take without it. */
const limitFor = (time) => 10_000 + 5 * time;

const keyOf = ({ file, owner, term }) => `${file}: ${owner}: ${term}`;
const beside = (name) => new URL(`mutants/${name}`, import.meta.url);

/** Bundles the tests with these texts in place of their files. Packages stay where they are. */
async function bundleTests(texts, outfile) {
  const setup = (bundler) => {
    bundler.onResolve({ filter: /^[^./]/ }, ({ path }) => ({
      path: path === "vitest" ? beside("collect.js").href : import.meta.resolve(path),
      external: true,
    }));
    bundler.onLoad({ filter: /\.ts$/ }, ({ path }) =>
      texts.has(path) ? { contents: texts.get(path), loader: "ts" } : undefined,
    );
  };
  const contents = ["test/support/setup.ts", ...TESTS].map((file) => `import "./${file}";`).join("\n");
  await build({
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    format: "esm",
    platform: "node",
    // The package says that its files have no side effects, but tests do.
    ignoreAnnotations: true,
    outfile,
    plugins: [{ name: "mutants", setup }],
  });
}

/** A thread that runs the tests, and is replaced if it passes its time limit. */
class Runner {
  constructor(bundle) {
    this.workerData = { bundle: pathToFileURL(bundle).href };
  }

  async run(request, limit) {
    if (!this.worker) {
      this.worker = new Worker(beside("worker.js"), { workerData: this.workerData });
      await once(this.worker, "message");
    }
    this.worker.postMessage(request);
    try {
      return (await once(this.worker, "message", { signal: AbortSignal.timeout(Math.ceil(limit)) }))[0];
    } catch (error) {
      if (error.name !== "AbortError") throw error;
      await this.stop();
      return { failed: "the time limit", message: `no answer in ${Math.round(limit / 1000)} s`, isLate: true };
    }
  }

  async stop() {
    await this.worker?.terminate();
    this.worker = undefined;
  }
}

/** The mutants that no test notices. */
async function survivorsOf(mutants, runner, verbose) {
  const { passed, failed, message } = await runner.run({}, UNMUTATED_LIMIT);
  if (failed) throw new Error(`Without any mutant, this fails: ${failed}\n${message}`);
  console.log(`${passed.length} tests pass without a mutant.`);
  passed.sort((a, b) => a.time - b.time);
  const survivors = [];
  for (const mutant of mutants) {
    const tests = passed.filter(({ felt }) => felt.has(mutant.id));
    const limit = limitFor(tests.reduce((sum, { time }) => sum + time, 0));
    const outcome = await runner.run({ id: mutant.id, indices: tests.map(({ index }) => index) }, limit);
    if (!outcome.failed) survivors.push({ ...mutant, isFelt: tests.length > 0 });
    else if (verbose || outcome.isLate) {
      console.log(`Killed: ${keyOf(mutant)}\n  by ${outcome.failed}: ${outcome.message.split("\n")[0]}`);
    }
  }
  return survivors;
}

/** Prints the survivors without a reason and the reasons without a survivor, and says whether there were none. */
function report(mutants, survivors, isChosen) {
  const reasons = Object.entries(REASONS)
    .filter(([file]) => isChosen(file))
    .flatMap(([file, list]) => list.filter(({ reason }) => reason).map((entry) => keyOf({ file, ...entry })));
  const unexplained = survivors.filter((mutant) => !reasons.includes(keyOf(mutant)));
  const stale = reasons.filter((key) => !survivors.some((mutant) => keyOf(mutant) === key));
  for (const { file, line, owner, term, isFelt } of unexplained) {
    console.log(`Survived: ${file}:${line}: ${owner}: ${term}${isFelt ? "" : " (changes no value in any test)"}`);
  }
  for (const key of stale) console.log(`A reason matches no survivor: ${key}`);
  console.log(
    `${mutants.length} mutants in ${Math.round(process.uptime())} s: ${mutants.length - survivors.length} killed, ` +
      `${survivors.length - unexplained.length} survive with a reason, ${unexplained.length} without.`,
  );
  return unexplained.length + stale.length === 0;
}

const { values, positionals } = parseArgs({ options: { verbose: { type: "boolean" } }, allowPositionals: true });
const isChosen = (file) => positionals.length === 0 || positionals.some((part) => file.includes(part));
const unknown = positionals.find((part) => !SOURCES.some((file) => file.includes(part)));
if (unknown) {
  console.error(`No file in test/mutants/files.js matches "${unknown}".`);
  process.exit(2);
}

const [mutants, texts] = [[], new Map()];
for (const file of SOURCES.filter(isChosen)) {
  const path = resolve(ROOT, file);
  const found = instrument(file, readFileSync(path, "utf8"), mutants.length);
  mutants.push(...found.mutants);
  texts.set(path, found.text);
}

const folder = mkdtempSync(join(tmpdir(), "eigenproof-mutants-"));
const runner = new Runner(join(folder, "tests.mjs"));
try {
  await bundleTests(texts, join(folder, "tests.mjs"));
  if (!report(mutants, await survivorsOf(mutants, runner, values.verbose), isChosen)) process.exitCode = 1;
} finally {
  await runner.stop();
  rmSync(folder, { recursive: true });
}
