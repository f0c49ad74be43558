// From a guess at a zero of a nonlinear system to proved decimals: Newton's method, then Krawczyk's test.
import { newtonRoot, type NonlinearSystem, precondition, scaledSize } from "../guess/refine/newton.js";
import { log2Largest } from "../matrix/vector.js";
import { areApart, Disc, distanceDown, distanceUp, ORIGIN } from "../proof/disc.js";
import { intervalAround, krawczyk, krawczykBounds } from "../proof/nonlinear/krawczyk.js";
import { coverDiscs, type DecimalDisc, guardDigits, isNarrow, printBound, tolerance } from "../proof/result/decimal.js";
import type { DiscText } from "../proof/result/enclosure-text.js";
import { type RealEnclosure, realEnclosure } from "../proof/result/real-enclosure.js";
import { bitsWanted, type Request } from "../run/options.js";
import type { RoundedArithmetic } from "../scalar/arithmetic.js";
import { bigFloat } from "../scalar/big-float.js";
import { doubleDouble } from "../scalar/double-double.js";
import { type BigFloat, fractionOfDyadic } from "../scalar/exact/dyadic.js";
import type { RealEntry } from "../scalar/exact/entry.js";
import { DIGITS_PER_BIT } from "../scalar/exact/format.js";
import { float64 } from "../scalar/float64.js";
import { type Interval, interval, type IntervalArithmetic } from "../scalar/interval.js";
import {
  addUp,
  greater,
  hypotUp,
  isLess,
  log2Of,
  magnitude,
  type Magnitude,
  mulDown,
  timesUp,
  ZERO,
} from "../scalar/magnitude.js";
import { rational } from "../scalar/rational.js";
import { unlessBroken } from "./quantities.js";

/** @internal The box of the printed enclosures holds exactly one zero, and the Jacobian is regular throughout it. */
export interface ProvedRoot {
  /**
   * Whether every radius is at most 10^−digits of its value. An enclosure that holds zero is measured against the
   * largest unknown instead, or against one if all hold zero.
   */
  readonly isCertified: boolean;
  readonly enclosures: readonly RealEnclosure[];
  readonly covers: readonly DecimalDisc[];
  /** Narrower enclosures of the same zero, and their arithmetic, for computing whatever depends on it. */
  readonly box: readonly Interval<BigFloat>[];
  readonly field: IntervalArithmetic<BigFloat>;
}

/** How often the precision is doubled for a zero that is proved but not narrow enough. */
const MOST_DOUBLINGS = 6;

/** @internal The arithmetics in which to invert a Jacobian of order n, from the fastest up. */
export function solverArithmetics(n: number): RoundedArithmetic<unknown>[] {
  return [float64, doubleDouble, ...[256, 1024].filter((bits) => n * n * n * bits < 2e8).map(bigFloat)];
}

function areNarrow(covers: readonly DecimalDisc[], digits: number): boolean {
  // One more digit, so that two parts still make a narrow complex number.
  const allowed = tolerance(digits + 1);
  const sizes = covers.filter(({ disc }) => areApart(disc, ORIGIN)).map(({ disc }) => distanceDown(disc, ORIGIN));
  const floor = mulDown(allowed, sizes.length > 0 ? sizes.reduce(greater) : magnitude(1));
  return covers.every(
    (cover) => isNarrow(cover, allowed) || (!areApart(cover.disc, ORIGIN) && !isLess(floor, cover.disc.radius)),
  );
}

const widest = ({ covers }: ProvedRoot): Magnitude => covers.map(({ disc }) => disc.radius).reduce(greater);

/** Tests a box of about 2^(−bits/2) around x, and prints enough digits for the enclosures to lie inside it. */
function proveAt(
  system: NonlinearSystem,
  x: readonly BigFloat[],
  { bits, digits, low }: { bits: number; digits: number; low: RoundedArithmetic<unknown> },
): ProvedRoot | undefined {
  const field = interval(bigFloat(bits + low.precision + 32));
  const preconditioner = precondition(low, system.jacobian(field.base, x));
  if (!preconditioner) return undefined;
  const { rows, columns, inverse } = preconditioner;
  const size = scaledSize(x, columns);
  // Uncertain data leave a residual that no refinement removes, and the box must have room for it.
  const residual = system.residual(
    field,
    x.map((centre) => intervalAround(centre, ZERO)),
  );
  const noise = residual.reduce((most, f, i) => Math.max(most, field.log2(f) - rows[i]), -Infinity);
  const reach = noise + log2Largest(low, inverse.entries()) + Math.log2(x.length) + 4;
  const least = (size > -Infinity ? size : 0) - bits / 2;
  let exponent = Math.round(Math.max(least, reach));
  if (exponent === Infinity) return undefined;
  const test = (): Magnitude[] | undefined => krawczyk(system, field, x, magnitude(1, exponent), preconditioner);
  let radii = test();
  if (!radii && reach > least) {
    // Over so generous a box the Jacobian may vary too much. Two to four times the Newton step is about the best.
    const beta = krawczykBounds(system, field, x, ZERO, preconditioner)?.beta;
    exponent = Math.ceil(Math.max(least, log2Of(beta ?? ZERO) + 1));
    radii = test();
  }
  if (!radii) return undefined;
  const shown = Math.max(digits + guardDigits(1), Math.ceil((bits / 2) * DIGITS_PER_BIT) + 3);
  const discs = x.map((centre, j) => new Disc({ re: fractionOfDyadic(centre), im: rational.zero }, radii[j]));
  const covers = discs.map((_, j) => coverDiscs(discs, [j], shown));
  const isInside = ({ disc }: DecimalDisc, j: number): boolean =>
    isLess(addUp(distanceUp(disc, discs[j]), disc.radius), magnitude(1, exponent + columns[j]));
  if (!covers.every(isInside)) return undefined;
  return {
    isCertified: areNarrow(covers, digits),
    enclosures: covers.map(({ re, radius }) => realEnclosure(re.text, radius.text, digits)),
    covers,
    box: x.map((centre, j) => intervalAround(centre, radii[j])),
    field,
  };
}

/**
 * @internal Refines a guess and proves the zero that it reaches, which need not be the nearest. The precision rises
 * until `isEnough` holds; if it never does, or the budget ends, the last proof is returned. Undefined if there is none:
 * Newton's method diverged, the zero is singular, or the budget ended first (see `budget.reason`).
 */
export function proveRoot(
  system: NonlinearSystem,
  guess: readonly RealEntry[],
  { digits, budget }: Pick<Request, "digits" | "budget">,
  isEnough: (root: ProvedRoot) => boolean = (root) => root.isCertified,
): ProvedRoot | undefined {
  let best: ProvedRoot | undefined;
  for (const low of solverArithmetics(guess.length)) {
    let bits = Math.max(bitsWanted(digits, 1) + 16, 2 * low.precision) + low.precision;
    let x: readonly BigFloat[] = guess.map(bigFloat(bits).from);
    for (let doublings = 0; ; doublings++, bits *= 2) {
      const isAllowed = budget.allows(bits);
      if (!isAllowed && (best || budget.mostBits < 2 * low.precision)) return best;
      const plan = { bits: Math.min(bits, budget.mostBits), digits, low };
      budget.report("refine", 1 - 2 ** -doublings);
      const root = budget.run(() =>
        unlessBroken(() => {
          const refined = newtonRoot(system, x, plan.bits, low);
          return refined && proveAt(system, (x = refined), plan);
        }),
      );
      if (!root) break;
      const isSaturated = best !== undefined && !isLess(timesUp(widest(root), 4), widest(best));
      best = root;
      if (isEnough(root) || isSaturated || doublings === MOST_DOUBLINGS) return best;
    }
    if (best) break;
  }
  return best;
}

/** @internal The disc that holds unknown k plus i times unknown k + 1. */
export function complexDisc({ covers }: ProvedRoot, k: number): DiscText {
  const [re, im] = [covers[k], covers[k + 1]];
  return { re: re.re.text, im: im.re.text, radius: printBound(hypotUp(re.disc.radius, im.disc.radius)).text };
}
