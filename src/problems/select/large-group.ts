// Encloses a group of equal eigenvalues that is too large for vectors, by counts alone. The matrices of graphs have
// such groups, with thousands of eigenvalues. The value is usually a short fraction, which is guessed first.
import { reconstructFractions } from "../../exact/reconstruct.js";
import { Ldl } from "../../factor/ldl.js";
import { between, type Slice } from "../../guess/sparse/slicer.js";
import { scoped } from "../../kernel/heap.js";
import type { PrintedClaim } from "../../proof/claim/claim.js";
import { proveCount } from "../../proof/sparse/count.js";
import { claimOfCounts, claimOfZeros, type GroupEnds } from "../../proof/sparse/definite.js";
import { bitsWanted } from "../../run/options.js";
import type { RoundedArithmetic } from "../../scalar/arithmetic.js";
import {
  addFractions,
  divideFractions,
  log2Fraction,
  multiplyFractions,
  type Rational,
  shiftFraction,
  subtractFractions,
} from "../../scalar/exact/fraction.js";
import { divide } from "../../scalar/exact/integer.js";
import { rational } from "../../scalar/rational.js";
import { affordableFields } from "./arithmetics.js";
import type { DefiniteJob } from "./definite-group.js";

/** The most multiply-adds of an exact factorization. */
const MOST_EXACT_WORK = 3e6;

/** A fraction with a short denominator that is within about 2^accuracy of q. */
function shortFraction(q: Rational, accuracy: number): Rational | undefined {
  const bits = Math.floor(-accuracy);
  if (bits < 16) return undefined;
  const [{ num, den }, modulus] = [shiftFraction(q, bits), 1n << BigInt(bits)];
  const scaled = divide(num, den, "nearest");
  const denominator = reconstructFractions([scaled], modulus)?.denominator;
  return denominator ? { num: divide(scaled * denominator, modulus, "nearest"), den: denominator } : undefined;
}

/** The claim on the eigenvalues of a slice, by the narrowest counts that can be proved around them. */
export function claimOfLargeGroup<T, R>(
  job: DefiniteJob,
  ldl: Ldl<T, R>,
  slice: Slice<R>,
  ends: GroupEnds,
): PrintedClaim | undefined {
  const { pencil, request } = job;
  const real = ldl.pencil.field.real as RoundedArithmetic<R>;
  const printing = { digits: request.digits };
  const claimBetween = <U, S>(factors: Ldl<U, S>, shifts: S[]): PrintedClaim | undefined => {
    const [below, above] = shifts.map((shift) => proveCount(pencil, job.beta, factors, shift));
    return below && above && claimOfCounts(job, [below, above], ends, printing);
  };
  const { lower, upper } = slice;
  const accuracy = real.log2(real.sub(upper, lower)) + 2 - log2Fraction(pencil.factor);
  const guess = shortFraction(divideFractions(real.toRational(lower), pencil.factor), accuracy);
  let claim: PrintedClaim | undefined;
  if (guess?.num === 0n && pencil.envelope.work <= MOST_EXACT_WORK) claim = claimOfZeros(job, ends, printing);
  else if (guess && guess.num !== 0n) {
    const bits = bitsWanted(request.digits, 999) + 2;
    const centre = multiplyFractions(guess, pencil.factor);
    const step = shiftFraction(rational.abs(centre), -bits);
    // The pivots are as small as the step, so the factorization loses twice as many bits as are wanted.
    const field = [...affordableFields(pencil.envelope, pencil.isReal, request.budget)].find(
      ({ real: { precision } }) => precision > 2 * bits + 40,
    );
    const shifts = [subtractFractions(centre, step), addFractions(centre, step)];
    claim =
      field &&
      scoped(() =>
        claimBetween(
          new Ldl(pencil.load(field), pencil.envelope),
          shifts.map((q) => field.real.from(q)),
        ),
      );
  }
  return (
    claim ??
    claimBetween(ldl, [between(real, lower, upper, -1), between(real, lower, upper, 2)]) ??
    claimBetween(ldl, [between(real, lower, slice.below, 0.01), between(real, upper, slice.above, 0.01)])
  );
}
