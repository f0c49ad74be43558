import { type Command, Option } from "commander";
import type { Family } from "../../testing/cases/families.js";
import { type Kind, KINDS } from "../../testing/cases/source.js";
import { commandRunner } from "../../testing/child.node.js";
import { reportLines } from "../../testing/message.js";
import { Search } from "../../testing/search.js";
import { addExamples, EXIT, numberOf } from "../flags.js";
import { jsonPieces, print } from "../output.js";

interface Flags {
  readonly kind?: Kind;
  readonly runs?: string;
  readonly seed?: string;
  readonly families?: string;
  readonly minOrder?: string;
  readonly maxOrder?: string;
  readonly float32?: true;
  readonly digits?: string;
  readonly tolerance?: string;
  readonly balancing: boolean;
  readonly orthogonal?: true;
  readonly timeLimit?: string;
  readonly json?: true;
}

const PROTOCOL = `
The command reads a line {"matrix": [[1, 2], [3, 4]]} for each case, and writes and flushes a line
{"eigenvalues": [{"re": -0.37, "im": 0}, {"re": 5.37, "im": 0}]}, with "eigenvectors" if it has them.
Entries of complex and hermitian matrices are {"re": …, "im": …}.

Exit codes: 0 no failure; 1 a failure, which is printed; 2 bad usage, or the command cannot be started.`;

async function run(command: string[], flags: Flags): Promise<void> {
  const digits = numberOf(flags.digits);
  const search = new Search({
    kind: flags.kind,
    runs: numberOf(flags.runs),
    seed: numberOf(flags.seed),
    families: flags.families?.split(",") as Family[] | undefined,
    minOrder: numberOf(flags.minOrder),
    maxOrder: numberOf(flags.maxOrder),
    precision: digits !== undefined ? { digits } : flags.float32 && "float32",
    tolerance: numberOf(flags.tolerance),
    balancing: flags.balancing,
    orthogonal: flags.orthogonal,
    timeLimit: numberOf(flags.timeLimit),
  });
  const report = await search.run(commandRunner(command, search.source.format));
  if (report.failure) process.exitCode = EXIT.no;
  const lines = (): string[] => reportLines(report, (seed) => `--seed ${seed} --runs 1`).map((line) => `${line}\n`);
  await print(flags.json ? jsonPieces(report) : lines());
}

/** Adds `eigenproof audit`. */
export function addCommand(program: Command): void {
  const command = program
    .command("audit")
    .description("test another eigenvalue solver, in any language, and print a proved counterexample")
    .usage("[options] -- <command...>")
    .argument("<command...>", "the solver and its arguments, which no shell sees")
    .addOption(new Option("--kind <kind>", "the matrices that the solver takes (default: general)").choices(KINDS))
    .option("--runs <n>", "the number of matrices (default: 200)")
    .option("--seed <s>", "chooses other matrices, or replays a failure (default: 1)")
    .option("--families <names>", "only these, as in integer,defective (default: all)")
    .option("--min-order <n>", "the least order of a matrix (default: 1)")
    .option("--max-order <n>", "the greatest order of a matrix (default: 8)")
    .option("--float32", "the solver works in single precision")
    .addOption(
      new Option("--digits <n>", "the solver works in so many digits; entries are strings").conflicts("float32"),
    )
    .option("--tolerance <t>", "the backward error allowed, in units of n·ε·‖A‖ (default: 50)")
    .option("--no-balancing", "do not excuse errors that balancing causes")
    .option("--orthogonal", "eigenvectors must be orthogonal")
    .option("--time-limit <s>", "the seconds that one answer may take (default: 5, or 60 beyond float64)")
    .option("--json", "print the report as JSON")
    .addHelpText("after", PROTOCOL)
    .action(run);
  addExamples(command, ["eigenproof audit --kind symmetric --runs 1000 -- python3 numpy_adapter.py"]);
}
