// Assessments and reports as text.
import { printable } from "../errors.js";
import { type MatrixLike, toRows } from "../matrix/rows.js";
import { eig } from "../problems/eig.js";
import { type Entry, readEntry } from "../scalar/exact/entry.js";
import { numberText } from "./answer.js";
import type { AssessedValue, Assessment } from "./assessment.js";
import type { SolverReport } from "./report.js";

/** Larger matrices are named by their order, and longer lists are cut to their worst values. */
const MOST_SHOWN = 16;
const MOST_DIGITS = 150;

/** An entry as source code that means the same number, unless that would be very long. */
function entryText(given: Entry): string {
  const entry = readEntry(given);
  const { re, im } = entry;
  if (typeof re === "number" && im === 0) return String(re);
  if (typeof re === "number" && typeof im === "number" && !(Number.isSafeInteger(re) && Number.isSafeInteger(im))) {
    return `{re: ${re}, im: ${im}}`;
  }
  return `"${typeof given === "string" ? printable(given, MOST_DIGITS) : numberText(entry, MOST_DIGITS)}"`;
}

function matrixLines(matrix: MatrixLike<Entry>): string[] {
  const given = toRows(matrix, true);
  const n = given.length;
  if (n > MOST_SHOWN) return [`Matrix: of order ${n}`];
  const cells = given.map((row) => Array.from(row, entryText));
  const widths = cells.map((_, j) => Math.max(...cells.map((row) => row[j].length)));
  const rows = cells.map((row) => `[${row.map((cell, j) => cell.padStart(widths[j])).join(", ")}]`);
  return ["Matrix:", ...rows.map((row, i) => `  ${i === 0 ? "[" : " "}${row}${i === n - 1 ? "]" : ","}`)];
}

function valueLines(values: readonly AssessedValue[]): string[] {
  const size = ({ error, residual }: AssessedValue): number => Number(error.upper) + Number(residual?.upper ?? 0);
  const numbered = [...values.entries()];
  const shown = values.length > MOST_SHOWN ? numbered.sort((a, b) => size(b[1]) - size(a[1])) : numbered;
  const hasVectors = values.some(({ residual }) => residual);
  const table = [
    ["#", "answer", "true eigenvalue", "error ≤", "ulps ≤", hasVectors ? "residual ≤" : ""],
    ...shown
      .slice(0, MOST_SHOWN)
      .map(([j, v]) => [`${j + 1}`, v.value, v.eigenvalue, v.error.upper, v.ulps.upper, v.residual?.upper ?? ""]),
  ];
  const widths = table[0].map((_, k) => Math.max(...table.map((row) => row[k].length)));
  return table.map((row) => `  ${row.map((cell, k) => cell.padEnd(widths[k])).join("  ")}`.trimEnd());
}

/** An assessment as lines of text, with the matrix, the true eigenvalues and the errors. The layout may change. */
export function describeAssessment(matrix: MatrixLike<Entry>, assessment: Assessment): string {
  const { verdict, reason, precision, tolerance, values } = assessment;
  const head = `Verdict at ${precision}, tolerance ${tolerance}: ${verdict.replace("-", " ")}; ${reason}.`;
  return [
    head,
    ...matrixLines(matrix),
    ...(values ? ["Values:", ...valueLines(values)] : assessment.fault ? trueLines(matrix) : []),
  ].join("\n");
}

/** @internal A report as lines of text. `replay` gives the options or flags that choose a seed and one run. */
export function reportLines(report: SolverReport<Entry>, replay: (seed: number) => string): string[] {
  const { verdict, runs, passed, undecided, vectors, precision, tolerance, failure } = report;
  const standard = `at ${precision}, tolerance ${tolerance}`;
  if (!failure) {
    const head = verdict === "pass" ? "Pass" : "Cannot tell";
    const vectorNote =
      vectors === undefined
        ? ""
        : vectors === 0
          ? " No vector was judged."
          : ` They include ${vectors} ${vectors === 1 ? "vector" : "vectors"}.`;
    return [
      `${head} ${standard}: ${passed} of ${runs} answers proved right, ${undecided} undecided, none wrong.${vectorNote}`,
    ];
  }
  const values = failure.assessment?.values;
  return [
    `Fail ${standard}: ${failure.reason.replace(/\.$/, "")}.`,
    ...matrixLines(failure.matrix),
    ...(values ? ["Values:", ...valueLines(values)] : trueLines(failure.matrix)),
    `Run ${runs}, family ${failure.family}, ${failure.shrinks} ${failure.shrinks === 1 ? "step" : "steps"} of shrinking. Replay it with ${replay(failure.seed)}.`,
  ];
}

/** What the solver should have answered. */
function trueLines(matrix: MatrixLike<Entry>): string[] {
  const { eigenvalues } = eig(matrix, { digits: 17 });
  const lines = eigenvalues.map(
    (value) => `  ${value.toString()}${value.multiplicity > 1 ? ` (${value.multiplicity} times)` : ""}`,
  );
  return ["True eigenvalues:", ...lines.slice(0, MOST_SHOWN)];
}

/** A report as lines of text, with any counterexample and the seed that replays it. The layout may change. */
export function describeReport(report: SolverReport<Entry>): string {
  return reportLines(report, (seed) => `{ seed: ${seed}, runs: 1 }`).join("\n");
}
