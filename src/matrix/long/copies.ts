// Copies of fixed-point matrices: out of the kernels' memory, and from code that is not trusted.
import { heap, loops } from "../../kernel/heap.js";
import { copyDoubles } from "../../kernel/split-loops.js";
import { mapParts } from "../parts.js";
import { Fixed } from "./fixed.js";
import type { Long } from "./long.js";

/** A matrix saved outside the kernels' memory. Each call copies it back, into the current `scoped` call. */
export type Kept<M> = () => M;

/** Copies a matrix out of the kernels' memory. */
export function keep(matrix: Fixed): Kept<Fixed> {
  const x = matrix.trimmed();
  const size = x.rows * x.cols;
  const limbs = new Float64Array(size * x.limbs);
  for (let k = x.top; k <= x.bottom; k++) limbs.set(heap.subarray(x.plane(k), x.plane(k) + size), (k - x.top) * size);
  const [top, bottom] = x.limbs > 0 ? [x.top, x.bottom] : [matrix.bottom + 1, matrix.bottom];
  return () => {
    const copy = Fixed.zeros(x.rows, x.cols, top, bottom, x.width);
    heap.set(limbs, copy.at);
    return copy;
  };
}

/** Copies both parts out of the kernels' memory. */
export function keepParts(parts: Long): Kept<Long> {
  const kept = mapParts(parts, keep);
  return () => mapParts(kept, (restore) => restore());
}

/** A copy in the current scope. */
export function copyOf(x: Fixed): Fixed {
  const copy = Fixed.zeros(x.rows, x.cols, x.top, x.bottom, x.width);
  for (let k = x.top; k <= x.bottom; k++) copyDoubles(x.rows * x.cols, x.plane(k), copy.plane(k));
  return copy;
}

/**
 * A private copy of a guess. Undefined unless it has this shape and limb width, and its limbs are integers within
 * their bound: the error bounds of all products rest on that.
 */
export function checkedCopy(guess: Fixed, rows: number, cols: number, width: number): Fixed | undefined {
  const { at, top, bottom, stride } = guess;
  const hasShape = guess.rows === rows && guess.cols === cols && guess.width === width;
  if (!hasShape || ![at, top, bottom, stride].every(Number.isSafeInteger)) return undefined;
  const copy = copyOf(new Fixed(at, rows, cols, top, bottom, stride, width));
  return loops.areLimbs(copy.stride * copy.limbs, copy.at, copy.radix / 2) ? copy.trimmed() : undefined;
}

/** `checkedCopy` of each part. */
export function checkedLong({ re, im }: Long, rows: number, cols: number, width: number): Long | undefined {
  const [real, imaginary] = [re, im].map((part) => part && checkedCopy(part, rows, cols, width));
  return real && imaginary !== undefined ? { re: real, im: imaginary } : undefined;
}
