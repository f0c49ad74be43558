import { EigenproofError, InputError, quoted } from "../errors.js";
import { knownOptions } from "../options.js";
import { type Entry, fieldsOf } from "../scalar/exact/entry.js";
import type { Answer } from "./answer.js";
import { type EntryFor, type Kind, MATRIX_OPTIONS } from "./cases/source.js";
import type { Precision } from "./format.js";
import { describeReport } from "./message.js";
import type { SolverReport } from "./report.js";
import { functionRunner, type Runner } from "./runner.js";
import { type CheckOptions, Search } from "./search.js";
import { STANDARD_OPTIONS } from "./standard.js";
import { moduleRunner } from "./worker.node.js";

/** A solver as a function. It may overwrite its matrix. An `Outcome` without values counts as a failure. */
export type SolverFunction<E = number> = (
  matrix: E[][],
) => Answer | { readonly status: string } | PromiseLike<Answer | { readonly status: string }>;

/** A `SolverFunction` that a module exports. It runs in a worker thread of Node, so that a hang can be ended. */
export interface SolverModule {
  /** A URL, or a path from the working directory. Node itself must be able to import it. */
  readonly module: URL | string;
  /** The default is "default". */
  readonly export?: string;
}

/** Thrown by `assertEigenSolver`. The message shows the counterexample. */
export class SolverError extends EigenproofError {
  override readonly name: string = "SolverError";

  constructor(readonly report: SolverReport<Entry>) {
    super(describeReport(report));
  }
}

function runnerOf(solver: unknown): Runner {
  if (typeof solver === "function") return functionRunner(solver as (matrix: unknown) => unknown);
  const { module, export: name = "default" } = fieldsOf(solver);
  if (!(module instanceof URL || typeof module === "string")) {
    throw new InputError(`the solver must be a function or { module }, not ${quoted(solver)}`);
  }
  knownOptions("the solver", solver, ["module", "export"]);
  if (typeof name !== "string") throw new InputError(`the solver's export must be a name, not ${quoted(name)}`);
  return moduleRunner(module, name);
}

/**
 * Runs a solver on many matrices, assesses each answer as `assess` does, and shrinks the first failure. An exception, a
 * NaN and a timeout are failures; "cannot-tell" is counted, and is none. A pass proves nothing of other matrices.
 */
export async function checkEigenSolver<K extends Kind = "general", P extends Precision = "float64">(
  solver: SolverFunction<EntryFor<NoInfer<K>, NoInfer<P>>> | SolverModule,
  options: CheckOptions<K, P> = {},
): Promise<SolverReport<EntryFor<K, P>>> {
  knownOptions("the options", options, [...MATRIX_OPTIONS, ...STANDARD_OPTIONS, "runs", "seed", "timeLimit"]);
  return (await new Search(options).run(runnerOf(solver))) as SolverReport<EntryFor<K, P>>;
}

/** `checkEigenSolver` for any test runner: it rejects with a `SolverError` if the verdict is "fail". */
export async function assertEigenSolver<K extends Kind = "general", P extends Precision = "float64">(
  solver: SolverFunction<EntryFor<NoInfer<K>, NoInfer<P>>> | SolverModule,
  options: CheckOptions<K, P> = {},
): Promise<SolverReport<EntryFor<K, P>>> {
  const report = await checkEigenSolver<K, P>(solver, options);
  if (report.verdict === "fail") throw new SolverError(report);
  return report;
}
