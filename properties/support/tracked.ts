// Problems with exactly the limbs and the radii that a test chooses, and exact views of what is tracked of them.
import fc from "fast-check";
import { matrixOfFrame, uniformLayout } from "../../src/matrix/frame.js";
import { fixedOfFractions } from "../../src/matrix/long/convert.js";
import { identitySimilarity } from "../../src/matrix/scaled-problem.js";
import { TrackedEigensystem } from "../../src/proof/dense/residual.js";
import { separate } from "../../src/proof/disc.js";
import { dyadicOf, magnitude } from "../../src/scalar/magnitude.js";
import { build, identity, power, q, root, times, z } from "../../test/support/exact.js";

export const WIDTH = 24;
/** The limb whose products lose most when they are left out. */
export const FULL = 2 ** (WIDTH - 1) - 1;

export const exactly = (bound) => q(dyadicOf(bound));
export const column = (a, j) => a.map((row) => row[j]);
export const mapped = (a, image) => a.map((row, i) => row.map((x, j) => image(x, i, j)));
export const minus = (a, b) => mapped(a, (x, i, j) => x.sub(b[i][j]));
export const scaledBy = (a, k) => mapped(a, (x) => x.scale(q(k)));
export const diagonal = (list) => build(list.length, list.length, (i, j) => z(i === j ? list[i] : 0));
export const filled = (n, x) => build(n, n, () => z(x));
export const squaredLength = (x) => x.reduce((sum, entry) => sum.add(entry.square()), q(0));
/** The 1-norm, from below. */
export const sumOfModuli = (x) =>
  x.reduce((sum, entry) => sum.add(entry.im.num === 0n ? entry.size() : root(entry.square(), 90)), q(0));

/** The number with these limbs from plane `top` on. */
export const ofLimbs = (top, ...limbs) =>
  limbs.reduce((sum, limb, k) => sum.add(q(limb).mul(power(2, -WIDTH * (top + k)))), q(0));

/** Numbers below one half, of up to so many planes. */
export const longNumber = (most) =>
  fc
    .array(fc.oneof(fc.constant(FULL), fc.integer({ min: -FULL, max: FULL })), { minLength: 1, maxLength: most })
    .map((limbs) => ofLimbs(1, ...limbs));

/** A matrix as a frame of real or of complex columns, rounded to plane `bottom`. */
export function frameOf(a, isReal = true, bottom = 8) {
  const k = a[0].length;
  const shape = { rows: a.length, cols: isReal ? k : 2 * k, size: 90, bottom, width: WIDTH };
  return fixedOfFractions(shape, (i, j) => (j < k ? a[i][j].re : a[i][j - k].im)).trimmed();
}

export const longOf = (a, isReal = true, bottom = 8) =>
  matrixOfFrame(frameOf(a, isReal, bottom), uniformLayout(a[0].length, isReal));

export const entriesOf = (frame, { reals, pairs }) =>
  build(frame.rows, reals + pairs, (i, j) => z(frame.get(i, j), j < reals ? 0 : frame.get(i, j + pairs)));

/** A tracker, still at zero, of the pencils within `radii` of the short dyadic matrices W and B. */
export function trackerOf({ w, b = undefined, radii = [0, 0], isReal = true, isHermitian = false, bottom = 8 }) {
  const order = w.length;
  const ball = (a, radius) => ({ toFixed: () => ({ ...longOf(a, isReal), radius: magnitude(radius) }) });
  const shape = { order, width: WIDTH, factor: q(1), similarity: identitySimilarity(order), isReal, isHermitian };
  const problem = { ...shape, ...ball(w, radii[0]), mass: b && ball(b, radii[1]) };
  return new TrackedEigensystem(problem, uniformLayout(order, isReal), bottom);
}

/** Adds these vectors and values to a tracker. */
export function corrected(system, x, values = x.map(() => 0)) {
  const [isReal, bottom] = [system.layout.pairs === 0, system.bottom];
  return system.correct(frameOf(x, isReal, bottom), frameOf([values.map((value) => z(value))], isReal, bottom));
}

/** The members in which all entries of W are at one end of their intervals, and all of B at one end of theirs. */
export function cornersOf({ w, b = undefined, radii = [0, 0] }) {
  const ends = (a, radius) => [...new Set([radius, -radius])].map((end) => mapped(a, (x) => x.add(z(end))));
  return ends(w, radii[0]).flatMap((end) => (b ? ends(b, radii[1]) : [undefined]).map((mass) => ({ w: end, b: mass })));
}

/** X, G = BX and R = WX − GΛ for one member. */
export function exactState(system, { w, b = identity(w.length) }) {
  const x = entriesOf(system.vectors, system.layout);
  const g = times(b, x);
  return { x, g, r: mapped(times(w, x), (entry, i, j) => entry.sub(g[i][j].mul(z(system.value(j))))) };
}

export const holds = (disc, value) => z(value).sub(z(disc)).within(exactly(disc.radius));

/** Whether each group of discs holds as many of the values as it has discs. */
export const areCounting = (discs, values) =>
  separate(discs).every(
    (group) => values.filter((value) => group.some((j) => holds(discs[j], value))).length === group.length,
  );

/** Whether no eigenvalue of a Hermitian matrix is below the bound, by elimination. */
export function isAtLeast(a, bound) {
  let rest = mapped(a, (x, i, j) => (i === j ? x.sub(z(exactly(bound))) : x));
  while (rest.length > 0) {
    const [[pivot, ...row], ...others] = rest;
    if (pivot.re.num < 0n || (pivot.re.num === 0n && squaredLength(row).num > 0n)) return false;
    const over = pivot.re.num === 0n ? z(0) : z(1).div(pivot);
    rest = others.map(([first, ...tail]) => tail.map((x, j) => x.sub(first.mul(over).mul(row[j]))));
  }
  return true;
}
