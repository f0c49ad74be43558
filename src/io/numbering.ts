// pandas numbers the rows and columns that have no names, and those numbers look like data.
import { InputError } from "../errors.js";
import { isCounting, type Layout } from "./layout.js";
import type { ReadOptions } from "./options.js";

const isWhole = (cell: string): boolean => /^\s*[+-]?\d+\s*$/.test(cell);

/** Whether the rows look like a data frame's: each column is all integers or all not, and at least one is not. */
function areTypedColumns(rows: readonly (readonly string[])[]): boolean {
  const wholes = rows[0].map(isWhole);
  return wholes.includes(false) && rows.every((row) => row.every((cell, j) => isWhole(cell) === wholes[j]));
}

/**
 * Whether no cell is written as an integer, although some end in ".0". Plain integers beside them are then unlikely to
 * be data.
 */
function arePadded(rows: readonly (readonly string[])[]): boolean {
  return rows.every((row) => !row.some(isWhole)) && rows.some((row) => row.some((cell) => /[.,]0\s*$/.test(cell)));
}

/**
 * Looks for a first row or column that counts 0, 1, 2, … or 1, 2, 3, …. It is refused if it starts at 0 and is
 * formatted unlike the other cells. If only one of these holds it may be data, and a warning is returned.
 */
export function checkNumbering({ body, indent, hasHeader, hasLabels }: Layout, options: ReadOptions): string[] {
  const rows = body.map(({ cells }) => cells);
  const isSquare = rows.length === rows[0].length;
  if (rows.length < 2 || rows[0].length < 2 || (isSquare && rows.length === 2)) return [];
  // A row or column that has a name of its own is data.
  const sides = [
    {
      isOpen: options.header === undefined && !hasHeader && !hasLabels,
      place: `line ${body[0].number}`,
      flag: "header",
      cells: rows[0],
      others: () => rows.slice(1),
    },
    {
      isOpen: options.labels === undefined && !hasLabels && !hasHeader,
      place: `column ${indent + 1}`,
      flag: "labels",
      cells: rows.map((row) => row[0]),
      others: () => rows.map((row) => row.slice(1)),
    },
  ];
  return sides.flatMap(({ isOpen, place, flag, cells, others }) => {
    if (!isOpen || !isCounting(cells) || !cells.every(isWhole)) return [];
    const isApart = isSquare ? arePadded(others()) : areTypedColumns(others());
    const start = Number(cells[0]);
    const fault = `${place} counts ${start}, ${start + 1}, …, so it may only number the ${flag === "header" ? "columns" : "rows"}`;
    const choice = `--${flag} leaves it out, and --no-${flag} takes it as data`;
    if (isApart && start === 0) throw new InputError(`${fault}; ${choice}`);
    // Many matrices start with 1, 2, 3.
    return isApart || start === 0 ? [`${fault}, but it is read as data; ${choice}`] : [];
  });
}
