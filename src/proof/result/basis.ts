import { located } from "../../errors.js";
import { vectorOf } from "../../matrix/checks.js";
import type { ScalarEntry } from "../../scalar/arithmetic.js";
import type { Complex } from "../../scalar/exact/complex.js";
import { centreAndRadius } from "./enclosure-text.js";
import { printedContains } from "./printed.js";
import { withMethods } from "./with-methods.js";

/** A proved basis of an invariant subspace. All numbers are decimals, and the claim holds for them as written. */
export interface Basis {
  /** As many well-conditioned columns as the multiplicity, of unit length to the digits asked. */
  readonly columns: Complex<string>[][];
  /** Some exact basis of the subspace is within this of the columns, entry by entry. */
  readonly radius: string;
  /** Whether these columns are within the radius, entry by entry. Another basis of the same subspace need not be. */
  contains(columns: readonly ArrayLike<ScalarEntry>[]): boolean;
  /** The columns, each in brackets, ± the radius. */
  toString(): string;
}

/** @internal The bases whose subspaces are proved to equal their conjugates. A copy of one is not among them. */
export const REAL_SUBSPACES = new WeakSet<object>();

/** @internal Gives the fields of a basis their methods. The columns are not read until a method needs them. */
export function basisOf(basis: Pick<Basis, "columns" | "radius">): Basis {
  const { radius } = basis;
  return withMethods(basis, {
    contains: (given: unknown) =>
      vectorOf("the list of columns", given, basis.columns.length)
        .map((column, j) => vectorOf(`column ${j + 1}`, column, basis.columns[j].length))
        .every((column, j) =>
          located(
            () => `column ${j + 1}`,
            () => column.every((value, i) => printedContains({ ...basis.columns[j][i], radius }, value)),
          ),
        ),
    toString() {
      const texts = basis.columns.map((column) => column.map((entry) => centreAndRadius({ ...entry, radius: "0" })));
      return `${texts.map((entries) => `[${entries.join(", ")}]`).join(", ")} ± ${radius}`;
    },
  });
}
