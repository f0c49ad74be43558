// Refines a guess at an optimum, and has it proved a strict local maximum.
import { InputError } from "../../errors.js";
import { checkpoint } from "../../kernel/interrupt.js";
import { type Datum, isExact, longestDatum } from "../../matrix/real-data.js";
import { proveRoot } from "../../problems/nonlinear.js";
import type { ProvedRoot } from "../../proof/nonlinear/root.js";
import { UNCERTAIN_INPUT } from "../../proof/result/status.js";
import { curvesDown, type Field, type Objective } from "../../proof/tensor/local-maximum.js";
import type { Budget } from "../../run/budget.js";
import { type PrecisionLimits, sizeOfData } from "../../run/data-limits.js";
import { bitsWanted } from "../../run/options.js";
import type { RealEntry } from "../../scalar/exact/entry.js";
import { DIGITS_PER_BIT } from "../../scalar/exact/format.js";
import { type Magnitude, mulDown, ONE } from "../../scalar/magnitude.js";

/**
 * "local": a strict local optimum is proved to lie in the enclosures; a better one may lie elsewhere. "unproved": they
 * hold a point that meets the constraints exactly, and its true values, but nothing says that it is an optimum.
 */
export type Optimum = "local" | "unproved";

/** @internal The `reason` of a result whose optimum is "unproved". */
export const NOT_PROVED = "no strict local optimum was proved: the point found may be a saddle, or not isolated";

/** The Jacobian is dense, so the work of inverting it grows with the cube of this. */
const MOST_UNKNOWNS = 1600;

/** @internal Refuses a proof with too many unknowns. */
export function checkUnknowns(count: number): void {
  if (count > MOST_UNKNOWNS)
    throw new InputError(`the proof has ${count} unknowns, but takes at most ${MOST_UNKNOWNS}`);
}

/** @internal Enclosures, to the field's precision or better, of the strict local maximum that a guess leads to. */
export function proveMaximum(
  objective: Objective,
  guess: readonly RealEntry[],
  field: Field,
  budget: Budget,
): Pick<ProvedRoot, "box" | "field"> | undefined {
  // The guess is tested first, because Newton's method takes long to fail where the optimum is not isolated.
  if (!curvesDown(objective, { field, box: guess.map(field.from) })) return undefined;
  const digits = Math.ceil(field.precision * DIGITS_PER_BIT);
  const root = proveRoot(objective, guess, { digits, budget }, () => true);
  checkpoint();
  return root && curvesDown(objective, root) ? root : undefined;
}

/**
 * @internal When to stop raising the precision. An enclosure that holds zero is judged relative to one if it is an
 * entry of a unit vector, and otherwise relative to the tensor's entries or their squares.
 */
export function tensorLimits(entries: readonly Datum[], digits: number): PrecisionLimits {
  const size = sizeOfData(entries);
  const scales = { factors: ONE, rotation: ONE, diagonals: size, value: size };
  const scale = (name: string): Magnitude => scales[name as keyof typeof scales] ?? mulDown(size, size);
  const depth = bitsWanted(digits, 1);
  const zeros = { scale, depth };
  if (!entries.every(isExact))
    return { zeros, limit: { bits: depth + longestDatum(entries), reason: UNCERTAIN_INPUT } };
  // With entries of k bits, a late term of a deflation may be about 2^−k times the first.
  const bits = 3 * depth + 4 * longestDatum(entries) + 128;
  return { zeros, limit: { bits, reason: "the optimum is too ill-conditioned" } };
}
