// From a caller's measure and options to the Jacobi matrix whose eigenvalues are the rule's nodes.
import { InputError, quoted, TooWideError, wholeNumber } from "../../errors.js";
import { entryCount } from "../../matrix/checks.js";
import {
  checkPositive,
  compareData,
  type Datum,
  exactDatum,
  isExact,
  loadDatum,
  longestDatum,
  readData,
  type RealDatum,
} from "../../matrix/real-data.js";
import { type Corner, lobattoCorner, type Operations, radauCorner } from "../../matrix/recurrence-pivots.js";
import { mapTridiagonal, type RootFreeTridiagonal } from "../../matrix/recurrence.js";
import { readChoice, readFlag } from "../../options.js";
import { fractions, ratio } from "../../problems/jacobi-matrix/fractions.js";
import { bigFloat } from "../../scalar/big-float.js";
import { readEnds } from "../../scalar/exact/enclosed.js";
import { fieldsOf, type RealEntry } from "../../scalar/exact/entry.js";
import type { Rational } from "../../scalar/exact/fraction.js";
import { interval } from "../../scalar/interval.js";
import { rational } from "../../scalar/rational.js";
import { checkPoint, type Exponents, type Family, type FamilyName, readFamily } from "./families.js";

/** The monic recurrence π_(k+1) = (x − alpha[k])·π_k − beta[k]·π_(k−1). `beta[0]` is the measure's total mass. */
export interface Recurrence<T> {
  readonly alpha: ArrayLike<T>;
  readonly beta: ArrayLike<T>;
}

/** A classical weight function, or any positive measure by its recurrence. */
export type Measure = FamilyName | Recurrence<RealDatum>;

/** Which rule of a measure is meant. */
export interface RuleOptions {
  /** "gauss", the default, has n free nodes; "radau" fixes one of them, and "lobatto" two. */
  readonly kind?: "gauss" | "radau" | "lobatto";
  /** The fixed nodes, ascending. By default the ends of a family's interval, and for Radau the lower one. */
  readonly ends?: readonly RealEntry[];
  /** The exponent α of "jacobi" and "laguerre", above −1. The default is 0. */
  readonly alpha?: RealEntry;
  /** The exponent β of "jacobi", above −1. The default is 0. */
  readonly beta?: RealEntry;
  /** Whether the weights are scaled to sum to one. The default is false. */
  readonly normalize?: boolean;
}

/** @internal The names of the `RuleOptions`. */
export const RULE_OPTIONS = ["kind", "ends", "alpha", "beta", "normalize"] as const;

/** @internal A rule that has been read: the Jacobi matrix whose eigenvalues are its nodes, and its total weight. */
export interface RuleProblem {
  readonly matrix: RootFreeTridiagonal<Datum>;
  readonly mass: Datum | Exclude<Family["mass"], Rational>;
  /** The fixed nodes. Each is the first or the last of all. */
  readonly ends: readonly Datum[];
  /** Present for a Jacobi weight's Lobatto rule on [−1, 1], which has explicit weights. */
  readonly lobattoExponents?: Exponents;
}

const KINDS = ["gauss", "radau", "lobatto"] as const;
/** The work grows with the square of this. */
const MOST_POINTS = 20_000;

/** The part of a measure's recurrence that a rule uses: α₀…, and β₁… */
function leadingPart(
  measure: unknown,
  options: Record<string, unknown>,
  alphas: number,
  betas: number,
): LeadingRecurrence {
  if (typeof measure === "string") {
    const family = readFamily(measure, options);
    return {
      family,
      diagonal: Array.from({ length: alphas }, (_, k) => family.alpha(k)),
      offDiagonalSquares: Array.from({ length: betas }, (_, k) => family.beta(k + 1)),
      mass: typeof family.mass === "function" ? family.mass : exactDatum(family.mass),
    };
  }
  const fields = fieldsOf(measure);
  if (!("alpha" in fields && "beta" in fields)) {
    throw new InputError(`the measure must be a family's name or a recurrence { alpha, beta }, not ${quoted(measure)}`);
  }
  if (options.alpha !== undefined || options.beta !== undefined) {
    throw new InputError("the options alpha and beta belong to a family, not to a recurrence");
  }
  const [alpha, beta] = Object.entries({ alpha: alphas, beta: betas + 1 }).map(([name, count]) => {
    const data = readData(name, fields[name], count);
    if (data.length === count) return data;
    throw new InputError(`${name} has ${entryCount(data.length)}, but this rule needs ${count}`);
  });
  checkPositive(beta, ", as the measure is");
  return { diagonal: alpha, offDiagonalSquares: beta.slice(1), mass: beta[0] };
}

interface LeadingRecurrence extends RootFreeTridiagonal<Datum>, Pick<RuleProblem, "mass"> {
  readonly family?: Family;
}

function readFixedNodes(kind: string, count: number, given: unknown, family: Family | undefined): Datum[] {
  const wanted = `${count} fixed ${count === 1 ? "node" : "nodes"}`;
  if (given === undefined) {
    if (count <= (family?.ends.length ?? 0)) return family?.ends.slice(0, count).map(exactDatum) ?? [];
    const cause = family ? "this family's interval is unbounded" : "a recurrence has no interval";
    throw new InputError(`a ${kind} rule has ${wanted}, but ${cause}; give them as ends`);
  }
  const ends = readData("ends", given);
  if (ends.length !== count) throw new InputError(`ends has ${entryCount(ends.length)}, but ${kind} has ${wanted}`);
  return ends;
}

/** Golub's corner: exact for an exact recurrence, and otherwise enclosed. */
function cornerOf(part: LeadingRecurrence, ends: readonly Datum[]): Corner<Datum> | undefined {
  const cornerIn = <T>(field: Operations<T>, load: (x: Datum) => T): Corner<T> | undefined => {
    const matrix = mapTridiagonal(part, load);
    const fixed = ends.map(load);
    if (ends.length === 2) return lobattoCorner(field, matrix, fixed);
    return radauCorner(field, matrix, matrix.offDiagonalSquares[matrix.diagonal.length - 1], fixed[0]);
  };
  const data = [...part.diagonal, ...part.offDiagonalSquares, ...ends];
  if (data.every(isExact)) return cornerIn(fractions, (x) => x.lower)?.map(exactDatum) as Corner<Datum> | undefined;
  const field = interval(bigFloat(2 * longestDatum(data) + 256));
  return cornerIn(field, (x) => loadDatum(field, x))?.map(readEnds) as Corner<Datum> | undefined;
}

/** @internal Checks a caller's measure, number of points and options, and forms the rule's Jacobi matrix. */
export function readRule(measure: unknown, points: unknown, options: Record<string, unknown>): RuleProblem {
  const kind = readChoice("kind", options.kind, KINDS);
  const fixed = KINDS.indexOf(kind);
  const n = wholeNumber(`the number of points of a ${kind} rule`, points, Math.max(1, fixed), MOST_POINTS);
  const part = leadingPart(measure, options, fixed > 0 ? n - 1 : n, fixed > 1 ? n - 2 : n - 1);
  const ends = readFixedNodes(kind, fixed, options.ends, part.family);
  for (const end of ends) checkPoint("ends", end);
  const mass = readFlag("normalize", options.normalize) ? exactDatum(rational.one) : part.mass;
  if (fixed === 0) return { matrix: part, mass, ends };
  if (n === 1) return { matrix: { diagonal: ends, offDiagonalSquares: [] }, mass, ends };

  const isStandard = fixed === 2 && ends.every((end, k) => compareData(end, exactDatum(ratio(2 * k - 1))) === 0);
  const lobattoExponents = isStandard ? part.family?.exponents : undefined;
  const corner = (isStandard && part.family?.lobattoCorner?.(n - 2)) || cornerOf(part, ends);
  if (!corner) {
    const place = fixed === 1 ? "the end must lie outside" : "the ends must be ascending and lie on both sides of";
    const rule = `Gauss rule with ${n - 1} ${n > 2 ? "points" : "point"}`;
    const isKnown = [...part.diagonal, ...part.offDiagonalSquares, ...ends].every(isExact);
    const members = isKnown || part.family ? "" : ", for every member of the data";
    throw new (isKnown ? InputError : TooWideError)(`${place} the nodes of the measure's ${rule}${members}`);
  }
  const offDiagonalSquares = [...part.offDiagonalSquares.slice(0, n - 2), corner[1]];
  return { matrix: { diagonal: [...part.diagonal, corner[0]], offDiagonalSquares }, mass, ends, lobattoExponents };
}
