import { get, put } from "./lanes";

const CHUNK = 100000000;
const ZERO = 48;

/**
 * Writes n numbers as ASCII, each in a cell "-d.ddd…" of 3 + 8·(count − 1) bytes from `text` on.
 * A number is Σ chunk_k·10^(−8k), with signed chunks in `count` planes, and is below 10 in magnitude.
 * `ends` receives the length of each cell without its trailing zeros, negated for a negative number.
 */
export function spell(n: i32, chunks: i32, count: i32, text: i32, ends: i32): void {
  const size = 3 + 8 * (count - 1);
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
      let rest = <u32>(signed + borrow * CHUNK);
      for (let place = 8 * k + 2; place > 8 * k - 6; place--) {
        const quotient = rest / 10;
        store<u8>(cell + place, ZERO + rest - 10 * quotient);
        rest = quotient;
      }
    }
    store<u8>(cell, 45);
    store<u8>(cell + 1, ZERO + sign * <i32>get<f64>(chunks + i) - borrow);
    store<u8>(cell + 2, 46);
    let end = size;
    while (end > 3 && load<u8>(cell + end - 1) == ZERO) end--;
    put<f64>(ends + i, sign * (end == 3 ? 2 : end));
  }
}
