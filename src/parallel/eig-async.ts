import { InputError, quoted } from "../errors.js";
import { type LimitsOption, readLimits, withLimits } from "../limits.js";
import { checkNotFile } from "../matrix/binary.js";
import { withListedEntries } from "../matrix/read-sparse.js";
import { knownOptions, readThreads } from "../options.js";
import { eig, eigReader, readEigOptions } from "../problems/eig.js";
import { solveInputAsync } from "../problems/input/precision.js";
import { spectrumOfCopy } from "../proof/result/from-worker.js";
import type { PencilSpectrum, Spectrum } from "../proof/result/spectrum.js";
import { Budget } from "../run/budget.js";
import {
  type EigInput,
  type EigOptions,
  type UncertainEigInput,
  type UncertainEigOptions,
  type AnyEigInput,
  type AnyEigOptions,
} from "../run/options.js";
import { fieldsOf } from "../scalar/exact/entry.js";
import type { EigJob } from "./eig-task.js";
import { unpackSpectrum } from "./packed.js";
import { processorCount } from "./pool.js";
import { NotPortable, portable } from "./portable.js";
import { canShareMemory } from "./protocol.js";
import { runWithHelpers } from "./team.js";

/** The options of `eig`, and how many threads may work on the matrix. */
export interface EigAsyncOptions extends EigOptions {
  /** From 1 to 256; no more are used than there are processors, which is the default. It does not change the result. */
  readonly threads?: number;
}

type SplitOptions = EigAsyncOptions & { threads: number; posted: EigOptions };

/** Checks the options that stay on this thread. The worker's `eig` checks the others. */
function splitOptions(options: EigAsyncOptions): SplitOptions {
  knownOptions("the options", options, Object.keys(fieldsOf(options)));
  const { threads, signal, onProgress, ...posted } = options;
  new Budget({ budget: posted.budget, signal, onProgress });
  if (signal && typeof signal.addEventListener !== "function") {
    throw new InputError(`signal must be an AbortSignal, not ${quoted(signal)}`);
  }
  return {
    threads: readThreads(threads),
    signal,
    onProgress,
    posted,
  };
}

/** Has a worker solve a job whose options are checked. */
async function post(
  job: Omit<EigJob, "threads">,
  { threads, signal, onProgress, posted }: SplitOptions,
): Promise<Spectrum> {
  const input: EigJob = { ...job, threads: canShareMemory() ? Math.min(threads, await processorCount()) : 1 };
  const deadline = job.start + 1000 * (posted.budget?.seconds ?? Infinity);
  const packed = await runWithHelpers<Spectrum>("eig", input, { signal, deadline, onEvent: onProgress });
  return spectrumOfCopy(unpackSpectrum(packed));
}

/** A function cannot be sent to a worker. So it is evaluated here, and the worker gets the matrices once they are read. */
function solveFunction(matrix: AnyEigInput, given: EigAsyncOptions): Promise<Spectrum> {
  const start = Date.now();
  const split = splitOptions(given);
  const { b, ...posted } = split.posted;
  const { request } = readEigOptions({ ...split.posted, signal: split.signal, onProgress: split.onProgress });
  const options = withLimits(request.limits, () => portable(posted)) as EigOptions;
  return solveInputAsync(request, eigReader(matrix, b, request), (read, { rounding, digits }, report) =>
    post(
      { read, rounding, options: { ...options, digits }, start },
      { ...split, onProgress: split.onProgress && report },
    ),
  );
}

async function solve(matrix: EigInput, options: EigAsyncOptions): Promise<Spectrum> {
  if (typeof matrix === "function" || typeof fieldsOf(options).b === "function") return solveFunction(matrix, options);
  const start = Date.now();
  const split = splitOptions(options);
  const { posted } = split;
  const limits = readLimits((posted as LimitsOption).limits);
  // A Buffer would reach the worker as a plain Uint8Array.
  checkNotFile("the matrix", matrix);
  checkNotFile("b", posted.b);
  const job = withLimits(limits, () => ({
    matrix: portable(matrix) as EigInput,
    options: portable(posted) as EigOptions,
    start,
  }));
  return post(job, split);
}

/**
 * `eig` on worker threads, in Node or a browser, with the same guarantees. An abort does not reject the promise: it
 * gives what is proved so far, as "limited". Bad input rejects it with InputError, and a worker's death with
 * WorkerError.
 */
export function eigAsync(
  matrix: EigInput,
  options: EigAsyncOptions & { readonly b: EigInput; readonly select?: undefined },
): Promise<PencilSpectrum>;
/** The same for a matrix without `b`, or for a selection. */
export function eigAsync(matrix: EigInput, options?: EigAsyncOptions): Promise<Spectrum>;
/** The same for sparse matrices whose entries may be intervals. */
export function eigAsync(
  matrix: UncertainEigInput,
  options?: Omit<EigAsyncOptions, "b"> & UncertainEigOptions,
): Promise<Spectrum>;
/** The same where either matrix is a function of an interval arithmetic. The function runs on the caller's thread. */
export function eigAsync(matrix: AnyEigInput, options?: Omit<EigAsyncOptions, "b"> & AnyEigOptions): Promise<Spectrum>;
export async function eigAsync(
  input: AnyEigInput,
  given: Omit<EigAsyncOptions, "b"> & AnyEigOptions = {},
): Promise<Spectrum> {
  const matrix = withListedEntries(input) as EigInput;
  const options = (
    fieldsOf(given).b === undefined ? given : { ...given, b: withListedEntries(given.b) }
  ) as EigAsyncOptions;
  try {
    return await solve(matrix, options);
  } catch (error) {
    if (!(error instanceof NotPortable)) throw error;
    // Input that cannot be posted is nearly always invalid. So `eig` is run here, already aborted, for the sake of its
    // error message, which names the entry at fault.
    eig(matrix, { ...splitOptions(options).posted, signal: AbortSignal.abort() });
    throw new InputError("the input holds a function, a symbol or a cycle, which cannot be sent to a worker");
  }
}
