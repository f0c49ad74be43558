// Lets a budget stop work that is deep in an algorithm. Whatever that work had not returned is dropped.

/** Thrown through the work, and caught by the `interruptible` call whose test it carries. */
export class Interruption extends Error {
  constructor(readonly source: () => boolean) {
    super("interrupted");
  }
}

let current: (() => boolean) | undefined;

/** Long loops call this every few milliseconds or more often. It costs about as much as reading a clock. */
export function checkpoint(): void {
  if (current?.()) throw new Interruption(current);
}

/** About a millisecond of processor cycles. */
const CYCLES_PER_CHECK = 4e6;
let unchecked = 0;

/** For a step that is often short: counts its rough cost in processor cycles, and makes a checkpoint now and then. */
export function countWork(cycles: number): void {
  if ((unchecked += cycles) < CYCLES_PER_CHECK) return;
  unchecked = 0;
  checkpoint();
}

/** Runs `work` with another test for stopping, or with none. */
function withStopTest<T>(shouldStop: (() => boolean) | undefined, work: () => T): T {
  const outer = current;
  current = shouldStop;
  try {
    return work();
  } finally {
    current = outer;
  }
}

/** The result of `work`, or undefined if `shouldStop` held at one of its checkpoints. */
export function interruptible<T>(shouldStop: () => boolean, work: () => T): T | undefined {
  try {
    return withStopTest(shouldStop, work);
  } catch (error) {
    if (error instanceof Interruption && error.source === shouldStop) return undefined;
    throw error;
  }
}

/** Runs `work` to its end, whatever budget surrounds it. */
export function uninterrupted<T>(work: () => T): T {
  return withStopTest(undefined, work);
}
