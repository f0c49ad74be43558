// JSON that every reader understands alike: no key twice, and no number but a whole one.
import { CertificateError, shown } from "./errors.js";
import type { Meter } from "./limits.js";

/** The index just after the string that opens at `start`. */
function endOfString(text: string, start: number): number {
  let at = start + 1;
  while (at < text.length && text[at] !== '"') at += text[at] === "\\" ? 2 : 1;
  return at + 1;
}

/** Finds what `JSON.parse` would pass in silence, or would need too much memory for. */
function scan(text: string, meter: Meter): void {
  const fail = (at: number, cause: string): never => {
    throw new CertificateError(`line ${text.slice(0, at).split("\n").length}: ${cause}`);
  };
  const keys: Set<string>[] = [];
  let [string, values] = ["", 0];
  for (let at = 0; at < text.length; at++) {
    const letter = text[at];
    if (letter === '"') {
      string = text.slice(at, endOfString(text, at));
      at += string.length - 1;
    } else if (letter === ":") {
      if (string.includes("\\")) fail(at, `the key ${shown(string.slice(1, -1))} has an escape`);
      if (keys.at(-1)?.has(string)) fail(at, `the key ${shown(string.slice(1, -1))} appears twice`);
      keys.at(-1)?.add(string);
    } else if (letter === "[" || letter === "{") {
      meter.check("nesting", keys.push(new Set()), "the nesting");
    } else if (letter === "]" || letter === "}") {
      keys.pop();
    } else if (".eE".includes(letter) && text[at - 1] >= "0" && text[at - 1] <= "9") {
      fail(at, "a JSON number must be whole and have no exponent; other numbers are strings");
    }
    if (letter === "," || letter === "[") values++;
  }
  meter.hold("the JSON", values, 0);
}

/** @internal The value in a text. A byte-order mark is skipped. */
export function parseJson(text: string, meter: Meter): unknown {
  const content = text.replace(/^\ufeff/, "");
  if (!/^\s*\{/.test(content)) throw new CertificateError("not a certificate: it must be a JSON object");
  scan(content, meter);
  try {
    return JSON.parse(content);
  } catch (error) {
    throw new CertificateError(`not valid JSON: ${(error as Error).message.slice(0, 100).replace(/[^ -~]/g, "?")}`);
  }
}
