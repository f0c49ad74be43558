// What passes between a task's caller and its worker.
import { ArithmeticError, EigenproofError, InputError, LimitError, TooWideError } from "../errors.js";

/** A worker could not start, or it ended before its task did. */
export class WorkerError extends EigenproofError {
  override readonly name: string = "WorkerError";
}

/** @internal What a task may use beside its input. */
export interface TaskContext {
  /** Turns true when the caller's signal comes, even in synchronous work. A `Budget` takes it as its signal. */
  readonly signal: { readonly aborted: boolean };
  /** Calls the caller's `onEvent`. What is in `transfer` is moved, not copied. */
  emit(event: unknown, transfer?: object[]): void;
}

/** @internal A function that a worker runs. Its input, events and result must survive `structuredClone`. */
export type Task = (input: never, context: TaskContext) => unknown;

/** @internal A worker's first message for a task, and then its events. */
export type Message = "started" | { readonly event: unknown };

/** @internal Errors travel as data, since a copy of one loses its class. */
export type Answer = { readonly result: unknown } | ErrorData;

/** @internal An error, as data. */
export interface ErrorData {
  readonly name: string;
  readonly message: string;
  /** Present for a TooWideError. */
  readonly estimate?: TooWideError["estimate"];
}

/** @internal The error that a task threw, with its class if it is one of ours. */
export function errorOf({ name, message, estimate }: ErrorData): Error {
  if (estimate) return new TooWideError(message, estimate);
  const classes = { InputError, ArithmeticError, LimitError, EigenproofError, WorkerError };
  if (Object.hasOwn(classes, name)) return new classes[name as keyof typeof classes](message);
  return Object.assign(new Error(message), { name });
}

/** @internal Whether threads can share memory. In a browser that takes a cross-origin isolated page. */
export function canShareMemory(): boolean {
  return typeof SharedArrayBuffer === "function" && globalThis.crossOriginIsolated !== false;
}
