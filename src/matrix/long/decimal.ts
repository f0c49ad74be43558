import { allocate, heap, loops, scoped } from "../../kernel/heap.js";
import { checkpoint } from "../../kernel/interrupt.js";
import type { Fixed } from "./fixed.js";

/** Digits per multiplication: a limb times 10^8 stays below 2^53. The loop `spell` uses the same. */
const CHUNK_DIGITS = 8;
const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8];
/** An upper bound on log₂ 10. */
const BITS_PER_DIGIT = 3.33;
/** Entries are spelled in blocks of about this many limbs, which stay in the cache. */
const BLOCK_LIMBS = 1 << 12;
const LEAST_BLOCK = 32;

const ascii = new TextDecoder();

/** A matrix's entries as decimal text, column by column; `negated` gives the text of the entry's negative. */
export type Spelling = (index: number, negated: boolean) => string;

/** The last plane that matters to so many digits. */
const lastPlaneFor = (digits: number, width: number): number => Math.ceil((digits * BITS_PER_DIGIT) / width) + 1;

/** The text of `size` entries from `first` on, in cells of equal length. `ends` is as in the kernel `spell`. */
function spellBlock(x: Fixed, places: number, first: number, size: number, ends: Int32Array): string {
  const count = Math.ceil(places / CHUNK_DIGITS);
  const rest = allocate(size * (lastPlaneFor(places, x.width) + 1));
  for (let k = x.top; k <= x.bottom; k++) loops.copy(size, x.plane(k) + first, 1, rest + k * size, 1);
  const chunks = allocate(size * (count + 1));
  for (let k = 0, left = places; k <= count; k++) {
    checkpoint();
    const digits = k === 0 ? 0 : Math.min(left, CHUNK_DIGITS);
    const [last, weight] = k === 0 ? [0, 1] : [lastPlaneFor(left, x.width), POWERS_OF_TEN[CHUNK_DIGITS - digits]];
    loops.multiplyOut(size, rest, last, x.radix, POWERS_OF_TEN[digits], weight, chunks + k * size);
    left -= digits;
  }
  const length = size * (4 + CHUNK_DIGITS * count);
  const text = allocate(Math.ceil(length / 8));
  const endsAt = allocate(size);
  loops.spell(size, chunks, count + 1, text, endsAt);
  ends.set(heap.subarray(endsAt, endsAt + size), first);
  const bytes = new Uint8Array(heap.buffer, 8 * text, length);
  // Browsers do not decode shared memory.
  return ascii.decode(bytes.buffer instanceof ArrayBuffer ? bytes : bytes.slice());
}

/**
 * Spells entries that are below 2 in magnitude with `places` decimal places, each within 0.7 units of the last place:
 * just over a half from rounding, and less than 2^−width at each of the chunks where distant limbs are dropped.
 */
export function spell(matrix: Fixed, places: number): Spelling {
  const size = matrix.rows * matrix.cols;
  const count = Math.ceil(places / CHUNK_DIGITS);
  if (count > matrix.radix / 8) throw new Error("too many places");
  const last = lastPlaneFor(places, matrix.width);
  const x = matrix.planes(matrix.top, last).trimmed();
  if (x.limbs > 0 && x.top < 0) throw new Error("fixed-point operands do not fit");
  const shift = Math.ceil(Math.log2(Math.max(LEAST_BLOCK, BLOCK_LIMBS / last)));
  const block = 1 << shift;
  const ends = new Int32Array(size);
  const texts: string[] = [];
  for (let first = 0; first < size; first += block) {
    texts.push(scoped(() => spellBlock(x, places, first, Math.min(block, size - first), ends)));
  }
  const cell = 4 + CHUNK_DIGITS * count;
  return (index, negated) => {
    const text = texts[index >> shift];
    const start = (index & (block - 1)) * cell;
    const end = Math.abs(ends[index]);
    const isZero = end === 3 && text[start + 2] === "0";
    return text.slice(ends[index] < 0 !== negated && !isZero ? start + 1 : start + 2, start + end);
  };
}
