import { LimitError } from "../errors.js";
import { Interruption } from "../kernel/interrupt.js";

/**
 * What a guesser returns, or undefined if it fails, as fixed point does when a poor guess overflows it. The ends of the
 * budget and of the memory are passed on, and so is a TypeError, which is a bug.
 * No proof belongs in `work`, as an error there must be seen.
 */
export function guessed<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof Interruption || error instanceof LimitError || error instanceof TypeError) throw error;
    return undefined;
  }
}
