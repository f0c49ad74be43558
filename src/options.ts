// The checks on an object of options.
import { InputError, quoted, wholeNumber } from "./errors.js";

/** The options of an object, of which only the known ones may be set: a misspelling must not pass. */
export function knownOptions(name: string, options: unknown, known: readonly string[]): Record<string, unknown> {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new InputError(`${name} must be an object, not ${quoted(options)}`);
  }
  const given = options as Record<string, unknown>;
  const unknown = Object.keys(given).find((key) => !known.includes(key) && given[key] !== undefined);
  if (unknown !== undefined) throw new InputError(`there is no option ${quoted(unknown)}`);
  return given;
}

/** An option that is true or false, and false by default. */
export function readFlag(name: string, value: unknown = false): boolean {
  if (typeof value !== "boolean") throw new InputError(`${name} must be true or false, not ${quoted(value)}`);
  return value;
}

/** The option called `name`, which must be one of `choices`; the first is the default. */
export function readChoice<C extends string>(name: string, value: unknown, choices: readonly C[]): C {
  const choice = value === undefined ? choices[0] : choices.find((known) => known === value);
  if (choice === undefined) throw new InputError(`${name} must be one of ${choices.join(", ")}, not ${quoted(value)}`);
  return choice;
}

const MOST_THREADS = 256;

/** The option `threads`: how many may work, and by default as many as are allowed. */
export function readThreads(value: unknown = MOST_THREADS): number {
  return wholeNumber("threads", value, 1, MOST_THREADS);
}

/** A solver for the first guess. The choice changes the time taken, and never what is proved. */
export type Method = "qr" | "jacobi" | "eberlein" | "shroff" | "shroff-unitary" | "turan" | "complex-symmetric";
