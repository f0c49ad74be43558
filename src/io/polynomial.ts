// A file for `roots` holds either coefficients or the polynomial as text.
import { withBracketsWhole } from "./join.js";
import { withoutRemarks } from "./literal-frame.js";

/** A name that is raised to a power, or one letter that is no constant beside an operator. */
const VARIABLE =
  /\p{L}\s*(?:\^|\*\*|[²³])|(?<![\p{L}.])(?![eij])\p{L}(?:\s*[-+*=]|\()|[-+*\d]\s*(?![eij])\p{L}(?![\p{L}.])/iu;

/** The text of a file as a polynomial, without its comments; undefined if it is plainly a list or has no variable. */
export function polynomialTextOf(file: string): string | undefined {
  const text = withoutRemarks(file).trim().replace(/;$/, "");
  if (/^[[{]|;/.test(text) || !VARIABLE.test(text)) return undefined;
  return withBracketsWhole(text.split(",", 1e6), ",").length === 1 ? text : undefined;
}
