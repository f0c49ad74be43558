// From bytes to text, and the checks that a text must pass before it is parsed.
import { InputError } from "../errors.js";
import { beyondLimit, checkLimit, currentLimits, radiusExponent } from "../limits.js";

/** Binary files that people try, by their first bytes. */
const OTHER_FORMATS: [start: string, advice: string][] = [
  ["PK\x03\x04", "a zip archive, such as .xlsx or .npz; save the matrix as CSV, or with numpy.save"],
  ["MATLAB ", "a MAT-file; save the matrix with writematrix, or with save -ascii -double"],
  ["\x89HDF", "HDF5; save the matrix as text or with numpy.save"],
  ["\xd0\xcf\x11\xe0", "an Office document; save the matrix as CSV"],
];

/** The longest string that every engine holds. */
const MOST_CHARACTERS = 2 ** 29 - 24;

/** Whether the bytes start with these character codes. */
export function startsWith(bytes: Uint8Array, start: string): boolean {
  return [...start].every((character, k) => bytes[k] === character.charCodeAt(0));
}

/** The encoding that the first bytes show, for a TextDecoder. */
export function encodingOf(bytes: Uint8Array): string {
  if (startsWith(bytes, "\xff\xfe")) return "utf-16le";
  if (startsWith(bytes, "\xfe\xff")) return "utf-16be";
  // Without a mark, UTF-16 shows in the zero byte beside an ASCII character.
  const head = bytes.subarray(0, 64);
  if (8 * head.filter((byte) => byte === 0).length <= head.length) return "utf-8";
  return head.indexOf(0) % 2 === 1 ? "utf-16le" : "utf-16be";
}

/** The text with "\n" for each line end, and without the marks that editors hide or the fences of Markdown. */
export function cleanText(text: string): string {
  if (text.includes("\0")) throw new InputError("the file is not text in UTF-8 or UTF-16");
  // DOS marks the end of a file with Ctrl-Z.
  return (text.endsWith("\x1a") ? text.slice(0, -1) : text)
    .replace(/^ï»¿|[\ufeff\u200b\u200e\u200f\u202a-\u202e\u2060]/g, "")
    .replace(/\r\r\n|\r\n?|[\f\u0085\u2028\u2029]/g, "\n")
    .replace(/^```\w*$/gm, "");
}

/** The clean text of a file in UTF-8 or UTF-16. Invalid UTF-8 is read as Windows-1252, which keeps the digits right. */
export function decodeText(bytes: Uint8Array): string {
  const other = OTHER_FORMATS.find(([start]) => startsWith(bytes, start));
  if (other && bytes.subarray(0, 256).includes(0)) throw new InputError(`the file is ${other[1]}`);
  if (bytes.length > MOST_CHARACTERS) throw new InputError("the text is longer than a JavaScript string can be");
  const encoding = encodingOf(bytes);
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    if (encoding !== "utf-8") throw new InputError("the file is not text in UTF-8 or UTF-16");
    text = new TextDecoder("windows-1252").decode(bytes);
  }
  return cleanText(text);
}

/** The number, from 1, of the line that holds this offset. */
export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < offset; at = text.indexOf("\n", at + 1)) line++;
  return line;
}

/** "line 2, column 5", counting characters. */
export function placeAt(text: string, offset: number): string {
  return `line ${lineAt(text, offset)}, column ${offset === 0 ? 1 : offset - text.lastIndexOf("\n", offset - 1)}`;
}

/** The lines of a text, one at a time: a list of them all could be far larger than the text. */
export function* linesOf(text: string): Generator<string, undefined> {
  for (let at = 0; at < text.length;) {
    const found = text.indexOf("\n", at);
    const end = found < 0 ? text.length : found;
    yield text.slice(at, end);
    at = end + 1;
  }
}

/** Refuses brackets, outside of double quotes, that are nested beyond the limit. */
export function checkNesting(text: string): void {
  const { nesting } = currentLimits();
  const marks = /[[\]{}"\\]/g;
  for (let depth = 0, isQuoted = false; marks.test(text);) {
    const mark = text[marks.lastIndex - 1];
    if (mark === "\\") marks.lastIndex++;
    else if (mark === '"') isQuoted = !isQuoted;
    else if (!isQuoted) depth += mark === "[" || mark === "{" ? 1 : -1;
    if (depth > nesting) throw beyondLimit("nesting", `${placeAt(text, marks.lastIndex - 1)}: the nesting of brackets`);
  }
}

/** Refuses a text whose long exponents would together fill the memory, although each is within its limit. */
export function checkExponents(text: string): void {
  let digits = 0;
  for (const [, exponent] of text.matchAll(/[\d.](?:[ed]|\*\^)[^\d\s]?(\d{4,})/gi)) {
    if (Number(exponent) <= radiusExponent(currentLimits())) digits += Number(exponent);
  }
  checkLimit("memory", digits / 2.4, "the memory predicted for the numbers");
}
