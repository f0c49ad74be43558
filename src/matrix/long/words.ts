// Between a BigInt and its limbs, through an array of 64-bit words in two's complement, the lowest first.
import { heap } from "../../kernel/heap.js";
import { powerOfTwo } from "../../scalar/exact/double.js";

/** Up to so many words are shifted one by one. Halving a longer number keeps its cost near linear. */
const FEW_WORDS = 8;
/** The index of a word's lower half, which is 1 on a big-endian machine. */
const LOWER = new Uint32Array(BigUint64Array.of(1n).buffer)[1];

let words = new BigUint64Array(64);
let halves = new Int32Array(words.buffer);

/** The count of words for so many bits. The arrays have one more. */
function reserve(bits: number): number {
  const count = Math.ceil(bits / 64);
  if (count >= words.length) halves = new Int32Array((words = new BigUint64Array(2 * count)).buffer);
  return count;
}

function split(value: bigint, first: number, count: number): void {
  if (count > FEW_WORDS) {
    const half = count >> 1;
    split(BigInt.asUintN(64 * half, value), first, half);
    return split(value >> BigInt(64 * half), first + half, count - half);
  }
  words[first] = value;
  for (let k = 1; k < count; k++) words[first + k] = value >>= 64n;
}

function join(first: number, count: number): bigint {
  const half = count >> 1;
  if (count > FEW_WORDS) return (join(first + half, count - half) << BigInt(64 * half)) + join(first, half);
  let value = words[first + count - 1];
  for (let k = count - 2; k >= 0; k--) value = (value << 64n) + words[first + k];
  return value;
}

/**
 * Writes an integer below 2^(count·width) in magnitude as limbs of width ≤ 30, from the last at `at` backward by
 * `stride`. The first has the sign, and the others are from 0 to 2^width − 1.
 */
export function writeLimbs(value: bigint, at: number, stride: number, count: number, width: number): void {
  split(value, 0, reserve(count * width + 1));
  const [cells, parts, mask] = [heap, halves, (1 << width) - 1];
  for (let left = count, bit = 0; left > 0; left--, bit += width, at -= stride) {
    const k = bit >>> 5;
    const field = (parts[k ^ LOWER] >>> (bit & 31)) | ((parts[(k + 1) ^ LOWER] << 1) << (31 - (bit & 31)));
    cells[at] = left > 1 ? field & mask : (field << (31 - width)) >> (31 - width);
  }
}

/** The integer of limbs that lie as in `writeLimbs`, with any signs. */
export function readLimbs(at: number, stride: number, count: number, width: number): bigint {
  const length = reserve(count * width);
  const [cells, parts, radix] = [heap, halves, powerOfTwo(width)];
  for (let k = 0; k < 2 * length; k++) parts[k] = 0;
  let carry = 0;
  for (let left = count, bit = 0; left > 0; left--, bit += width, at -= stride) {
    const sum = cells[at] + carry;
    carry = Math.floor(sum / radix);
    const limb = sum - carry * radix;
    parts[(bit >>> 5) ^ LOWER] |= limb << (bit & 31);
    parts[((bit >>> 5) + 1) ^ LOWER] |= (limb >>> 1) >>> (31 - (bit & 31));
  }
  return carry === 0 ? join(0, length) : join(0, length) + (BigInt(carry) << BigInt(count * width));
}
