// Looks for eigenvalues of a sparse pencil beyond a vertical line, however far from the real axis. Nothing is proved.
//
// For the line Re λ = t and a real s, the Cayley transform (λ − t + s)/(λ − t − s) has a modulus above one exactly
// where Re λ − t has the sign of s. It acts best where |λ − t| is near |s|, so s runs over all scales. Powers of these
// transforms then shrink every part of a vector but those of the eigenvalues sought.
import { bandLu } from "../../factor/band-lu.js";
import { scoped } from "../../kernel/heap.js";
import type { LoadedPencil } from "../../matrix/band/loaded.js";
import { Dense } from "../../matrix/dense.js";
import type { Complex } from "../../scalar/complex.js";
import { arnoldiValues, nextVector, STEP } from "./arnoldi.js";
import { isUsable, makeUnit, projectOut, pseudorandomBlock } from "./subspace.js";

/** Where to look, and at what cost. */
interface HalfPlane<T> {
  /** The eigenvalues sought have side·(Re λ − line) < 0. */
  readonly line: number;
  readonly side: 1 | -1;
  /** The least and the greatest distance from the point `line` that matter, as powers of two. */
  readonly scales: readonly [number, number];
  /** Orthonormal columns that span an invariant subspace whose eigenvalues are known, and are left out. */
  readonly known: Dense<T, number>;
  /** A bound on the number of solves, which the first pass over the scales may exceed. */
  readonly mostSolves: number;
  /** The passes to make before the first guess is offered. Early guesses are often barely beyond the line. */
  readonly patience: number;
}

/** The bits between two scales, unless that would give too many. */
const SCALE_STEP = 3;
const MOST_SCALES = 16;
/** The powers of each transform in the successive passes over the scales. */
const POWERS = [4, 12, 48, 200, 600];
const ARNOLDI_STEPS = 24;
/**
 * The search is decided when the vector has grown by this many bits, or has shrunk by this many bits more than 1/√n,
 * which is the component that a random unit vector usually has along one eigenvector.
 */
const DECISIVE_BITS = 14;

/** Offers rough guesses at eigenvalues in the half plane until `take` returns true, and returns whether it did. */
export function searchHalfPlane<T>(
  pencil: LoadedPencil<T, number>,
  bandwidth: number,
  { line, side, scales: [least, greatest], known, mostSolves, patience }: HalfPlane<T>,
  take: (guesses: Complex<number>[]) => boolean,
): boolean {
  const { field } = pencil;
  const count = Math.min(MOST_SCALES, Math.max(2, Math.ceil((greatest - least) / SCALE_STEP) + 1));
  const offsets = Array.from(
    { length: count },
    (_, k) => -side * STEP * 2 ** (greatest + ((least - greatest) * k) / (count - 1)),
  );
  const v = Dense.zeros(field, known.rows, 1);
  const image = v.clone();
  const vanishing = -DECISIVE_BITS - Math.log2(known.rows) / 2;
  let growth: number | undefined;
  let solves = 0;
  const guesses: Complex<number>[] = [];
  const offer = (): boolean => guesses.length > 0 && take(guesses.splice(0));
  for (const [pass, power] of POWERS.entries()) {
    if (pass > 0 && solves + count * (power + ARNOLDI_STEPS) > mostSolves) break;
    for (const offset of offsets) {
      scoped(() => {
        const shift = field.from(line + offset);
        const solver = bandLu(pencil, bandwidth, shift);
        if (growth === undefined) {
          v.assign(pseudorandomBlock(field, v.rows, 1, solves));
          // One step takes out the infinite eigenvalues of a singular B.
          if (pencil.b) nextVector(pencil, solver, known, v);
          else projectOut(v.column(0), known);
          makeUnit(field, v.column(0));
          growth = 0;
        }
        for (let step = 0; step < power && growth > vanishing && growth < DECISIVE_BITS; step++, solves++) {
          nextVector(pencil, solver, known, image.assign(v));
          field.bulk.axpy(field.from(2 * offset), image.column(0), v.column(0));
          // Rounding brings back components along the known vectors, and these steps do not shrink them.
          if (step % 8 === 0) projectOut(v.column(0), known);
          const length = makeUnit(field, v.column(0));
          growth = isUsable(field, length) ? growth + Math.log2(length) : -Infinity;
        }
        if (growth > vanishing && (pass > 0 || growth >= DECISIVE_BITS)) {
          const values = arnoldiValues(pencil, { solver, shift, known }, v, ARNOLDI_STEPS).map(({ value }) => value);
          guesses.push(...values.filter(({ re }) => side * (re - line) < 0));
          solves += ARNOLDI_STEPS;
        }
        if (growth >= DECISIVE_BITS) growth = undefined;
      });
      if (growth !== undefined && growth <= vanishing) break;
    }
    if (pass >= patience && offer()) return true;
    if (growth !== undefined && growth <= vanishing) break;
  }
  return offer();
}
