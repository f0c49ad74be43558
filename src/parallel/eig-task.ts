// `eig`, as a worker runs it.
import { eig, eigOfRead, readEigOptions, type ReadMatrices } from "../problems/eig.js";
import type { Spectrum } from "../proof/result/spectrum.js";
import type { Progress } from "../run/budget.js";
import { type EigInput, type EigOptions, type Request } from "../run/options.js";
import { fieldsOf } from "../scalar/exact/entry.js";
import { withHelpers } from "./helpers.js";
import { packSpectrum } from "./packed.js";
import type { TaskContext } from "./protocol.js";

/** One call of `eig`. */
export interface EigJob {
  /** The caller's matrix, or else A and B as they have been read, with the request's `rounding`. */
  readonly matrix?: EigInput;
  readonly read?: ReadMatrices;
  readonly rounding?: Request["rounding"];
  /** All but the signal and the callback. */
  readonly options: EigOptions;
  /** `Date.now()` at the call: the time in the queue counts against the budget. */
  readonly start: number;
  readonly threads: number;
}

/** Whether some loops will be long enough to share. The job has not been checked yet. */
function isLarge(matrix: unknown, { digits, select }: EigOptions): boolean {
  // A selection keeps a sparse matrix sparse, and those loops are not shared.
  const order = Array.isArray(matrix) ? matrix.length : select ? 0 : fieldsOf(matrix).order;
  return typeof order === "number" && (order >= 64 || (typeof digits === "number" && order * digits >= 50_000));
}

/** Solves the job, and emits its progress and its invitations to helpers. */
export function eigTask({ matrix, read, rounding, options, start, threads }: EigJob, context: TaskContext): Spectrum {
  const waited = Math.max(0, Date.now() - start) / 1000;
  const seconds = options.budget?.seconds;
  const whole = {
    ...options,
    budget: { ...options.budget, seconds: seconds && Math.max(0, seconds - waited) },
    signal: context.signal as AbortSignal,
    onProgress: (progress: Progress) => context.emit({ ...progress, seconds: progress.seconds + waited }),
  };
  const solve = (): Spectrum => {
    if (!read) return eig(matrix!, whole);
    const { request, method } = readEigOptions(whole);
    return eigOfRead(read, { ...request, rounding }, options.select, method);
  };
  return packSpectrum(
    threads > 1 && isLarge(read ? read[0] : matrix, options) ? withHelpers(threads, context, solve) : solve(),
  );
}
