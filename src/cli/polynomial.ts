// What the argument of `roots` stands for: coefficients, or a polynomial as text.
import { existsSync } from "node:fs";
import { InputError } from "../errors.js";
import { decodeText } from "../io/decode.js";
import { decompressed } from "../io/gzip.js";
import { NODE_LIBRARIES } from "../io/libraries.node.js";
import { isNpy } from "../io/npy.js";
import { type Cell, listOfCells } from "../io/parsed.js";
import { polynomialTextOf } from "../io/polynomial.js";
import { parseFile } from "../io/read.js";
import { withLimits } from "../limits.js";
import { parsePolynomial } from "../problems/roots/polynomial-text.js";
import { inFile, isInline, loadBytes, nameOf, parsedOf } from "./files.js";
import { limitsOf, type ReadFlags, readingOptions } from "./flags.js";

const POWER = /\^|\*\*|[²³]/;
/** An operator that few names of files have, or a usual variable before a minus sign or a slash. */
const OPERATOR = /[*+=(\s]|^[-\d./]*([xyzts])[-/](?:[-\d./e]|pi|\1)+$/;
const EXTENSION = /\.(?!(?:pi|e)$)[a-z]\w*$/i;

/** Whether an argument is the polynomial itself. A name that only may be one must be read as one. */
function isText(argument: string, flags: ReadFlags): boolean {
  if (existsSync(argument) || isInline(argument) || EXTENSION.test(argument)) return false;
  if (POWER.test(argument)) return true;
  if (!OPERATOR.test(argument)) return false;
  try {
    return !!withLimits(limitsOf(flags), () => parsePolynomial(argument));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${nameOf(argument)}: no such file or folder, and no polynomial: ${error.message}`);
  }
}

/** The polynomial in a file as text, unless the file is a list of several coefficients, which may have a title. */
function textIn(file: Uint8Array, flags: ReadFlags): string | undefined {
  const bytes = decompressed(file, NODE_LIBRARIES);
  const lines = isNpy(bytes) ? [] : decodeText(bytes).split("\n");
  const text = polynomialTextOf(lines.slice(readingOptions(flags).skip).join("\n"));
  if (text === undefined) return undefined;
  try {
    // "x^2 -1" would pass for a label and one number.
    if (parseFile(bytes, readingOptions(flags), NODE_LIBRARIES).values.length > 1) return undefined;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // A word among numbers that stand side by side is a mistyped coefficient.
    if (/(?<![\^\w.])[\d.]+\s+[\d.]/.test(text.slice(0, 4096)) && !POWER.test(text)) return undefined;
  }
  return text;
}

/** The coefficients or the text of the polynomial, and whether they come from a file. */
export async function loadPolynomial(
  argument: string,
  flags: ReadFlags,
): Promise<{ given: Cell[] | string; isFile: boolean }> {
  const bytes = isText(argument, flags) ? undefined : await loadBytes(argument, limitsOf(flags));
  const text = bytes ? inFile(argument, flags, () => textIn(bytes, flags)) : argument;
  if (text === undefined) {
    const parsed = parsedOf(argument, bytes!, flags, false);
    return { given: inFile(argument, flags, () => listOfCells(parsed)), isFile: true };
  }
  if (flags.as === "float64")
    throw new InputError("--as float64 needs a list of coefficients, not a polynomial as text");
  return { given: text, isFile: !!bytes };
}
