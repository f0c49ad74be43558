// Matrices that depend on a parameter, in a form that any arithmetic can evaluate.
import { InputError } from "../../errors.js";
import { checkpoint } from "../../kernel/interrupt.js";
import { listOf, loadEntry } from "../../matrix/checks.js";
import { deepCopy } from "../../matrix/copy.js";
import { readMatrix } from "../../matrix/read-exact.js";
import { forEachEntry, type MatrixLike } from "../../matrix/rows.js";
import type { Family, MatrixAndDerivative } from "../../proof/methods/systems.js";
import { named } from "../../run/iteration-options.js";
import type { Arithmetic, IntervalEntry, ScalarEntry } from "../../scalar/arithmetic.js";
import { type Complex, isComplex } from "../../scalar/complex.js";
import { readEnclosed, readUncertain, rectangleOf } from "../../scalar/exact/enclosed.js";
import type { Exact } from "../../scalar/exact/parse.js";
import { remembering } from "../../scalar/exact/remember.js";
import { type FormulaReader, readerTo, withFormulaReader, withoutFormulas } from "../../scalar/formula/substitute.js";
import { functionFamily, type MatrixFunction } from "./function-family.js";

/**
 * A matrix that depends on z: the coefficients of A₀ + z·A₁ + z²·A₂ + …, or a function that evaluates it with the
 * operations of whatever arithmetic it is given. A proof trusts that function to be holomorphic, with that derivative.
 */
export type MatrixFamily =
  readonly MatrixLike<ScalarEntry>[] | (<T, R>(arithmetic: Arithmetic<T, R>, z: T) => MatrixAndDerivative<T>);

/** An entry that is not certainly zero. Rounded arithmetics take the midpoint of an uncertain one. */
interface Term {
  readonly i: number;
  readonly j: number;
  readonly middle: Exact;
  /** The rectangle of an uncertain entry. */
  readonly ends?: Complex<IntervalEntry>;
  /** The entry itself, if it holds a formula. It is then read again at the precision of each arithmetic. */
  readonly formula?: unknown;
}

interface Coefficient {
  readonly order: number;
  readonly isReal: boolean;
  readonly terms: Term[];
  readonly sign?: -1;
}

/** The rectangle of an entry that `readMatrix` has accepted, unless it is a point. */
function endsOf(entry: unknown): Complex<IntervalEntry> | undefined {
  const enclosed = readUncertain(entry);
  return enclosed && (enclosed.reach.re.num > 0n || enclosed.reach.im.num > 0n) ? rectangleOf(enclosed) : undefined;
}

/** The precision at which formulas show which entries are zero, and whether all are real. */
const STRUCTURE_BITS = 64;

function readCoefficient(matrix: unknown): Coefficient {
  const reader = remembering(readerTo(STRUCTURE_BITS));
  const { order, re, im, uncertainty } = withFormulaReader(reader, () => readMatrix(matrix as MatrixLike<unknown>));
  const terms: Term[] = [];
  forEachEntry(matrix as MatrixLike<unknown>, (entry, i, j) => {
    const middle = { re: re[i + j * order], im: im?.[i + j * order] ?? 0 };
    const plain = uncertainty ? withoutFormulas(entry, reader) : entry;
    const ends = uncertainty && endsOf(plain);
    const formula = ends && plain !== entry ? deepCopy(entry) : undefined;
    if (middle.re !== 0 || middle.im !== 0 || ends) terms.push({ i, j, middle, ends, formula });
  });
  return { order, isReal: !im, terms };
}

/** A term with its formula evaluated by this reader. */
function reread(term: Term, reader: FormulaReader): Term {
  const enclosed = readEnclosed(withoutFormulas(term.formula, reader));
  return enclosed ? { ...term, middle: enclosed.middle, ends: rectangleOf(enclosed) } : term;
}

function valueOf<T, R>(field: Arithmetic<T, R>, { middle, ends }: Term): T {
  if (field.kind !== "interval") return loadEntry(field, middle);
  const given = ends ?? middle;
  return field.from(isComplex(field) ? given : given.re);
}

const TERMS_PER_CHECKPOINT = 1024;

function polynomial(coefficients: readonly Coefficient[]): Family {
  const n = coefficients[0].order;
  if (n === 0) throw new InputError("the matrix is empty");
  const isReal = coefficients.every((coefficient) => coefficient.isReal);
  const readerFor = remembering((bits: number) => remembering(readerTo(bits)));
  // The iterations and the proofs share this object. It is frozen and keeps its coefficients in a closure, so that no
  // guesser can change what a proof reads.
  return Object.freeze({
    isReal,
    at<T, R>(field: Arithmetic<T, R>, z: T) {
      if (!isReal && !isComplex(field))
        throw new InputError(`${field.name} cannot hold a complex matrix; use complex(arithmetic)`);
      const { add, mul, zero } = field;
      const reader = readerFor(field.real.precision + 16);
      const zeros = (): T[][] => Array.from({ length: n }, () => new Array<T>(n).fill(zero));
      const [matrix, derivative] = [zeros(), zeros()];
      let [power, slope] = [field.one, zero];
      for (const { terms, sign } of coefficients) {
        for (const [k, term] of terms.entries()) {
          if (k % TERMS_PER_CHECKPOINT === TERMS_PER_CHECKPOINT - 1) checkpoint();
          const { i, j } = term;
          const entry = valueOf(field, term.formula === undefined ? term : reread(term, reader));
          const value = sign ? field.neg(entry) : entry;
          matrix[i][j] = add(matrix[i][j], power === field.one ? value : mul(power, value));
          if (slope !== zero) derivative[i][j] = add(derivative[i][j], mul(slope, value));
        }
        [power, slope] = [mul(power, z), add(mul(slope, z), power)];
      }
      return { matrix, derivative };
    },
  });
}

function sameOrder(name: string, matrix: unknown, n: number): Coefficient {
  const coefficient = named(name, () => readCoefficient(matrix));
  if (coefficient.order !== n) throw new InputError(`${name} has order ${coefficient.order}, but must have order ${n}`);
  return coefficient;
}

/** @internal A − z·B, where B is the identity unless it is given. */
export function pencilFamily(matrix: unknown, b?: unknown): Family {
  const a = readCoefficient(matrix);
  const terms = Array.from({ length: a.order }, (_, i) => ({ i, j: i, middle: { re: 1, im: 0 } }));
  const second = b === undefined ? { order: a.order, isReal: true, terms } : sameOrder("b", b, a.order);
  return polynomial([a, { ...second, sign: -1 }]);
}

/** @internal Reads a caller's family. */
export function readFamily(family: MatrixFamily | MatrixFunction): Family {
  if (typeof family === "function") return functionFamily(family);
  const list = Array.from(listOf("the family", family));
  if (list.length < 2) throw new InputError("the family needs two coefficient matrices or more");
  const first = named("coefficient 1", () => readCoefficient(list[0]));
  return polynomial([
    first,
    ...list.slice(1).map((matrix, k) => sameOrder(`coefficient ${k + 2}`, matrix, first.order)),
  ]);
}
