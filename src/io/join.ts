// A line is first cut at every comma or space. This joins again the pieces that belong to one formula.

/** An operator that needs a value on its left. A sign does not: in MATLAB, "1 -2" is two entries. */
const NEEDS_LEFT = /^\.?[*/^×·]/;
const NEEDS_RIGHT = /[-+*/^×·√−]/;
const MAY_BE_CUT = /[([]|\s\.?[*/^×·]|[-+*/^×·√−]\s/;

/** How many more brackets a text opens than it closes. */
function depthOf(text: string): number {
  let depth = 0;
  for (const character of text) {
    if (character === "(" || character === "[") depth++;
    else if (character === ")" || character === "]") depth--;
  }
  return depth;
}

/** Joins the pieces that were cut at a `mark` within brackets. Those after a bracket that is left open stay apart. */
export function withBracketsWhole(pieces: string[], mark: string): string[] {
  const joined: string[] = [];
  let [from, depth] = [0, 0];
  pieces.forEach((piece, k) => {
    depth = Math.max(0, depth + depthOf(piece));
    if (depth > 0) return;
    joined.push(from === k ? piece : pieces.slice(from, k + 1).join(mark));
    from = k + 1;
  });
  return joined.concat(pieces.slice(from));
}

/** Joins the words of a line that are one formula by MATLAB's rule: "2 * pi" and "1 - pi" are, "2 pi" and "1 -pi" not. */
export function withFormulasWhole(words: string[], line: string): string[] {
  if (!MAY_BE_CUT.test(line)) return words;
  const cells: string[] = [];
  let isOpen = false;
  for (const word of withBracketsWhole(words, " ")) {
    cells.push(cells.length > 0 && (isOpen || NEEDS_LEFT.test(word)) ? `${cells.pop()} ${word}` : word);
    isOpen = NEEDS_RIGHT.test(word.slice(-1));
  }
  return cells;
}
