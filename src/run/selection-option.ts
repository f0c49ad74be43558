// The option `select`.
import { InputError, located, wholeNumber } from "../errors.js";
import { vectorOf } from "../matrix/checks.js";
import { knownOptions } from "../options.js";
import type { Wanted } from "../proof/claim/selection.js";
import { readCentre, readBound, readPoint } from "../scalar/exact/enclosed.js";
import { type Entry, type RealEntry } from "../scalar/exact/entry.js";
import { compareFractions } from "../scalar/exact/fraction.js";

/**
 * Which eigenvalues to prove, counted with multiplicity. `index` counts from 1, includes both ends, and needs a
 * Hermitian matrix or a definite pencil. `interval` is closed. It, `smallest` and `largest` go by the real part.
 * `near` takes the `count` nearest, by default one. A disc is never split, so a multiple eigenvalue or a tie at the
 * edge of a selection is listed whole.
 */
export type Selection =
  | { readonly index: readonly [first: number, last: number] }
  | { readonly interval: readonly [lower: RealEntry, upper: RealEntry] }
  | { readonly smallest: number }
  | { readonly largest: number }
  | { readonly near: Entry; readonly count?: number };

const KINDS = ["index", "interval", "smallest", "largest", "near"] as const;

/**
 * @internal Checks the option for a matrix of this order, whose discs are to have `bits` bits. An irrational formula is
 * read to twice as many. Its error counts against leaving an eigenvalue out.
 */
export function readSelection(select: unknown, order: number, bits: number): Wanted {
  const fine = 2 * bits + 64;
  const given = knownOptions("select", select, [...KINDS, "count"]);
  const [kind, ...others] = KINDS.filter((name) => given[name] !== undefined);
  if (kind === undefined || others.length > 0) throw new InputError(`select needs exactly one of ${KINDS.join(", ")}`);
  if (given.count !== undefined && kind !== "near") throw new InputError("count goes with near only");
  if (order === 0 && kind !== "interval") throw new InputError("an empty matrix has no eigenvalue to select");
  if (kind === "index") {
    const [from, to] = vectorOf("index", given.index, 2);
    const first = wholeNumber("the first index", from, 1, order);
    return { kind, first: first - 1, end: wholeNumber("the last index", to, first, order) };
  }
  if (kind === "interval") {
    const ends = vectorOf("interval", given.interval, 2);
    const [lower, upper] = located(
      () => "interval",
      () => ends.map((end, k) => readBound(end, fine)[k === 0 ? "lower" : "upper"]),
    );
    if (compareFractions(lower, upper) > 0) throw new InputError("the interval's lower end is above its upper end");
    return { kind, lower, upper };
  }
  if (kind !== "near")
    return { kind: "side", side: kind === "smallest" ? 1 : -1, count: wholeNumber(kind, given[kind], 1, order) };
  const { re, im, error } = located(
    () => "near",
    () => readPoint(given.near, readCentre, fine),
  );
  const count = wholeNumber("count", given.count === undefined ? 1 : given.count, 1, order);
  return { kind, point: { re, im }, count, ...(error.num > 0n && { blur: error }) };
}
