// The entry point eigenproof/testing: the kit for testing other eigenvalue solvers. It loads no test library.
export * from "../apps/gallery/index.js";
export type { Answer } from "./answer.js";
export { matrices, testMatrix } from "./arbitrary.js";
export { assess, type AssessOptions } from "./assess.js";
export type { AnswerFault, AssessedValue, Assessment, Bounds, ForwardError, Verdict } from "./assessment.js";
export type { Family } from "./cases/families.js";
export type { EntryFor, Kind, MatrixOptions, TestMatrix } from "./cases/source.js";
export { assertEigenSolver, checkEigenSolver, SolverError, type SolverFunction, type SolverModule } from "./check.js";
export type { Precision } from "./format.js";
export { describeAssessment, describeReport } from "./message.js";
export type { Failure, SolverReport } from "./report.js";
export type { RunFault } from "./runner.js";
export type { CheckOptions } from "./search.js";
export type { Standard } from "./standard.js";
