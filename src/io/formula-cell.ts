// Cells that are formulas. An irrational one stays a text, since only the solver knows how many digits it needs.
import { InputError, quoted } from "../errors.js";
import { fieldsOf, fractionOf } from "../scalar/exact/entry.js";
import { fractionOfDyadic } from "../scalar/exact/dyadic.js";
import { doubleOfFraction } from "../scalar/exact/fraction.js";
import type { Exact } from "../scalar/exact/parse.js";
import { remembering } from "../scalar/exact/remember.js";
import { encloseFormula } from "../scalar/formula/enclose.js";
import { readerTo, withoutFormulas } from "../scalar/formula/substitute.js";
import type { Formula } from "../scalar/formula/tree.js";
import { type Cell, isUncertainCell } from "./parsed.js";

/** The precisions that may tell which double is nearest. No precision tells it for a value halfway between two. */
const ROUNDING_BITS = [80, 400, 4000];

/** The doubles nearest to the parts of a formula's value. Rounding is monotone, so both ends of an enclosure settle it. */
export function nearestDoubles(text: string, formula: Formula): Exact {
  for (const bits of ROUNDING_BITS) {
    const box = encloseFormula(text, formula, bits);
    const [re, im] = [box.re, box.im].map(({ lower, upper }) =>
      [lower!, upper!].map((end) => doubleOfFraction(fractionOfDyadic(end), "nearest")),
    );
    if (re[0] === re[1] && im[0] === im[1]) return { re: re[0], im: im[0] };
  }
  throw new InputError(`${quoted(text)} is too near the middle of two doubles to be read as float64`);
}

/** Whether the value of a formula is proved real. */
export const isRealFormula = remembering((text: string) => !("im" in fieldsOf(withoutFormulas(text, readerTo(8)))));

/** A cell in brackets, as a part of a longer formula. */
export function termOf(cell: Cell): string {
  if (isUncertainCell(cell)) throw new InputError("an uncertain number cannot be combined with a formula");
  if (typeof cell === "string") return `(${cell})`;
  if (typeof cell === "object" && "re" in cell) return `(${termOf(cell.re)}+${termOf(cell.im)}*I)`;
  const { num, den } = fractionOf(cell as Exact["re"]);
  return den === 1n ? `(${num})` : `(${num}/${den})`;
}
