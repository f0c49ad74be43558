// How other programs and typesetters spell a number, and what kind of thing a token is.

/** What separates thousands, apart from a point or a comma. */
export const GAPS = " '’\u00a0\u2009\u202f";

/** Longer tokens are left as they are, for the limit on length or the parser to judge. */
const MOST_RESPELLED = 10_000;

const RESPELLINGS: [RegExp, string | ((match: string) => string)][] = [
  [/[\uff01-\uff5e]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0)],
  [/[\u2010-\u2013\u2212\ufe63]/g, "-"],
  // Quotes, and the two ways in which a spreadsheet keeps a long number as text.
  [/^=?["“„]\s*(.*?)\s*["”“]$/, "$1"],
  [/^['‘]\s*(.*?)\s*['’]?$/, "$1"],
  // NumPy: (1+-2j), and parts padded to a width.
  [
    /^\(.*j\s*\)$/,
    (complex) =>
      complex
        .replace(/\s+/g, " ")
        .replace(/(?<=[(+-]) | (?=\))/g, "")
        .replace("+-", "-"),
  ],
  // Mathematica and SymPy: 1.5`20*^-3, 2 I, 2*I, I/3, (2*I)/3. Julia: 2im, 1//3.
  [/(?<=[\d.])``?[\d.]*/g, ""],
  [/(?<=[\d.])\*\^/g, "e"],
  [/(?<=\d)\/\/(?=\d)/g, "/"],
  [/\((\d+)[ *]I\)\/(\d+)$/, "$1/$2i"],
  [/(?<![\w.])(\d+)\*I\/(\d+)$/, "$1/$2i"],
  [/(?<=^|[+-] ?)I\/(\d+)$/, "1/$1i"],
  [/(?<=[\d.])(?: ?\* ?[Iij]| I|\*?im)$/, "i"],
];

/** A token in the spelling that `parseNumber` reads. */
export function respelled(token: string): string {
  const text = token.trim();
  if (text.length > MOST_RESPELLED || /^[\d.e+-]*$/i.test(text)) return text;
  return RESPELLINGS.reduce((changed, [pattern, by]) => changed.replace(pattern, by as string), text);
}

/** C++, Fortran and Octave print a complex number as (re,im). */
const PAIR = /^\(\s*([^\s,]+)\s*,\s*([+-]?)([^\s,]+)\s*\)$/;

/** Such a pair in the spelling that `parseNumber` reads; undefined for any other token. */
export function pairAsComplex(token: string): string | undefined {
  const [, re, sign, im] = PAIR.exec(token) ?? [];
  return re === undefined ? undefined : `${re}${sign || "+"}${im}i`;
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
 * be both. "missing" is NaN and the like, and "other" the rest, such as a mistyped number.
 */
export type Kind = "empty" | "number" | "name" | "letter" | "missing" | "other";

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
