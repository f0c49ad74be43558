import { invert } from "../../factor/lu.js";
import { frameOfParts, multiplyFrame } from "../../matrix/dense-frame.js";
import { complexOf, Dense, partsOf } from "../../matrix/dense.js";
import { columnCount, type Layout, matrixOfFrame, uniformLayout } from "../../matrix/frame.js";
import { denseOfLong, longOfParts } from "../../matrix/long/convert.js";
import type { Long } from "../../matrix/long/long.js";
import type { Parts } from "../../matrix/parts.js";
import { log2Largest, plainNorm } from "../../matrix/vector.js";
import type { Arithmetic, RoundedArithmetic } from "../../scalar/arithmetic.js";
import { complex, isComplex } from "../../scalar/complex.js";
import { definiteEigensystem } from "../solve/definite.js";
import { frameEigensystem } from "../solve/eigensystem.js";

/** Copies of the matrices of W·x = λ·B·x. Without B it is the standard problem. */
export interface GuessInput {
  readonly w: Long;
  readonly b?: Long;
  readonly isHermitian: boolean;
}

/**
 * A first guess W·X ≈ B·X·Λ and Y·B·X ≈ I, in the low (short, fast) arithmetic `low`. X is `vectors`, Λ is `values` and
 * Y is `inverse`. The vectors have a length of at most one half, which saves a plane of limbs.
 */
export interface FirstGuess<R> {
  readonly low: RoundedArithmetic<R>;
  readonly layout: Layout;
  readonly values: Dense<R>;
  readonly vectors: Dense<R>;
  readonly inverse: Parts<Dense<R>>;
  /** About log₂‖W‖, or with B log₂(‖W‖ + ‖Λ‖·‖B‖). */
  readonly size: number;
  /** Whether the values are real because the problem is Hermitian, with a definite B. */
  readonly isHermitian: boolean;
}

/** About log₂ of the Frobenius norm; not finite if an entry is not. */
export function log2Norm<R>({ re, im }: Parts<Dense<R>>): number {
  const size = (part: Dense<R>): number => part.field.log2(plainNorm(part.field, part.entries()));
  return Math.max(size(re), im ? size(im) : -Infinity);
}

function inverseOf<T, R>(a: Dense<T, R>): Parts<Dense<R>> | undefined {
  const inverse = invert(a);
  return inverse && partsOf(inverse);
}

/** An approximate inverse of a frame's matrix, unless that is singular at this precision. */
export function approximateInverse<R>(frame: Dense<R>, layout: Layout): Parts<Dense<R>> | undefined {
  const x = matrixOfFrame(frame, layout);
  const inverse = x.im ? inverseOf(complexOf(x)) : inverseOf(x.re.clone());
  return inverse && log2Norm(inverse) < frame.field.real.precision ? inverse : undefined;
}

/** (BX)⁻¹ = scale·Xᴴ, for XᴴBX = I / scale. */
function orthogonalInverse<R>(frame: Dense<R>, layout: Layout, scale: R): Parts<Dense<R>> {
  const { field } = frame;
  const transposed = (part: Dense<R>, factor: R): Dense<R> => {
    const result = part.adjoint();
    field.bulk.scale(factor, result.entries());
    return result;
  };
  const { re, im } = matrixOfFrame(frame, layout);
  return { re: transposed(re, scale), im: im && transposed(im, field.neg(scale)) };
}

/** The last plane of the input that a low arithmetic needs. */
export function planesFor(low: RoundedArithmetic<unknown>, width: number): number {
  return Math.ceil(low.precision / width) + 1;
}

type Solver = typeof frameEigensystem;
type Unsized<R> = Omit<FirstGuess<R>, "low" | "size">;

function guessOfMatrix<T, R>(w: Dense<T, R>, isHermitian: boolean, solve: Solver): Unsized<R> | undefined {
  const { real } = w.field;
  const system = solve(w, isHermitian);
  if (!system) return undefined;
  const { layout, values, vectors } = system;
  real.bulk.scale(real.from(0.5), vectors.entries());
  const inverse = isHermitian ? orthogonalInverse(vectors, layout, real.from(4)) : approximateInverse(vectors, layout);
  return inverse && { layout, values, vectors, inverse, isHermitian };
}

function guessOfDefinitePencil<T, R>(w: Dense<T, R>, b: Dense<T, R>): Unsized<R> | undefined {
  const { field, rows: n } = w;
  const { real } = field;
  const pairs = definiteEigensystem(w.clone(), b);
  if (!pairs) return undefined;
  const longest = Math.max(...pairs.values.map((_, j) => real.log2(plainNorm(field, pairs.x.column(j)))));
  if (!(longest < real.precision / 2)) return undefined;
  const exponent = Math.ceil(longest) + 1;
  const layout = uniformLayout(n, !isComplex(field));
  const vectors = frameOfParts(partsOf(pairs.x));
  real.bulk.scale(real.ldexp(real.one, -exponent), vectors.entries());
  const values = Dense.build(real, 1, columnCount(layout), (_, j) => pairs.values[j] ?? real.zero);
  const inverse = orthogonalInverse(vectors, layout, real.ldexp(real.one, 2 * exponent));
  return { layout, values, vectors, inverse, isHermitian: true };
}

/** The bits of the low arithmetic that must be left after the division by B. */
const LEAST_BITS = 12;

/** By the standard problem of B⁻¹W, which keeps a real pencil real. */
function guessOfPencil<T, R>(w: Dense<T, R>, b: Dense<T, R>): Unsized<R> | undefined {
  const { real } = w.field;
  const z = invert(b.clone());
  if (!z || !(log2Norm(partsOf(z)) + log2Norm(partsOf(b)) < real.precision - LEAST_BITS)) return undefined;
  const system = frameEigensystem(z.times(w), false);
  if (!system) return undefined;
  const { layout, values, vectors } = system;
  real.bulk.scale(real.from(0.5), vectors.entries());
  const inverse = approximateInverse(multiplyFrame(partsOf(b), vectors), layout);
  return inverse && { layout, values, vectors, inverse, isHermitian: false };
}

/**
 * Solves the problem in the low arithmetic; a standard one by `solve`. Undefined if that does not converge, or if the
 * vectors or the columns of B seem dependent.
 */
export function firstGuess<R>(
  low: RoundedArithmetic<R>,
  input: GuessInput,
  solve = frameEigensystem,
): FirstGuess<R> | undefined {
  const isReal = !input.w.im && !input.b?.im;
  const lowered = (x: Long): Dense<unknown, R> =>
    denseOfLong((isReal ? low : complex(low)) as Arithmetic<unknown, R>, x);
  const [w, b] = [lowered(input.w), input.b && lowered(input.b)];
  const size = Math.max(log2Norm(partsOf(w)), -2);
  if (!b) {
    const guess = guessOfMatrix(w, input.isHermitian, solve);
    return guess && { ...guess, low, size };
  }
  const guess = (input.isHermitian ? guessOfDefinitePencil(w, b) : undefined) ?? guessOfPencil(w, b);
  const largest = guess ? log2Largest(low, guess.values.entries()) : NaN;
  return guess && largest < low.precision
    ? { ...guess, low, size: Math.max(size, largest + log2Norm(partsOf(b))) }
    : undefined;
}

/** An approximate inverse in fixed point, for vectors or images of length at most about 2^size. */
export function roundedInverse<R>(inverse: Parts<Dense<R>>, width: number, size = 0): Long {
  // Rounding Y here moves ‖I − YX‖₁ by about n^1.5 units.
  return longOfParts(inverse, Math.ceil((1.5 * Math.log2(inverse.re.rows) + 6 + size) / width), width);
}
