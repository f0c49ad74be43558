import { type ExactMatrix, readMatrix } from "../matrix/exact.js";
import type { Rows } from "../matrix/rows.js";
import { decodeText } from "./decode.js";
import { readJson } from "./json.js";
import { isMatrixMarket, readMatrixMarket } from "./matrix-market.js";
import { readTable } from "./table.js";

/** The exact square matrix in a file. The format is told from the content, never from the name. */
export function readMatrixFile(bytes: Uint8Array): ExactMatrix {
  const text = decodeText(bytes);
  if (/^\s*[[{]/.test(text)) return readMatrix(readJson(text) as Rows<unknown>);
  return readMatrix(isMatrixMarket(text) ? readMatrixMarket(text) : readTable(text));
}
