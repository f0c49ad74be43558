// Decimal commas and thousands separators. "1,234" is read only if the file or an option says what it means.
import { InputError, quoted } from "../errors.js";
import { isFormula } from "./dialect.js";
import type { ReadOptions } from "./options.js";
import { cleaned, GAPS } from "./spelling.js";
import type { Delimiter, Line } from "./split.js";

type Mark = NonNullable<ReadOptions["decimal"]>;

/** Digits with marks between them. The second point of 0.5.^2 belongs to the operator. */
const RUN = new RegExp(String.raw`[.,]?\d+(?:[.,${GAPS}]\d+)*(?:(?<!\.\d+)\.|\.(?![*/^]))?`, "g");
const HAS_MARKS = new RegExp(String.raw`,|\d[${GAPS}]\d|\.\d{3}\.`);
const TWO_MARKS = new RegExp(String.raw`[.,${GAPS}]\d{3}[.,]`);
const GAP = new RegExp(`[${GAPS}]`);
const PLAIN: Record<Mark, RegExp> = { point: /^\d*\.?\d*$/, comma: /^\d*,?\d*$/ };
const GROUPED: Record<Mark, RegExp> = {
  point: new RegExp(String.raw`^[1-9]\d{0,2}([,${GAPS}])\d{3}(?:\1\d{3})*(?:\.\d*)?$`),
  comma: new RegExp(String.raw`^[1-9]\d{0,2}([.${GAPS}])\d{3}(?:\1\d{3})*(?:,\d+)?$`),
};
const MARKS = ["point", "comma"] as const;

/** In an interval a comma separates the ends, so it is no decimal mark. */
const isInterval = (cell: string): boolean => cell.startsWith("[");

/** Nor is the comma in a call such as binomial(5,2). */
const hasArguments = (cell: string): boolean => /\w[([]/.test(cell) && cell.includes(",") && isFormula(cell);

/** The marks under which a run of digits is a number. */
function readings(run: string): Mark[] {
  return MARKS.filter((mark) => PLAIN[mark].test(run) || GROUPED[mark].test(run));
}

const runsOf = (cell: string): string[] =>
  isInterval(cell) ? [] : ((hasArguments(cell) ? cell.replaceAll(",", ";") : cell).match(RUN) ?? []);

/** The mark of the first number that has only one reading, and whether any such number groups its thousands. */
function evidence(body: readonly Line[]): { mark?: Mark; line?: number; isGrouped: boolean } {
  let found: { mark: Mark; line: number } | undefined;
  for (const { number, cells } of body) {
    // With the mark known, only a cell with two marks can tell more.
    const telling = found ? cells.filter((cell) => TWO_MARKS.test(cell)) : cells;
    for (const run of telling.map(cleaned).flatMap(runsOf)) {
      const [mark, other] = readings(run);
      if (!mark || other) continue;
      found ??= { mark, line: number };
      if (mark === found.mark && !PLAIN[mark].test(run)) return { ...found, isGrouped: true };
    }
  }
  return { ...found, isGrouped: false };
}

/** The function that respells a cell of this table with a decimal point and no thousands separators. */
export function pointSpeller(
  body: readonly Line[],
  delimiter: Delimiter,
  stated: Mark | undefined,
): (cell: string) => string {
  // Semicolons go with decimal commas, so there even "1.234" needs evidence.
  const isPlain = (): boolean => !body.some(({ cells }) => cells.some((cell) => HAS_MARKS.test(cell)));
  if (stated !== "comma" && delimiter !== "semicolon" && isPlain()) return (cell) => cell;
  const { mark, line, isGrouped } = stated ? { mark: stated, line: undefined, isGrouped: true } : evidence(body);

  function respell(run: string, cell: string): string {
    if (/^\d+$/.test(run)) return run;
    if (mark && PLAIN[mark].test(run)) return run.replace(",", ".");
    if (mark && GROUPED[mark].test(run) && (isGrouped || GAP.test(run))) {
      return run.replace(mark === "point" ? /[^\d.]/g : /[^\d,]/g, "").replace(",", ".");
    }
    const possible = readings(run);
    if (possible.length === 0) throw new InputError(`${quoted(cell)} is not a number`);
    if (possible.length === 2) {
      throw new InputError(
        `${quoted(cell)} is ambiguous; say which mark is the decimal one with --decimal point or --decimal comma`,
      );
    }
    const source = stated ? `--decimal ${stated} is given` : `line ${line} has a decimal ${mark}`;
    throw new InputError(`${quoted(cell)} needs --decimal ${possible[0]}, but ${source}`);
  }

  return (given) => {
    if (mark === "comma" && /^-?\d+,\d+$/.test(given)) return given.replace(",", ".");
    const cell = cleaned(given);
    const withPoints = (part: string): string => part.replace(RUN, (run) => respell(run, cell));
    if (!hasArguments(cell)) return isInterval(cell) ? cell : withPoints(cell);
    if (mark === "comma" && /\d,\d/.test(cell) && isFormula(cell.replace(/(?<=\d),(?=\d)/g, "."))) {
      throw new InputError(`${quoted(cell)} is ambiguous; put a space after a comma that is between arguments`);
    }
    return cell.split(",").map(withPoints).join(",");
  };
}
