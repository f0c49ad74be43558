// The correction of Ghosh, Hager and Sarmah (1997): for a block diagonal Λ, the F with zero diagonal blocks and
// F_ij·Λ_j − Λ_i·F_ij = E_ij. The blocks may be defective, as long as no two share an eigenvalue.
import { solveTriangularSylvester } from "../../factor/sylvester.js";
import { checkpoint } from "../../kernel/interrupt.js";
import { Dense } from "../../matrix/dense.js";
import type { Complex } from "../../scalar/complex.js";
import { type DenseSchur, reduceToSchur } from "./schur.js";

/** The indices from `at`, of which there are `size`. */
export interface BlockSpan {
  readonly at: number;
  readonly size: number;
}

/** Consecutive spans of these sizes. */
export function spansOf(sizes: readonly number[]): BlockSpan[] {
  let end = 0;
  return sizes.map((size) => ({ at: (end += size) - size, size }));
}

/** A view of the diagonal block on a span. */
export function diagonalBlock<T, R>(a: Dense<T, R>, { at, size }: BlockSpan): Dense<T, R> {
  return a.block(at, at, size, size);
}

type Matrix<R> = Dense<Complex<R>, R>;
type Form<R> = BlockSpan & DenseSchur<Complex<R>, R>;

/** 1/(b_jj − b_ii) for i and j in two different spans, and otherwise zero. Undefined if such a gap is zero. */
function reciprocalGaps<R>(b: Matrix<R>, spans: readonly BlockSpan[], cols: number): Matrix<R> | undefined {
  const { field } = b;
  const entries = spans.flatMap((span) =>
    Array.from({ length: span.size }, (_, k) => ({ span, at: span.at + k, value: b.get(span.at + k, span.at + k) })),
  );
  const reciprocals = Dense.zeros(field, b.rows, cols);
  for (const column of entries.filter(({ at }) => at < cols)) {
    for (const row of entries.filter(({ span }) => span !== column.span)) {
      const gap = field.sub(column.value, row.value);
      if (field.isZero(gap)) return undefined;
      reciprocals.set(row.at, column.at, field.div(field.one, gap));
    }
  }
  return reciprocals;
}

/** The Schur forms of Λ's blocks, which serve any number of right sides. */
export class BlockSylvester<R> {
  private constructor(
    private readonly forms: readonly Form<R>[],
    /** 1/(λ_j − λ_i) between diagonal blocks, and otherwise zero. */
    private readonly reciprocals: Matrix<R>,
  ) {}

  /**
   * Λ is the diagonal blocks of `b`. Right sides have the first `cols` columns, which must end with a block.
   * Undefined if a Schur form is not found, or two blocks of order one are equal.
   */
  static of<R>(b: Matrix<R>, spans: readonly BlockSpan[], cols = b.cols): BlockSylvester<R> | undefined {
    const forms: Form<R>[] = [];
    for (const span of spans) {
      const form = reduceToSchur(diagonalBlock(b, span).clone());
      if (!form) return undefined;
      forms.push({ ...span, ...form });
    }
    const reciprocals = reciprocalGaps(
      b,
      spans.filter(({ size }) => size === 1),
      cols,
    );
    return reciprocals && new BlockSylvester(forms, reciprocals);
  }

  /** The same where the blocks are themselves diagonal, as in a Hermitian matrix's basis of eigenvectors. */
  static ofDiagonal<R>(b: Matrix<R>, spans: readonly BlockSpan[], cols: number): BlockSylvester<R> | undefined {
    const reciprocals = reciprocalGaps(b, spans, cols);
    return reciprocals && new BlockSylvester([], reciprocals);
  }

  /** The solution F. Undefined if two blocks share an eigenvalue. */
  solve(rightSide: Matrix<R>): Matrix<R> | undefined {
    const e = this.changeBasis(rightSide.clone(), true);
    const f = Dense.zeros(e.field, e.rows, e.cols);
    e.field.bulk.addProducts(1, this.reciprocals.entries(), e.entries(), f.entries());
    const large = this.forms.filter(({ size }) => size > 1);
    for (const right of this.forms.filter(({ at }) => at < e.cols)) {
      checkpoint();
      for (const left of right.size > 1 ? this.forms : large) {
        if (left === right) continue;
        const part = (a: Matrix<R>): Matrix<R> => a.block(left.at, right.at, left.size, right.size);
        if (!solveTriangularSylvester(left.t, right.t, part(f).assign(part(e)))) return undefined;
      }
    }
    return this.changeBasis(f, false);
  }

  /** A ← QᴴAQ, into the Schur bases, or A ← QAQᴴ, out of them. */
  private changeBasis(a: Matrix<R>, inward: boolean): Matrix<R> {
    for (const { at, size, q } of this.forms) {
      if (size === 1) continue;
      const [before, after] = inward ? [q.adjoint(), q] : [q, q.adjoint()];
      const rows = a.block(at, 0, size, a.cols);
      rows.assign(before.times(rows));
      if (at < a.cols) a.columns(at, size).assign(a.columns(at, size).times(after));
    }
    return a;
  }
}
