import { get, put } from "./lanes";
import { carryPlane } from "./limbs";
import { axpy, clear, scale } from "./vector";

const CHUNK = 100000000;
const ZERO = 48;

/**
 * Multiplies n numbers by `factor`, down to plane `last`, and moves `weight` times their plane 0, the integer part, to
 * `chunks`. The planes are contiguous, and plane 0 is not multiplied: it is zero unless the factor is one.
 */
export function multiplyOut(n: i32, at: i32, last: i32, radix: f64, factor: f64, weight: f64, chunks: i32): void {
  scale(n * last, factor, at + n, 1);
  for (let k = last; k > 0; k--) carryPlane(n, at + k * n, at + (k - 1) * n, radix);
  axpy(n, weight, at, 1, chunks, 1);
  clear(n, at);
}

/** The four ASCII digits of x < 10^4, the first in the lowest byte. The products divide by 100, then twice by 10. */
function fourDigits(x: u32): u32 {
  const hundreds = (x * 5243) >> 19;
  const pairs = hundreds | ((x - 100 * hundreds) << 16);
  const tens = ((pairs * 103) >> 10) & 0x000f000f;
  return (tens | ((pairs - 10 * tens) << 8)) + 0x30303030;
}

/**
 * Writes n numbers as ASCII, each in a cell " -d.ddd…" of 4 + 8·(count − 1) bytes from `text` on.
 * A number is Σ chunk_k·10^(−8k), with signed chunks in `count` planes, and is below 10 in magnitude.
 * `ends` receives the length of each cell without its trailing zeros, negated for a negative number.
 */
export function spell(n: i32, chunks: i32, count: i32, text: i32, ends: i32): void {
  const size = 4 + 8 * (count - 1);
  let cell = (<usize>text) << 3;
  for (let i = 0; i < n; i++, cell += size) {
    // Chunks are below 10^8 in magnitude, so the first nonzero one has the number's sign.
    let lead: f64 = 0;
    for (let k = 0; k < count && lead == 0; k++) lead = get<f64>(chunks + k * n + i);
    const sign = lead < 0 ? -1 : 1;
    let borrow = 0;
    for (let k = count - 1; k > 0; k--) {
      const signed = sign * <i32>get<f64>(chunks + k * n + i) - borrow;
      borrow = signed >>> 31;
      const digits = <u32>(signed + borrow * CHUNK);
      const upper = digits / 10000;
      store<u32>(cell + 8 * k - 4, fourDigits(upper));
      store<u32>(cell + 8 * k, fourDigits(digits - 10000 * upper));
    }
    store<u32>(cell, 0x2e302d20 + ((sign * <i32>get<f64>(chunks + i) - borrow) << 16));
    let end = size;
    while (end > 4 && load<u8>(cell + end - 1) == ZERO) end--;
    put<f64>(ends + i, sign * (end == 4 ? 3 : end));
  }
}
