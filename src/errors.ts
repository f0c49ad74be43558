/** The base of every error that eigenproof throws on purpose. */
export class EigenproofError extends Error {
  override readonly name: string = "EigenproofError";
}

/** A matrix, entry, file or option cannot be used. The message names the cause and the place. */
export class InputError extends EigenproofError {
  override readonly name: string = "InputError";
}

/** @internal Uncertain input is too wide for what was asked. If it came from formulas, more precision may mend that. */
export class TooWideError extends InputError {
  /** `estimate` is about the bits that the entries lack, and how many eigenvalues they leave unresolved. */
  constructor(
    message: string,
    readonly estimate: { readonly missing?: number; readonly unresolved?: number } = {},
  ) {
    super(message);
  }
}

/** An arithmetic has no value for an operation, such as a rational division by zero. */
export class ArithmeticError extends EigenproofError {
  override readonly name: string = "ArithmeticError";
}

/** The problem needs more working memory than there is. */
export class LimitError extends EigenproofError {
  override readonly name: string = "LimitError";
}

/** Runs `read`, and puts `place()` in front of the message of any InputError that it throws. */
export function located<T>(place: () => string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw reworded(error, (message) => `${place()}: ${message}`);
  }
}

/** @internal An InputError of the same kind with another message. Any other error is returned as it is. */
export function reworded(error: unknown, change: (message: string) => string): unknown {
  if (!(error instanceof InputError)) return error;
  return new (error instanceof TooWideError ? TooWideError : InputError)(change(error.message));
}

/** Outside text as a message shows it: on one line, short, and free of control characters. */
export function printable(text: string, most: number): string {
  return (text.length > most ? `${text.slice(0, most)}…` : text).replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, "\ufffd");
}

/** A value as a message shows it. */
export function quoted(value: unknown): string {
  if (typeof value === "string") return `"${printable(value, 40)}"`;
  if (Array.isArray(value)) return "an array";
  if (typeof value === "function") return "a function";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

/** Returns `value` if it is a whole number from `least` to `most`. */
export function wholeNumber(name: string, value: unknown, least: number, most: number): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= least && value <= most) return value;
  throw new InputError(`${name} must be a whole number from ${least} to ${most}, not ${quoted(value)}`);
}
