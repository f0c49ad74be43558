// Typed arrays whose elements are not the caller's numbers: the bytes of a file, and NumPy's float16 as bit patterns.
import { InputError } from "../errors.js";
import { powerOfTwo } from "../scalar/exact/double.js";

/** How .npy, gzip, zip and MAT-files start, and text with a byte-order mark. */
const SIGNATURES = /^(?:\x93NUMPY|\x1f\x8b\x08|PK\x03\x04|MATLAB |\xef\xbb\xbf|\xff\xfe(?:[\s -~]\0){2})/s; // eslint-disable-line no-control-regex
/** Printable text with at least two numbers, and brackets around them or a line end after them. */
const isText = (head: string): boolean =>
  /^[\t\n\r -~]{7,}$/.test(head) && /\d[ ,;\t]+[-+.\d]/.test(head) && /^\s*[[{]|\d\s*\n/.test(head);

/** Refuses what reading a file gives: any Buffer, and a Uint8Array that starts as a file of numbers does. */
export function checkNotFile(name: string, value: unknown): void {
  if (!ArrayBuffer.isView(value) || (value as Uint8Array)[Symbol.toStringTag] !== "Uint8Array") return;
  const head = String.fromCharCode(...(value as Uint8Array).subarray(0, 1024));
  if (!("readUInt8" in value) && !SIGNATURES.test(head) && !isText(head)) return;
  throw new InputError(
    `${name} cannot be the bytes of a file; read those with parseMatrix or parseVector of eigenproof/io, or use Array.from if each byte is a number`,
  );
}

/** The value of an IEEE binary16: a sign, five bits of exponent and ten of fraction. */
function valueOfHalf(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, bits & 1023];
  if (exponent === 31 && fraction > 0) return NaN;
  const size = exponent === 31 ? Infinity : (exponent > 0 ? fraction + 1024 : 2 * fraction) * powerOfTwo(exponent - 25);
  return bits >> 15 ? -size : size;
}

/** The entries of `{ data, dtype }`. npyjs can leave float16 as bits, and keeps the parts of complex numbers apart. */
export function entriesOfData(data: ArrayLike<unknown>, dtype: unknown): ArrayLike<unknown> {
  const type = typeof dtype === "string" ? dtype.replace(/^[<|=]/, "") : "";
  if ((type === "f2" || type === "float16") && (data as Uint16Array)[Symbol.toStringTag] === "Uint16Array") {
    return Float32Array.from(data as Uint16Array, valueOfHalf);
  }
  if (type !== "c8" && type !== "c16") return data;
  return Array.from({ length: Math.ceil(data.length / 2) }, (_, k) => ({ re: data[2 * k], im: data[2 * k + 1] }));
}
