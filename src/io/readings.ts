// Chooses between the two readings of a table whose first row or column may be names or formulas, as "e,i,pi" may.
import { InputError } from "../errors.js";
import { type Dialect, formulaDialect, isSurelyFormula, PLAIN } from "./dialect.js";
import { isFilled } from "./layout.js";
import type { Libraries } from "./libraries.js";
import type { ReadOptions } from "./options.js";
import type { ParsedMatrix } from "./parsed.js";
import { cleaned, type Kind, kindOf } from "./spelling.js";
import { DELIMITERS } from "./split.js";
import { cutTable, type Reading, readingOf, type Table } from "./table.js";

/** A line or a column that a reading leaves out, although all its cells are numbers or formulas. */
interface Doubt {
  readonly place: string;
  readonly flag: "header" | "labels";
  readonly cells: readonly string[];
  /** The number of the line; undefined for a column. */
  readonly line?: number;
}

function attempt(read: () => Reading): Reading | InputError {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

function doubtsOf({ layout, delimiter }: Reading, dialect: Dialect, options: ReadOptions): Doubt[] {
  const isValue = (cell: string): boolean => ["number", "letter", "formula", "empty"].includes(dialect.kindOf(cell));
  const { headings, hasLabels, labels = [], indent } = layout;
  const doubts: Doubt[] = headings.map(({ number, cells }) => {
    const whole = dialect.joined([...cells], DELIMITERS[delimiter]);
    const isLabelled = hasLabels && dialect.kindOf(whole[0] ?? "") === "name";
    // An empty corner above labels shows a header. Any other empty cell may be one that a row of data lacks.
    const isHeader = hasLabels && !isFilled(whole[0] ?? "") && labels.some(isFilled);
    const entries = isHeader ? [] : whole.slice(Number(isLabelled));
    return { place: `line ${number}`, flag: "header", cells: entries, line: number };
  });
  if (hasLabels && !options.labels) doubts.push({ place: `column ${indent}`, flag: "labels", cells: labels });
  return doubts.filter(
    ({ cells }) => cells.every(isValue) && cells.some((cell) => isFilled(cell) && kindOf(cell) !== "number"),
  );
}

/** Whether the cells are several different bare names, as in "e,i,pi", none of which is also an entry. */
function areBareNames({ cells }: Doubt, { layout }: Reading): boolean {
  const names = new Set(cells.map(cleaned));
  if (names.size < Math.max(2, cells.length) || ![...names].every((name) => /^\p{L}+$/u.test(name))) return false;
  return !layout.body.some((line) => line.cells.some((cell) => names.has(cell.trim())));
}

const isSquare = ({ matrix }: Reading): boolean => matrix.rows === matrix.cols;

/** The reading that takes these places for names. Bare names above a square matrix need no warning. */
function asNames(named: Reading, doubts: readonly Doubt[]): Reading {
  const advice = ({ place, flag }: Doubt): string =>
    `${place} may hold formulas, but it is left out as names; --no-${flag} takes it as data`;
  const warnings = doubts.filter((doubt) => !isSquare(named) || !areBareNames(doubt, named)).map(advice);
  const matrix = doubts.length > 0 ? { ...named.matrix, doubt: advice(doubts[0]) } : named.matrix;
  return { ...named, matrix, warnings: [...named.warnings, ...warnings] };
}

/** Whether a table that has no formula elsewhere is likelier to have one in these places than names. */
function areLikelyData(doubts: readonly Doubt[], { layout }: Reading): boolean {
  // One row, such as the coefficients "pi 0 -1", seldom has a label.
  const isLone =
    layout.body.length === 1 && layout.headings.length === 0 && /[Pp]i|π|\be\W/.test(cleaned(doubts[0].cells[0]));
  return isLone || doubts.some(({ cells }) => cells.some(isSurelyFormula));
}

function chosenReading(text: string, options: ReadOptions, libraries: Libraries, needsSquare: boolean): Reading {
  const dialect = formulaDialect();
  const plain = attempt(() => readingOf(cutTable(text, options, PLAIN, libraries), kindOf));
  const isPlain = !(plain instanceof InputError);
  if (isPlain && doubtsOf(plain, dialect, options).length === 0) return plain;

  let table: Table | undefined;
  const readingBy = (kinds: Dialect["kindOf"]): Reading | InputError =>
    attempt(() => readingOf((table ??= cutTable(text, options, dialect, libraries)), kinds));
  const namesFirst = (cell: string): Kind => (dialect.kindOf(cell) === "formula" ? kindOf(cell) : dialect.kindOf(cell));
  const named = isPlain ? plain : readingBy(namesFirst);
  if (named instanceof InputError) {
    const data = readingBy(dialect.kindOf);
    // The reading that leaves more out fails only where it must.
    if (data instanceof InputError) throw named;
    return data;
  }
  const possible = doubtsOf(named, dialect, options);
  if (possible.length === 0) return named;
  const data = readingBy(dialect.kindOf);
  if (data instanceof InputError) {
    // Labels that cannot be read as data are under an empty corner of the header.
    const isTitle = ({ cells }: Doubt): boolean => cells.length === 1 && /^\p{L}+$/u.test(cleaned(cells[0]));
    const lines = possible.filter((doubt) => doubt.line !== undefined && !options.header && !isTitle(doubt));
    if (!isPlain && lines.some((doubt) => !areBareNames(doubt, named))) throw data;
    return asNames(named, lines);
  }

  const { body, hasLabels } = data.layout;
  const doubts = possible.filter(({ line }) => (line === undefined ? !hasLabels : line >= body[0].number));
  if (doubts.length === 0) return named;
  const areBare = doubts.every((doubt) => areBareNames(doubt, named));
  if (!isPlain) {
    if (areBare && !isSquare(data)) return asNames(named, doubts);
    const advice = ({ place, flag }: Doubt): string =>
      `${place} may hold names, but it is read as data; --${flag} leaves it out`;
    return areBare ? { ...data, warnings: [...data.warnings, ...doubts.map(advice)] } : data;
  }
  const isData = needsSquare ? isSquare(data) && !isSquare(named) && !areBare : areLikelyData(doubts, named);
  return isData ? data : asNames(named, doubts);
}

/** The matrix in a table. `needsSquare` tells whether the caller will refuse any other shape. */
export function readTable(
  text: string,
  options: ReadOptions,
  libraries: Libraries,
  needsSquare: boolean,
): ParsedMatrix {
  const { matrix, warnings } = chosenReading(text, options, libraries, needsSquare);
  for (const warning of warnings) options.onWarning?.(warning);
  return matrix;
}
