// Ways to damage a number. The finite ones leave integers alone, as those may be sizes and indices.

/** Each way has a function for numbers, for bigints, for the entries of a Dense, and for the limbs of a Fixed. */
export function junkOf(random) {
  const pick = (...choices) => choices[Math.floor(random() * choices.length)];
  const signed = () => 2 * random() - 1;
  const isFraction = (x) => Number.isFinite(x) && !Number.isInteger(x);
  const slight = {
    isFinite: true,
    plane: 2,
    number: (x) => (isFraction(x) ? x * (1 + 1e-12 * signed()) : x),
    bigint: (x) => x + (x / (1n << 40n) || (x > 0n ? 1n : 0n)),
    entry: ({ mul, add, from }, x) => add(x, mul(x, from(1e-12 * signed()))),
    limb: (x, depth) => (depth === 2 ? x - (Math.sign(x) || 1) * Math.ceil(9 * random()) : x),
  };
  const gross = {
    isFinite: true,
    plane: 1,
    number: (x) => (isFraction(x) ? pick(x, 1) * 4 * signed() : x),
    bigint: (x) => x * pick(2n, 3n) - x / pick(1n, 2n, 3n),
    entry: ({ mul, from, zero, one }, x) => pick(zero, one, from(signed()), mul(x, from(4 * signed()))),
    limb: (x, depth, most) => pick(0, Math.trunc((depth === 0 ? Math.min(most, 2 * Math.abs(x)) : most) * signed())),
  };
  const fractional = {
    ...slight,
    isFinite: false,
    number: (x, isListed) => (isListed ? x * (1 + 1e-12 * signed()) : slight.number(x)),
    limb: (x, depth) => (depth === 2 ? x + pick(0.3, 2 ** 40 + 1) : x),
  };
  const malformed = {
    isFinite: false,
    plane: 1,
    changesShapes: true,
    number: (x) => pick(NaN, x + 1, x - 1, x + 0.5, -x, 0),
    bigint: (x) => pick(0n, -x, x + 1n),
    entry: ({ name, from, mul, zero }, x) => {
      if (name.includes("float64")) return mul(mul(from(1e300), from(1e300)), pick(x, zero));
      return mul(x, from(1e100));
    },
    limb: (x) => pick(NaN, x + 0.5, 2 ** 52 + 1, Infinity),
  };
  return { slight, gross, fractional, malformed };
}

/** Numbers from 0 to 1, by the generator mulberry32. */
export function seeded(seed) {
  return () => {
    seed = (seed + 0x6d2b79f5) | 0;
    let t = Math.imul(seed ^ (seed >>> 15), seed | 1);
    t ^= t + Math.imul(t ^ (t >>> 7), t | 61);
    return ((t ^ (t >>> 14)) >>> 0) / 2 ** 32;
  };
}
