// Tells a file's format from its content, never from its name.
import { checkLimit, readLimits, withLimits } from "../limits.js";
import { checkExponents, cleanText, decodeText } from "./decode.js";
import { decompressed } from "./gzip.js";
import { isJson, matrixOfJson, parseJson } from "./json.js";
import type { Libraries } from "./libraries.js";
import { isLiteral } from "./literal-frame.js";
import { readLiteral } from "./literal.js";
import { isMatrixMarket, readMatrixMarket } from "./matrix-market.js";
import { isNpy, readNpy } from "./npy.js";
import { isOctave, readOctave } from "./octave.js";
import { checkReadOptions, type ReadOptions } from "./options.js";
import type { ParsedMatrix } from "./parsed.js";
import { readTable } from "./readings.js";

/** The text with its first lines blank, so that the others keep their numbers. */
function withoutTop(text: string, skip: number): string {
  let [at, lines] = [0, 0];
  for (; lines < skip && at < text.length; lines++) at = text.indexOf("\n", at) + 1 || text.length;
  return "\n".repeat(lines) + text.slice(at);
}

function parseText(whole: string, options: ReadOptions, libraries: Libraries, needsSquare: boolean): ParsedMatrix {
  const text = options.skip ? withoutTop(whole, options.skip) : whole;
  checkExponents(text);
  if (isMatrixMarket(text)) return readMatrixMarket(text, options);
  if (isOctave(text)) return readOctave(text, options);
  if (isJson(text)) return matrixOfJson(parseJson(text, libraries), options);
  return !options.delimiter && isLiteral(text)
    ? readLiteral(text, options)
    : readTable(text, options, libraries, needsSquare);
}

/** The matrix in the bytes or the text of a file. `needsSquare` may settle a table that has two readings. */
export function parseFile(
  file: Uint8Array | string,
  options: ReadOptions,
  libraries: Libraries,
  needsSquare = false,
): ParsedMatrix {
  checkReadOptions(options);
  return withLimits(readLimits(options.limits), () => {
    checkLimit("fileSize", file.length, "its size");
    if (typeof file === "string") return parseText(cleanText(file), options, libraries, needsSquare);
    const bytes = decompressed(file, libraries);
    return isNpy(bytes) ? readNpy(bytes, libraries) : parseText(decodeText(bytes), options, libraries, needsSquare);
  });
}
