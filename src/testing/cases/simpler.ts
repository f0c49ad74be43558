// Shrinking of a matrix itself, for when its recipe can be lowered no further. Symmetry and zeros are kept.
import { exponentOf, powerOfTwo } from "../../scalar/exact/double.js";
import { type Cell, type Draft, largestPart, mirrored, scaledCell } from "./draft.js";
import type { Source } from "./source.js";

type Rows = Draft["rows"];

/** How hard a matrix is to read: the length of its text, plus a small cost for each entry far from zero or one. */
function readingCost(rows: Rows, source: Source): number {
  const parts = rows.flat().flatMap(({ re, im }) => [re, im]);
  const sizes = parts.reduce((sum, x) => sum + (x === 0 ? 0 : 1 + Math.abs(Math.log2(Math.abs(x))) / 64), 0);
  return JSON.stringify(source.present(rows)).length + sizes;
}

function plainerNumbers(x: number): number[] {
  if (x === 0) return [];
  const [sign, size] = [Math.sign(x), Math.abs(x)];
  const place = Math.floor(Math.log10(size));
  const tens = [place >> 1, place - Math.trunc(place / 8), place + 1, place].map((k) => sign * Number(`1e${k}`));
  const digits = [1, 2, 4, 8].map((count) => Number(x.toPrecision(count)));
  const wholes = [Math.trunc(x / 2), Math.round(x), size <= 16 ? x - sign : x];
  return [...new Set([0, 1, sign, size, ...tens, sign * powerOfTwo(exponentOf(size)), ...wholes, ...digits])];
}

function* wholeChanges(rows: Rows): Generator<Rows> {
  const mapped = (image: (cell: Cell, i: number, j: number) => Cell): Rows =>
    rows.map((row, i) => row.map((cell, j) => image(cell, i, j)));
  const parts = (image: (x: number) => number): Rows => mapped(({ re, im }) => ({ re: image(re), im: image(im) }));
  for (const k of rows.keys()) yield rows.toSpliced(k, 1).map((row) => row.toSpliced(k, 1));
  const largest = largestPart(rows);
  if (largest === 0) return;
  yield mapped(({ re }) => ({ re, im: 0 }));
  yield parts(Math.sign);
  for (let k = exponentOf(largest); k !== 0; k = Math.trunc(k / 2)) yield mapped((cell) => scaledCell(cell, -k));
  for (const size of plainerNumbers(largest)) yield parts((x) => Number(((x / largest) * size).toPrecision(2)));
  yield parts(Math.round);
  yield parts((x) => 0 - x);
  yield mapped((cell, i, j) => (i === j ? { ...cell, re: cell.re - rows[0][0].re } : cell));
}

function* entryChanges(rows: Rows, keepsSymmetry: boolean): Generator<Rows> {
  for (const [i, row] of rows.entries()) {
    for (const [j, cell] of row.entries()) {
      const mirror = mirrored(rows[j][i]);
      const isMirrored = i > j && mirror.re === cell.re && mirror.im === cell.im;
      for (const part of ["re", "im"] as const) {
        for (const x of plainerNumbers(cell[part])) {
          const next = { ...cell, [part]: x };
          const changed = rows.with(i, row.with(j, next));
          if (isMirrored) yield changed.with(j, changed[j].with(i, mirrored(next)));
          if (i === j || !keepsSymmetry) yield changed;
        }
      }
    }
  }
}

/**
 * Candidates for a plainer matrix of the same kind. Each is checked only when it is called for, and gives undefined
 * if it is no plainer.
 */
export function* simplerMatrices(rows: Rows, source: Source): Generator<() => Rows | undefined> {
  const before = readingCost(rows, source);
  const round = source.format.name === "float32" ? Math.fround : (x: number): number => x;
  // Entries may not grow towards overflow, where a solver is not to blame.
  const ceiling = Math.max(largestPart(rows), 1000);
  for (const changes of [wholeChanges(rows), entryChanges(rows, source.isHermitian)]) {
    for (const changed of changes) {
      yield () => {
        const next = changed.map((row) => row.map(({ re, im }) => ({ re: round(re), im: round(im) })));
        const isUsable = next.length >= source.minOrder && largestPart(next) <= ceiling;
        return isUsable && readingCost(next, source) < before ? next : undefined;
      };
    }
  }
}
