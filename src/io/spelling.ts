// How other programs and typesetters spell a number, and what kind of thing a token is.
import { withBracketsWhole } from "./join.js";

/** What separates thousands, apart from a point or a comma. */
export const GAPS = " '’\u00a0\u2009\u202f";

/** Longer tokens are left as they are, for the limit on length or the parser to judge. */
const MOST_RESPELLED = 10_000;

type Respelling = [RegExp, string | ((match: string) => string)];

/** These hold within a formula too. */
const CLEANINGS: Respelling[] = [
  [/[\uff01-\uff5e]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0)],
  [/[\u2010-\u2013\u2212\ufe63]/g, "-"],
  // Quotes, and the two ways in which a spreadsheet keeps a long number as text.
  [/^=?["“„]\s*(.*?)\s*["”“]$/, "$1"],
  [/^['‘]\s*(.*?)\s*['’]?$/, "$1"],
  // Mathematica: 1.5`20*^-3.
  [/(?<=[\d.])``?[\d.]*/g, ""],
  [/(?<=[\d.])\*\^/g, "e"],
];

/** These would change a formula, such as 2^2*I. */
const RESPELLINGS: Respelling[] = [
  ...CLEANINGS,
  // NumPy: (1+-2j), and parts padded to a width.
  [
    /^\(.*j\s*\)$/,
    (complex) =>
      complex
        .replace(/\s+/g, " ")
        .replace(/(?<=[(+-]) | (?=\))/g, "")
        .replace("+-", "-"),
  ],
  // Mathematica and SymPy: 2 I, 2*I, I/3, (2*I)/3. Julia: 2im, 1//3.
  [/(?<=\d)\/\/(?=\d)/g, "/"],
  [/\((\d+)[ *]I\)\/(\d+)$/, "$1/$2i"],
  [/(?<![\w.])(\d+)\*I\/(\d+)$/, "$1/$2i"],
  [/(?<=^|[+-] ?)I\/(\d+)$/, "1/$1i"],
  [/(?<=[\d.])(?: ?\* ?[Iij]| I|\*?im)$/, "i"],
];

function withRules(token: string, rules: readonly Respelling[]): string {
  const text = token.trim();
  if (text.length > MOST_RESPELLED || /^[\d.e+-]*$/i.test(text)) return text;
  return rules.reduce((changed, [pattern, by]) => changed.replace(pattern, by as string), text);
}

/** A token without its quotes and typeset signs. */
export const cleaned = (token: string): string => withRules(token, CLEANINGS);

/** A plain number in the spelling that `parseNumber` reads. */
export const respelled = (token: string): string => withRules(token, RESPELLINGS);

const DECIMAL = String.raw`(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?`;
const RANGE = new RegExp(String.raw`^([+-]?${DECIMAL}) ?- ?(-?${DECIMAL})$`, "i");
const LOOSE_SIGN = new RegExp(String.raw`^[+-]\s+${DECIMAL}$`, "i");

/** What a cell more likely is, if it would pass for a sum or a difference. Code has no ranges, and "- 1" is −1 there. */
export function lookalikeOf(text: string, isCode = false): string | undefined {
  if (text.length > 100) return undefined;
  const words = withBracketsWhole(text.split(/\s+/), " ");
  const isSeveral = words.length > 1 && words.every((word) => kindOf(word) === "number");
  if (isSeveral || (!isCode && LOOSE_SIGN.test(text))) return "several entries";
  if (isCode) return undefined;
  const [, from, to] = RANGE.exec(text) ?? [];
  return /^\d+(-\d+)+$/.test(text) || Number(from) <= Number(to) ? "a date or a range" : undefined;
}

/** Whether a token is meant as an uncertain number. */
function isUncertain(token: string): boolean {
  return /^\[|±|\+\/-/.test(token);
}

const REAL = String.raw`(?:0[.,]0|0\.?|[.,]0)(?:[ed][+-]?0)?`;
const RATIO = `${REAL}(?:/${REAL})?`;
/** The shape of a number whose runs of digits have become "0". */
const NUMBER = new RegExp(String.raw`^\(?[+-]?(?:${RATIO}(?: *[+-] *(?:${RATIO})?[ij])?|${RATIO}[ij])\)?$`, "i");
const GROUPING = new RegExp(String.raw`(?<=\d)[${GAPS}.,](?=\d{3}(?!\d))`, "g");
const MISSING = /^[+-]?(nan|inf|infinity|na|n\/a|null|none|true|false|#[a-z/0]+[!?]?)$/i;

/**
 * "number" looks like one under either decimal mark, and "name" cannot be meant as one. "letter" is i or j, which may
 * be both, and so may a "formula" in a dialect that has them. "missing" is NaN and the like, and "other" the rest, such
 * as a mistyped number.
 */
export type Kind = "empty" | "number" | "name" | "letter" | "formula" | "missing" | "other";

/** What a cell seems to be. This guides the layout of a table; the value is read apart from it. */
export function kindOf(token: string): Kind {
  const text = respelled(token);
  if (text === "") return "empty";
  if (/^[ij]$/i.test(text)) return "letter";
  const shape = text.replace(GROUPING, "").replace(/\d+/g, "0");
  if (/^\[(0,|,0)\]$|^# ?0$/.test(shape)) return "name";
  if (shape.length <= 60 && (NUMBER.test(shape) || /^[+-][ij]$/i.test(shape))) return "number";
  if (isUncertain(shape) && /^[[(\s+-]*\.?0/.test(shape)) return "number";
  if (MISSING.test(text)) return "missing";
  if (/^(sqrt|exp|log|sin|cos|tan)[([]/i.test(text)) return "other";
  return /^[^\d.+-]/.test(text) && /\p{L}/u.test(text) ? "name" : "other";
}
