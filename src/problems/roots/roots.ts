import { InputError } from "../../errors.js";
import { squareFreeFactors } from "../../exact/square-free.js";
import { checkpoint } from "../../kernel/interrupt.js";
import { checkLimit, withLimits } from "../../limits.js";
import { type ExactArray, radiiOf, readArray } from "../../matrix/exact.js";
import { numbersOf } from "../../matrix/rows.js";
import { Disc, distanceUp, ORIGIN, separate } from "../../proof/disc.js";
import { coverDiscs, decimalDiscs, guardDigits, isNarrow, tolerance } from "../../proof/result/decimal.js";
import { DiscEnclosure, type Enclosure } from "../../proof/result/enclosure.js";
import { leadingDown, rootBound } from "../../proof/roots/weierstrass.js";
import type { BudgetOptions } from "../../run/budget.js";
import { bitsWanted, type DigitsOption, PROOF_OPTIONS, readOptions, type Request } from "../../run/options.js";
import type { ScalarEntry } from "../../scalar/arithmetic.js";
import { fractionOf } from "../../scalar/exact/entry.js";
import { Horner } from "../../scalar/exact/horner.js";
import { clearDenominators, isRoot, type Polynomial, polynomialOf } from "../../scalar/exact/polynomial.js";
import { greater, isLess, type Magnitude, mulUp, sizeUp, ZERO } from "../../scalar/magnitude.js";
import { type DistinctRoot, rootStages, uncertainStages } from "./search.js";

/** What to prove of a polynomial. */
export interface RootsOptions extends DigitsOption, BudgetOptions {}

/** All roots of a polynomial, proved. `JSON.stringify` gives what the command's `--json` prints. */
export interface Roots {
  readonly degree: number;
  /** The digits that were asked for. */
  readonly digits: number;
  /** "certified": every radius is at most 10^−digits times the centre's modulus. "limited": some radius is larger. */
  readonly status: "certified" | "limited";
  /** Why the status is "limited". */
  readonly reason?: string;
  /** Pairwise disjoint discs, sorted by `re`, then `im`. Each holds exactly `multiplicity` roots. */
  readonly roots: readonly Enclosure[];
}

/** @internal The polynomial is x^zeros times this one, or times any within its radii. */
export interface ReadPolynomial {
  readonly horner: Horner;
  readonly zeros: number;
  readonly isReal: boolean;
}

/** A root is tried for being a decimal of at most so many digits. */
const MOST_SHORT_DIGITS = 20;

function readCoefficients(coefficients: unknown): ExactArray {
  const list = numbersOf("the coefficients", coefficients);
  checkLimit("order", list.length, "the number of coefficients");
  try {
    return readArray([Array.from(list)]);
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.message.replace(/^row 1, column/, "coefficient")) : error;
  }
}

/** @internal Reads coefficients from the highest degree down. Leading zeros are dropped. */
export function readPolynomial(coefficients: unknown): ReadPolynomial {
  const given = readCoefficients(coefficients);
  const radii = given.uncertainty && radiiOf(given);
  const used = given.re.flatMap((x, k) =>
    x !== 0 || (given.im?.[k] ?? 0) !== 0 || (radii?.[k].m ?? 0) > 0 ? [k] : [],
  );
  if (used.length === 0) throw new InputError("the polynomial is zero, so every number is a root");
  const [first, end] = [used[0], used[used.length - 1] + 1];
  const rising = <T>(list: readonly T[]): T[] => list.slice(first, end).reverse();
  const { numerators, denominator } = clearDenominators([given.re, given.im ?? []].flatMap(rising).map(fractionOf));
  const scale = sizeUp({ mantissa: denominator, exponent: 0 });
  const horner = new Horner(
    polynomialOf(numerators.slice(0, end - first), numerators.slice(end - first)),
    radii && rising(radii).map((radius) => mulUp(radius, scale)),
  );
  if (leadingDown(horner).m === 0)
    throw new InputError(`coefficient ${first + 1}: it leads, but may be zero, so the degree is not known`);
  return { horner, zeros: given.re.length - end, isReal: given.im === null };
}

/** Ever better counting discs, each for `multiplicity` roots that are equal if it meets no other. */
function* stagesOf({ horner, isReal }: ReadPolynomial, bits: number, { budget }: Request): Generator<DistinctRoot[]> {
  if (horner.degree === 0) return;
  if (horner.radii) return yield* uncertainStages(horner, isReal, bits, budget);
  for (const { roots, missing } of rootStages(squareFreeFactors(horner.polynomial), bits, budget)) {
    budget.report("refine", Math.min(1, Math.max(0, 1 - missing / bits)));
    yield roots.flat();
  }
}

const widest = (found: readonly DistinctRoot[]): Magnitude =>
  found.map(({ disc }) => disc.radius).reduce(greater, ZERO);

/** If the short decimal nearest to a root is a root, and is in its disc, which meets no other, the disc shrinks to it. */
function exactIfShort(p: Polynomial, root: DistinctRoot, digits: number): DistinctRoot {
  checkpoint();
  if (root.disc.radius.m === 0) return root;
  const { re, im } = coverDiscs([root.disc], [0], digits, -2);
  const point = new Disc({ re: re.value, im: im.value }, ZERO);
  const isShort = [re, im].every(
    ({ text }) => text.replace(/e.*|\D/g, "").replace(/^0+|0+$/g, "").length <= MOST_SHORT_DIGITS,
  );
  const isInside = isShort && isLess(distanceUp(point, root.disc), root.disc.radius);
  return isInside && isRoot(p, point.re, point.im) ? { ...root, disc: point } : root;
}

/** @internal Shrinks the discs of roots that are short decimals. In a disc that meets another, the decimal may be the other's root. */
export function withShortRoots(p: Polynomial, found: readonly DistinctRoot[], digits: number): DistinctRoot[] {
  const alone = new Set(separate(found.map(({ disc }) => disc)).flatMap((group) => (group.length === 1 ? group : [])));
  return found.map((root, i) => (alone.has(i) ? exactIfShort(p, root, digits) : root));
}

/** @internal `roots`, for a polynomial that has been read. */
export function rootsOfRead(polynomial: ReadPolynomial, request: Request): Roots {
  const { horner, zeros } = polynomial;
  const { digits, budget } = request;
  const degree = horner.degree + zeros;
  const bits = bitsWanted(digits, degree);
  let best = new Array<DistinctRoot>(horner.degree).fill({ disc: rootBound(horner), multiplicity: 1, isReal: false });
  budget.report("guess", 0);
  budget.run(() => {
    // A stage may be worse than the bound that needs no guess, but the last of an exact polynomial is the best.
    const bound = widest(best);
    for (const found of stagesOf(polynomial, bits, request)) if (!isLess(bound, widest(found))) best = found;
    if (!horner.radii) best = withShortRoots(horner.polynomial, best, digits + guardDigits(degree));
  });
  const owners = [...best, { disc: ORIGIN, multiplicity: zeros, isReal: true }].flatMap((root) => {
    // The copies of one root share an object; roots that merely share a disc must not.
    return new Array<DistinctRoot>(root.multiplicity).fill({ ...root });
  });
  const covers = decimalDiscs(
    owners.map(({ disc }) => disc),
    digits,
    budget.isOverdue,
  );
  const enclosures = covers.map((cover) => {
    const held = cover.indices.map((i) => owners[i]);
    const isMultiplicityExact = held.every((root) => root === held[0]);
    return new DiscEnclosure(
      cover,
      digits,
      held.every(({ isReal }) => isReal),
      undefined,
      { isMultiplicityExact },
    );
  });
  budget.report("prove", 1);
  const allowed = tolerance(digits);
  if (covers.every((cover) => isNarrow(cover, allowed)))
    return { degree, digits, status: "certified", roots: enclosures };
  return { degree, digits, status: "limited", reason: budget.reason ?? "the input is uncertain", roots: enclosures };
}

/**
 * Proves all roots of a polynomial to `digits` digits, with their multiplicities. The coefficients run from the highest
 * degree down, and are exact; with intervals the result holds for every member. Every disc is true whatever the
 * status. Throws InputError for bad input, such as a leading coefficient that may be zero.
 */
export function roots(coefficients: ArrayLike<ScalarEntry>, options: RootsOptions = {}): Roots {
  const request = readOptions(options, PROOF_OPTIONS);
  return rootsOfRead(
    withLimits(request.limits, () => readPolynomial(coefficients)),
    request,
  );
}
