// Exact fractions and complex fractions for the tests. They share no code with the library.

const gcd = (a, b) => {
  while (b) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
};

export class Q {
  num: bigint;
  den: bigint;

  constructor(num, den = 1n) {
    // Reducing long fractions costs more than it saves.
    const common = den < 1n << 2000n && den > -(1n << 2000n) ? gcd(num, den) : 1n;
    this.num = (den < 0n ? -num : num) / common;
    this.den = (den < 0n ? -den : den) / common;
  }

  add(b) {
    return this.den === b.den
      ? new Q(this.num + b.num, b.den)
      : new Q(this.num * b.den + b.num * this.den, this.den * b.den);
  }
  sub(b) {
    return this.add(b.neg());
  }
  mul(b) {
    return new Q(this.num * b.num, this.den * b.den);
  }
  div(b) {
    return new Q(this.num * b.den, this.den * b.num);
  }
  neg() {
    return new Q(-this.num, this.den);
  }
  abs() {
    return this.num < 0n ? this.neg() : this;
  }
  le(b) {
    return this.num * b.den <= b.num * this.den;
  }
  eq(b) {
    return this.num * b.den === b.num * this.den;
  }
  toString() {
    return `${this.num}/${this.den}`;
  }
}

export const power = (base, k) => (k < 0 ? new Q(1n, BigInt(base) ** BigInt(-k)) : new Q(BigInt(base) ** BigInt(k)));

/** The exact value of a double, bigint, decimal or fraction string, or of a real scalar of any arithmetic. */
export function q(x): Q {
  if (typeof x === "bigint") return new Q(x);
  if (typeof x === "number") {
    if (!Number.isFinite(x)) throw new Error(`${x} is not finite`);
    let places = 0;
    for (; !Number.isInteger(x); places++) x *= 2;
    return new Q(BigInt(x), 1n << BigInt(places));
  }
  if (typeof x === "string") {
    if (x.includes("/")) return q(x.split("/")[0]).div(q(x.split("/")[1]));
    const [, whole, fraction = "", exponent = "0"] = /^(-?\d+)(?:\.(\d+))?(?:e([+-]?\d+))?$/.exec(x);
    return new Q(BigInt(whole + fraction)).mul(power(10, Number(exponent) - fraction.length));
  }
  if ("num" in x) return new Q(x.num, x.den);
  if ("mantissa" in x) return new Q(x.mantissa).mul(power(2, x.exponent));
  return "hi" in x ? q(x.hi).add(q(x.lo)) : q(x.toExponential());
}

export class Z {
  constructor(
    readonly re: Q,
    readonly im: Q,
  ) {}

  add(b) {
    return new Z(this.re.add(b.re), this.im.add(b.im));
  }
  sub(b) {
    return new Z(this.re.sub(b.re), this.im.sub(b.im));
  }
  mul(b) {
    return new Z(this.re.mul(b.re).sub(this.im.mul(b.im)), this.re.mul(b.im).add(this.im.mul(b.re)));
  }
  div(b) {
    return this.mul(b.conj()).scale(q(1).div(b.square()));
  }
  scale(k) {
    return new Z(this.re.mul(k), this.im.mul(k));
  }
  neg() {
    return this.scale(q(-1));
  }
  conj() {
    return new Z(this.re, this.im.neg());
  }
  /** The squared modulus. */
  square() {
    return this.re.mul(this.re).add(this.im.mul(this.im));
  }
  /** |re| + |im|. */
  size() {
    return this.re.abs().add(this.im.abs());
  }
  within(radius) {
    return this.square().le(radius.mul(radius));
  }
}

export const z = (x, im = 0): Z => (typeof x === "object" && "re" in x ? new Z(q(x.re), q(x.im)) : new Z(q(x), q(im)));

export const build = (rows, cols, entry) =>
  Array.from({ length: rows }, (_, i) => Array.from({ length: cols }, (_, j) => entry(i, j)));
export const identity = (n) => build(n, n, (i, j) => z(+(i === j)));
export const exactRows = (a) => a.map((row) => row.map((x) => z(x)));
export const adjoint = (a) => build(a[0]?.length ?? 0, a.length, (i, j) => a[j][i].conj());
export const dot = (x, y) => x.reduce((sum, entry, i) => sum.add(entry.mul(y[i])), z(0));
export const apply = (a, x) => a.map((row) => dot(row, x));
export const times = (a, b) =>
  build(a.length, b[0]?.length ?? 0, (i, j) => a[i].reduce((sum, entry, k) => sum.add(entry.mul(b[k][j])), z(0)));
/** A⁻¹, or undefined if A is singular. */
export function inverse(a) {
  const rows = identity(a.length).map((unit, i) => [...a[i], ...unit]);
  for (let k = 0; k < a.length; k++) {
    const p = rows.findIndex((row, i) => i >= k && !row[k].within(q(0)));
    if (p < 0) return undefined;
    const pivot = rows[p].map((entry) => entry.div(rows[p][k]));
    rows[p] = rows[k];
    rows.forEach((row, i) => (rows[i] = i === k ? pivot : row.map((entry, j) => entry.sub(row[k].mul(pivot[j])))));
  }
  return rows.map((row) => row.slice(a.length));
}
/** The sum of |re| + |im| over a vector or a matrix. */
export const norm = (a) => a.flat().reduce((sum, entry) => sum.add(entry.size()), q(0));
/** Whether two vectors or matrices are within `tolerance` of each other, entry by entry. */
export const near = (a, b, tolerance) => {
  const others = b.flat();
  return a.flat().length === others.length && a.flat().every((entry, k) => entry.sub(others[k]).within(tolerance));
};

/** √x to `digits` decimal places, from below. */
export function root(x, digits) {
  const square = (q(x).num * 100n ** BigInt(digits)) / q(x).den;
  if (square === 0n) return q(0);
  let r = 1n << BigInt((square.toString(2).length / 2 + 1) | 0);
  while (r * r > square) r = (r + square / r) / 2n;
  return new Q(r, 10n ** BigInt(digits));
}
