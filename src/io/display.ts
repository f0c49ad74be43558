// What MATLAB, Octave and their like add when they show a matrix: a common factor, and columns in several blocks.
import { InputError } from "../errors.js";
import { parseNumber } from "../scalar/exact/parse.js";
import { cellReader } from "./cell.js";
import { lineAt } from "./decode.js";
import { isFormula } from "./dialect.js";
import type { Cell } from "./parsed.js";
import type { Line } from "./split.js";

const NUMBER = String.raw`\d[\d.]{0,40}(?:[ed][+-]?\d{1,9})?|10 ?\^ ?\(?[+-]?\d{1,9}\)?`;
/** "1.0e+03 *", "A = 10^3 ×" or "Common scale factor is 1000", on a line of its own. */
const FACTOR = new RegExp(
  String.raw`^[ \t]*(?:(?:\w+ ?= *)?(${NUMBER}) *(?:\.?\*|×)|common scale factor(?: is|:)? +(${NUMBER}))[ \t]*$`,
  "gim",
);
/** "1/sqrt(2) *" on a line of its own. It has a digit or π, since "E*" may be a name. */
const FORMULA_FACTOR = /^(?=.*(?:\d|pi|π))[ \t]*(?:\w+ ?= *)?(\S.{0,200}?) *(?:\.?\*|×)[ \t]*$/gim;
const TITLE_WITH_FACTOR = /(?:[*×]|\bx|\btimes) ?(?:10 ?\^|1(?:\.0*)?e[+-]?\d|100)|\d ?[*×] ?$|scale factor/i;
const BLOCK = /^columns? (\d+)(?: (?:through|to|and) (\d+))?:?$/i;
/** "(1,2)  5" of MATLAB and SciPy, or "(1, 2) -> 5" of Octave. */
const SPARSE_ENTRY = /^[ \t]*\(\d+, ?\d+\)(?: ->)?[ \t]+[-+.\d][^\n(]*$/m;
const HEAD = 4096;

/** Refuses the display of a sparse matrix, which may be cut short and need not tell its size. */
export function checkNotSparseDisplay(text: string): void {
  const at = text.slice(0, HEAD).search(SPARSE_ENTRY);
  if (at < 0) return;
  throw new InputError(
    `line ${lineAt(text, at)}: this is the display of a sparse matrix; save the matrix in Matrix Market form, or show it in full`,
  );
}

/** The factor that stands above the rows, with its line, and the text with that line blank. */
export function takeFactor(text: string): { rest: string; factor?: Cell; line?: number } {
  const head = text.slice(0, HEAD);
  const plain = [...head.matchAll(FACTOR)].at(0);
  // A line that the head cuts short may end in any operator.
  const lines = text.length > HEAD ? head.slice(0, head.lastIndexOf("\n") + 1) : head;
  const found = plain ?? [...lines.matchAll(FORMULA_FACTOR)].find(([, formula]) => isFormula(formula));
  if (!found) return { rest: text };
  const factor = plain
    ? parseNumber((found[1] ?? found[2]).replace(/^10 ?\^ ?\(?([+-]?\d+)\)?$/, "1e$1")).re
    : cellReader({})(found[1]);
  const rest = text.slice(0, found.index) + text.slice(found.index + found[0].length);
  return { rest, factor, line: lineAt(text, found.index) };
}

/** A warning for each line above line `first` that is left out although it seems to name a factor. */
export function factorsInTitles(lines: readonly Line[], first: number): string[] {
  return lines
    .filter(({ number, cells }) => number < first && TITLE_WITH_FACTOR.test(cells.join(" ").slice(0, HEAD)))
    .map(({ number }) => `line ${number} seems to name a factor, but it is left out as a title`);
}

/** Puts blocks that are headed "Columns 1 through 6" side by side. Other lines stay as they are. */
export function withBlocksJoined(lines: readonly Line[]): readonly Line[] {
  const heads = lines.flatMap(({ number, cells }, at) => {
    const [, first, last = first] = (cells.length <= 4 && BLOCK.exec(cells.join(" "))) || [];
    return first === undefined ? [] : [{ at, number, first: Number(first), last: Number(last) }];
  });
  // "Column 3" alone may be a title.
  if (heads.length === 0 || (heads.length === 1 && heads[0].first === heads[0].last)) return lines;
  const blocks = heads.map(({ at }, k) => lines.slice(at + 1, heads.at(k + 1)?.at));
  heads.forEach(({ number, first, last }, k) => {
    const isWhole =
      blocks[k].length === blocks[0].length && blocks[k].every(({ cells }) => cells.length === last - first + 1);
    if (!isWhole || first !== (k > 0 ? heads[k - 1].last : 0) + 1) {
      throw new InputError(`line ${number}: this block of columns does not fit; the display is not whole`);
    }
  });
  const rows = blocks[0].map(({ number }, i) => ({ number, cells: blocks.flatMap((block) => block[i].cells) }));
  return [...lines.slice(0, heads[0].at), ...rows];
}
