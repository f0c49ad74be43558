import { InputError } from "../errors.js";

function encodingOf(bytes: Uint8Array): string {
  const [first, second] = [bytes.at(0), bytes.at(1)];
  // Without a mark, UTF-16 shows in the zero byte beside an ASCII character.
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return "utf-16le";
  return (first === 0xfe && second === 0xff) || (first === 0 && second) ? "utf-16be" : "utf-8";
}

/**
 * The text of a file in UTF-8 or UTF-16, with "\n" for each line end. A byte of a legacy code page becomes U+FFFD,
 * which is harmless in a comment and an error in a number.
 */
export function decodeText(bytes: Uint8Array): string {
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes);
  if (text.includes("\0")) throw new InputError("the file is not text in UTF-8 or UTF-16");
  // DOS marks the end of a file with Ctrl-Z.
  return (text.endsWith("\x1a") ? text.slice(0, -1) : text).replace(/\r\n?/g, "\n");
}

/** The fields of one line of a file, counted from 1. */
export interface Line {
  readonly number: number;
  readonly fields: readonly string[];
}

/** The lines that are not blank, split at white space. */
export function splitLines(text: string): Line[] {
  return text.split("\n").flatMap((line, i) => {
    const content = line.trim();
    return content === "" ? [] : [{ number: i + 1, fields: content.split(/\s+/) }];
  });
}
