// What the commands share: flags and exit codes.
import { type Command, Option } from "commander";
import { withBracketsWhole } from "../io/join.js";
import { CHOICES, type ReadOptions } from "../io/options.js";
import { DEFAULT_LIMITS, limitFlag, type Limits, type LimitsOption, readLimits } from "../limits.js";
import type { BudgetOptions } from "../run/budget.js";

/** Exit codes other than success. `no` is a check that failed, or a result wider than asked. */
export const EXIT = { no: 1, badInput: 2, fault: 70 };

/** A flag's number. Any other text stays as it is, for the library to refuse by name. */
export function numberOf(text: string | undefined): number | undefined {
  return (text !== undefined && /^\d{1,15}(\.\d+)?(e\d\d?)?$/.test(text) ? Number(text) : text) as number | undefined;
}

/** The numbers or formulas between the commas of a flag's value. */
export const listOf = (text: string): string[] => withBracketsWhole(text.split(","), ",");

/** The flags that raise or lower the limits. */
export type LimitFlags = { readonly [Name in keyof Limits as `max${Capitalize<Name>}`]?: string };

const LIMITS: Record<keyof Limits, string> = {
  order: "order of a dense matrix",
  sparseOrder: "order of a sparse matrix",
  digits: "digits that may be asked for",
  exponent: "decimal exponent of a number",
  numberLength: "characters of a number",
  nesting: "depth of brackets",
  fileSize: "size of a file, also when decompressed",
  memory: "predicted memory",
};

const isSize = (name: string): boolean => name === "fileSize" || name === "memory";

/** A flag's bytes, as in "500M" or "1.5GB". */
function bytesOf(text: string | undefined): number | undefined {
  const [, number, unit] = /^(\d{1,15}(?:\.\d+)?) ?([kmgt])b?$/i.exec(text ?? "") ?? [];
  return unit ? Math.round(Number(number) * 1000 ** " kmgt".indexOf(unit.toLowerCase())) : numberOf(text);
}

/** Declares the `LimitFlags`. */
export function addLimitFlags(command: Command): Command {
  for (const [name, subject] of Object.entries(LIMITS)) {
    const limit = DEFAULT_LIMITS[name as keyof Limits];
    const [value, shown] = isSize(name) ? ["size", limit < 1e9 ? `${limit / 1e6}M` : `${limit / 1e9}G`] : ["n", limit];
    command.addOption(
      new Option(`${limitFlag(name)} <${value}>`, `${subject} (default: ${shown})`).helpGroup("Limits:"),
    );
  }
  return command;
}

/** The limits that the flags set. */
export function limitsOf(flags: LimitFlags): Limits {
  const given = Object.keys(LIMITS).map((name) => {
    const text = flags[`max${name[0].toUpperCase()}${name.slice(1)}` as keyof LimitFlags];
    return [name, isSize(name) ? bytesOf(text) : numberOf(text)];
  });
  return readLimits(Object.fromEntries(given));
}

/** The flags that settle how a file is read. */
export interface ReadFlags extends Omit<ReadOptions, "skip" | "limits" | "onWarning">, LimitFlags {
  readonly skip?: string;
}

/** Declares the `ReadFlags`, but for the limits. */
export function addReadFlags(command: Command): Command {
  const options = [
    new Option("--as <type>", "float64 reads each number as the double it rounds to").choices(CHOICES.as),
    new Option("--decimal <mark>", "the decimal mark; the other may group thousands").choices(CHOICES.decimal),
    new Option("--delimiter <name>", "what separates the cells").choices(CHOICES.delimiter),
    new Option("--empty <meaning>", "what an empty cell means").choices(CHOICES.empty),
    new Option("--duplicates <meaning>", "what a coordinate given twice means").choices(CHOICES.duplicates),
    new Option("--header", "the first row names the columns"),
    new Option("--no-header", "the first row is data"),
    new Option("--labels", "the first column names the rows"),
    new Option("--no-labels", "the first column is data"),
    new Option("--skip <n>", "leave out the first n lines"),
  ];
  for (const option of options) command.addOption(option.helpGroup("Reading files:"));
  return command;
}

/** The readers' options for the `ReadFlags`. */
export function readingOptions(flags: ReadFlags): ReadOptions {
  const { as, decimal, delimiter, empty, duplicates, header, labels, skip } = flags;
  return { as, decimal, delimiter, empty, duplicates, header, labels, skip: numberOf(skip), limits: limitsOf(flags) };
}

/** The flags that choose the form and the place of the output. */
export interface OutputFlags {
  readonly json?: true;
  readonly csv?: true;
  readonly output?: string;
}

/** The flags of every command that proves digits. */
export interface ProofFlags extends OutputFlags, LimitFlags {
  readonly digits?: string;
  readonly seconds?: string;
  readonly bits?: string;
}

/** Declares the `ProofFlags` that are not about the output. */
export function addBudgetFlags(command: Command): Command {
  command
    .option("--digits <n>", "significant digits to prove (default: 30)")
    .option("--seconds <s>", "stop after this time, and print what is proved")
    .option("--bits <n>", "use no more working precision than this");
  return addLimitFlags(command);
}

/** Declares the `ProofFlags`. */
export function addProofFlags(command: Command): Command {
  return addBudgetFlags(command)
    .option("--json", "print JSON instead of a table")
    .addOption(new Option("--csv", "print CSV instead of a table").conflicts("json"))
    .option("-o, --output <file>", "write to this file instead of standard output");
}

/** The library's options that `ProofFlags` stand for. */
export type ProofOptions = BudgetOptions & LimitsOption & { readonly digits?: number };

/** The library's options for the `ProofFlags`. */
export function proofOptions(flags: ProofFlags): ProofOptions {
  const isLimited = Object.keys(flags).some((name) => /^max[A-Z]/.test(name));
  return {
    digits: numberOf(flags.digits),
    budget: { seconds: numberOf(flags.seconds), bits: numberOf(flags.bits) },
    limits: isLimited ? limitsOf(flags) : undefined,
  };
}

/** Ends a command's help with these command lines. */
export function addExamples(command: Command, lines: readonly string[]): Command {
  return command.addHelpText("after", `\nExamples:\n${lines.map((line) => `  ${line}`).join("\n")}`);
}
