import { spread } from "../../kernel/split-loops.js";
import type { Shape } from "../../kernel/team.js";
import { powerOfTwo } from "../../scalar/exact/double.js";
import type { Fixed } from "./fixed.js";

/** One `deposit` adds at most 2^MOST_DEPOSITED to a limb, if the limbs have at most this many bits. */
export const MOST_DEPOSITED = 41;

const ENTRIES: Shape = { along: 0, steps: [0, 1, 0, 1] };

/** Adds 2^exponent times the doubles at `address` to these planes, without carrying; see the loop `deposit`. */
export function addDoubles(target: Fixed, address: number, exponent: number, first: number, last: number): void {
  target.checkRoom(first, last);
  const factor = powerOfTwo(exponent + target.width * first);
  if (!(factor > 0)) throw new Error("fixed-point operands do not fit");
  const count = last - first + 1;
  const args = [target.rows * target.cols, address, factor, target.plane(first), target.stride, count, target.radix];
  spread("deposit", args, ENTRIES, 2 * count);
}

/**
 * Adds 2^exponent times the integers at `address`, which are at most 2^bits and are overwritten. The error is at most
 * half a unit of the last plane. Returns the planes that the caller must carry.
 */
export function deposit(
  target: Fixed,
  address: number,
  exponent: number,
  bits: number,
): { first: number; last: number } {
  const last = Math.min(Math.max(Math.ceil(-exponent / target.width), target.top), target.bottom);
  const first = Math.min(Math.floor((MOST_DEPOSITED - bits - exponent) / target.width), last);
  addDoubles(target, address, exponent, first, last);
  return { first, last };
}
