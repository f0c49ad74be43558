// What may stand around a matrix in brackets, and how such a text is told from a table.

/** What may come before the first bracket: "A =", and a call such as "np.array(". */
export const OPENING =
  /^\s*(?:[a-z_]\w*\s*:?=\s*)?(?:(?:\w+\.)?(?:array|asarray|(?:immutable)?matrix|mat|sym|tensor)\s*\(\s*)?(?=[[{])/i;
/** What may follow the last bracket. A transpose or a factor would change the matrix, so it may not. */
export const CLOSING = /^(?:,\s*dtype\s*=\s*[\w.'"]+\s*)?(?:\)\s*)?(?:\/\/\s*MatrixForm\s*)?[;,]?$/;

/** Spaces in place of a comment, so that offsets stay as they are. */
export function blank(remark: string): string {
  return " ".repeat(remark.length);
}

/** The text with its comments replaced by spaces. */
export function withoutRemarks(text: string): string {
  if (!/[#%]|\/\//.test(text)) return text;
  return text.replace(/(?<=^|[\s,;\]}])[#%].*|^[ \t]*\/\/.*/gm, blank);
}

/** Whether a text is one matrix in brackets, rather than a table whose first cell is an interval or an R label. */
export function isLiteral(text: string): boolean {
  const head = withoutRemarks(text.slice(0, 1 << 16));
  const start = OPENING.exec(head)?.[0].length;
  if (start === undefined) return false;
  const [, inside, rest] = /^\[([^[\]\n]*)\]([^]*)/.exec(head.slice(start)) ?? [];
  if (inside === undefined) return true;
  if (/^,\d+$/.test(inside) || /^[ \t,;|]*[\d[.+−-]/.test(rest)) return false;
  if (CLOSING.test(rest.trim())) return true;
  // A title such as "[Stiffness]", unless it is a call and another row in brackets follows.
  if (/^\s*\p{L}{4}/u.test(inside)) return /^\s*[\w.]+\(/.test(inside) && /^[\s,]*[['*]/.test(rest);
  return !(/^[^,;]+,[^,;]+$/.test(inside) && /^[ \t,;|]+[\p{L}(√]/u.test(rest));
}

/** Whether a text that is no file's name is meant as a matrix in brackets. */
export function isMeantAsLiteral(text: string): boolean {
  const start = OPENING.exec(text)?.[0].trim();
  return start !== undefined && (start.includes("(") ? /\)\s*;?\s*$/ : /[\]}]\s*;?\s*$/).test(text);
}
