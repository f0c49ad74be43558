// Encloses a group of thousands of equal eigenvalues, as graphs have, by counts alone. It is usually a short fraction.
import { reconstructFractions } from "../../exact/reconstruct.js";
import { Ldl } from "../../factor/ldl.js";
import { between, type Slice } from "../../guess/sparse/slicer.js";
import { scoped } from "../../kernel/heap.js";
import type { SparsePencil } from "../../matrix/band/pencil.js";
import { Disc, ORIGIN } from "../../proof/disc.js";
import { proveFence } from "../../proof/sparse/count.js";
import { bitsWanted } from "../../run/options.js";
import type { Arithmetic, RoundedArithmetic } from "../../scalar/arithmetic.js";
import { complex } from "../../scalar/complex.js";
import * as fraction from "../../scalar/exact/fraction.js";
import { bitLength, divide } from "../../scalar/exact/integer.js";
import { fractionUp, type Magnitude } from "../../scalar/magnitude.js";
import { rational } from "../../scalar/rational.js";
import type { Job } from "./claim.js";
import { affordableFields } from "./levels.js";

type Rational = fraction.Rational;
type Crowd = { readonly first: number; readonly count: number };

/** Bounds on an exact factorization: its multiply-adds, and the bits of a pivot's denominator. */
const MOST_EXACT_WORK = 3e6;
const MOST_PIVOT_BITS = 256;

/** Whether an exact factorization shows that these eigenvalues are zero: by Sylvester's law, as many pivots are. */
function areZero<T>(field: Arithmetic<T, Rational>, pencil: SparsePencil, { first, count }: Crowd): boolean {
  const ldl = new Ldl(pencil.load(field), pencil.envelope);
  const stop = (_: number, done: number): boolean => done > 0 && bitLength(ldl.pivots[done - 1].den) > MOST_PIVOT_BITS;
  const inertia = ldl.factor(rational.zero, { stop });
  if (inertia.status !== "ok" || inertia.pivots < pencil.order) return false;
  return inertia.negatives === first && ldl.pivots.filter(({ num }) => num === 0n).length === count;
}

/** A disc that holds these eigenvalues, from a fence below them and one above. */
function discBetween<T, R>(
  job: Job & { beta: Magnitude },
  ldl: Ldl<T, R>,
  { first, count }: Crowd,
  shifts: R[],
): Disc | undefined {
  const [below, above] = shifts.map((shift) => proveFence(job.pencil, job.beta, ldl, shift));
  if (below?.count !== first || above?.count !== first + count) return undefined;
  const half = fraction.shiftFraction(fraction.subtractFractions(above.upper, below.lower), -1);
  return new Disc({ re: fraction.addFractions(below.lower, half), im: rational.zero }, fractionUp(half));
}

/** A fraction with a short denominator that is within about 2^accuracy of q. */
function shortFraction(q: Rational, accuracy: number): Rational | undefined {
  const bits = Math.floor(-accuracy);
  if (bits < 16) return undefined;
  const [{ num, den }, modulus] = [fraction.shiftFraction(q, bits), 1n << BigInt(bits)];
  const scaled = divide(num, den, "nearest");
  const denominator = reconstructFractions([scaled], modulus)?.denominator;
  return denominator ? { num: divide(scaled * denominator, modulus, "nearest"), den: denominator } : undefined;
}

/** A disc that holds the eigenvalues of a slice, and perhaps others. */
export function crowdDisc<T, R>(job: Job & { beta: Magnitude }, ldl: Ldl<T, R>, slice: Slice<R>): Disc | undefined {
  const { pencil, request } = job;
  const real = ldl.pencil.field.real as RoundedArithmetic<R>;
  const { lower, upper } = slice;
  const accuracy = real.log2(real.sub(upper, lower)) + 2 - fraction.log2Fraction(pencil.factor);
  const guess = shortFraction(fraction.divideFractions(real.toRational(lower), pencil.factor), accuracy);
  if (guess?.num === 0n && pencil.envelope.work <= MOST_EXACT_WORK) {
    if (scoped(() => (pencil.isReal ? areZero(rational, pencil, slice) : areZero(complex(rational), pencil, slice))))
      return ORIGIN;
  } else if (guess && guess.num !== 0n) {
    const bits = bitsWanted(request.digits, 10) + 2;
    const centre = fraction.multiplyFractions(guess, pencil.factor);
    const step = fraction.shiftFraction(rational.abs(centre), -bits);
    // Pivots as small as the step square the loss.
    const field = [...affordableFields(pencil.envelope, pencil.isReal, request.budget)].find(
      ({ real: { precision } }) => precision > 2 * bits + 40,
    );
    const shifts = [fraction.subtractFractions(centre, step), fraction.addFractions(centre, step)];
    const disc =
      field &&
      scoped(() =>
        discBetween(
          job,
          new Ldl(pencil.load(field), pencil.envelope),
          slice,
          shifts.map((q) => field.real.from(q)),
        ),
      );
    if (disc) return disc;
  }
  const near = discBetween(job, ldl, slice, [between(real, lower, upper, -1), between(real, lower, upper, 2)]);
  return (
    near ??
    discBetween(job, ldl, slice, [between(real, lower, slice.below, 0.01), between(real, upper, slice.above, 0.01)])
  );
}
