// The scaling of a pencil and a first basis for it, in float64: by Cholesky's factor if it is Hermitian-definite, and
// otherwise by QZ. Without B these are QL and QR. Nothing is proved.
import { exactBalancing } from "../../factor/balance.js";
import { choleskyFactor } from "../../factor/cholesky.js";
import { equilibrate, type Equilibration, peakOf, scaledSizes } from "../../factor/equilibrate.js";
import { solveLower, solveUpper } from "../../factor/triangular.js";
import { reduceToTridiagonal } from "../../factor/tridiagonal.js";
import { scoped } from "../../kernel/heap.js";
import { singletons } from "../../matrix/components.js";
import { complexOf, type Dense } from "../../matrix/dense.js";
import { exactAsymmetry, type ExactMatrix, log2Entries } from "../../matrix/exact.js";
import { Ball } from "../../matrix/long/ball.js";
import { type Columns, columnsOfBall } from "../../matrix/long/columns.js";
import { denseOfFixed } from "../../matrix/long/convert.js";
import { mapParts } from "../../matrix/parts.js";
import { normalize } from "../../matrix/vector.js";
import { Rescaled, type RescaledPencil } from "../../proof/entrywise/similar.js";
import { fractionOf } from "../../scalar/exact/entry.js";
import { type Rational, shiftFraction } from "../../scalar/exact/fraction.js";
import { float64 } from "../../scalar/float64.js";
import { rational } from "../../scalar/rational.js";
import { blockBasis, type BlockBasis, decouple } from "../solve/decouple.js";
import { leastPivot } from "../solve/eigenvectors.js";
import { diagonalizeTridiagonal } from "../solve/ql.js";
import { reduceByQz } from "../solve/qz.js";

/** A − λB, or without B the standard problem. With `tie`, a member's B also moves by −tie times its A's change. */
export interface Pencil {
  readonly a: ExactMatrix;
  readonly b?: ExactMatrix;
  readonly tie?: Rational;
}

/** A `BlockBasis` that outlives its scope. */
export interface KeptBasis {
  readonly columns: Columns;
  readonly groups: number[][];
}

/** A pencil whose eigenvalues are 2^−shift times the caller's, and whose vectors are D⁻¹ times. */
export interface ScaledPencil extends RescaledPencil {
  readonly shift: number;
}

type Guess = BlockBasis<unknown, number> | undefined;

/** The coordinate vectors, in one group. */
export function identityBasis(n: number): KeptBasis {
  return { columns: scoped(() => columnsOfBall(Ball.identity(n))), groups: [singletons(n).flat()] };
}

function scaled({ a, b, tie }: Pencil, { rows, cols, shift }: Equilibration): ScaledPencil {
  const lowered = rows.map((e) => e - shift);
  return {
    a: new Rescaled(a, lowered, cols),
    b: b && new Rescaled(b, rows, cols),
    tie: tie && shiftFraction(tie, shift),
    shift,
  };
}

/** The scaling with this similarity or congruence whose A has a largest entry near one. */
function scalingOf(a: ExactMatrix, rows: number[], cols: number[]): Equilibration {
  return { rows, cols, shift: Math.round(peakOf(scaledSizes(log2Entries(a), rows, cols))) };
}

function guessWith(
  pencil: ScaledPencil,
  solve: (a: Dense<unknown, number>, b?: Dense<unknown, number>) => Guess,
): KeptBasis | undefined {
  return scoped(() => {
    const isComplex = !!(pencil.a.exact.im ?? pencil.b?.exact.im);
    const lower = (m: Rescaled): Dense<unknown, number> => {
      const parts = mapParts(m.ball(float64.precision), (part) => denseOfFixed(float64, part));
      return isComplex ? complexOf(parts) : parts.re;
    };
    const guess = solve(lower(pencil.a), pencil.b && lower(pencil.b));
    return guess && { columns: columnsOfBall(Ball.near(guess.x)), groups: guess.groups };
  });
}

/** With B = L·Lᴴ, the vectors are L⁻ᴴ times those of L⁻¹·A·L⁻ᴴ. */
function byCholesky<T>(a: Dense<T, number>, b?: Dense<T, number>): BlockBasis<T, number> | undefined {
  const factored = b && choleskyFactor(b);
  if (factored && factored.status !== "ok") return undefined;
  let c = a;
  if (factored) {
    solveLower(factored.l, a, false);
    solveLower(factored.l, (c = a.adjoint()), false);
  }
  const form = reduceToTridiagonal(c);
  if (![...form.diagonal, ...form.offDiagonal].every(Number.isFinite) || !diagonalizeTridiagonal(form))
    return undefined;
  if (factored) solveUpper(factored.l.adjoint(), form.q);
  for (let j = 0; j < a.cols; j++) normalize(a.field, form.q.column(j));
  return { x: form.q, groups: singletons(a.cols) };
}

/** B⁻¹A = Z·(T⁻¹S)·Zᴴ. */
function byQz<T>(a: Dense<T, number>, b: Dense<T, number>, noise: number): Guess {
  const form = reduceByQz(a, b, false);
  if (!form) return undefined;
  const { s, t, z } = form;
  const least = leastPivot(t);
  for (let k = 0; k < t.rows; k++) if (t.field.log2(t.get(k, k)) < t.field.log2(least)) t.set(k, k, least);
  solveUpper(t, s);
  return decouple({ q: z, t: s }, noise);
}

function hermitianStart(given: Pencil): { pencil: ScaledPencil; basis: KeptBasis } | undefined {
  const { a, b } = given;
  const n = a.order;
  const diagonal = singletons(n).map(([i]) => (b ? fractionOf(b.re[i * (n + 1)]) : rational.one));
  if (exactAsymmetry(a) || (b && exactAsymmetry(b)) || diagonal.some(({ num }) => num <= 0n)) return undefined;
  const exponents = diagonal.map((x) => -Math.round(rational.log2(x) / 2));
  const pencil = scaled(given, scalingOf(a, exponents, exponents));
  const basis = guessWith(pencil, byCholesky);
  return basis && { pencil, basis };
}

/** The balancing of the greatest moduli that the entries may have. */
function balancingOf(a: ExactMatrix): Equilibration {
  const re = Array.from(log2Entries(a), (size) =>
    size === -Infinity ? 0 : shiftFraction(rational.one, Math.round(size)),
  );
  const { order, exponents } = exactBalancing({ order: a.order, re, im: null });
  const cols = [...exponents];
  order.forEach((row, i) => (cols[row] = exponents[i]));
  return scalingOf(
    a,
    cols.map((e) => -e),
    cols,
  );
}

/** About log₂ of the greatest radius of a scaled pencil. */
export function log2Uncertainty({ a, b }: ScaledPencil): number {
  return Math.max(a.radii?.size ?? -Infinity, b?.radii?.size ?? -Infinity) + 1;
}

/** A start for a pencil that is not empty. A coarse one keeps together what the input's radii could confuse. */
export function startOf(given: Pencil, isCoarse: boolean): { pencil: ScaledPencil; basis: KeptBasis } {
  const { a, b } = given;
  const hermitian = hermitianStart(given);
  if (hermitian) return hermitian;
  const n = a.order;
  const sizes = b && log2Entries(b);
  const scaling = sizes ? equilibrate(n, log2Entries(a), sizes) : balancingOf(a);
  const pencil = scaled(given, scaling);
  const noise = isCoarse ? log2Uncertainty(pencil) : -Infinity;
  const basis = guessWith(pencil, (x, y) => (y ? byQz(x, y, noise) : blockBasis(x, noise))) ?? identityBasis(n);
  if (!sizes) return { pencil, basis };
  // The proof solves with B, so B's own rows are levelled. That changes no vector.
  const levels = scaledSizes(sizes, scaling.rows, scaling.cols);
  const rows = scaling.rows.map(
    (e, i) => e - Math.round(peakOf(Float64Array.from(scaling.cols, (_, j) => levels[i + j * n]))),
  );
  return { pencil: scaled(given, { ...scaling, rows }), basis };
}
