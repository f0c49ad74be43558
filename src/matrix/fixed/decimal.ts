import { allocate, heap, loops, scoped } from "../../kernel/heap.js";
import { Fixed } from "./fixed.js";

/** Digits per multiplication: a limb times 10^8 stays below 2^53. The loop `spell` uses the same. */
const CHUNK_DIGITS = 8;
const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8];
/** An upper bound on log₂ 10. */
const BITS_PER_DIGIT = 3.33;

const ascii = new TextDecoder();

/** A matrix's entries as decimal text, column by column; `negated` gives the text of the entry's negative. */
export type Spelling = (index: number, negated: boolean) => string;

/**
 * Spells entries that are below 2 in magnitude with `places` decimal places, each within 0.7 units of the last place:
 * just over a half from rounding, and less than 2^−width at each of the chunks where distant limbs are dropped.
 */
export function spell(matrix: Fixed, places: number): Spelling {
  const size = matrix.rows * matrix.cols;
  const count = Math.ceil(places / CHUNK_DIGITS);
  const reach = (digits: number): number => Math.ceil((digits * BITS_PER_DIGIT) / matrix.width) + 1;
  if (count > matrix.radix / 8) throw new Error("too many places");
  return scoped(() => {
    const rest = Fixed.zeros(matrix.rows, matrix.cols, 0, reach(places), matrix.width);
    rest.add(matrix.planes(matrix.top, rest.bottom));
    const chunks = allocate(size * (count + 1));
    for (let k = 0, left = places; k <= count; k++) {
      const digits = k === 0 ? 0 : Math.min(left, CHUNK_DIGITS);
      // Plane 0 is the integer part, and may pass the limbs' bound here.
      const last = reach(left);
      loops.scale(size * last, POWERS_OF_TEN[digits], rest.plane(1), 1);
      loops.carry(size, rest.at, size, 1, last, rest.radix);
      loops.axpy(size, k === 0 ? 1 : POWERS_OF_TEN[CHUNK_DIGITS - digits], rest.at, 1, chunks + k * size, 1);
      loops.scale(size, 0, rest.at, 1);
      left -= digits;
    }
    const cell = 3 + CHUNK_DIGITS * count;
    const bytes = allocate(Math.ceil((size * cell) / 8));
    const endsAt = allocate(size);
    loops.spell(size, chunks, count + 1, bytes, endsAt);
    const text = ascii.decode(new Uint8Array(heap.buffer, 8 * bytes, size * cell));
    const ends = heap.slice(endsAt, endsAt + size);
    return (index, negated) => {
      const start = index * cell;
      const end = Math.abs(ends[index]);
      const isZero = end === 2 && text[start + 1] === "0";
      return text.slice(ends[index] < 0 !== negated && !isZero ? start : start + 1, start + end);
    };
  });
}
