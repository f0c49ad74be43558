// Ghosh, Hager and Sarmah, The Application of Eigenpair Stability to Block Diagonalization (1997). With B = X⁻¹AX and
// Λ its diagonal blocks, solve FΛ − ΛF = B − Λ and take X·(I + F). It converges quadratically once it is near.
import { InputError, located, wholeNumber } from "../../errors.js";
import { invert } from "../../factor/lu.js";
import type { Outcome } from "../../factor/outcome.js";
import { scoped } from "../../kernel/heap.js";
import { listOf } from "../../matrix/checks.js";
import { complexOf, Dense, partsOf } from "../../matrix/dense.js";
import { matrixOfFrame } from "../../matrix/frame.js";
import { loadMatrix, type MatrixLike } from "../../matrix/rows.js";
import { rescale } from "../../matrix/vector.js";
import { knownOptions, readFlag } from "../../options.js";
import type { Arithmetic, ScalarEntry } from "../../scalar/arithmetic.js";
import { isComplex } from "../../scalar/complex.js";
import { readBound } from "../../scalar/exact/enclosed.js";
import { fieldsOf, log2Exact, type RealEntry } from "../../scalar/exact/entry.js";
import { BlockSylvester, diagonalBlock, type BlockSpan, spansOf } from "./block-sylvester.js";
import { checkRounded } from "./iteration.js";
import { reduceToSchur } from "./schur.js";
import { splitSchur } from "./split.js";

/** A·X ≈ X·Λ, for a block diagonal Λ. Nothing is proved. */
export interface BlockDiagonalForm<T> {
  /** X. The columns of each block span an invariant subspace. */
  readonly basis: T[][];
  readonly blocks: T[][][];
  readonly blockSizes: number[];
}

/** Where the iteration starts, and when it ends. With neither `start` nor `blockSizes`, the Schur form gives both. */
export interface BlockDiagonalOptions {
  /** X₀, such as the `basis` of a nearby matrix. The default is the identity. */
  readonly start?: MatrixLike<ScalarEntry>;
  /** The default is all ones. In a real arithmetic, a pair of complex eigenvalues must share a block. */
  readonly blockSizes?: readonly number[];
  /** Whether each step solves with the blocks of the step before, which is quadratic over two steps. */
  readonly lagged?: boolean;
  /** The ∞-norm that may remain outside the blocks. The default is what rounding leaves. */
  readonly tolerance?: RealEntry;
  /** The default is 50. */
  readonly maxIterations?: number;
}

function readSpans(sizes: unknown, n: number): BlockSpan[] {
  const list = Array.from(listOf("blockSizes", sizes), (size, k) => wholeNumber(`block size ${k + 1}`, size, 1, n));
  const total = list.reduce((sum, size) => sum + size, 0);
  if (total !== n) throw new InputError(`the block sizes add up to ${total}, but the order is ${n}`);
  return spansOf(list);
}

function loadLike<T, R>(name: string, a: Dense<T, R>, matrix: unknown): Dense<T, R> {
  const loaded = located(
    () => name,
    () => loadMatrix(a.field, matrix as MatrixLike<ScalarEntry>),
  );
  if (loaded.rows !== a.rows) throw new InputError(`${name} has order ${loaded.rows}, but the matrix has ${a.rows}`);
  return loaded;
}

/** The matrix with these parts in A's arithmetic. A real one drops the imaginary part. */
function inFieldOf<T, R>(a: Dense<T, R>, parts: { re: Dense<R>; im: Dense<R> | null }): Dense<T, R> {
  return (isComplex(a.field) ? complexOf(parts) : parts.re) as unknown as Dense<T, R>;
}

/** The finest split of the Schur form that loses at most half of the precision. */
function automaticStart<T, R>(a: Dense<T, R>): { x: Dense<T, R>; spans: BlockSpan[] } {
  const { field, rows: n } = a;
  const scaled = a.clone();
  rescale(field, scaled.entries());
  const form = n > 1 ? reduceToSchur(scaled) : undefined;
  const split = form && splitSchur(form, field.real.precision / 2);
  if (!split) return { x: Dense.identity(field, n), spans: spansOf(n > 0 ? [n] : []) };
  const { layout, basis, subspaces } = split;
  const vectors = inFieldOf(a, matrixOfFrame(basis, layout));
  const blocks = subspaces.map(({ at, size }) => {
    const columns = Array.from({ length: size }, (_, k) => at + k);
    return layout.conjugates && at >= layout.reals ? columns.flatMap((j) => [j, j + layout.pairs]) : columns;
  });
  const x = Dense.zeros(field, n, n);
  blocks.flat().forEach((column, j) => field.bulk.copy(vectors.column(column), x.column(j)));
  return { x, spans: spansOf(blocks.map(({ length }) => length)) };
}

/** ‖B‖∞, without the diagonal blocks on these spans. */
function normOutside<T, R>(b: Dense<T, R>, spans: readonly BlockSpan[] = []): R {
  const { field } = b;
  const { real } = field;
  const rest = b.clone();
  for (const span of spans) diagonalBlock(rest, span).assign(Dense.zeros(field, span.size, span.size));
  const sums = rest.toRows().map((row) => row.reduce((sum, entry) => real.add(sum, field.abs(entry)), real.zero));
  return sums.reduce((most, sum) => (real.compare(sum, most) === -1 || !real.isFinite(most) ? most : sum), real.zero);
}

/** X·F, for the F with zero diagonal blocks and FΛ − ΛF = E outside them. Λ is the diagonal blocks of `b`. */
function basisCorrection<T, R>(
  x: Dense<T, R>,
  b: Dense<T, R>,
  e: Dense<T, R>,
  spans: readonly BlockSpan[],
): Dense<T, R> | undefined {
  const f = BlockSylvester.of(complexOf(partsOf(b)), spans)?.solve(complexOf(partsOf(e)));
  return f && x.times(inFieldOf(x, partsOf(f)));
}

function formOf<T, R>(x: Dense<T, R>, b: Dense<T, R>, spans: readonly BlockSpan[]): BlockDiagonalForm<T> {
  const blocks = spans.map((span) => diagonalBlock(b, span).toRows());
  return { basis: x.toRows(), blocks, blockSizes: spans.map(({ size }) => size) };
}

/**
 * Block diagonalizes by Sylvester corrections. A block may hold repeated or defective eigenvalues. "breakdown" means
 * that two blocks share an eigenvalue, or that X is singular. `offNorms[k]` is the ∞-norm of X⁻¹AX outside the blocks
 * after k steps. Nothing is proved; `eig` proves invariant subspaces.
 */
export function blockDiagonalize<T, R>(
  arithmetic: Arithmetic<T, R>,
  matrix: MatrixLike<ScalarEntry>,
  options: BlockDiagonalOptions = {},
): Outcome<BlockDiagonalForm<T> & { readonly offNorms: R[] }, "no-convergence" | "breakdown"> {
  checkRounded(arithmetic);
  const { real, bulk } = arithmetic;
  const given = knownOptions("the options", options, ["start", "blockSizes", "lagged", "tolerance", "maxIterations"]);
  const { start, blockSizes, tolerance } = given;
  const lagged = readFlag("lagged", given.lagged);
  const most = wholeNumber("maxIterations", given.maxIterations ?? 50, 0, 1e6);
  const asked =
    tolerance === undefined
      ? undefined
      : located(
          () => "tolerance",
          () => log2Exact(readBound(tolerance).lower),
        );
  return scoped(() => {
    const a = loadMatrix(arithmetic, matrix);
    const n = a.rows;
    const { x, spans } =
      start === undefined && blockSizes === undefined
        ? automaticStart(a)
        : {
            x: start === undefined ? Dense.identity(arithmetic, n) : loadLike("start", a, start),
            spans: readSpans(blockSizes ?? new Array<number>(n).fill(1), n),
          };
    const size = (m: Dense<T, R>): number => real.log2(normOutside(m));
    const [b, before] = [a.clone(), a.clone()];
    const offNorms: R[] = [];
    const step = (isFirst: boolean): "ok" | "breakdown" | undefined => {
      const y = invert(x.clone());
      if (!y) return "breakdown";
      b.assign(y.times(a.times(x)));
      const off = normOutside(b, spans);
      offNorms.push(off);
      if (!real.isFinite(off)) return "breakdown";
      const lost = Math.min(size(x) + size(y) + Math.log2(4 * n), (3 * real.precision) / 4);
      if (real.isZero(off) || real.log2(off) <= (asked ?? size(a) + lost - real.precision)) return "ok";
      const change = basisCorrection(x, lagged && !isFirst ? before : b, b, spans);
      if (!change) return "breakdown";
      bulk.axpy(arithmetic.one, change.entries(), x.entries());
      before.assign(b);
      return undefined;
    };
    for (let steps = 0; steps <= most; steps++) {
      const status = scoped(() => step(steps === 0));
      if (status) return status === "ok" ? { status, ...formOf(x, b, spans), offNorms } : { status };
    }
    return { status: "no-convergence" };
  });
}

/**
 * The derivatives X′ and Λ′ of a block diagonal form, as its matrix moves in a direction A′. They exist even where
 * the eigenvalues within a block have none. X′ = X·C, where C has zero diagonal blocks. Nothing is proved.
 */
export function blockSensitivity<T, R>(
  arithmetic: Arithmetic<T, R>,
  form: { readonly basis: MatrixLike<ScalarEntry>; readonly blocks: readonly MatrixLike<ScalarEntry>[] },
  direction: MatrixLike<ScalarEntry>,
): Outcome<BlockDiagonalForm<T>, "breakdown"> {
  checkRounded(arithmetic);
  return scoped(() => {
    const change = loadMatrix(arithmetic, direction);
    const x = loadLike("the basis", change, fieldsOf(form).basis);
    const blocks = Array.from(listOf("blocks", fieldsOf(form).blocks), (block, k) =>
      located(
        () => `block ${k + 1}`,
        () => loadMatrix(arithmetic, block as MatrixLike<ScalarEntry>),
      ),
    );
    const spans = readSpans(
      blocks.map(({ rows }) => rows),
      x.rows,
    );
    const lambda = Dense.zeros(arithmetic, x.rows, x.rows);
    spans.forEach((span, k) => diagonalBlock(lambda, span).assign(blocks[k]));
    const e = invert(x.clone())?.times(change.times(x));
    const derivative = e && basisCorrection(x, lambda, e, spans);
    return derivative ? { status: "ok", ...formOf(derivative, e, spans) } : { status: "breakdown" };
  });
}
