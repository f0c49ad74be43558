// Arithmetic modulo primes below 2^26, in doubles: a product of two residues, plus one more, is below 2^53.

const FIRST_CANDIDATE = 67108861;
/** Far more primes than any affordable proof uses lie above this. */
const LAST_CANDIDATE = 1 << 24;

/** x mod p, for an integer |x| < 2^53 − p. The quotient may be off by one, which the last line mends. */
function reduce(x: number, p: number): number {
  const rest = x - Math.floor(x / p) * p;
  return rest < 0 ? rest + p : rest >= p ? rest - p : rest;
}

/** base^exponent mod p. */
export function powerModulo(base: number, exponent: number, p: number): number {
  let result = 1;
  for (let rest = exponent, square = base; rest > 0; rest >>= 1, square = reduce(square * square, p)) {
    if (rest & 1) result = reduce(result * square, p);
  }
  return result;
}

/** The primes p ≡ 1 (mod 4) between 2^24 and 2^26, descending, each with a square root of −1. */
export function* splitPrimes(): Generator<{ p: number; root: number }> {
  for (let p = FIRST_CANDIDATE; p > LAST_CANDIDATE; p -= 4) {
    let divisor = 3;
    while (divisor * divisor <= p && p % divisor !== 0) divisor += 2;
    if (divisor * divisor <= p) continue;
    // Half of all residues are not squares, and any of those gives the root.
    let base = 2;
    while (powerModulo(base, (p - 1) / 2, p) === 1) base++;
    yield { p, root: powerModulo(base, (p - 1) / 4, p) };
  }
}

/** Reduces the row-major H to upper Hessenberg form by a similarity modulo p. */
function reduceToHessenberg(h: Float64Array, n: number, p: number): void {
  const swap = (a: number, b: number): void => void ([h[a], h[b]] = [h[b], h[a]]);
  const factors = new Float64Array(n);
  for (let k = 1; k + 1 < n; k++) {
    let pivot = k;
    while (pivot < n && h[pivot * n + k - 1] === 0) pivot++;
    if (pivot === n) continue;
    for (let j = 0; pivot > k && j < n; j++) swap(k * n + j, pivot * n + j);
    for (let i = 0; pivot > k && i < n; i++) swap(i * n + k, i * n + pivot);
    const inverse = powerModulo(h[k * n + k - 1], p - 2, p);
    for (let i = k + 1; i < n; i++) {
      const factor = (factors[i] = reduce(h[i * n + k - 1] * inverse, p));
      for (let j = k - 1; factor !== 0 && j < n; j++) h[i * n + j] = reduce(h[i * n + j] - factor * h[k * n + j], p);
    }
    for (let i = 0; i < n; i++) {
      let sum = h[i * n + k];
      for (let j = k + 1; j < n; j++) if (factors[j] !== 0) sum = reduce(sum + factors[j] * h[i * n + j], p);
      h[i * n + k] = sum;
    }
  }
}

/** The lowest `count` coefficients of det(λI − H) modulo p, for a matrix of residues, which is overwritten. */
export function characteristicModulo(h: Float64Array, n: number, p: number, count: number): Float64Array {
  reduceToHessenberg(h, n, p);
  // Expanding each leading block along its last column gives its polynomial from those of the smaller blocks.
  const leading = [Float64Array.from({ length: count }, (_, d) => (d === 0 ? 1 : 0))];
  for (let k = 0; k < n; k++) {
    const next = leading[k].map((_, d) => (d === 0 ? 0 : leading[k][d - 1]));
    for (let i = k, chain = 1; i >= 0 && chain !== 0; i--) {
      const factor = reduce(chain * h[i * n + k], p);
      for (let d = 0; d < count; d++) next[d] = reduce(next[d] - factor * leading[i][d], p);
      if (i > 0) chain = reduce(chain * h[i * n + i - 1], p);
    }
    leading.push(next);
  }
  return leading[n];
}
