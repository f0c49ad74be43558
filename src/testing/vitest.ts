// The entry point eigenproof/testing/vitest. Importing it adds the matchers to vitest's `expect`.
import { expect } from "vitest";
import type { MatrixLike } from "../matrix/rows.js";
import type { Entry } from "../scalar/exact/entry.js";
import type { Answer } from "./answer.js";
import { assess, type AssessOptions } from "./assess.js";
import { checkEigenSolver, type SolverModule } from "./check.js";
import { describeAssessment, describeReport } from "./message.js";
import type { CheckOptions } from "./search.js";

/** The matchers. They object only to the verdict "fail", so with `.not` they demand that verdict. */
export interface EigenMatchers {
  /** Assesses an `Answer` for this matrix, as `assess` does. */
  toBeSpectrumOf(matrix: MatrixLike<Entry>, options?: AssessOptions): void;
  /** Checks a solver, as `checkEigenSolver` does. It must be awaited. */
  toBeEigenSolver(options?: CheckOptions): Promise<void>;
}

declare module "vitest" {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- This is how vitest's types are extended.
  interface Matchers extends EigenMatchers {}
}

expect.extend({
  toBeSpectrumOf(answer: Answer, matrix: MatrixLike<Entry>, options?: AssessOptions) {
    const assessment = assess(matrix, answer, options);
    return { pass: assessment.verdict !== "fail", message: () => describeAssessment(matrix, assessment) };
  },
  async toBeEigenSolver(solver: SolverModule, options?: CheckOptions) {
    const report = await checkEigenSolver(solver, options);
    return { pass: report.verdict !== "fail", message: () => describeReport(report) };
  },
});
