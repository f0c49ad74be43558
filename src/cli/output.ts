import { once } from "node:events";
import type { Spectrum } from "../spectrum/spectrum.js";

/** `JSON.stringify(spectrum)` and a line end, in pieces: the whole may be longer than a string can be. */
export function* jsonPieces({ eigenvalues, ...head }: Spectrum): Generator<string> {
  yield `${JSON.stringify(head).slice(0, -1)},"eigenvalues":[`;
  for (const [k, enclosure] of eigenvalues.entries()) yield `${k > 0 ? "," : ""}${JSON.stringify(enclosure)}`;
  yield "]}\n";
}

/** Writes to standard output at the reader's pace. */
export async function print(pieces: Iterable<string>): Promise<void> {
  let pending = "";
  for (const piece of pieces) {
    pending += piece;
    if (pending.length < 65536) continue;
    if (!process.stdout.write(pending)) await once(process.stdout, "drain");
    pending = "";
  }
  process.stdout.write(pending);
}
