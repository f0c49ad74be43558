import { bandLu } from "../../factor/band-lu.js";
import type { Outcome } from "../../factor/outcome.js";
import { checkRounded } from "../../guess/solve/iteration.js";
import { inverseStep } from "../../guess/sparse/inverse-iteration.js";
import { pseudorandomBlock } from "../../guess/sparse/subspace.js";
import { scoped } from "../../kernel/heap.js";
import { loadSparse, multiplySparse } from "../../matrix/band/loaded.js";
import { loadEntry } from "../../matrix/checks.js";
import { Dense } from "../../matrix/dense.js";
import { log2Largest, normalize } from "../../matrix/vector.js";
import { knownOptions } from "../../options.js";
import type { IterationOptions } from "../../run/iteration-options.js";
import type { Arithmetic, ScalarEntry } from "../../scalar/arithmetic.js";
import { checkStorage, listColumns, readIteration, readSquare, type SquareMatrix } from "./input.js";
import { piecesOf, type Scheme } from "./schemes.js";

/**
 * The eigenpair nearest a shift, by inverse iteration with a pivoted band LU. The matrix need not be Hermitian. With
 * the scheme "folded" the solves have half the length, and the vector is exactly even or odd. Nothing is proved.
 */
export function bandInverseIteration<T, R>(
  arithmetic: Arithmetic<T, R>,
  matrix: SquareMatrix,
  shift: ScalarEntry,
  options: IterationOptions & { readonly scheme?: Scheme } = {},
): Outcome<{ readonly value: T; readonly vector: T[] }, "no-convergence"> {
  checkRounded(arithmetic);
  const field = arithmetic;
  const { bulk, real } = field;
  const given = knownOptions("the options", options, ["scheme", "tolerance", "maxIterations"]);
  const exact = readSquare(arithmetic, matrix);
  const { tolerance, limit } = readIteration(
    given,
    6 + Math.log2(exact.order) / 2 - real.precision,
    4 * real.precision,
  );
  const sigma = loadEntry(field, shift);
  const { pieces, envelope } = piecesOf(exact, given.scheme ?? "reordered");
  const { order, bandwidth } = envelope;
  checkStorage(order * (3 * bandwidth + 1), `elimination at the bandwidth ${bandwidth}`, field);
  const pairs = pieces.flatMap((piece) =>
    scoped(() => {
      const pencil = { field, a: loadSparse(field, piece.a), b: piece.b ? loadSparse(field, piece.b) : null };
      const size = pencil.a.values.reduce((most, entry) => Math.max(most, field.log2(entry)), -Infinity);
      const solver = bandLu(pencil, bandwidth, sigma);
      const x = pseudorandomBlock(field, piece.a.order, 1);
      for (let step = 0; step < limit && inverseStep(pencil, solver, x); step++) {
        const value = scoped(() => {
          const [ax, bx] = [pencil.a, pencil.b].map((m) => multiplySparse(m, x).column(0));
          const quotient = field.div(bulk.dot(x.column(0), ax), bulk.dot(x.column(0), bx));
          bulk.axpy(field.neg(quotient), bx, ax);
          return log2Largest(field, ax) <= size + tolerance ? quotient : undefined;
        });
        if (value === undefined) continue;
        const whole = Dense.build(field, exact.order, 1, (i) =>
          field.mul(field.from(piece.unfold(i)[1]), x.get(piece.unfold(i)[0], 0)),
        );
        normalize(field, whole.column(0));
        return [{ value, vector: listColumns(whole)[0], distance: field.abs(field.sub(value, sigma)) }];
      }
      return [];
    }),
  );
  const best = pairs.sort((a, b) => real.compare(a.distance, b.distance) ?? 0).at(0);
  return best ? { status: "ok", value: best.value, vector: best.vector } : { status: "no-convergence" };
}
