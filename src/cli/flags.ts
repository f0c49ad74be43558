// What the commands share: flags and exit codes.
import type { Command } from "commander";
import type { BudgetOptions } from "../spectrum/budget.js";

/** Exit codes other than success. `no` is a check that failed, or a result wider than asked. */
export const EXIT = { no: 1, badInput: 2, fault: 70 };

/** A flag's number. Any other text stays as it is, for the library to refuse by name. */
export function numberOf(text: string | undefined): number | undefined {
  return (text !== undefined && /^\d{1,15}(\.\d+)?$/.test(text) ? Number(text) : text) as number | undefined;
}

/** The flags of every command that proves digits. */
export interface ProofFlags {
  readonly digits?: string;
  readonly seconds?: string;
  readonly bits?: string;
  readonly json?: true;
}

/** Declares the `ProofFlags`. */
export function addProofFlags(command: Command): Command {
  return command
    .option("--digits <n>", "significant digits to prove (default: 30)")
    .option("--seconds <s>", "stop after this time, and print what is proved")
    .option("--bits <n>", "use no more working precision than this")
    .option("--json", "print JSON instead of a table");
}

/** The library's options for the `ProofFlags`. */
export function proofOptions({ digits, seconds, bits }: ProofFlags): BudgetOptions & { digits?: number } {
  return { digits: numberOf(digits), budget: { seconds: numberOf(seconds), bits: numberOf(bits) } };
}
