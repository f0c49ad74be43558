// What a batch writes for one matrix: a line of JSON, or a row of CSV for each disc.
import { printable } from "../../errors.js";
import type { Spectrum } from "../../proof/result/spectrum.js";
import { csvLines } from "../output.js";

/** What names a record. */
export interface Origin {
  /** The matrix's place in the batch, from 1. */
  readonly index: number;
  /** A hash of the matrix's text and of the options that change its result. */
  readonly fingerprint: string;
  readonly file: string;
  readonly line?: number;
  readonly id?: string | number;
}

/** How a matrix fared. */
export type Status = Spectrum["status"] | "error";

/** A record's text, with its line ends. */
export interface BatchRecord {
  readonly status: Status;
  readonly text: string;
}

/** The first line of the CSV form. */
export const CSV_HEADER = "index,fingerprint,status,file,line,id,re,im,radius,multiplicity,message\n";

/** What each line of a record starts with. Its status comes next. */
export function prefixOf({ index, fingerprint }: Origin, isCsv: boolean): string {
  return isCsv ? `${index},${fingerprint},` : `{"index":${index},"fingerprint":"${fingerprint}","status":"`;
}

/** The record of a result or of a failure. */
export function recordOf(origin: Origin, outcome: Spectrum | { error: string }, isCsv: boolean): BatchRecord {
  const { index, fingerprint, file, line, id } = origin;
  const status = "error" in outcome ? "error" : outcome.status;
  if (!isCsv)
    return { status, text: `${JSON.stringify({ index, fingerprint, status, file, line, id, ...outcome })}\n` };
  // No cell holds a line end, so that rows can be told by lines.
  const head = [index, fingerprint, status, file, line ?? "", id ?? ""].map((cell) => printable(String(cell), 4096));
  const [discs, message = ""] = "error" in outcome ? [[], outcome.error] : [outcome.eigenvalues, outcome.reason];
  const cells = discs.map(({ re, im, radius, multiplicity }) => [re, im, radius, String(multiplicity)]);
  if ("infinite" in outcome && outcome.infinite) cells.push(["Infinity", "", "", String(outcome.infinite)]);
  const rows = (cells.length > 0 ? cells : [["", "", "", ""]]).map((disc) => [...head, ...disc, message]);
  return { status, text: [...csvLines(rows)].join("") };
}
