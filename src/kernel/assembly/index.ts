// Inner loops are exported to stop inlining: V8 can switch to optimized code at a call, but not in a running function.
export { applyChains, chainPanel, chaseBulge, chaseRotations } from "./chains";
export { addScaled, convolve, correlate } from "./convolve";
export { axpyDouble, dotDouble, rotateDouble } from "./double-double";
export { gemm, tile } from "./gemm";
export { addFourColumns, gemmSparse, gemmThin, gemv, gemvTransposed } from "./gemv";
export { areLimbs, carry, carryPlane, deposit, isZero, isZeroRow, peel } from "./limbs";
export { leadingSums, lowestBit, peak } from "./measure";
export { reflectLeft, reflectRight } from "./reflect";
export { useScratch } from "./scratch";
export { multiplyOut, spell } from "./spell";
export { addProducts, axpy, clear, copy, dot, invertAbove, largest, rotate, scale, swap } from "./vector";

/** Adds so many pages of 64 KiB to the memory. False if that is refused. */
export function grow(pages: i32): bool {
  return memory.grow(pages) >= 0;
}
