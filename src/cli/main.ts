#!/usr/bin/env node
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { EigenproofError, InputError, printable } from "../errors.js";
import { EXIT } from "./flags.js";

const EXAMPLES = `
Examples:
  eigenproof eig "[2 1; 1 1/3]"
  eigenproof eig "[1 sqrt(2); sqrt(2) pi]" --digits 1000
  eigenproof roots "x^3 - sqrt(2)*x + 1"
  eigenproof eig matrix.mtx --digits 100 --vectors
  eigenproof eig data.csv --report spectrum.html
  eigenproof batch *.npy --output results.jsonl

Files are Matrix Market, CSV, white-space text, JSON, .npy, or literals of
MATLAB, NumPy and Mathematica, perhaps in gzip. Numbers mean what is written:
0.1, 1/3, 2e-500, 1.5-2i, sqrt(2), 2**(1/3), Gamma[1/4].
"eigenproof COMMAND --help" lists the options.

Exit codes: 0 done; 1 true but wider than asked, or a check said no;
2 bad input or usage.`;

/** The command that the arguments name, if they name one. */
let called: string | undefined;

/** Each file in `commands` is one command. Only the one that is called for is loaded, which keeps the start quick. */
async function addCommands(program: Command): Promise<void> {
  const names = readdirSync(new URL("commands", import.meta.url)).flatMap((file) => /^\w+(?=\.js$)/.exec(file) ?? []);
  called = names.find((name) => name === process.argv[2]);
  // The help lists eig first.
  for (const name of called ? [called] : new Set(["eig", ...names])) {
    ((await import(`./commands/${name}.js`)) as { addCommand(program: Command): void }).addCommand(program);
  }
}

async function main(): Promise<void> {
  const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8")) as {
    version: string;
  };
  const command = new Command("eigenproof")
    .description("Eigenvalues to any number of digits, with proof.")
    .version(version)
    .exitOverride()
    .configureOutput({ writeErr: () => undefined })
    .addHelpText("after", EXAMPLES);
  await addCommands(command);
  // A polynomial such as -x^2+1 is no option.
  const isPolynomial = (word: string): boolean => called === "roots" && /^-[^-o].*[-+*^]/.test(word);
  await command.parseAsync(process.argv.map((word) => (isPolynomial(word) ? ` ${word}` : word)));
}

function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    if (error.exitCode === 0) return;
    if (error.code === "commander.unknownCommand" && existsSync(process.argv[2])) {
      return fail(
        new InputError(`a command is needed before the file, as in: eigenproof eig ${printable(process.argv[2], 200)}`),
      );
    }
    const cause = error.code === "commander.help" ? "a command is needed" : error.message.replace(/^error: /, "");
    return fail(
      new InputError(
        `${printable(cause.replaceAll("\n", " "), 200)}; see eigenproof ${called ? `${called} ` : ""}--help`,
      ),
    );
  }
  const isExpected = error instanceof EigenproofError;
  process.exitCode = isExpected ? EXIT.badInput : EXIT.fault;
  console.error("eigenproof:", isExpected ? error.message : error);
}

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // EPIPE means that the reader, such as `head`, has closed the pipe, which is no error.
  if (error.code !== "EPIPE") fail(new InputError(`standard output: cannot be written (${error.code})`));
  process.exit();
});

main().catch(fail);
