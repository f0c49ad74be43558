// A family that the caller gives as a function, with its derivative or without.
import { ArithmeticError, InputError, quoted } from "../../errors.js";
import { countWork } from "../../kernel/interrupt.js";
import { listOf } from "../../matrix/checks.js";
import { forEachEntry, shapeOf } from "../../matrix/rows.js";
import type { Family, MatrixAndDerivative } from "../../proof/methods/systems.js";
import { named } from "../../run/iteration-options.js";
import type { Arithmetic } from "../../scalar/arithmetic.js";
import { fieldsOf } from "../../scalar/exact/entry.js";
import { avoidingCuts } from "./branch-cuts.js";
import { differentiating, Dual } from "./dual.js";

/**
 * A matrix that depends on z, as a function that returns its rows, computed with the operations of whatever arithmetic it
 * is given. It is differentiated automatically. An entry that does not depend on z may be a number or a formula.
 */
export type MatrixFunction = <T, R>(
  arithmetic: Arithmetic<T, R>,
  z: T,
) => readonly (readonly (T | number | bigint | string)[])[];

/** Whether x has the fields of a model scalar, and those have theirs. An unbounded interval has null ends. */
function isShapedAs(model: unknown, x: unknown): boolean {
  if (typeof x !== typeof model || x === null) return false;
  const fields = fieldsOf(x);
  if (fields.lower === null && fields.upper === null) return "lower" in fieldsOf(model);
  // A Decimal's own fields vary, and only plain records are looked into.
  if (Object.getPrototypeOf(model) !== Object.prototype) {
    return Object.keys(fieldsOf(model)).every((key) => key in fields);
  }
  return Object.entries(fieldsOf(model)).every(([key, part]) => isShapedAs(part, fields[key]));
}

function checked<T, R>(field: Arithmetic<T, R>, result: unknown): MatrixAndDerivative<T> {
  const [matrix, derivative] = (["matrix", "derivative"] as const).map((name) =>
    named(`the family's ${name}`, () => {
      const rows = Array.from(listOf("it", fieldsOf(result)[name])) as T[][];
      shapeOf(rows, true);
      forEachEntry(rows, (x) => {
        if (x !== field.zero && !isShapedAs(field.zero, x))
          throw new InputError(`${quoted(x)} is not a scalar of ${field.name}; convert it with the arithmetic's from`);
      });
      return rows;
    }),
  );
  if (matrix.length === 0 || derivative.length !== matrix.length) {
    throw new InputError("the family's matrix and derivative must have the same order, of one or more");
  }
  // A Jacobian leaves out one column of the matrix, and a pole there would go unseen.
  if (field.kind === "interval" && !matrix.every((row) => row.every(field.isFinite))) {
    throw new ArithmeticError("the family is unbounded");
  }
  return { matrix, derivative };
}

/** The values and the derivatives in the rows of a `MatrixFunction`. */
function separated<T, R>(field: Arithmetic<T, R>, rows: unknown): MatrixAndDerivative<unknown> {
  return named("the family's matrix", () => {
    const { rows: n } = shapeOf(rows, true);
    const [matrix, derivative] = [0, 1].map(() => Array.from({ length: n }, (): unknown[] => []));
    forEachEntry(rows as unknown[][], (x, i) => {
      countWork(1000);
      // A double that has overflowed is left for the iteration to notice.
      const isEntry = typeof x === "string" || typeof x === "bigint" || (typeof x === "number" && Number.isFinite(x));
      matrix[i].push(x instanceof Dual ? x.value : isEntry ? field.from(x) : x);
      derivative[i].push(x instanceof Dual ? x.slope : field.zero);
    });
    return { matrix, derivative };
  });
}

/** @internal Reads a function of either form, which its first result tells. The results are checked on every call. */
export function functionFamily(evaluate: <T, R>(arithmetic: Arithmetic<T, R>, z: T) => unknown): Family {
  let returnsRows = false;
  return Object.freeze<Family>({
    isReal: false,
    at<T, R>(field: Arithmetic<T, R>, z: T) {
      const guarded = field.kind === "interval" ? avoidingCuts(field) : field;
      const result = returnsRows ? undefined : evaluate(guarded, z);
      returnsRows ||= Array.isArray(result);
      if (!returnsRows) return checked(field, result);
      return checked(field, separated(field, evaluate(differentiating(guarded), new Dual(z, field.one) as T)));
    },
  });
}
