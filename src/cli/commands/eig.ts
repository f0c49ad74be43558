import type { Command } from "commander";
import { eigOfExact } from "../../spectrum/eig.js";
import { readOptions } from "../../spectrum/options.js";
import { loadMatrixFile } from "../files.js";
import { addProofFlags, EXIT, type ProofFlags, proofOptions } from "../flags.js";
import { jsonPieces, print } from "../output.js";
import { tableOf } from "../table.js";

async function run(file: string, flags: ProofFlags & { vectors?: true }): Promise<void> {
  const request = readOptions({ ...proofOptions(flags), vectors: flags.vectors });
  const spectrum = eigOfExact(await loadMatrixFile(file), request);
  if (spectrum.status === "limited") process.exitCode = EXIT.no;
  await print(flags.json ? jsonPieces(spectrum) : tableOf(spectrum).map((line) => `${line}\n`));
}

/** Adds `eigenproof eig`. */
export function addCommand(program: Command): void {
  addProofFlags(program.command("eig"))
    .description("prove all eigenvalues of a square matrix")
    .argument("<file>", "JSON, CSV, white-space text or Matrix Market; - for standard input")
    .option("--vectors", "also prove eigenvectors, or bases of invariant subspaces")
    .action(run);
}
