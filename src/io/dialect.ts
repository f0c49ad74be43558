// In a table "pi" may be a number or a name. So a table can be read with formulas or without them.
import { InputError } from "../errors.js";
import { isUncertainText } from "../scalar/exact/uncertain.js";
import { parseFormula } from "../scalar/formula/parse.js";
import { isIrrational } from "../scalar/formula/substitute.js";
import { withBracketsWhole, withFormulasWhole } from "./join.js";
import { cleaned, type Kind, kindOf, lookalikeOf } from "./spelling.js";

/** How the lines of a table are cut, and what their cells are taken for. */
export interface Dialect {
  readonly hasFormulas: boolean;
  readonly kindOf: (cell: string) => Kind;
  /** Joins the pieces of a line that were cut at `mark` and are one cell. */
  readonly joined: (pieces: string[], mark: string) => string[];
}

/** Only plain numbers are numbers. */
export const PLAIN: Dialect = { hasFormulas: false, kindOf, joined: (pieces) => pieces };

/** Whether a formula is very unlikely as a name, as "sqrt(2)" is. "E-1", "log(E)" and "gamma(1)" may well be names. */
export function isSurelyFormula(formula: string): boolean {
  return /\w[([][^)\]]{0,40}\d|√/.test(formula) && !/^(gamma|zeta)[([]\d+[)\]]$/i.test(cleaned(formula));
}

/** Whether a cell of data can be read as a formula. */
export function isFormula(cell: string): boolean {
  const text = cleaned(cell);
  try {
    if (lookalikeOf(text)) return false;
    if (isUncertainText(text)) isIrrational(text);
    else parseFormula(text);
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** The dialect of one table in which formulas are numbers. */
export function formulaDialect(): Dialect {
  const known = new Map<string, Kind>();
  return {
    hasFormulas: true,
    kindOf(cell) {
      let kind = known.get(cell) ?? kindOf(cell);
      if (known.has(cell) || (kind !== "name" && kind !== "other")) return kind;
      if (isFormula(cell)) kind = isSurelyFormula(cell) ? "number" : "formula";
      known.set(cell, kind);
      return kind;
    },
    joined(pieces, mark) {
      if (mark === " ") return withFormulasWhole(pieces, pieces.join(mark));
      return mark === "," ? withBracketsWhole(pieces, mark) : pieces;
    },
  };
}
