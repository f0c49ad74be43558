import { type Command, Option } from "commander";
import { CertificateError, type Verification, verifyCertificate, type VerifyOptions } from "../../checker/index.js";
import { InputError, quoted } from "../../errors.js";
import { isIrrationalCell } from "../../io/parsed.js";
import { readMatrix } from "../../matrix/read-exact.js";
import { matrixText } from "../../problems/certificate/text.js";
import { inFile, loadRows, loadText, nameOf } from "../files.js";
import { addExamples, addLimitFlags, addReadFlags, EXIT, limitsOf, numberOf, type ReadFlags } from "../flags.js";
import { print } from "../write.js";

interface Flags extends ReadFlags {
  readonly matrix?: string;
  readonly json?: true;
  readonly maxWork?: string;
}

const counted = (count: number, one: string, many = `${one}s`): string => `${count} ${count === 1 ? one : many}`;

function linesOf(verdict: Verification, matrix: string | undefined): string {
  if (verdict.status === "rejected") return `Rejected by the rule "${verdict.rule}": ${verdict.reason}\n`;
  const { order, digits, isCertified, discs, bases } = verdict;
  const claims = `${counted(discs, "disc")}${bases > 0 ? ` and ${counted(bases, "basis", "bases")}` : ""}`;
  const width = isCertified ? `certified to ${counted(digits, "digit")}` : "limited, with no claim of digits";
  const subject = matrix === undefined ? "its own matrix" : `the matrix in ${nameOf(matrix)}`;
  return `Verified: ${claims}, ${width}, for ${subject}, of order ${order}.\n`;
}

async function expectedMatrix(path: string, flags: Flags): Promise<VerifyOptions["matrix"]> {
  const rows = await loadRows(path, flags, true);
  const formula = rows.flat().find(isIrrationalCell);
  if (formula !== undefined) {
    throw new InputError(`${nameOf(path)}: a certificate is for a matrix of rational entries, not ${quoted(formula)}`);
  }
  const matrix = inFile(path, flags, () => readMatrix(rows));
  if (matrix.uncertainty)
    throw new InputError(`${nameOf(path)}: a certificate is for an exact matrix, without intervals`);
  return matrixText(matrix);
}

async function run(file: string, flags: Flags): Promise<void> {
  if (file === "-" && flags.matrix === "-") throw new InputError("only one file can be standard input");
  const { order, digits, exponent, numberLength, nesting, memory } = limitsOf(flags);
  const limits = { order, digits, exponent, numberLength, nesting, memory, work: numberOf(flags.maxWork) };
  const text = await loadText(file, flags);
  const matrix = flags.matrix === undefined ? undefined : await expectedMatrix(flags.matrix, flags);
  let verdict: Verification;
  try {
    verdict = verifyCertificate(text, { matrix, limits });
  } catch (error) {
    throw error instanceof CertificateError ? new InputError(`${nameOf(file)}: ${error.message}`) : error;
  }
  if (verdict.status === "rejected") process.exitCode = EXIT.no;
  await print(flags.json ? `${JSON.stringify(verdict)}\n` : linesOf(verdict, flags.matrix));
}

/** Adds `eigenproof verify`. */
export function addCommand(program: Command): void {
  const command = program
    .command("verify")
    .description("recheck a certificate in exact arithmetic")
    .argument("<certificate>", "a file from eig --certificate; - for standard input")
    .option("--matrix <file>", "also require that it is about exactly this matrix")
    .option("--json", "print the verdict as JSON");
  addLimitFlags(command).addOption(
    new Option("--max-work <n>", "predicted products of 64-bit words (default: 1e12)").helpGroup("Limits:"),
  );
  addExamples(addReadFlags(command), [
    "eigenproof eig matrix.mtx --digits 100 --certificate proof.json",
    "eigenproof verify proof.json --matrix matrix.mtx",
  ]).action(run);
}
