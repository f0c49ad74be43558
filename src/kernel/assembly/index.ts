export { axpyDouble, dotDouble, rotateDouble } from "./double-double";
export { gemm, tile } from "./gemm";
export { carry, convolve, correlate, isZero, peel } from "./limbs";
export { reflectLeft, reflectRight } from "./reflect";
export { spell } from "./spell";
export { addProducts, axpy, copy, dot, largest, rotate, scale, swap } from "./vector";

/** The first address that the kernels do not use themselves. */
export function heapStart(): i32 {
  return <i32>(__heap_base >> 3) + 1;
}

export function grow(pages: i32): bool {
  return memory.grow(pages) >= 0;
}
