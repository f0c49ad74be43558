import { basename } from "node:path";
import type { Command } from "commander";
import { printable } from "../../errors.js";
import { denseRows } from "../../io/parsed.js";
import { eig } from "../../spectrum/eig.js";
import { inFile, isInline, loadParsed, nameOf } from "../files.js";
import { addExamples, addProofFlags, addReadFlags, type ProofFlags, type ReadFlags } from "../flags.js";
import { emit } from "../output.js";
import { csvOf, tableOf } from "../table.js";
import { watched } from "../watch.js";
import { checkOutputs, deliver } from "../write.js";

interface EigFlags extends ProofFlags, ReadFlags {
  readonly vectors?: true;
  readonly leftVectors?: true;
  readonly condition?: true;
  readonly exactMultiplicities?: true;
  readonly report?: string;
}

async function run(file: string, flags: EigFlags): Promise<void> {
  const { vectors, leftVectors, condition, exactMultiplicities } = flags;
  checkOutputs([flags.output, flags.report], [file]);
  const parsed = await loadParsed(file, flags);
  const rows = inFile(file, flags, () => denseRows(parsed, true));
  const spectrum = await watched(flags, (options) =>
    eig(rows, { ...options, vectors, leftVectors, condition, exactMultiplicities }),
  );
  if (flags.report !== undefined) {
    const { reportPage } = await import("../../report/page.node.js");
    await deliver(
      flags.report,
      reportPage(spectrum, isInline(file) ? printable(file, 80) : basename(nameOf(file)), parsed.labels),
    );
  }
  await emit(flags, spectrum, { table: () => tableOf(spectrum), csv: () => csvOf(spectrum) });
}

/** Adds `eigenproof eig`. */
export function addCommand(program: Command): void {
  const command = program
    .command("eig")
    .description("prove the eigenvalues of a square matrix")
    .argument("<file>", 'a file, - for standard input, or a literal such as "[1 2; 3 4]"');
  addReadFlags(addProofFlags(command))
    .option("--report <file>", "also write a page with charts and the table")
    .option("--vectors", "also prove eigenvectors, or bases of invariant subspaces")
    .option("--left-vectors", "also prove left eigenvectors")
    .option("--condition", "also prove condition numbers")
    .option("--exact-multiplicities", "decide at any cost if a disc's eigenvalues are equal")
    .action(run);
  addExamples(command, ['eigenproof eig "[2 1; 1 1/3]" --digits 50']);
}
