// The kernels' memory, used as a stack. A scope is one call of `scoped`, and frees all that was allocated during it.
import { LimitError } from "../errors.js";
import { type Build, instantiate, type Loops, MOST_PAGES } from "./loops.js";

const DOUBLES_PER_PAGE = 8192;
/** Memory cannot shrink, so an instance that has used more than this many doubles is dropped when it falls idle. */
const MOST_KEPT = 1 << 24;
const LONG_STRETCH = 1 << 15;

/** An instance of the kernels, and how far its memory has been used: beyond that it is still zero. */
export interface Arena {
  readonly loops: Loops;
  readonly build: Build;
  touched: number;
  /** Zeroes a long stretch of the memory, where there is a faster way than this thread alone. */
  clear?: (at: number, length: number) => void;
}

/** The kernels; valid inside `scoped`. */
export let loops: Loops;
/** The kernels' memory. `allocate` may replace this view, so never hold it across a call that allocates. */
export let heap = new Float64Array(0);

let wanted: Build = "simd";
let arena: Arena | undefined;
let next = 0;
let depth = 0;
let isPoisoning = false;

/** For tests: freed memory is filled with NaN, so that a matrix used after its scope has ended spoils the result. */
export function poisonFreedMemory(): void {
  isPoisoning = true;
}

/** The memory starts with a work area for each thread, of which this one has the first. */
function enter(chosen: Arena, threads: number): void {
  arena = chosen;
  loops = chosen.loops;
  heap = new Float64Array(loops.memory.buffer);
  next = loops.useScratch(threads - 1);
  loops.useScratch(0);
  if (next > heap.length) growTo(next, MOST_PAGES[chosen.build]);
  chosen.touched = Math.max(chosen.touched, next);
}

/** Runs `work` and then frees all that it allocated. */
export function scoped<T>(work: () => T): T {
  if (!arena) enter({ ...instantiate(wanted), touched: 0 }, 1);
  const mark = next;
  depth++;
  try {
    return work();
  } finally {
    if (isPoisoning) heap.fill(NaN, mark, next);
    next = mark;
    if (--depth === 0 && arena && arena.touched > MOST_KEPT) selectBuild(wanted);
  }
}

/** Runs `work` in a memory that so many threads share. */
export function scopedIn<T>(shared: Arena, threads: number, work: () => T): T {
  selectBuild(wanted);
  try {
    enter(shared, threads);
    return scoped(work);
  } finally {
    selectBuild(wanted);
  }
}

/** The address of `length` zeroed doubles, which last until the innermost `scoped` call returns. */
export function allocate(length: number): number {
  if (depth === 0 || !arena) throw new Error("allocation outside a scope");
  const at = next + (next % 2);
  if (at + length > heap.length) growTo(at + length, MOST_PAGES[arena.build]);
  next = at + length;
  // Memory beyond `touched` is still zero, and writing to it would make the system commit its pages.
  const end = Math.min(next, arena.touched);
  if (arena.clear && end - at > LONG_STRETCH) arena.clear(at, end - at);
  else heap.fill(0, at, end);
  if (next > arena.touched) arena.touched = next;
  return at;
}

function growTo(length: number, mostPages: number): void {
  const pages = heap.length / DOUBLES_PER_PAGE;
  const needed = Math.ceil(length / DOUBLES_PER_PAGE);
  const roomy = Math.min(mostPages, Math.ceil(1.5 * needed));
  if (needed > mostPages || !(loops.grow(roomy - pages) || loops.grow(needed - pages))) {
    throw new LimitError(
      `the problem needs more than the ${Math.ceil(length / 2 ** 17)} MiB of working memory reached`,
    );
  }
  heap = new Float64Array(loops.memory.buffer);
}

/** Drops the idle instance; the next scope starts one of the given build. */
export function selectBuild(choice: Build): void {
  if (depth > 0) throw new Error("the build cannot change inside a scope");
  wanted = choice;
  arena = undefined;
  loops = undefined as unknown as Loops;
  heap = new Float64Array(0);
}

/** The build that runs. */
export function activeBuild(): Build | undefined {
  return scoped(() => arena?.build);
}
