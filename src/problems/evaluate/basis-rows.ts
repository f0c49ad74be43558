// The bases of results, as matrices that `multiply` and `solveMatrix` take.
import { InputError, located, quoted } from "../../errors.js";
import { countWork } from "../../kernel/interrupt.js";
import { listOf, vectorOf } from "../../matrix/checks.js";
import { checkArithmetic } from "../../matrix/rows.js";
import { type Basis, REAL_SUBSPACES } from "../../proof/result/basis.js";
import type { Arithmetic } from "../../scalar/arithmetic.js";
import { isComplex } from "../../scalar/complex.js";
import { fieldsOf } from "../../scalar/exact/entry.js";

function columnsOf<T, R>(field: Arithmetic<T, R>, basis: Basis | undefined): T[][] {
  if (!basis || fieldsOf(basis).radius === undefined || fieldsOf(basis).columns === undefined) {
    throw new InputError(`expected the basis of a result that was asked for vectors, not ${quoted(basis)}`);
  }
  const { real } = field;
  const columns = Array.from(listOf("the columns", basis.columns)) as Basis["columns"];
  // The real parts of an exact basis lie in a subspace that equals its conjugate, and no farther from real columns. Real
  // bases are dense in it, so one lies within any greater radius. Columns that are merely printed real prove nothing.
  const isReal =
    (basis.radius === "0" || REAL_SUBSPACES.has(basis)) && columns.every((column) => column.every((x) => x.im === "0"));
  if (!isReal && !isComplex(field)) throw new InputError("it is not proved real; use complex(arithmetic)");
  const within = real.from({ value: 0, radius: basis.radius });
  const spread = real.add(within, real.mul(within, real.epsilon));
  const partOf = (text: string): R => real.add(real.from(text), spread);
  return columns.map((column) =>
    column.map(({ re, im }) => {
      countWork(10_000);
      return isReal ? field.fromReal(partOf(re)) : ({ re: partOf(re), im: partOf(im) } as T);
    }),
  );
}

/**
 * The matrix whose columns are those of these bases, as rows. In intervals it encloses some exact basis of each subspace.
 * That is of no known length or phase, and need not be orthogonal, so use it in a formula that holds for every basis.
 */
export function basisRows<T, R>(arithmetic: Arithmetic<T, R>, ...bases: readonly (Basis | undefined)[]): T[][] {
  checkArithmetic(arithmetic);
  const columns = bases.flatMap((basis, k) =>
    located(
      () => `basis ${k + 1}`,
      () => columnsOf(arithmetic, basis),
    ),
  );
  const n = columns[0]?.length ?? 0;
  columns.forEach((column, j) => vectorOf(`column ${j + 1}`, column, n));
  return Array.from({ length: n }, (_, i) => columns.map((column) => column[i]));
}
