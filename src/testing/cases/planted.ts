// Integer matrices with a known spectrum: a block triangular matrix, hidden by exact similarities.
import { square } from "../../apps/gallery/build.js";
import {
  conjugate,
  gaussian,
  type Gaussian,
  minus,
  plus,
  squaredLength,
  sumOfProducts,
  times,
} from "../../proof/solver-check/gaussian.js";
import { bitLength, gcd } from "../../scalar/exact/integer.js";
import { type Cell, type Draft, mirrored, type Order, real, smallCell } from "./draft.js";

interface Planted {
  readonly rows: Gaussian[][];
  readonly spectrum: Gaussian[];
}

const exact = ({ re, im }: Cell): Gaussian => gaussian(re, im);
const cellOf = ({ re, im }: Gaussian): Cell => ({ re: Number(re), im: Number(im) });
const partsOf = ({ rows, spectrum }: Planted): bigint[] => [...rows.flat(), ...spectrum].flatMap((z) => [z.re, z.im]);

/** S·A·S⁻¹, where S adds a multiple of one row to another. */
function sheared(order: Order, name: string, { rows, spectrum }: Planted): Planted {
  const { choices, n } = order;
  const i = choices.upTo(`${name} row`, n - 1);
  const j = (i + 1 + choices.upTo(`${name} column`, n - 2)) % n;
  const factor = exact(smallCell(order, name, order.isComplex ? 1 : 2));
  const added = rows[i].map((entry, k) => plus(entry, times(factor, rows[j][k])));
  return { rows: rows.with(i, added).map((row) => row.with(j, minus(row[j], times(factor, row[i])))), spectrum };
}

/** H·A·H for H = ‖v‖²·I − 2vvᴴ, which multiplies the spectrum by ‖v‖⁴, less any common factor. */
function reflected(order: Order, name: string, planted: Planted): Planted {
  const v = planted.rows.map((_, i) => exact(smallCell(order, `${name} ${i}`, 1)));
  const length = squaredLength(v);
  if (length === 0n) return planted;
  const h = square(v.length, (i, j) => minus(gaussian(i === j ? length : 0), times(plus(v[i], v[i]), conjugate(v[j]))));
  // The columns of H·A·H are H times those of A·H, and A is Hermitian.
  const image = h.map((row) => planted.rows.map((line) => sumOfProducts(line, row.map(conjugate))));
  const rows = h.map((row) => image.map((column) => sumOfProducts(row, column)));
  const spectrum = planted.spectrum.map((value) => times(value, gaussian(length * length)));
  const common = partsOf({ rows, spectrum }).reduce(gcd, length * length);
  const reduce = ({ re, im }: Gaussian): Gaussian => ({ re: re / common, im: im / common });
  return { rows: rows.map((row) => row.map(reduce)), spectrum: spectrum.map(reduce) };
}

/** The diagonal blocks. In a real matrix a value that is not real takes two places, with its conjugate. */
function blocksOf({ n, isComplex, isHermitian }: Order, valueAt: (k: number) => Cell): Cell[][][] {
  const blocks: Cell[][][] = [];
  for (let size = 0; size < n; size += blocks[blocks.length - 1].length) {
    const { re, im } = valueAt(blocks.length);
    if (isHermitian || im === 0 || (!isComplex && size + 1 === n)) blocks.push([[real(re)]]);
    else if (isComplex) blocks.push([[{ re, im }]]);
    else blocks.push(square(2, (i, j) => real(i === j ? re : (i - j) * im)));
  }
  return blocks;
}

/**
 * An integer matrix whose spectrum is a positive multiple of the values, which have integer parts. Where `isChained`,
 * a block is joined to the one before it, so that equal values make a Jordan chain.
 */
export function plant(order: Order, valueAt: (k: number) => Cell, isChained?: (k: number) => boolean): Draft {
  const { choices, n, isHermitian, bits } = order;
  let planted: Planted = { rows: square(n, () => gaussian(0)), spectrum: [] };
  blocksOf(order, valueAt).forEach((block, k, blocks) => {
    const at = planted.spectrum.length;
    block.forEach((row, i) => {
      row.forEach((cell, j) => (planted.rows[at + i][at + j] = exact(cell)));
      if (k > 0 && isChained?.(k) && i < blocks[k - 1].length) {
        planted.rows[at - blocks[k - 1].length + i][at + i] = gaussian(1);
      }
    });
    const value = block.length === 1 ? block[0][0] : { re: block[0][0].re, im: block[1][0].re };
    planted.spectrum.push(...[value, mirrored(value)].slice(0, block.length).map(exact));
  });
  const steps = n < 2 ? 0 : choices.upTo("steps", isHermitian ? 3 : 3 * n);
  for (let step = 0; step < steps; step++) {
    const next = (isHermitian ? reflected : sheared)(order, `step ${step}`, planted);
    if (partsOf(next).every((part) => bitLength(part) <= bits)) planted = next;
  }
  return { rows: planted.rows.map((row) => row.map(cellOf)), spectrum: planted.spectrum.map(cellOf) };
}
