import type { Command } from "commander";
import { svd } from "../../problems/svd/svd.js";
import type { Basis } from "../../proof/result/basis.js";
import type { Svd } from "../../proof/singular/result.js";
import { fromFiles, loadRows } from "../files.js";
import { addExamples, addProofFlags, addReadFlags, type ProofFlags, type ReadFlags } from "../flags.js";
import { emit } from "../output.js";
import { watched } from "../progress-and-interrupt.js";
import { align, basisLines, quantityText, verdictOf } from "../table.js";
import { checkOutputs } from "../write.js";

function vectorLines(title: string, basis: Basis | undefined): string[] {
  return basis ? ["", `${title}, each entry within ${basis.radius}:`, ...basisLines(basis)] : [];
}

function cellsOf({ singularValues }: Svd): string[][] {
  return singularValues.map(({ value, radius, multiplicity }) => [value, radius, String(multiplicity)]);
}

function tableOf(result: Svd): string[] {
  const rows = result.singularValues.map((one, k) => [
    String(k + 1),
    quantityText(one, result),
    one.radius,
    String(one.multiplicity),
  ]);
  const table = rows.length > 0 ? ["", ...align([["#", "singular value", "radius", "multiplicity"], ...rows])] : [];
  const vectors = result.singularValues.flatMap(({ left, right }, k) => [
    ...vectorLines(`Left vectors ${k + 1}`, left),
    ...vectorLines(`Right vectors ${k + 1}`, right),
  ]);
  return [`${result.rows}×${result.columns}, ${verdictOf(result)}.`, ...table, ...vectors];
}

async function run(file: string, flags: ProofFlags & ReadFlags & { vectors?: true }): Promise<void> {
  checkOutputs([flags.output], [file]);
  const rows = await loadRows(file, flags, false);
  const result = await fromFiles(
    watched(flags, (options) => svd(rows, { ...options, vectors: flags.vectors })),
    file,
  );
  await emit(flags, result, {
    table: () => tableOf(result),
    csv: () => [["value", "radius", "multiplicity"], ...cellsOf(result)],
  });
}

/** Adds `eigenproof svd`. */
export function addCommand(program: Command): void {
  const command = addReadFlags(addProofFlags(program.command("svd")))
    .description("prove all singular values of a matrix of any shape")
    .argument("<file>", "a matrix, in any format that eig reads; - for standard input")
    .option("--vectors", "also prove left and right singular vectors")
    .action(run);
  addExamples(command, [
    "eigenproof svd data.csv --digits 50",
    "eigenproof svd matrix.mtx --vectors --json",
    'eigenproof svd "[1 sqrt(2) pi; 0 1 exp(1)]"',
  ]);
}
