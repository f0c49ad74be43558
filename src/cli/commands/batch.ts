import { createHash } from "node:crypto";
import { availableParallelism } from "node:os";
import { type Command, Option } from "commander";
import { InputError, printable } from "../../errors.js";
import { checkReadOptions } from "../../io/options.js";
import { readThreads } from "../../options.js";
import { Pool } from "../../parallel/pool.js";
import { runTask } from "../../parallel/run.js";
import { readOptions } from "../../run/options.js";
import { type Job, jobsOf } from "../batch/jobs.js";
import { Journal } from "../batch/journal.js";
import { lockOutput } from "../batch/lock.js";
import { OrderedQueue } from "../batch/ordered.js";
import { type BatchRecord, CSV_HEADER, type Origin, recordOf, type Status } from "../batch/record.js";
import type { BatchTask } from "../batch/worker.js";
import { warnAbout } from "../files.js";
import {
  addBudgetFlags,
  addExamples,
  addReadFlags,
  EXIT,
  limitsOf,
  numberOf,
  type ProofFlags,
  proofOptions,
  type ReadFlags,
  readingOptions,
} from "../flags.js";
import { ProgressBar } from "../progress.js";
import { checkOutputs, print } from "../write.js";

interface BatchFlags extends ProofFlags, ReadFlags {
  readonly vectors?: true;
  readonly hermitian?: true;
  readonly lines?: true;
  readonly resume?: true;
  readonly threads?: string;
}

type Settings = Pick<BatchTask, "reading" | "options" | "isCsv">;

/** Limits on the jobs that wait for a slow earlier one to be written: a number for each thread, and bytes of input. */
const BACKLOG = { perThread: 32, bytes: 64e6 };

/** Checks the options once, so that a bad one does not fail every line. */
function settingsOf(flags: BatchFlags): Settings {
  const settings = {
    reading: readingOptions(flags),
    options: { ...proofOptions(flags), vectors: flags.vectors, hermitian: flags.hermitian },
    isCsv: !!flags.csv,
  };
  checkReadOptions(settings.reading);
  readOptions(settings.options);
  return settings;
}

/**
 * A hash of a job's content and of the options that change its result. Budgets and limits are left out, so that a
 * resumed batch may change them. It starts with a letter, so that a spreadsheet does not read it as a number.
 */
function fingerprintOf(job: Job, { reading, options }: Settings): string {
  // `hermitian` is hashed only when it is set, so that the fingerprints in files written without that option still
  // match.
  const later = options.hermitian ? ["hermitian"] : [];
  const shaping = JSON.stringify([options.digits ?? 30, options.vectors, { ...reading, limits: undefined }, ...later]);
  const hash = createHash("sha256")
    .update(shaping)
    .update("content" in job ? job.content : job.error);
  return `h${hash.digest("hex").slice(0, 15)}`;
}

async function solve(job: Job, origin: Origin, settings: Settings, pool: Pool): Promise<BatchRecord> {
  if ("error" in job) return recordOf(origin, { error: job.error }, settings.isCsv);
  const onEvent = (message: string): void => warnAbout(job.file, message);
  try {
    return await runTask("batch", { origin, content: job.content, ...settings } satisfies BatchTask, { pool, onEvent });
  } catch (error) {
    // Even a matrix that ends its worker fails only its own line.
    return recordOf(origin, { error: printable(String(error), 300) }, settings.isCsv);
  }
}

async function run(given: string[], flags: BatchFlags): Promise<void> {
  const files = given.length > 0 ? given : ["-"];
  const output = flags.output === "-" ? undefined : flags.output;
  if (given.length === 0 && process.stdin.isTTY)
    throw new InputError("batch needs files, or JSON Lines on standard input");
  if (flags.resume && output === undefined) throw new InputError("--resume needs --output, the file to continue");
  const settings = settingsOf(flags);
  const threads = readThreads(numberOf(flags.threads) ?? availableParallelism());
  checkOutputs([output], files);
  if (output !== undefined) await lockOutput(output);
  const journal = output === undefined ? undefined : new Journal(output, settings.isCsv, !!flags.resume);
  if (!journal && settings.isCsv) await print(CSV_HEADER);

  const counts: Record<Status, number> = { certified: 0, limited: 0, error: 0 };
  const summary = (): string => `${counts.certified} certified, ${counts.limited} limited, ${counts.error} failed`;
  const bar = new ProgressBar();
  const timer = setInterval(() => bar.update(summary()), 110).unref();
  let isStopped = false;
  process.on("SIGINT", () => {
    if (isStopped) process.exit(EXIT.no);
    isStopped = true;
    bar.clear();
    console.error(`eigenproof: interrupted after ${summary()}${journal ? "; continue with --resume" : ""}`);
    process.stdout.write("", () => process.exit(EXIT.no));
  });

  async function write({ status, text }: BatchRecord): Promise<void> {
    if (isStopped) return;
    counts[status]++;
    if (journal) return journal.append(text);
    if (process.stdout.isTTY) bar.clear();
    await print(text);
  }

  const pool = new Pool({ size: threads, script: new URL("../batch/worker.js", import.meta.url) });
  const queue = new OrderedQueue(write, { count: BACKLOG.perThread * threads, size: BACKLOG.bytes });
  try {
    let index = 0;
    for await (const job of jobsOf(files, !!flags.lines, limitsOf(flags))) {
      const origin = { index: ++index, fingerprint: fingerprintOf(job, settings), file: job.file, line: job.line };
      const recalled = journal?.recall(origin);
      if (recalled) counts[recalled]++;
      else await queue.add(solve(job, origin, settings, pool), "content" in job ? job.content.length : 0);
    }
    await queue.drain();
    if (!isStopped) journal?.close();
  } finally {
    clearInterval(timer);
    bar.clear();
  }
  if (counts.error + counts.limited > 0) process.exitCode = counts.error > 0 ? EXIT.badInput : EXIT.no;
  if (counts.error > 0 || process.stderr.isTTY) console.error(`eigenproof: ${summary()}`);
}

/** Adds `eigenproof batch`. */
export function addCommand(program: Command): void {
  const command = program
    .command("batch")
    .description("prove the eigenvalues of many matrices, as one line of JSON each")
    .argument("[files...]", "files of one matrix, or JSON Lines; - or none for standard input");
  addReadFlags(addBudgetFlags(command))
    .option("--vectors", "also prove eigenvectors, or bases of invariant subspaces")
    .option("--hermitian", "of uncertain input, only the Hermitian members are meant")
    .option("--lines", "take each line for a matrix, whatever it looks like")
    .option("--threads <n>", "matrices to work on at once (default: the processors)")
    .option("--json", "print JSON Lines, as by default")
    .addOption(new Option("--csv", "print CSV, with a row for each disc").conflicts(["json", "vectors"]))
    .option("-o, --output <file>", "write to this file, result by result")
    .option("--resume", "continue the output file where it ends")
    .action(run);
  addExamples(command, [
    "eigenproof batch *.mtx --digits 50",
    "eigenproof batch matrices.jsonl --output results.jsonl --resume",
  ]);
}
