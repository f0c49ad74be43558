// Large loops run in pieces: between them a budget can stop the work, and a team of threads can share them.
import { loops } from "./heap.js";
import { checkpoint, countWork } from "./interrupt.js";
import type { LoopName } from "./loops.js";
import { pieceOf, type Shape, team } from "./team.js";

/** The processor cycles between checkpoints, and the fewest for which a loop is shared among threads. */
const ROUND = 1 << 27;
const LEAST_SHARED = 1 << 14;
const PIECES_PER_THREAD = 4;

const roundUp = (count: number, grain: number): number => grain * Math.ceil(count / grain);

/**
 * Calls a loop whose items are independent, and each take about `cost` cycles. Pieces are multiples of `grain` items,
 * so the result does not depend on how they are cut. Returns whether any call returned true.
 */
export function spread(name: LoopName, args: readonly number[], shape: Shape, cost: number, grain = 8): boolean {
  const count = args[shape.along];
  countWork(count * cost);
  if (count * cost < (team ? LEAST_SHARED : ROUND)) return Boolean(loops[name](...args));
  const threads = team?.threads ?? 1;
  const round = Math.min(threads, 4) * roundUp(ROUND / cost, 4 * grain);
  let answer = false;
  for (let first = 0; first < count; first += round) {
    if (first > 0) checkpoint();
    const part = pieceOf(args, shape, first, round);
    const items = part[shape.along];
    const pieces = items * cost < 16 * LEAST_SHARED ? threads : threads * PIECES_PER_THREAD;
    if (team ? team.board.lead(name, part, shape, roundUp(items / pieces, grain)) : loops[name](...part)) answer = true;
  }
  return answer;
}

const AXPY: Shape = { along: 0, steps: [0, 0, 1, 0, 1] };

/** y += a·x, on contiguous vectors. */
export function addMultiple(n: number, a: number, x: number, y: number): void {
  if (team) spread("axpy", [n, a, x, 1, y, 1], AXPY, 1);
  else loops.axpy(n, a, x, 1, y, 1);
}

const COPY: Shape = { along: 0, steps: [0, 1, 0, 1] };

/** y ← x, on contiguous vectors that do not overlap. */
export function copyDoubles(n: number, x: number, y: number): void {
  if (team) spread("copy", [n, x, 1, y, 1], COPY, 0.5);
  else loops.copy(n, x, 1, y, 1);
}

/** The loop `gemm`, by whichever kernel suits the shape. It too is exact on integers that are small enough. */
// prettier-ignore
export function multiply(rows: number, cols: number, inner: number, sign: number, a: number, rowStep: number,
  colStep: number, b: number, bStride: number, c: number, cStride: number): void {
  if (rows <= 0 || cols <= 0 || inner <= 0) return;
  if (rows < 4 && inner < 8) {
    loops.gemmThin(rows, cols, inner, sign, a, rowStep, colStep, b, bStride, c, cStride);
  } else if (cols === 1 && (colStep === 1 || rowStep === 1)) {
    const [name, stride] = colStep === 1 ? ["gemvTransposed" as const, rowStep] : ["gemv" as const, colStep];
    spread(name, [rows, inner, sign, a, stride, b, c], { along: 0, steps: [0, 0, 0, rowStep, 0, 0, 1] }, inner / 2);
  } else {
    const args = [rows, cols, inner, sign, a, rowStep, colStep, b, bStride, c, cStride];
    // Each piece of columns would pack A again, so rows are cut if there are enough.
    if (rows >= Math.min(cols, 256)) {
      spread("gemm", args, { along: 0, steps: [0, 0, 0, 0, rowStep, 0, 0, 0, 0, 1] }, (cols * inner) / 4, 16);
    } else {
      spread("gemm", args, { along: 1, steps: [0, 0, 0, 0, 0, 0, 0, bStride, 0, cStride] }, (rows * inner) / 4, 16);
    }
  }
}
