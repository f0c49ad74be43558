// The kernels' memory, used as a stack. Nothing in it outlives the outermost `scoped` call.
import { LimitError } from "../errors.js";
import { type Build, instantiate, type Loops } from "./loops.js";

const DOUBLES_PER_PAGE = 8192;
/** Addresses are 32 bits wide, and signed in the plain build. */
const MOST_PAGES: Record<Build, number> = { simd: 65535, plain: 32767 };
/** Memory cannot shrink, so an instance that has grown beyond this many doubles is dropped when it falls idle. */
const MOST_KEPT = 1 << 24;

/** The kernels; valid inside `scoped`. */
export let loops: Loops;
/** The kernels' memory. `allocate` may replace this view, so never hold it across a call that allocates. */
export let heap = new Float64Array(0);

let wanted: Build = "simd";
let build: Build | undefined;
let next = 0;
let depth = 0;

/** Runs `work` and then frees all that it allocated. */
export function scoped<T>(work: () => T): T {
  if (build === undefined) {
    ({ loops, build } = instantiate(wanted));
    heap = new Float64Array(loops.memory.buffer);
    next = loops.heapStart();
  }
  const mark = next;
  depth++;
  try {
    return work();
  } finally {
    next = mark;
    if (--depth === 0 && heap.length > MOST_KEPT) selectBuild(wanted);
  }
}

/** The address of `length` zeroed doubles, which last until the innermost `scoped` call returns. */
export function allocate(length: number): number {
  if (depth === 0 || build === undefined) throw new Error("allocation outside a scope");
  const at = next + (next % 2);
  if (at + length > heap.length) growTo(at + length, MOST_PAGES[build]);
  next = at + length;
  heap.fill(0, at, next);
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
  build = undefined;
  loops = undefined as unknown as Loops;
  heap = new Float64Array(0);
}

/** The build that runs. */
export function activeBuild(): Build | undefined {
  return scoped(() => build);
}
