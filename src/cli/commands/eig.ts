import { basename } from "node:path";
import { type Command, Option } from "commander";
import { InputError, printable } from "../../errors.js";
import { METHODS } from "../../guess/solve/methods.js";
import { denseRows, isUncertainCell, listedEntries, type ParsedMatrix } from "../../io/parsed.js";
import { beyondLimit, currentLimits } from "../../limits.js";
import { isSparseInput } from "../../matrix/read-sparse.js";
import { type Method, readThreads } from "../../options.js";
import { eig } from "../../problems/eig.js";
import type { Spectrum } from "../../proof/result/spectrum.js";
import { INCOMPLETE } from "../../report/columns.js";
import { readOptions, type EigInput, type EigOptions } from "../../run/options.js";
import { checkCertifiable, writeCertificate } from "../certificate.js";
import { fromFiles, inFile, isInline, loadParsed, nameOf } from "../files.js";
import {
  addExamples,
  addProofFlags,
  addReadFlags,
  numberOf,
  type ProofFlags,
  proofOptions,
  type ReadFlags,
} from "../flags.js";
import { emit } from "../output.js";
import { holdInterrupts, watched, watchedAsync } from "../progress-and-interrupt.js";
import { addSelectionFlags, type SelectionFlags, selectionOf } from "../selection.js";
import { csvOf, tableOf } from "../table.js";
import { checkOutputs, deliver } from "../write.js";

interface EigFlags extends ProofFlags, ReadFlags, SelectionFlags {
  readonly vectors?: true;
  readonly leftVectors?: true;
  readonly condition?: true;
  readonly exactMultiplicities?: true;
  readonly hermitian?: true;
  readonly b?: string;
  readonly method?: Method;
  readonly threads?: string;
  readonly report?: string;
  readonly certificate?: string;
}

/**
 * The work, as order³·(digits + 50), that takes about a second. Below it, starting workers and copying the matrix to
 * them costs more than they save.
 */
const THREADED_WORK = 2e9;
/** About the time to copy one fraction to a worker. */
const COPY_SECONDS = 3e-6;

/** Refuses bad flags before any file is read. */
function checkFlags(file: string, flags: EigFlags): void {
  const { b, output = "-", report, certificate } = flags;
  readOptions(proofOptions(flags));
  if (flags.threads !== undefined) readThreads(numberOf(flags.threads));
  if (file === "-" && b === "-") throw new InputError("only one of the matrices can be on standard input");
  checkOutputs([output, report, certificate], [file, b]);
}

/** Only a selection can use a sparse matrix as it is. */
function formOf(parsed: ParsedMatrix, isSelected: boolean): EigInput {
  if (!parsed.places) return denseRows(parsed, true);
  if (isSelected) return { order: parsed.rows, entries: listedEntries(parsed) };
  if (parsed.rows !== parsed.cols || parsed.rows <= currentLimits().order) return denseRows(parsed, true);
  const { message } = beyondLimit("order", `for all its eigenvalues, the order ${parsed.rows}`);
  throw new InputError(`${message}, or ask for some, as with --smallest 5`);
}

/** Whether copying the entries to a worker, which nothing can stop, would take too much of the time. */
function isSlowToCopy({ values }: ParsedMatrix, seconds = Infinity): boolean {
  const fractions = values.reduce<number>((count, cell) => count + Number(typeof cell === "object"), 0);
  // An interval is three objects, and the work on intervals gains little from threads.
  if (values.some(isUncertainCell)) return 3 * fractions * COPY_SECONDS > Math.min(1, seconds / 4);
  return fractions * COPY_SECONDS > seconds / 4;
}

async function solve(a: EigInput, parsed: ParsedMatrix, options: EigOptions, flags: EigFlags): Promise<Spectrum> {
  const threads = numberOf(flags.threads);
  const work = parsed.rows ** 3 * ((numberOf(flags.digits) ?? 30) + 50);
  const isWorthThreads = (): boolean =>
    work >= THREADED_WORK && !options.select && !isSlowToCopy(parsed, numberOf(flags.seconds));
  if (isSparseInput(a) || threads === 1 || (threads === undefined && !isWorthThreads())) {
    return watched(flags, (shared) => eig(a, { ...shared, ...options }));
  }
  const { eigAsync } = await import("../../parallel/eig-async.js");
  return watchedAsync(flags, (shared) => eigAsync(a, { ...shared, ...options, threads }));
}

async function writeReport(
  path: string,
  files: readonly string[],
  spectrum: Spectrum,
  labels?: readonly string[],
): Promise<void> {
  const { reportPage } = await import("../../report/page.node.js");
  const subject = files.map((file) => (isInline(file) ? printable(file, 80) : nameOf(basename(file)))).join(" and ");
  await deliver(path, reportPage(spectrum, subject, labels));
}

async function run(file: string, flags: EigFlags): Promise<void> {
  checkFlags(file, flags);
  const select = selectionOf(flags);
  const inputOf = (path: string, parsed: ParsedMatrix): EigInput => inFile(path, flags, () => formOf(parsed, !!select));
  const parsed = await loadParsed(file, flags, true);
  const a = inputOf(file, parsed);
  const b = flags.b === undefined ? undefined : inputOf(flags.b, await loadParsed(flags.b, flags, true));
  const { vectors, leftVectors, condition, exactMultiplicities, method, requireComplete, report, certificate } = flags;
  if (certificate !== undefined) checkCertifiable(parsed);
  const start = performance.now();
  const solved = solve(
    a,
    parsed,
    {
      b,
      vectors,
      leftVectors,
      condition,
      exactMultiplicities,
      method,
      select,
      requireComplete,
      hermitian: flags.hermitian,
    },
    flags,
  );
  const spectrum = await fromFiles(solved, file, flags.b);
  if (spectrum.selection?.isComplete === false) console.error(`eigenproof: warning: ${INCOMPLETE}`);
  // The files come first, since a closed pipe ends the command; but their failure must not lose the result.
  const { signal: held, release } = holdInterrupts();
  try {
    if (report !== undefined) await writeReport(report, flags.b ? [file, flags.b] : [file], spectrum, parsed.labels);
    const spent = (performance.now() - start) / 1000;
    if (certificate !== undefined) await writeCertificate(certificate, { parsed, spectrum, spent, held }, flags);
  } finally {
    release();
    await emit(flags, spectrum, { table: () => tableOf(spectrum), csv: () => csvOf(spectrum) });
  }
}

/** Adds `eigenproof eig`. */
export function addCommand(program: Command): void {
  const command = program
    .command("eig")
    .description("prove the eigenvalues of a square matrix, or of a pencil")
    .argument("<file>", 'a file, - for standard input, or a literal such as "[1 2; 3 4]"')
    .option("--vectors", "also prove eigenvectors, or bases of invariant subspaces")
    .option("--left-vectors", "also prove left eigenvectors")
    .option("--condition", "also prove condition numbers")
    .option("--exact-multiplicities", "decide at any cost if a disc's eigenvalues are equal")
    .option("--hermitian", "of uncertain input, only the Hermitian members are meant")
    .addOption(
      new Option("--b <file>", "solve Ax = λBx with this B").conflicts([
        "leftVectors",
        "condition",
        "method",
        "certificate",
      ]),
    )
    .addOption(new Option("--method <name>", "the solver of the first guess").choices(Object.keys(METHODS)))
    .option("--threads <n>", "use no more threads than this (default: the processors)");
  addSelectionFlags(command, ["leftVectors", "condition", "exactMultiplicities", "method", "certificate"]);
  addReadFlags(addProofFlags(command))
    .option("--report <file>", "also write a page with charts and the table")
    .option("--certificate <file>", "also write a proof that eigenproof verify checks")
    .action(run);
  addExamples(command, [
    'eigenproof eig "[2 1; 1 1/3]" --digits 50 --vectors',
    'eigenproof eig "[1 sqrt(2); sqrt(2) pi]" --digits 1000',
    "eigenproof eig stiffness.mtx --b mass.mtx --csv --output modes.csv",
    "eigenproof eig laplacian.mtx.gz --smallest 5",
    "eigenproof eig data.txt --as float64 --report spectrum.html",
  ]);
}
