// `eig`, as a worker runs it.
import type { ExactMatrix } from "../matrix/exact.js";
import type { Rows } from "../matrix/rows.js";
import type { ScalarEntry } from "../scalar/arithmetic.js";
import type { Progress } from "../spectrum/budget.js";
import { eig } from "../spectrum/eig.js";
import { type EigOptions, readOptions } from "../spectrum/options.js";
import type { Spectrum } from "../spectrum/spectrum.js";
import { eigOfExact } from "../spectrum/standard.js";
import type { TaskContext } from "./protocol.js";

/** One call of `eig`. */
export interface EigJob {
  readonly matrix: { readonly rows: Rows<ScalarEntry> } | { readonly exact: ExactMatrix };
  /** All but the signal and the callback. */
  readonly options: EigOptions;
  /** `Date.now()` at the call: the time in the queue counts against the budget. */
  readonly start: number;
}

/** Solves the job, and emits its progress. */
export function eigTask({ matrix, options, start }: EigJob, context: TaskContext): Spectrum {
  const waited = Math.max(0, Date.now() - start) / 1000;
  const seconds = options.budget?.seconds;
  const whole = {
    ...options,
    budget: { ...options.budget, seconds: seconds && Math.max(0, seconds - waited) },
    signal: context.signal as AbortSignal,
    onProgress: (progress: Progress) => context.emit({ ...progress, seconds: progress.seconds + waited }),
  };
  return "rows" in matrix ? eig(matrix.rows, whole) : eigOfExact(matrix.exact, readOptions(whole));
}
