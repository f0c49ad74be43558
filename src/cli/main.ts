#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { EigenproofError, InputError, printable } from "../errors.js";
import { eigOfExact } from "../spectrum/eig.js";
import { readOptions } from "../spectrum/options.js";
import { loadMatrixFile } from "./files.js";
import { jsonPieces, print } from "./output.js";
import { tableOf } from "./table.js";

const EXIT = { limited: 1, badInput: 2, fault: 70 };

const EXAMPLES = `
Numbers mean what is written: 0.1, 1/3, 2e-500, 1.5-2i.

Examples:
  eigenproof eig matrix.mtx --digits 100 --vectors
  echo '[[2, 1], [1, "1/3"]]' | eigenproof eig - --json

Exit codes: 0 certified; 1 true, but wider than asked; 2 bad input or usage.`;

async function runEig(file: string, flags: { digits?: string; vectors?: true; json?: true }): Promise<void> {
  const { digits, vectors, json } = flags;
  const request = readOptions({
    digits: digits !== undefined && /^\d{1,9}$/.test(digits) ? Number(digits) : digits,
    vectors,
  });
  const spectrum = eigOfExact(await loadMatrixFile(file), request);
  if (spectrum.status === "limited") process.exitCode = EXIT.limited;
  await print(json ? jsonPieces(spectrum) : tableOf(spectrum).map((line) => `${line}\n`));
}

function program(): Command {
  const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8")) as {
    version: string;
  };
  const command = new Command("eigenproof")
    .description("Eigenvalues to any number of digits, with proof.")
    .version(version)
    .exitOverride()
    .configureOutput({ writeErr: () => undefined })
    .addHelpText("afterAll", EXAMPLES);
  command
    .command("eig")
    .description("prove all eigenvalues of a square matrix")
    .argument("<file>", "JSON, CSV, white-space text or Matrix Market; - for standard input")
    .option("--digits <n>", "significant digits to prove (default: 30)")
    .option("--vectors", "also prove eigenvectors, or bases of invariant subspaces")
    .option("--json", "print JSON instead of a table")
    .action(runEig);
  return command;
}

function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    if (error.exitCode === 0) return;
    const cause = error.code === "commander.help" ? "a command is needed" : error.message.replace(/^error: /, "");
    return fail(new InputError(`${printable(cause.replaceAll("\n", " "), 200)}; see eigenproof --help`));
  }
  const isExpected = error instanceof EigenproofError;
  process.exitCode = isExpected ? EXIT.badInput : EXIT.fault;
  console.error("eigenproof:", isExpected ? error.message : error);
}

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // A reader that has seen enough is no fault.
  if (error.code !== "EPIPE") fail(new InputError(`standard output: cannot be written (${error.code})`));
  process.exit();
});

await program().parseAsync().catch(fail);
