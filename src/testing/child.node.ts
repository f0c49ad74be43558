// A solver given as a command, which reads one line of JSON for each matrix and writes one for each answer.
import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { once } from "node:events";
import { parse } from "lossless-json";
import { InputError, printable } from "../errors.js";
import type { Format } from "../proof/solver-check/format.js";
import { fieldsOf } from "../scalar/exact/entry.js";
import type { Presented } from "./cases/source.js";
import { type Reply, type Runner, timeout, within } from "./runner.js";

/** The characters of output that may wait to be read, and those of standard error that are kept. */
const MOST = { output: 32_000_000, errors: 2000 };
/** The seconds in which a command may end by itself, and in which its pipes must close after it. */
const GRACE = 0.3;
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;
const CAUSES: Record<string, string | undefined> = { ENOENT: "no such command", EACCES: "permission denied" };

/** One run of the command, in a process group of its own so that all it has started can be ended with it. */
class Child {
  answers = 0;
  private output = "";
  private hasLine = false;
  private errors = "";
  private ending: string | undefined;
  private isGone = false;
  private wake: () => void = () => undefined;
  private readonly closed: Promise<void>;

  private constructor(private readonly child: ChildProcessWithoutNullStreams) {
    // A command that has stopped reading shows as a death or a timeout.
    child.stdin.on("error", () => undefined);
    child.stderr.setEncoding("utf8").on("data", (text: string) => {
      this.errors = (this.errors + text).slice(-MOST.errors);
    });
    child.stdout.setEncoding("utf8").on("data", (text: string) => this.take(text));
    const drained = new Promise<void>((resolve) => child.once("close", () => resolve()));
    this.closed = new Promise<string>((resolve) => {
      child.once("exit", (code, signal) => resolve(signal ? `was ended by ${signal}` : `exited with code ${code}`));
    }).then(async (ending) => {
      this.kill();
      this.isGone = true;
      await within(GRACE, drained, () => undefined);
      for (const stream of [child.stdin, child.stdout, child.stderr]) stream.destroy();
      for (const name of SIGNALS) process.off(name, this.onSignal);
      process.off("exit", this.kill);
      this.ending = ending;
      this.wake();
    });
    for (const name of SIGNALS) process.on(name, this.onSignal);
    process.on("exit", this.kill);
  }

  static async start([command, ...args]: readonly string[]): Promise<Child> {
    // A signal that comes during the start must wait for the child's own handler.
    const hold = (): void => undefined;
    for (const name of SIGNALS) process.on(name, hold);
    try {
      const child = spawn(command, args, { detached: process.platform !== "win32" });
      if (child.pid === undefined) throw (await once(child, "error"))[0];
      return new Child(child);
    } catch (error) {
      const { code = "unknown" } = error as NodeJS.ErrnoException;
      throw new InputError(`"${printable(command, 200)}" cannot be started: ${CAUSES[code] ?? code}`);
    } finally {
      for (const name of SIGNALS) process.off(name, hold);
    }
  }

  /** Whether the command has ended in good order. */
  get hasFinished(): boolean {
    return this.ending === "exited with code 0";
  }

  /** The line that answers this one, or what went wrong. */
  async ask(line: string, seconds: number): Promise<string | Reply> {
    if (this.answers > 0 && this.output !== "") {
      return { fault: "form", reason: `the command wrote more than one line for a matrix: ${shown(this.output)}` };
    }
    this.child.stdin.write(line);
    const isReady = (): boolean => this.hasLine || this.ending !== undefined || this.output.length > MOST.output;
    const ready = new Promise<boolean>((resolve) => (this.wake = () => void (isReady() && resolve(true))));
    this.wake();
    if (!(await within(seconds, ready, () => false))) return timeout(seconds);
    if (!this.hasLine && this.output.length > MOST.output) {
      return { fault: "form", reason: `the command wrote a line of more than ${MOST.output} characters` };
    }
    if (this.output === "") {
      const last = this.errors.trimEnd().split("\n").at(-1);
      return { fault: "exception", reason: `the command ${this.ending}${last ? `: ${shown(last)}` : ""}` };
    }
    const end = this.hasLine ? this.output.indexOf("\n") : this.output.length;
    const [answer, rest] = [this.output.slice(0, end), this.output.slice(end)];
    [this.output, this.hasLine] = ["", false];
    this.take(rest);
    this.answers++;
    return answer;
  }

  /** Ends the command, at once or after a moment in which it may see the end of its input. */
  async stop(gently: boolean): Promise<void> {
    this.child.stdin.end();
    if (gently) await within(GRACE, this.closed, () => undefined);
    this.kill();
    await this.closed;
  }

  /** Collects output, skipping blank lines. Beyond the limit it stops reading, so the full pipe blocks the command. */
  private take(text: string): void {
    const more = this.output === "" ? text.trimStart() : text;
    this.output += more;
    this.hasLine ||= more.includes("\n");
    if (this.output.length > MOST.output) this.child.stdout.pause();
    this.wake();
  }

  private readonly kill = (): void => {
    if (this.isGone) return;
    try {
      process.kill(-(this.child.pid as number), "SIGKILL");
    } catch {
      // The group is empty, or the system has no groups.
      this.child.kill("SIGKILL");
    }
  };

  /** The command's process group does not get the terminal's signals, so this kills it and raises the signal again. */
  private readonly onSignal = (signal: NodeJS.Signals): void => {
    this.kill();
    process.off(signal, this.onSignal);
    process.kill(process.pid, signal);
  };
}

function shown(text: string): string {
  return printable(text.trim().split("\n", 1)[0], 200);
}

/** Whole numbers beyond 2^53 get an exponent, lest a reader take them for long integers. */
function lineOf(matrix: Presented[][]): string {
  const text = (entry: Presented): string => {
    if (typeof entry === "object") return `{"re": ${text(entry.re)}, "im": ${text(entry.im)}}`;
    if (typeof entry === "string") return `"${entry}"`;
    return Math.abs(entry) > Number.MAX_SAFE_INTEGER ? entry.toExponential() : String(entry);
  };
  return `{"matrix": [${matrix.map((row) => `[${row.map(text).join(", ")}]`).join(", ")}]}\n`;
}

/** A JSON number means the nearest double if the solver works in doubles or less, and else the decimal as written. */
function replyOf(line: string, format: Format): Reply {
  // Python writes numbers that are not finite by name, which JSON does not allow.
  const json = line.replace(/([:,[]\s*)(NaN|-?Infinity)(?=\s*[,\]}])/g, '$1"$2"');
  let fields: Record<string, unknown>;
  try {
    fields = fieldsOf(format.range ? JSON.parse(json) : parse(json, null, (text) => text));
  } catch {
    return { fault: "form", reason: `the command wrote a line that is not JSON: ${shown(line)}` };
  }
  if (Array.isArray(fields.eigenvalues))
    return { answer: { values: fields.eigenvalues, vectors: fields.eigenvectors ?? fields.vectors } };
  if (Array.isArray(fields.values)) return { answer: fields };
  if (typeof fields.error === "string")
    return { fault: "exception", reason: `the solver said: ${shown(fields.error)}` };
  return { fault: "form", reason: `the command wrote a line with no list of "eigenvalues": ${shown(line)}` };
}

/** The runner of a command and its arguments, which no shell sees. */
export function commandRunner(command: readonly string[], format: Format): Runner {
  let child: Child | undefined;
  /** The seconds that a new process gets for starting: one more time limit, until a start has been timed. */
  let startUp: number | undefined;

  async function stop(gently = true): Promise<void> {
    await child?.stop(gently);
    child = undefined;
  }

  async function solve(matrix: Presented[][], seconds: number): Promise<Reply> {
    const [began, isNew] = [performance.now(), !child];
    child ??= await Child.start(command);
    const line = await child.ask(lineOf(matrix), seconds + (isNew ? (startUp ?? seconds) : 0));
    if (typeof line !== "string") {
      // A command may answer one matrix and leave.
      const hasLeft = !isNew && child.hasFinished && "fault" in line && line.fault === "exception";
      await stop(false);
      return hasLeft ? solve(matrix, seconds) : line;
    }
    if (isNew) startUp = Math.max(startUp ?? 0, (performance.now() - began) / 500);
    const reply = replyOf(line, format);
    if ("fault" in reply && reply.fault === "form") await stop(false);
    return reply;
  }

  return { solve, stop };
}
