// A batch's output file, which is also its only record of progress. It is only appended to, so whenever the process
// dies the file is a prefix of the whole output, and resuming needs only to cut it back to a whole record.
import * as fs from "node:fs";
import { InputError } from "../../errors.js";
import { fileError, nameOf } from "../files.js";
import { CSV_HEADER, type Origin, prefixOf, type Status } from "./record.js";

/** Enough of a line for its prefix and status, or for the header. */
const HEAD = 128;

/** The start of a line, and the offset after it. */
interface Line {
  readonly head: string;
  readonly end: number;
  readonly isWhole: boolean;
}

function* linesIn(descriptor: number): Generator<Line, undefined> {
  const buffer = Buffer.alloc(1 << 16);
  let [head, offset] = ["", 0];
  for (let size; (size = fs.readSync(descriptor, buffer, 0, buffer.length, offset)) > 0; offset += size) {
    const chunk = buffer.subarray(0, size);
    for (let at = 0; at < size;) {
      const end = chunk.indexOf("\n", at) + 1 || size;
      head += chunk.toString("latin1", at, Math.min(end, at + HEAD - head.length));
      at = end;
      if (chunk[end - 1] !== 10) break;
      yield { head, end: offset + end, isWhole: true };
      head = "";
    }
  }
  if (head !== "") yield { head, end: offset, isWhole: false };
}

/** The output file of a batch. Nothing in it changes until all that it holds has been matched with the input. */
export class Journal {
  private readonly descriptor: number;
  private readonly lines: Iterator<Line, undefined>;
  private next: Line | undefined;
  /** The bytes that are known to be whole records. */
  private kept = 0;
  private isCut = false;
  /**
   * The file's size after this process last wrote. A change reveals a writer that the lock cannot stop, such as one on
   * another machine or in another container.
   */
  private size: number;

  constructor(
    private readonly path: string,
    private readonly isCsv: boolean,
    isResumed: boolean,
  ) {
    this.descriptor = this.attempt(() => fs.openSync(path, "a+"));
    const status = fs.fstatSync(this.descriptor);
    this.size = status.size;
    if (!isResumed && status.size > 0) {
      throw new InputError(`${nameOf(path)}: holds results already; give --resume to continue it, or delete it`);
    }
    this.lines = status.isFile() ? linesIn(this.descriptor) : [].values();
    this.next = this.lines.next().value;
    if (isCsv && this.isNext(CSV_HEADER, "its header is not that of a batch")) this.kept = this.take().end;
  }

  /** The status that the file already holds for this matrix, which must be the next; undefined if it is still to do. */
  recall(origin: Origin): Status | undefined {
    const prefix = prefixOf(origin, this.isCsv);
    if (!this.isNext(prefix, `result ${origin.index} is for another matrix or other options`)) return undefined;
    let line = this.take();
    if (this.isCsv) {
      while (this.next?.isWhole && this.next.head.startsWith(prefix)) line = this.take();
      // Only the start of another record shows that this one has all its rows.
      if (!this.next?.isWhole) return (this.next = undefined);
    }
    this.kept = line.end;
    return (/^(certified|limited)/.exec(line.head.slice(prefix.length))?.[0] as Status | undefined) ?? "error";
  }

  /** Adds to the file, after the last record that was recalled. */
  append(text: string): void {
    const status = fs.fstatSync(this.descriptor);
    if (status.isFile() && status.size !== this.size) {
      throw new InputError(`${nameOf(this.path)}: another process has changed it, so this batch stops`);
    }
    this.attempt(() => {
      if (!this.isCut) {
        this.isCut = true;
        if (fs.fstatSync(this.descriptor).size > this.kept) fs.ftruncateSync(this.descriptor, this.kept);
        if (this.isCsv && this.kept === 0) fs.writeFileSync(this.descriptor, CSV_HEADER);
      }
      fs.writeFileSync(this.descriptor, text);
      this.size = fs.fstatSync(this.descriptor).size;
    });
  }

  /** Ends a batch that has done all its matrices. */
  close(): void {
    if (this.next) this.refuse("it holds more results than there are matrices");
    this.append("");
    if (fs.fstatSync(this.descriptor).isFile()) this.attempt(() => fs.fsyncSync(this.descriptor));
    fs.closeSync(this.descriptor);
  }

  /** Whether a whole line that starts so comes next. A torn one is dropped, and any other refused. */
  private isNext(start: string, fault: string): boolean {
    if (!this.next) return false;
    // After a power cut, a file may end in zeros.
    const { head, isWhole } = this.next;
    if (!head.startsWith(start) && (isWhole || !start.startsWith(head.replace(/\0+$/, "")))) this.refuse(fault);
    if (!isWhole) this.next = undefined;
    return isWhole;
  }

  private take(): Line {
    const line = this.next!;
    this.next = this.lines.next().value;
    return line;
  }

  private refuse(fault: string): never {
    throw new InputError(`${nameOf(this.path)}: cannot be resumed: ${fault}`);
  }

  private attempt<T>(write: () => T): T {
    try {
      return write();
    } catch (error) {
      throw fileError(this.path, error, "written");
    }
  }
}
