// Octave's default text format. Its comments name each variable and tell how the numbers below are laid out.
import { InputError, located, printable, quoted } from "../errors.js";
import { checkShape, entryCount } from "../matrix/checks.js";
import { cellReader } from "./cell.js";
import { Coordinates } from "./coordinates.js";
import { linesOf } from "./decode.js";
import { readCount } from "./matrix-market.js";
import type { ReadOptions } from "./options.js";
import { pairAsComplex } from "./pairs.js";
import type { Cell, ParsedMatrix } from "./parsed.js";

const VARIABLE = /^[#%] name: (.*)\n[#%] type: (?:global )?(.*)$/gm;
const NUMERIC = /^(?:sparse |float |u?int\d+ )?(?:complex |bool )?(?:(?:diagonal )?matrix|scalar)$|^bool$/;
const MOST_NAMED = 8;

/** Whether a text describes a variable as Octave's `save` does. */
export function isOctave(text: string): boolean {
  return text.slice(0, 1 << 16).search(VARIABLE) >= 0;
}

/** The type of the file's one variable. */
function typeOf(text: string): string {
  const variables = Array.from(text.matchAll(VARIABLE), ([, name, type]) => ({ name, type: type.trim() }));
  const [{ name, type }] = variables;
  if (!NUMERIC.test(type)) {
    throw new InputError(
      `Octave's variable ${quoted(name)} has the type ${quoted(type)}; save it as a full or sparse matrix`,
    );
  }
  if (variables.length === 1) return type;
  const names = printable(
    variables
      .slice(0, MOST_NAMED)
      .map((variable) => variable.name)
      .join(", "),
    200,
  );
  throw new InputError(
    `Octave saved ${variables.length} variables here (${names}); save the matrix alone, as with: save FILE NAME`,
  );
}

/** The comments of the form "# key: value", and the fields of every other line that is not blank. */
function contentOf(text: string): { keys: Map<string, string>; lines: { number: number; fields: string[] }[] } {
  const keys = new Map<string, string>();
  const lines = [];
  let number = 0;
  for (const whole of linesOf(text)) {
    const line = whole.trim();
    number++;
    const [, key, value] = /^[#%] (\w+): (.*)/.exec(line) ?? [];
    if (key) keys.set(key, value);
    else if (/^[^#%]/.test(line)) lines.push({ number, fields: line.split(/\s+/) });
  }
  return { keys, lines };
}

/** The matrix in a text for which `isOctave` holds. */
export function readOctave(text: string, options: ReadOptions): ParsedMatrix {
  const type = typeOf(text);
  const { keys, lines } = contentOf(text);
  const countOf = (key: string, field: unknown = keys.get(key)): number =>
    located(
      () => `Octave's ${key}`,
      () => readCount(field),
    );
  const [isSparse, isDiagonal, isByColumns] = [type.includes("sparse"), type.includes("diagonal"), keys.has("ndims")];
  if (isByColumns && countOf("ndims") !== 2)
    throw new InputError(`the array has ${countOf("ndims")} dimensions; a matrix has 2`);
  const sizes = !type.endsWith("matrix") ? ["1", "1"] : isByColumns ? lines.shift()?.fields : undefined;
  const [rows, cols] = ["rows", "columns"].map((key, k) => countOf(key, sizes?.[k]));
  if (!isSparse && !isDiagonal) checkShape(rows, cols, false);
  // A sparse matrix has a row, a column and a value on each line. A diagonal or an array by columns has one value.
  const width = isSparse ? 3 : isDiagonal || isByColumns ? 1 : cols;
  const count = isSparse ? countOf("nnz") : isDiagonal ? Math.min(rows, cols) : (rows * cols) / Math.max(1, width);
  if (lines.length !== count) {
    throw new InputError(
      `Octave's ${rows}×${cols} ${type} calls for ${count} lines of numbers, but the file has ${lines.length}`,
    );
  }
  const ragged = lines.find(({ fields }) => fields.length !== width);
  if (ragged)
    throw new InputError(`line ${ragged.number} has ${entryCount(ragged.fields.length)}, but must have ${width}`);
  const readCell = cellReader(options);
  const valueOf = (field: string): Cell => readCell(pairAsComplex(field) ?? field);
  const entries = new Coordinates(rows, cols, "general", isSparse ? count : count * width);
  lines.forEach(({ number, fields }, k) =>
    located(
      () => `line ${number}`,
      () => {
        if (isSparse) entries.add(readCount(fields[0]) - 1, readCount(fields[1]) - 1, valueOf(fields[2]), number);
        else if (isDiagonal) entries.add(k, k, valueOf(fields[0]), number);
        else if (isByColumns) entries.add(k % rows, Math.floor(k / rows), valueOf(fields[0]), number);
        else fields.forEach((field, j) => entries.add(k, j, valueOf(field), number));
      },
    ),
  );
  return entries.finish("line", options.duplicates);
}
