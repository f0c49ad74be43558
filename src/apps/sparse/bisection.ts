// Pivot counts, and bisection that ends each count as soon as it shows which half holds the eigenvalue (Rick 1977).
import { InputError, located, wholeNumber } from "../../errors.js";
import { type CountFailure, Ldl } from "../../factor/ldl.js";
import type { Outcome } from "../../factor/outcome.js";
import { scoped } from "../../kernel/heap.js";
import { loadSparse } from "../../matrix/band/loaded.js";
import { ScaledSparse } from "../../matrix/band/scaled.js";
import { loadEntry, vectorOf } from "../../matrix/checks.js";
import { checkArithmetic } from "../../matrix/rows.js";
import type { ExactSparse } from "../../matrix/sparse.js";
import { knownOptions, readFlag } from "../../options.js";
import { fractionRange } from "../../proof/result/range-enclosure.js";
import type { IterationOptions } from "../../run/iteration-options.js";
import type { Arithmetic, ScalarEntry } from "../../scalar/arithmetic.js";
import { readBound } from "../../scalar/exact/enclosed.js";
import type { RealEntry } from "../../scalar/exact/entry.js";
import { log2Fraction, type Rational, shiftFraction } from "../../scalar/exact/fraction.js";
import { divUp, fractionDown, magnitude } from "../../scalar/magnitude.js";
import { rational } from "../../scalar/rational.js";
import { checkStorage, readIteration, readSquare, type SquareMatrix } from "./input.js";
import { piecesOf, type Scheme } from "./schemes.js";

/** The eigenvalues below a shift, and the pivots that it took to tell. */
export interface PivotCount {
  readonly count: number;
  readonly pivots: number;
  /** True in rationals and intervals. In a rounded arithmetic the count is a guess. */
  readonly isProved: boolean;
}

/** With an index, from 1, the count may be cut short; it still reaches the index just when the full one does. */
type Counter<R> = (shift: R, index?: number) => Outcome<PivotCount, CountFailure>;

function counterOf<T, R>(field: Arithmetic<T, R>, a: ExactSparse, scheme: unknown): Counter<R> {
  const { pieces, shared, envelope } = piecesOf(a, scheme);
  checkStorage(envelope.size, `elimination at the bandwidth ${envelope.bandwidth}`, field);
  const isProved = field.kind !== "rounded";
  const pencils = pieces.map(({ a, b }) => ({ field, a: loadSparse(field, a), b: b ? loadSparse(field, b) : null }));
  const ldl = new Ldl(pencils[0], envelope);
  const odd = pencils.at(1);
  return (shift, index) => {
    let [twice, isCut] = [0, false];
    const stop = (negatives: number, done: number): boolean => {
      if (done <= shared) twice = negatives;
      const left = a.order - done - Math.min(done, shared);
      return (isCut = index !== undefined && (negatives + twice >= index || negatives + twice + left < index));
    };
    const first = ldl.factor(shift, { stop });
    if (first.status !== "ok") return first;
    if (isCut || !odd) return { status: "ok", count: first.negatives + twice, pivots: first.pivots, isProved };
    if (first.pivots === shared) twice = first.negatives;
    const second = ldl.factor(shift, { resume: { pencil: odd, from: shared }, stop: (_, done) => done >= odd.a.order });
    if (second.status !== "ok") return second;
    const count = first.negatives + twice + second.negatives;
    return { status: "ok", count, pivots: first.pivots + second.pivots, isProved };
  };
}

/**
 * The number of eigenvalues of a Hermitian matrix that are strictly below a shift. It is proved in rationals and
 * intervals, and a guess in a rounded arithmetic. "breakdown" means that a zero pivot would be a divisor, and
 * "undecided" that an interval pivot holds zero; another shift usually serves.
 */
export function countBelow<T, R>(
  arithmetic: Arithmetic<T, R>,
  matrix: SquareMatrix,
  shift: RealEntry,
  options: { readonly scheme?: Scheme } = {},
): Outcome<PivotCount, CountFailure> {
  checkArithmetic(arithmetic);
  const { scheme } = knownOptions("the options", options, ["scheme"]);
  return scoped(() =>
    counterOf(arithmetic, readSquare(arithmetic, matrix, true), scheme)(loadEntry(arithmetic.real, shift)),
  );
}

/** Which eigenvalues to bracket, and how. */
export interface BisectionOptions extends IterationOptions {
  /** The first and the last, from 1. By default all. */
  readonly index?: readonly [first: number, last: number];
  /** Instead of `index`: those from the lower end up to but not including the upper. */
  readonly interval?: readonly [lower: RealEntry, upper: RealEntry];
  readonly scheme?: Scheme;
  /** The default is true. */
  readonly earlyExit?: boolean;
}

/** lower ≤ λ < upper for eigenvalue `index`, from 1, if the bisection `isProved`. */
export interface Bracket {
  readonly index: number;
  readonly lower: Rational;
  readonly upper: Rational;
  /** Whether a number, or all of an enclosure, lies from `lower` to `upper`, both included. */
  contains(value: ScalarEntry): boolean;
  /** "[lower, upper]", as exact fractions. */
  toString(): string;
}

/** @internal A `Bracket` with its methods, from its plain fields. */
export function bracketOf({ index, lower, upper }: Pick<Bracket, "index" | "lower" | "upper">): Bracket {
  return fractionRange({ index, lower, upper });
}

/** The brackets in order, and the pivots that they took in all. `isProved` is false in a rounded arithmetic. */
export type Bisection = Outcome<
  { readonly brackets: Bracket[]; readonly pivots: number; readonly isProved: boolean },
  CountFailure | "no-convergence"
>;

/** Where to split, in sixteenths: the middle, and others in case a count fails there. */
const SPLITS = [8n, 7n, 9n, 5n, 11n];

function indexRange<R>(
  given: Record<string, unknown>,
  order: number,
  count: (shift: unknown) => ReturnType<Counter<R>>,
): number[] | CountFailure {
  if (given.interval === undefined) {
    const [from, to] = vectorOf("index", given.index ?? [1, order], 2);
    const first = wholeNumber("the first index", from, 1, order);
    return [first, wholeNumber("the last index", to, first, order)];
  }
  if (given.index !== undefined) throw new InputError("give index or interval, not both");
  const listed = vectorOf("interval", given.interval, 2);
  const ends = located(
    () => "interval",
    () => listed.map((end) => readBound(end)),
  );
  if (rational.compare(ends[0].lower, ends[1].upper) === 1)
    throw new InputError("the interval's lower end is above its upper end");
  const [below, above] = listed.map(count);
  return below.status !== "ok" ? below.status : above.status !== "ok" ? above.status : [below.count + 1, above.count];
}

/** @internal `bisect` for every `stride`-th index from the `offset`-th on. */
export function bisectShare<T, R>(
  field: Arithmetic<T, R>,
  a: ExactSparse,
  options: unknown,
  offset: number,
  stride: number,
): Bisection {
  checkArithmetic(field);
  const { real } = field;
  const given = knownOptions("the options", options, [
    "index",
    "interval",
    "scheme",
    "earlyExit",
    "tolerance",
    "maxIterations",
  ]);
  const earlyExit = given.earlyExit === undefined || readFlag("earlyExit", given.earlyExit);
  // Interval pivots widen, so their default asks for half the bits.
  const bits = field.kind === "exact" ? 53 : field.kind === "interval" ? real.precision / 2 : real.precision - 2;
  const { tolerance, limit } = readIteration(given, -bits, 1e6);
  const { norm, factor } = new ScaledSparse(a);
  // ‖A‖ < 2^size, so the first brackets hold the whole spectrum.
  const size = norm === 0 ? 0 : divUp(magnitude(norm), fractionDown(factor)).e + 1;
  const reach = shiftFraction(rational.one, size);
  if (!real.isFinite(real.from(reach))) throw new InputError(`the matrix's norm is beyond the range of ${real.name}`);
  return scoped((): Bisection => {
    const counter = counterOf(field, a, given.scheme);
    const range = indexRange(given, a.order, (shift) => counter(loadEntry(real, shift)));
    if (typeof range === "string") return { status: range };
    const brackets: Bracket[] = [];
    let pivots = 0;
    for (let index = range[0] + offset; index <= range[1]; index += stride) {
      let [lower, upper] = [rational.neg(reach), reach];
      for (let step = 0; log2Fraction(rational.sub(upper, lower)) > size + tolerance; step++) {
        if (step === limit) return { status: "no-convergence" };
        let failure: CountFailure | undefined;
        for (const num of SPLITS) {
          const middle = rational.add(lower, rational.mul(rational.sub(upper, lower), { num, den: 16n }));
          const outcome = counter(loadEntry(real, middle), earlyExit ? index : undefined);
          failure = outcome.status === "ok" ? undefined : outcome.status;
          if (outcome.status !== "ok") continue;
          pivots += outcome.pivots;
          [lower, upper] = outcome.count >= index ? [lower, middle] : [middle, upper];
          break;
        }
        if (failure) return { status: failure };
      }
      brackets.push(bracketOf({ index, lower, upper }));
    }
    return { status: "ok", brackets, pivots, isProved: field.kind !== "rounded" };
  });
}

/**
 * Brackets eigenvalues of a Hermitian matrix by bisection on pivot counts. The brackets are proved in rationals and
 * intervals, and are guesses in a rounded arithmetic.
 */
export function bisect<T, R>(
  arithmetic: Arithmetic<T, R>,
  matrix: SquareMatrix,
  options: BisectionOptions = {},
): Bisection {
  return bisectShare(arithmetic, readSquare(arithmetic, matrix, true), options, 0, 1);
}
