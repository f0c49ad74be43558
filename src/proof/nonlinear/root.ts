// A zero of a nonlinear system in decimals: Krawczyk's test on a box, and printed enclosures that lie inside that box.
import type { NonlinearSystem, Preconditioner } from "../../matrix/equations.js";
import { type BigFloat, fractionOfDyadic } from "../../scalar/exact/dyadic.js";
import { leadingPlace } from "../../scalar/exact/format.js";
import type { Interval, IntervalArithmetic } from "../../scalar/interval.js";
import { addUp, fractionUp, hypotUp, isLess, log2Of, magnitude } from "../../scalar/magnitude.js";
import { rational } from "../../scalar/rational.js";
import { Disc, distanceDown, distanceUp, ORIGIN } from "../disc.js";
import {
  complexEnclosure,
  type ComplexEnclosure,
  hasOwnDigits,
  hasPlaces,
  isNarrowZero,
  printDisc,
  type PrintedDisc,
} from "../result/complex-enclosure.js";
import { coverDiscs, type DecimalDisc, guardDigits, printBound } from "../result/decimal.js";
import { type Printing, type ProofStatus, statusOf } from "../result/status.js";
import { acceptGuess, intervalAround, krawczyk } from "./krawczyk.js";

/** The box of the printed `covers` holds exactly one zero, and the Jacobian is regular throughout it. */
export interface ProvedRoot {
  readonly covers: readonly DecimalDisc[];
  /** Narrower enclosures of the same zero, and their arithmetic, for computing whatever depends on it. */
  readonly box: readonly Interval<BigFloat>[];
  readonly field: IntervalArithmetic<BigFloat>;
}

/**
 * Tests the box of the guess_j ± 2^(exponent + columns[j]), and prints its zero with at most `shown` digits. Any guess,
 * exponent and preconditioner may be given. Undefined proves nothing.
 */
export function encloseRoot<L>(
  system: NonlinearSystem,
  field: IntervalArithmetic<BigFloat>,
  guess: readonly BigFloat[],
  preconditioner: Preconditioner<L>,
  { exponent, shown }: { exponent: number; shown: number },
): ProvedRoot | undefined {
  if (!Number.isSafeInteger(exponent)) return undefined;
  const x = guess.map(acceptGuess);
  const columns = [...preconditioner.columns];
  const radii = krawczyk(system, field, x, magnitude(1, exponent), { ...preconditioner, columns });
  if (!radii) return undefined;
  const discs = x.map((centre, j) => new Disc({ re: fractionOfDyadic(centre), im: rational.zero }, radii[j]));
  const covers = discs.map((_, j) => coverDiscs(discs, [j], shown));
  const isInside = ({ disc }: DecimalDisc, j: number): boolean =>
    isLess(addUp(distanceUp(disc, discs[j]), disc.radius), magnitude(1, exponent + columns[j]));
  if (!covers.every(isInside)) return undefined;
  return { covers, box: x.map((centre, j) => intervalAround(centre, radii[j])), field };
}

/** The disc that holds unknown k plus i times unknown k + 1. */
function complexDisc({ covers }: ProvedRoot, k: number): PrintedDisc {
  const [{ re }, { re: im }] = [covers[k], covers[k + 1]];
  const radius = printBound(hypotUp(covers[k].disc.radius, covers[k + 1].disc.radius));
  const disc = new Disc({ re: re.value, im: im.value }, fractionUp(radius.value));
  return { re: re.text, im: im.text, radius: radius.text, disc };
}

/** The unknowns of a zero, as enclosures and as the printed discs of those, and their status. */
export interface ProvedUnknowns {
  readonly proofStatus: ProofStatus;
  readonly unknowns: ComplexEnclosure[];
  readonly discs: readonly PrintedDisc[];
}

/**
 * Prints the real or complex unknowns of a proved zero. Those at the places `leading` need their own digits, or if
 * `acceptsZero` may be narrow discs around zero. The others are entries of normalized vectors, and need a radius of at
 * most 10^−digits.
 */
export function printUnknowns(
  root: ProvedRoot,
  { isComplex, leading, acceptsZero }: { isComplex: boolean; leading: readonly number[]; acceptsZero: boolean },
  request: Printing,
): ProvedUnknowns {
  const { digits } = request;
  const discs = Array.from({ length: root.covers.length / (isComplex ? 2 : 1) }, (_, k) => {
    const { disc } = isComplex ? complexDisc(root, 2 * k) : root.covers[k];
    const whole = leading.includes(k) ? 0 : Math.max(0, leadingPlace(log2Of(distanceDown(disc, ORIGIN))));
    return printDisc(disc, digits + whole + guardDigits(1));
  });
  const hasDigits = discs.every((disc, k) =>
    leading.includes(k)
      ? hasOwnDigits(disc, digits) || (acceptsZero && isNarrowZero(disc, digits))
      : hasPlaces(disc, digits),
  );
  const reason = "the input is uncertain, or needs more working precision than the limits allow";
  const unknowns = discs.map((disc) => complexEnclosure(disc, digits, !isComplex));
  return { proofStatus: statusOf(request, hasDigits, reason), unknowns, discs };
}
