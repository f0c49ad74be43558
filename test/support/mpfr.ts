// MPFR as an oracle. Its numbers come and go as exact { mantissa, exponent }, with exponents up to about 2^30.
import { init } from "gmp-wasm";

const { binding: gmp } = await init();
const MODES = { nearest: 0, up: 2, down: 3 };
const RENAMED = { pi: "const_pi" };

function made(bits) {
  const x = gmp.mpfr_t();
  gmp.mpfr_init2(x, Math.max(bits, 2));
  return x;
}

function written({ mantissa, exponent }) {
  const text = mantissa.toString(16);
  const x = made(4 * text.length);
  gmp.mpfr_set_string(x, `${text}p${exponent}`, 16, MODES.nearest);
  return x;
}

function read(x) {
  if (!gmp.mpfr_number_p(x)) return undefined;
  if (gmp.mpfr_zero_p(x)) return { mantissa: 0n, exponent: 0 };
  const integer = gmp.mpz_t();
  gmp.mpz_init(integer);
  const exponent = gmp.mpfr_get_z_2exp(integer, x);
  const text = gmp.mpz_to_string(integer, 16);
  gmp.mpz_clear(integer);
  gmp.mpz_t_free(integer);
  return { mantissa: text.startsWith("-") ? -BigInt(`0x${text.slice(1)}`) : BigInt(`0x${text}`), exponent };
}

/**
 * MPFR's function `name` ("exp", "pow", "atan2", "add", "pi", …) of dyadic numbers, correctly rounded to `bits` bits
 * "down", "up" or to "nearest". Undefined for NaN and the infinities.
 */
export function mpfr(name, operands, bits, rounding = "nearest") {
  const numbers = [made(bits), ...operands.map(written)];
  gmp[`mpfr_${RENAMED[name] ?? name}`](...numbers, MODES[rounding]);
  const result = read(numbers[0]);
  for (const x of numbers) {
    gmp.mpfr_clear(x);
    gmp.mpfr_t_free(x);
  }
  return result;
}

/** The least interval of `bits` bits around that function's value, or undefined. */
export function mpfrBounds(name, operands, bits) {
  const [lower, upper] = ["down", "up"].map((rounding) => mpfr(name, operands, bits, rounding));
  return lower && upper && { lower, upper };
}

/** A fraction { num, den }, rounded. */
export function mpfrOfFraction({ num, den }, bits, rounding = "nearest") {
  return mpfr(
    "div",
    [num, den].map((mantissa) => ({ mantissa, exponent: 0 })),
    bits,
    rounding,
  );
}

/** The sign of a − b. */
export function mpfrCompare(a, b) {
  const { mantissa } = mpfr("sub", [a, b], 2);
  return mantissa < 0n ? -1 : mantissa > 0n ? 1 : 0;
}
