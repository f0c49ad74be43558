// NumPy's .npy files. Their numbers are binary, and mean their exact values.
import { InputError, located, quoted } from "../errors.js";
import { checkShape } from "../matrix/checks.js";
import { readReal } from "../scalar/exact/entry.js";
import { complexCell } from "./cell.js";
import { startsWith } from "./decode.js";
import type { Libraries } from "./libraries.js";
import type { Cell, ParsedMatrix } from "./parsed.js";

/** Whether the bytes start as a .npy file does. */
export function isNpy(bytes: Uint8Array): boolean {
  return startsWith(bytes, "\x93NUMPY");
}

/** A copy that npyjs can read: it knows only little-endian numbers, and assumes a well-formed header. */
function littleEndian(bytes: Uint8Array): { copy: ArrayBuffer; width: number; start: number } {
  if (bytes.length < 12) throw new InputError("the .npy file is cut short");
  const copy = Uint8Array.from(bytes);
  const view = new DataView(copy.buffer);
  const start = bytes[6] <= 1 ? 10 + view.getUint16(8, true) : 12 + view.getUint32(8, true);
  const header = new TextDecoder("latin1").decode(bytes.subarray(0, Math.min(start, 4096)));
  if (start > bytes.length || !/'fortran_order'\s*:\s*(True|False)/.test(header)) {
    throw new InputError("the header of the .npy file is damaged");
  }
  const descr = /'descr'\s*:\s*'([<>|])(b1|[iu][1248]|f[248]|c8|c16)'/d.exec(header);
  if (!descr) {
    const given = quoted(/'descr'\s*:\s*'?([^',]*)/.exec(header)?.[1] ?? "");
    throw new InputError(
      `the array's dtype is ${given}; it must be bool, an integer, or a float or complex of at most 64 bits a part`,
    );
  }
  const [, order, type] = descr;
  const width = Number(type.slice(1)) / (type[0] === "c" ? 2 : 1);
  if (order === ">") {
    copy[descr.indices![1]![0]] = "<".charCodeAt(0);
    for (let at = start; at < copy.length; at += width) copy.subarray(at, at + width).reverse();
  }
  return { copy: copy.buffer, width, start };
}

/** The matrix in a .npy file. A vector is one row. */
export function readNpy(bytes: Uint8Array, libraries: Libraries): ParsedMatrix {
  const { copy, width, start } = littleEndian(bytes);
  if (start % width !== 0 || (bytes.length - start) % width !== 0) throw new InputError("the .npy file is cut short");
  const { data, shape, dtype, fortranOrder } = libraries.npy().parse(copy);
  if (shape.length > 2) throw new InputError(`the array has ${shape.length} dimensions; a matrix has 2`);
  if (!shape.every((size) => Number.isSafeInteger(size) && size >= 0)) {
    throw new InputError("the header of the .npy file is damaged");
  }
  const [rows, cols] = [1, 1, ...shape].slice(-2);
  checkShape(rows, cols, false);
  const numbers = data as unknown as ArrayLike<number | bigint | boolean>;
  const parts = dtype.startsWith("c") ? 2 : 1;
  if (numbers.length !== rows * cols * parts) {
    throw new InputError(`the header calls for ${rows}×${cols} entries, but the file has ${numbers.length / parts}`);
  }
  const part = (at: number): Cell => readReal(typeof numbers[at] === "boolean" ? Number(numbers[at]) : numbers[at]);
  const values: Cell[] = [];
  located(
    () => `row ${Math.floor(values.length / cols) + 1}, column ${(values.length % cols) + 1}`,
    () => {
      for (let i = 0; i < rows; i++) {
        for (let j = 0; j < cols; j++) {
          const at = parts * (fortranOrder ? i + j * rows : i * cols + j);
          values.push(parts === 2 ? complexCell(part(at), part(at + 1)) : part(at));
        }
      }
    },
  );
  return { rows, cols, values };
}
