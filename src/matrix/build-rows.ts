import { InputError, quoted, wholeNumber } from "../errors.js";
import { countWork } from "../kernel/interrupt.js";
import { checkShape } from "./checks.js";

/** The rows of the square matrix with these entries. Rows and columns count from 0. */
export function rows<E>(order: number, entry: (i: number, j: number) => E): E[][];
/** The same for a matrix of any shape. */
export function rows<E>(rowCount: number, columnCount: number, entry: (i: number, j: number) => E): E[][];
export function rows<E>(rowCount: number, ...rest: unknown[]): E[][] {
  const entry = rest.at(-1) as (i: number, j: number) => E;
  if (typeof entry !== "function") throw new InputError(`rows needs a function of i and j, not ${quoted(entry)}`);
  const [m, n] = [rowCount, rest.length > 1 ? rest[0] : rowCount].map((size) =>
    wholeNumber("the size", size, 0, Number.MAX_SAFE_INTEGER),
  );
  checkShape(m, n, false);
  return Array.from({ length: m }, (_, i) => {
    countWork(1000 * n);
    return Array.from({ length: n }, (_, j) => entry(i, j));
  });
}
