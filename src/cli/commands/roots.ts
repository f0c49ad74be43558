import type { Command } from "commander";
import { PROOF_OPTIONS, readOptions } from "../../spectrum/options.js";
import { readPolynomial, type Roots, rootsOfRead } from "../../spectrum/roots.js";
import { inFile, loadList } from "../files.js";
import { addExamples, addProofFlags, addReadFlags, type ProofFlags, type ReadFlags } from "../flags.js";
import { emit } from "../output.js";
import { align, csvOf, signed, verdictOf } from "../table.js";
import { watched } from "../watch.js";
import { checkOutputs } from "../write.js";

function tableOf(result: Roots): string[] {
  const rows = result.roots.map((disc, k) => [
    String(k + 1),
    signed(disc.toString()),
    disc.radius,
    String(disc.multiplicity),
  ]);
  const table = rows.length > 0 ? ["", ...align([["#", " root", "radius", "multiplicity"], ...rows])] : [];
  return [`Degree ${result.degree}, ${verdictOf(result)}.`, ...table];
}

async function run(file: string, flags: ProofFlags & ReadFlags): Promise<void> {
  checkOutputs([flags.output], [file]);
  const coefficients = await loadList(file, flags);
  const polynomial = inFile(file, flags, () => readPolynomial(coefficients));
  const result = await watched(flags, (options) => rootsOfRead(polynomial, readOptions(options, PROOF_OPTIONS)));
  const csv = (): string[][] => csvOf({ ...result, order: result.degree, eigenvalues: result.roots });
  await emit(flags, result, { table: () => tableOf(result), csv });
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
