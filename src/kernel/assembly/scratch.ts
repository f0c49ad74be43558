// Each instance has a work area of its own, so that several threads can share one memory. Nothing else is static.

/** The doubles in a work area; kernel/heap.ts reserves them. */
export const SCRATCH_LENGTH = 1 << 17;

/** The address of this instance's work area. */
export let scratch: i32 = 0;

/** Gives this instance the work area with this index, and returns the address at which that ends. */
export function useScratch(index: i32): i32 {
  scratch = index * SCRATCH_LENGTH;
  return scratch + SCRATCH_LENGTH;
}
