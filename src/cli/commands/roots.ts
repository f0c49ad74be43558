import type { Command } from "commander";
import { roots } from "../../problems/roots/roots.js";
import type { Spectrum } from "../../proof/result/spectrum.js";
import { columnsOf, verdictOf } from "../../report/columns.js";
import { fromFiles } from "../files.js";
import { addExamples, addProofFlags, addReadFlags, type ProofFlags, type ReadFlags } from "../flags.js";
import { emit } from "../output.js";
import { loadPolynomial } from "../polynomial.js";
import { watched } from "../progress-and-interrupt.js";
import { align, csvOf, signed } from "../table.js";
import { checkOutputs } from "../write.js";

function tableOf(spectrum: Spectrum): string[] {
  const columns = columnsOf(spectrum);
  const rows = spectrum.eigenvalues.map((disc, k) => columns.map(({ cell }) => cell(disc, k)));
  const titles = columns.map(({ title }) => title).with(1, "root");
  const table = align([titles, ...rows].map((row) => row.with(1, signed(row[1]))));
  return [`Degree ${spectrum.order}, ${verdictOf(spectrum)}.`, ...(rows.length > 0 ? ["", ...table] : [])];
}

async function run(file: string, flags: ProofFlags & ReadFlags): Promise<void> {
  checkOutputs([flags.output], [file]);
  const { given, isFile } = await loadPolynomial(file, flags);
  const solved = watched(flags, (options) => roots(given, options));
  const result = await (isFile ? fromFiles(solved, file) : solved);
  const spectrum = { ...result, order: result.degree, eigenvalues: result.roots };
  await emit(flags, result, { table: () => tableOf(spectrum), csv: () => csvOf(spectrum) });
}

/** Adds `eigenproof roots`. */
export function addCommand(program: Command): void {
  const command = addReadFlags(addProofFlags(program.command("roots")))
    .description("prove all roots of a polynomial")
    .argument(
      "<file>",
      "the polynomial as text; or a file with that, or with its coefficients from the highest degree; - for standard input",
    );
  addExamples(command, [
    'eigenproof roots "x^3 - sqrt(2)*x + 1"',
    "echo '1 0 -2' | eigenproof roots - --digits 50",
    "eigenproof roots coefficients.csv --json",
  ]).action(run);
}
