// Entries that come with their places, in any order.
import { InputError } from "../errors.js";
import { beyondLimit, currentLimits } from "../limits.js";
import { firstIndices, sortedByKey } from "../matrix/sparse.js";
import { fractionOf, negateExact } from "../scalar/exact/entry.js";
import { addFractions } from "../scalar/exact/fraction.js";
import { exactOfFraction, type ExactReal } from "../scalar/exact/parse.js";
import { complexCell, hasParts, isReal } from "./cell.js";
import { termOf } from "./formula-cell.js";
import type { ReadOptions } from "./options.js";
import { type Cell, isUncertainCell, type ParsedMatrix, type RealCell } from "./parsed.js";

function negate(x: RealCell): RealCell {
  if (typeof x === "number" || "num" in x) return negateExact(x);
  return { lower: negateExact(x.upper), upper: negateExact(x.lower) };
}

function add(a: Cell, b: Cell): Cell {
  if (isUncertainCell(a) || isUncertainCell(b)) throw new InputError("uncertain entries cannot be summed");
  // A sum of many terms gains no depth.
  if (typeof a === "string") return `${a}+${termOf(b)}`;
  if (typeof b === "string") return `${termOf(a)}+${termOf(b)}`;
  if (hasParts(a) || hasParts(b)) {
    const [x, y] = [a, b].map((z) => (hasParts(z) ? z : { re: z, im: 0 }));
    return complexCell(add(x.re, y.re), add(x.im, y.im));
  }
  return exactOfFraction(addFractions(fractionOf(a as ExactReal), fractionOf(b as ExactReal)));
}

/** The entry opposite a given one. */
export const MIRRORS = {
  general: null,
  symmetric: (z: Cell): Cell => z,
  "skew-symmetric"(z: Cell): Cell {
    if (typeof z === "string") return `-${termOf(z)}`;
    return hasParts(z) ? { re: negate(z.re), im: negate(z.im) } : negate(z);
  },
  hermitian(z: Cell): Cell {
    if (typeof z === "string") return isReal(z) ? z : `conj${termOf(z)}`;
    return hasParts(z) ? { re: z.re, im: negate(z.im) } : z;
  },
};

/** How the entries of one triangle give the other. */
export type Symmetry = keyof typeof MIRRORS;

/** Collects at most `count` entries, and their mirror images. */
export class Coordinates {
  private readonly values: Cell[] = [];
  private readonly row: Int32Array;
  private readonly col: Int32Array;
  private readonly source: Int32Array;

  constructor(
    private readonly rows: number,
    private readonly cols: number,
    private readonly symmetry: Symmetry,
    count: number,
  ) {
    if (Math.max(rows, cols) > currentLimits().sparseOrder) {
      throw beyondLimit("sparseOrder", `the order of a sparse ${rows}×${cols} matrix`);
    }
    if (symmetry !== "general" && rows !== cols) throw new InputError(`a ${rows}×${cols} matrix cannot be ${symmetry}`);
    const room = symmetry === "general" ? count : 2 * count;
    [this.row, this.col, this.source] = [new Int32Array(room), new Int32Array(room), new Int32Array(room)];
  }

  /** Indices count from 0. `source` is the number of the line or the entry, for messages. */
  add(i: number, j: number, cell: Cell, source: number): void {
    const { rows, cols, symmetry } = this;
    const refuse = (fault: string): never => {
      throw new InputError(`row ${i + 1}, column ${j + 1} ${fault}`);
    };
    if (i < 0 || j < 0 || i >= rows || j >= cols) refuse(`is outside a ${rows}×${cols} matrix`);
    if (i === j && symmetry === "hermitian" && !isReal(cell)) refuse("must be real in a hermitian matrix");
    if (i === j && symmetry === "skew-symmetric" && cell !== 0) refuse("must be zero in a skew-symmetric matrix");
    this.put(i, j, cell, source);
    const mirror = MIRRORS[symmetry];
    if (mirror && i !== j) this.put(j, i, mirror(cell), source);
  }

  /** The matrix. An entry given twice is refused unless `duplicates` settles it, since programs disagree on that. */
  finish(sourceName: string, duplicates: ReadOptions["duplicates"]): ParsedMatrix {
    const { rows, cols } = this;
    const given = firstIndices(this.values.length);
    const [row, col] = [new Int32Array(given.length), new Int32Array(given.length)];
    const values: Cell[] = [];
    for (const k of sortedByKey(rows, this.row, sortedByKey(cols, this.col, given))) {
      const last = values.length - 1;
      if (last < 0 || row[last] !== this.row[k] || col[last] !== this.col[k]) {
        row[last + 1] = this.row[k];
        col[last + 1] = this.col[k];
        values.push(this.values[k]);
      } else if (duplicates === "sum") {
        values[last] = add(values[last], this.values[k]);
      } else {
        const counting = this.symmetry === "general" ? "" : ", counting mirror images";
        const fault = `row ${row[last] + 1}, column ${col[last] + 1} is given twice${counting}`;
        throw new InputError(`${sourceName} ${this.source[k]}: ${fault}; --duplicates sum adds such entries`);
      }
    }
    const places = { row: row.subarray(0, values.length), col: col.subarray(0, values.length) };
    return { rows, cols, values, places };
  }

  private put(i: number, j: number, cell: Cell, source: number): void {
    const k = this.values.push(cell) - 1;
    this.row[k] = i;
    this.col[k] = j;
    this.source[k] = source;
  }
}
