// The entry points `multiply` and `solveMatrix`. Intervals over `bigFloat` go to the limb kernels, as real matrices.
import { ArithmeticError, InputError, located } from "../../errors.js";
import { leftDivide } from "../../factor/lu.js";
import { scoped } from "../../kernel/heap.js";
import { countWork } from "../../kernel/interrupt.js";
import { loadEntry } from "../../matrix/checks.js";
import { Dense } from "../../matrix/dense.js";
import { checkArithmetic, forEachEntry, type MatrixLike, shapeOf } from "../../matrix/rows.js";
import type { Arithmetic, ScalarEntry } from "../../scalar/arithmetic.js";
import { type Complex, isComplex } from "../../scalar/complex.js";
import { ENTIRE } from "../../scalar/elementary/box.js";
import { type BigFloat, DYADIC_ZERO, subtractDyadics } from "../../scalar/exact/dyadic.js";
import { fieldsOf } from "../../scalar/exact/entry.js";
import type { IntervalArithmetic } from "../../scalar/interval.js";
import type { Box } from "./bounds.js";
import { multiplyBoxes } from "./product.js";
import { solveBoxes } from "./solve.js";

type Boxes = IntervalArithmetic<BigFloat>;

/** Up to this order, elimination in intervals is tried as well. It can prove wider matrices regular. */
const MOST_ELIMINATED = 12;

/** The real arithmetic of `field`, if that is one of intervals over `bigFloat`. */
function boxesOf<T, R>({ kind, real }: Arithmetic<T, R>): Boxes | undefined {
  const boxes = real as unknown as Boxes;
  return kind === "interval" && boxes.base.zero === DYADIC_ZERO ? boxes : undefined;
}

/** @internal Whether a caller's value is a bounded interval over `bigFloat` as it stands, which needs no conversion. */
export function isBox({ base }: Boxes, value: unknown): value is Box {
  const isEnd = (end: unknown): end is BigFloat =>
    typeof fieldsOf(end).mantissa === "bigint" && Number.isSafeInteger(fieldsOf(end).exponent);
  const { lower, upper } = fieldsOf(value);
  if (!isEnd(lower) || !isEnd(upper)) return false;
  const isNear = Math.abs(lower.exponent - upper.exponent) <= base.precision;
  return (isNear ? subtractDyadics(upper, lower) : base.sub(upper, lower)).mantissa >= 0n;
}

/** Converts one entry. An interval may be unbounded, as the result of an earlier step may be. */
function scalarOf<T, R>(field: Arithmetic<T, R>, value: unknown): T {
  countWork(1000);
  const boxes = boxesOf(field);
  if (boxes && isBox(boxes, value)) return field.fromReal(value as R);
  if (boxes && isComplex(field) && isBox(boxes, fieldsOf(value).re) && isBox(boxes, fieldsOf(value).im)) {
    return value as T;
  }
  return field.kind === "interval" ? field.from(value as ScalarEntry) : loadEntry(field, value);
}

function readRows<T, R>(field: Arithmetic<T, R>, name: string, given: MatrixLike<ScalarEntry>, square = false): T[][] {
  checkArithmetic(field);
  return located(
    () => name,
    () => {
      const rows = Array.from({ length: shapeOf(given, square || ArrayBuffer.isView(given)).rows }, (): T[] => []);
      forEachEntry(given, (value, i) => rows[i].push(scalarOf(field, value)));
      return rows;
    },
  );
}

const widthOf = (rows: unknown[][]): number => rows[0]?.length ?? 0;

const denseOf = <T, R>(field: Arithmetic<T, R>, rows: T[][]): Dense<T, R> =>
  Dense.build(field, rows.length, widthOf(rows), (i, j) => rows[i][j]);

/** The real parts of a matrix, and its imaginary parts unless all are exactly zero. */
function split<T, R>(field: Arithmetic<T, R>, rows: T[][]): { re: Box[][]; im?: Box[][] } {
  const part = (of: (z: T) => R): Box[][] => rows.map((row) => row.map((z) => of(z) as Box));
  const isReal = rows.every((row) => row.every((z) => field.real.isZero(field.im(z))));
  return { re: part(field.re), im: isReal ? undefined : part(field.im) };
}

/**
 * Applies a product or a solve for real matrices to real or complex ones. A complex A acts as [re −im; im re] on the
 * parts of B, one above the other. A real one acts on them side by side.
 */
function byParts<T, R>(
  field: Arithmetic<T, R>,
  [a, b]: T[][][],
  apply: (boxes: Boxes, a: Box[][], b: Box[][]) => Box[][] | undefined,
): T[][] | undefined {
  const boxes = boxesOf(field);
  if (!boxes || a.length === 0 || widthOf(b) === 0) return undefined;
  const [x, y] = [split(field, a), split(field, b)];
  const beside = (left: Box[][], right: Box[][]): Box[][] => left.map((row, i) => row.concat(right[i]));
  const build = (entry: (i: number, j: number) => Complex<Box>): T[][] =>
    a.map((_, i) => b[0].map((_, j) => entry(i, j) as T));
  if (x.im) {
    const negated = x.im.map((row) => row.map((entry) => boxes.neg(entry)));
    const below = y.im ?? y.re.map((row) => row.map(() => boxes.zero));
    const c = apply(boxes, [...beside(x.re, negated), ...beside(x.im, x.re)], [...y.re, ...below]);
    return c && build((i, j) => ({ re: c[i][j], im: c[i + a.length][j] }));
  }
  const c = apply(boxes, x.re, y.im ? beside(y.re, y.im) : y.re);
  if (!c || !isComplex(field)) return c as T[][] | undefined;
  return build((i, j) => ({ re: c[i][j], im: y.im ? c[i][j + widthOf(b)] : boxes.zero }));
}

/**
 * The product A·B, as rows of the arithmetic's scalars. In intervals it encloses the product of all members, in
 * rationals it is exact, and otherwise nothing is proved.
 */
export function multiply<T, R>(
  arithmetic: Arithmetic<T, R>,
  a: MatrixLike<ScalarEntry>,
  b: MatrixLike<ScalarEntry>,
): T[][] {
  const [left, right] = [readRows(arithmetic, "the left factor", a), readRows(arithmetic, "the right factor", b)];
  if (left.length === 0) return [];
  if (widthOf(left) !== right.length) {
    const [first, second] = [left, right].map((rows) => `${rows.length}×${widthOf(rows)}`);
    throw new InputError(`a ${first} matrix cannot be multiplied by a ${second} matrix`);
  }
  return (
    byParts(arithmetic, [left, right], multiplyBoxes) ??
    scoped(() => denseOf(arithmetic, left).times(denseOf(arithmetic, right)).toRows())
  );
}

/**
 * The X with A·X = B, as rows of the arithmetic's scalars. In intervals it encloses X for all members, and every entry
 * is unbounded unless A is proved regular. In other arithmetics a zero pivot is an ArithmeticError; rationals are exact,
 * and otherwise nothing is proved.
 */
export function solveMatrix<T, R>(
  arithmetic: Arithmetic<T, R>,
  a: MatrixLike<ScalarEntry>,
  b: MatrixLike<ScalarEntry>,
): T[][] {
  const [matrix, side] = [readRows(arithmetic, "the matrix", a, true), readRows(arithmetic, "the right side", b)];
  if (side.length !== matrix.length) {
    throw new InputError(`the right side has ${side.length} rows, but the matrix has ${matrix.length}`);
  }
  const isBounded = [matrix, side].every((rows) => rows.every((row) => row.every((x) => arithmetic.isFinite(x))));
  const onLimbs = isBounded ? byParts(arithmetic, [matrix, side], solveBoxes) : undefined;
  if (onLimbs) return onLimbs;
  if (!boxesOf(arithmetic) || matrix.length <= MOST_ELIMINATED) {
    const solved = scoped(() => {
      const outcome = leftDivide(denseOf(arithmetic, matrix), denseOf(arithmetic, side));
      return outcome.status === "ok" ? outcome.x.toRows() : undefined;
    });
    if (solved) return solved;
  }
  if (arithmetic.kind !== "interval") throw new ArithmeticError(`the matrix is singular in ${arithmetic.name}`);
  const anything = arithmetic.from(isComplex(arithmetic) ? { re: ENTIRE, im: ENTIRE } : ENTIRE);
  return side.map((row) => row.map(() => anything));
}
