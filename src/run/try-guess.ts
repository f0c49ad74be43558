import { LimitError } from "../errors.js";
import { Interruption } from "../kernel/interrupt.js";

/**
 * Runs a guesser, and returns undefined if it throws, as fixed-point arithmetic does when a poor guess overflows it.
 * Three errors are rethrown: an Interruption by the budget, a LimitError, and a TypeError, which is a bug.
 * `work` must not contain a proof, because an error in a proof must not be hidden.
 */
export function tryGuess<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof Interruption || error instanceof LimitError || error instanceof TypeError) throw error;
    return undefined;
  }
}
