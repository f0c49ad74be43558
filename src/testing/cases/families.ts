// The families of matrices. Every part of every entry is exactly a number of the solver's format.
import * as gallery from "../../apps/gallery/index.js";
import { exponentOf, timesPowerOfTwo } from "../../scalar/exact/double.js";
import {
  type Cell,
  type Draft,
  filled,
  largestPart,
  type Order,
  real,
  scaledCell,
  scaledDraft,
  smallCell,
} from "./draft.js";
import { plant } from "./planted.js";
import { stalling } from "./stalling.js";

/** A family of test matrices. Those from "planted" to "defective" always know their spectrum. */
export type Family =
  | "integer"
  | "uniform"
  | "tridiagonal"
  | "classic"
  | "planted"
  | "repeated"
  | "clustered"
  | "defective"
  | "stalling"
  | "graded"
  | "scaled"
  | "huge"
  | "tiny";

function integer(order: Order): Draft {
  const { choices } = order;
  const [most, sparsity] = [choices.among("size", [1, 3, 9]), choices.among("sparsity", [0, 0, 1, 2])];
  return filled(order, (i, j) =>
    choices.upTo(`keep ${i} ${j}`, sparsity) === sparsity ? smallCell(order, `entry ${i} ${j}`, most) : real(0),
  );
}

function uniform(order: Order): Draft {
  const { choices, bits, isComplex } = order;
  const low = Math.min(26, bits - 4);
  const high = bits - 4 - low;
  function part(name: string): number {
    const tail = choices.upTo(`${name} high`, 2 ** high - 1) * 2 ** low + choices.upTo(`${name} low`, 2 ** low - 1);
    return (choices.signed(name, 7) + timesPowerOfTwo(tail, 4 - bits)) / 8;
  }
  return filled(order, (i, j) => ({ re: part(`entry ${i} ${j}`), im: isComplex ? part(`entry ${i} ${j} im`) : 0 }));
}

function tridiagonal(order: Order): Draft {
  const { choices, bits } = order;
  const form = choices.among("form", ["constant", "varied", "weak"]);
  return filled(order, (i, j) => {
    if (Math.abs(i - j) > 1) return real(0);
    const cell = smallCell(order, form === "constant" ? `band ${i - j}` : `entry ${i} ${j}`, 3);
    return form === "weak" && i !== j ? scaledCell(cell, -choices.upTo(`weakness ${Math.min(i, j)}`, bits + 8)) : cell;
  });
}

const SYMMETRIC = [(n: number) => gallery.tridiagonal(n, 1, 2), gallery.wilkinson, gallery.minij, gallery.moler];
const GENERAL = [gallery.frank, gallery.clement, gallery.grcar, gallery.redheffer, gallery.jordan];

function classic(order: Order): Draft {
  const rows = order.choices.among("name", order.isHermitian ? SYMMETRIC : [...SYMMETRIC, ...GENERAL])(order.n);
  const isTransposed = order.choices.among("transposed", [false, true]);
  return filled(order, (i, j) => real(isTransposed ? rows[j][i] : rows[i][j]));
}

/** A value with small integer parts, which is real half of the time. */
function smallValue({ choices }: Order, name: string, most: number): Cell {
  return { re: choices.signed(name, most), im: choices.among(`${name} im`, [0, 0, 0, 1, -1, 2]) };
}

function planted(order: Order): Draft {
  let re = -order.choices.upTo("start", 2 * order.n) - 1;
  return plant(order, (k) => ({
    re: (re += 1 + order.choices.upTo(`gap ${k}`, 2)),
    im: smallValue(order, `value ${k}`, 0).im,
  }));
}

/** Values in runs. The first run has two or more, and is real where a conjugate pair could not occur twice. */
function runs(order: Order): { valueAt: (k: number) => Cell; startOf: (k: number) => number } {
  const startOf = (k: number): number => (k < 2 ? 0 : order.choices.upTo(`break ${k}`, 2) === 2 ? k : startOf(k - 1));
  const valueAt = (k: number): Cell => {
    const value = smallValue(order, `value ${startOf(k)}`, 4);
    return order.n < 4 && !order.isComplex ? real(value.re) : value;
  };
  return { valueAt, startOf };
}

function clustered(order: Order): Draft {
  const { choices, n, bits } = order;
  const depth = 6 + choices.upTo("depth", Math.max(0, bits - 16));
  const { valueAt } = runs(order);
  const nudged = (k: number): Cell => {
    const { re, im } = scaledCell(valueAt(k), depth);
    return { re: re + k + (n > 8 ? 0 : 8 * choices.upTo(`nudge ${k}`, 1)), im };
  };
  return scaledDraft(plant(order, nudged), -depth);
}

function defective(order: Order): Draft {
  const { valueAt, startOf } = runs(order);
  return plant(order, valueAt, (k) => startOf(k) !== k && (k === 1 || order.choices.upTo(`cut ${k}`, 3) < 3));
}

/** An integer matrix, with or without a known spectrum. */
const plain = (order: Order): Draft => order.choices.among("base", [integer, planted])(order);

function graded(order: Order): Draft {
  const { choices, n, most, isHermitian } = order;
  const span = Math.min(120, Math.floor(most / 3));
  const slope = (1 + choices.upTo("slope", Math.floor(span / n))) * choices.among("direction", [-1, 1]);
  const level = (i: number): number => Math.max(-span, Math.min(span, slope * i)) - (slope > 0 ? span >> 1 : 0);
  const form = choices.among("form", isHermitian ? ["both", "each"] : ["both", "each", "similar", "rows"]);
  const { rows, spectrum } = form === "similar" ? plain(order) : integer(order);
  const exponent = (i: number, j: number): number => {
    if (form === "each") return -choices.upTo(`depth ${i} ${j}`, span >> 1);
    return level(i) + (form === "both" ? level(j) : form === "similar" ? -level(j) : 0);
  };
  return { ...filled(order, (i, j) => scaledCell(rows[i][j], exponent(i, j))), spectrum };
}

/** An integer matrix times 2^k, for a k from `near` to `far`, which is `far` one time in three. */
function extreme(order: Order, draft: Draft, near: number, far: number): Draft {
  const length = Math.abs(far - near);
  return scaledDraft(
    draft,
    near + Math.sign(far - near) * Math.min(length, order.choices.upTo("reach", (1.5 * length) >> 0)),
  );
}

function scaled(order: Order): Draft {
  const { choices, most } = order;
  const exponent = 1 + choices.upTo("exponent", Math.min(100, most >> 2));
  return scaledDraft(plain(order), exponent * choices.among("direction", [-1, -1, 1]));
}

/** From where squares overflow, to a Frobenius norm just below the greatest number. */
function huge(order: Order): Draft {
  const draft = plain(order);
  const top = exponentOf(2 * order.n * Math.max(1, largestPart(draft.rows))) + 1;
  return extreme(order, draft, order.most >> 1, order.most - 1 - top);
}

/** From where squares underflow, to multiples of the least number. */
const tiny = (order: Order): Draft => extreme(order, plain(order), order.least >> 1, order.least);

/** @internal How each family is made. */
export const FAMILIES: Record<Family, (order: Order) => Draft> = {
  integer,
  uniform,
  tridiagonal,
  classic,
  planted,
  repeated: (order) => plant(order, runs(order).valueAt),
  clustered,
  defective,
  stalling,
  graded,
  scaled,
  huge,
  tiny,
};
