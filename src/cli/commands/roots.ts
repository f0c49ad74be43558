import type { Command } from "commander";
import { readPolynomial, rootsOfRead } from "../../problems/roots/roots.js";
import type { Spectrum } from "../../proof/result/spectrum.js";
import { columnsOf, verdictOf } from "../../report/columns.js";
import { PROOF_OPTIONS, readOptions } from "../../run/options.js";
import { inFile, loadList } from "../files.js";
import { addExamples, addProofFlags, addReadFlags, type ProofFlags, type ReadFlags } from "../flags.js";
import { emit } from "../output.js";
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
  const coefficients = await loadList(file, flags);
  const polynomial = inFile(file, flags, () => readPolynomial(coefficients));
  const result = await watched(flags, (options) => rootsOfRead(polynomial, readOptions(options, PROOF_OPTIONS)));
  const spectrum = { ...result, order: result.degree, eigenvalues: result.roots };
  await emit(flags, result, { table: () => tableOf(spectrum), csv: () => csvOf(spectrum) });
}

/** Adds `eigenproof roots`. */
export function addCommand(program: Command): void {
  const command = addReadFlags(addProofFlags(program.command("roots")))
    .description("prove all roots of a polynomial")
    .argument("<file>", "one row or column of coefficients, the highest degree first; - for standard input");
  addExamples(command, [
    "echo '1 0 -2' | eigenproof roots - --digits 50",
    "eigenproof roots coefficients.csv --json",
  ]).action(run);
}
