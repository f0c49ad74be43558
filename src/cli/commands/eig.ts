import type { Command } from "commander";
import { eigOfExact } from "../../spectrum/eig.js";
import { readOptions } from "../../spectrum/options.js";
import { loadMatrixFile } from "../files.js";
import { addProofFlags, addReadFlags, type ProofFlags, type ReadFlags } from "../flags.js";
import { emit } from "../output.js";
import { csvOf, tableOf } from "../table.js";
import { watched } from "../watch.js";
import { checkOutputs } from "../write.js";

async function run(file: string, flags: ProofFlags & ReadFlags & { vectors?: true }): Promise<void> {
  checkOutputs([flags.output], [file]);
  const matrix = await loadMatrixFile(file, flags);
  const spectrum = await watched(flags, (options) =>
    eigOfExact(matrix, readOptions({ ...options, vectors: flags.vectors })),
  );
  await emit(flags, spectrum, { table: () => tableOf(spectrum), csv: () => csvOf(spectrum) });
}

/** Adds `eigenproof eig`. */
export function addCommand(program: Command): void {
  addReadFlags(addProofFlags(program.command("eig")))
    .description("prove all eigenvalues of a square matrix")
    .argument("<file>", "JSON, CSV, white-space text or Matrix Market; - for standard input")
    .option("--vectors", "also prove eigenvectors, or bases of invariant subspaces")
    .action(run);
}
