// Threads that share the kernels' memory. One leads: it runs the algorithm, and posts each large loop on a board as
// pieces that write to different places. Helpers take pieces if they are there, and the leader does the rest itself.
import { type Arena, heap, loops, scopedIn } from "./heap.js";
import { instantiateSimd, LOOP_NAMES, type LoopName, type Loops } from "./loops.js";

/** How to cut a loop into pieces: item i is the call with the count 1 and i·steps[k] added to each argument k. */
export interface Shape {
  /** The argument that counts the items. */
  readonly along: number;
  readonly steps: readonly number[];
}

/** The board's integers: pieces not yet taken, or CLOSED; pieces not yet done; and so on. */
const [OPEN, PENDING, TAKEN_BY_HELPERS, ANSWER, LOOP, ALONG, ARITY, PIECE, PIECES, PAGES] = Array(10).keys();
const CLOSED = -1;
const MOST_ARGUMENTS = 16;
/** How often a thread polls the board before it sleeps: for tens of microseconds, the cost of waking it. */
const SPINS = 20_000;
/** After a long wait for a helper, which was probably descheduled, the leader works alone for this many such waits. */
const BACK_OFF = 8;

/** The shared memory through which the leader posts one loop at a time, and the helpers take its pieces. */
export class Board {
  private readonly state: Int32Array;
  private readonly args: Float64Array;
  private readonly steps: Float64Array;
  private aloneUntil = 0;

  constructor(readonly buffer = new SharedArrayBuffer(64 + 16 * MOST_ARGUMENTS)) {
    this.state = new Int32Array(buffer, 0, 16);
    this.args = new Float64Array(buffer, 64, MOST_ARGUMENTS);
    this.steps = new Float64Array(buffer, 64 + 8 * MOST_ARGUMENTS, MOST_ARGUMENTS);
  }

  get isClosed(): boolean {
    return Atomics.load(this.state, OPEN) === CLOSED;
  }

  /** Makes every helper return from `help`. */
  close(): void {
    Atomics.store(this.state, OPEN, CLOSED);
    Atomics.notify(this.state, OPEN);
  }

  /** Runs a loop in pieces of so many items, and returns when all are done: whether any returned true. */
  lead(name: LoopName, args: readonly number[], { along, steps }: Shape, piece: number): boolean {
    const { state } = this;
    const start = performance.now();
    if (start < this.aloneUntil) return Boolean(loops[name](...args));
    const pieces = Math.ceil(args[along] / piece);
    this.args.set(args);
    this.steps.fill(0).set(steps);
    state.set([pieces, 0, 0, LOOP_NAMES.indexOf(name), along, args.length, piece, pieces, heap.length >> 13], PENDING);
    if (Atomics.compareExchange(state, OPEN, 0, pieces) !== 0) throw new Error("the board is closed");
    Atomics.notify(state, OPEN);
    for (let index = 0; this.take(); index++) this.work(loops, index);
    const done = performance.now();
    for (let left; (left = Atomics.load(state, PENDING)) > 0;) this.waitForChange(PENDING, left);
    const waited = performance.now() - done;
    if (waited > 1 + done - start) this.aloneUntil = done + (1 + BACK_OFF) * waited;
    return state[ANSWER] !== 0;
  }

  /** Works on every loop that is posted, from its far end, until the board is closed. */
  help(own: Loops): void {
    const { state } = this;
    for (let pages = 0; !this.isClosed; this.waitForChange(OPEN, 0)) {
      // The loop cannot change while a piece of it is held.
      while (this.take()) {
        // Growing by nothing shows this thread the memory's new size.
        if (pages !== state[PAGES]) own.grow(0);
        pages = state[PAGES];
        this.work(own, state[PIECES] - 1 - Atomics.add(state, TAKEN_BY_HELPERS, 1));
      }
    }
  }

  private take(): boolean {
    for (let open; (open = Atomics.load(this.state, OPEN)) > 0;) {
      if (Atomics.compareExchange(this.state, OPEN, open, open - 1) === open) return true;
    }
    return false;
  }

  private work(own: Loops, index: number): void {
    const { state, args, steps } = this;
    const shape = { along: state[ALONG], steps };
    const moved = pieceOf(args.subarray(0, state[ARITY]), shape, index * state[PIECE], state[PIECE]);
    if (own[LOOP_NAMES[state[LOOP]]](...moved)) Atomics.store(state, ANSWER, 1);
    if (Atomics.sub(state, PENDING, 1) === 1) Atomics.notify(state, PENDING);
  }

  private waitForChange(slot: number, value: number): void {
    for (let spin = 0; spin < SPINS; spin++) if (Atomics.load(this.state, slot) !== value) return;
    Atomics.wait(this.state, slot, value);
  }
}

/** The arguments for at most `count` items from `first` on. */
export function pieceOf(
  args: ArrayLike<number>,
  { along, steps }: { along: number; steps: ArrayLike<number> },
  first: number,
  count: number,
): number[] {
  const moved: number[] = [];
  for (let k = 0; k < args.length; k++) moved.push(k < steps.length ? args[k] + first * steps[k] : args[k]);
  moved[along] = Math.min(count, args[along] - first);
  return moved;
}

/** The team that this thread leads, if any. */
export let team: { readonly board: Board; readonly threads: number } | undefined;

/** The shared memory is reused by the next job, because helper threads may be slow to free an old one. */
let shared: Arena | undefined;

/**
 * Runs `work` with helpers, to whom `invite` must send the memory; where none can be shared, it runs alone.
 * If a helper dies with a piece in hand this waits for ever, so whoever starts the threads must then end this one.
 */
export function leadTeam<T>(
  board: Board,
  threads: number,
  invite: (memory: WebAssembly.Memory) => void,
  work: () => T,
): T {
  const own = shared?.loops ?? instantiateSimd(true);
  if (!own) return work();
  shared ??= { loops: own, build: "simd", touched: 0 };
  shared.clear = (at, length) =>
    void board.lead("clear", [length, at], { along: 0, steps: [0, 1] }, Math.ceil(length / threads));
  try {
    team = { board, threads };
    return scopedIn(shared, threads, () => {
      invite(own.memory as WebAssembly.Memory);
      return work();
    });
  } catch (error) {
    // A helper may still be writing.
    shared = undefined;
    throw error;
  } finally {
    team = undefined;
    board.close();
  }
}

/** Helps until the board is closed. Each helper needs its own index, from 1 to one less than the team's threads. */
export function joinTeam(board: Board, memory: WebAssembly.Memory, index: number): void {
  const own = instantiateSimd(true, memory);
  own?.useScratch(index);
  if (own) board.help(own);
}
