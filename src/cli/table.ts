// A spectrum as a table for people, and as rows for spreadsheets.
import type { Basis } from "../proof/result/basis.js";
import type { Enclosure } from "../proof/result/enclosure.js";
import type { RealEnclosure } from "../proof/result/real-enclosure.js";
import type { Spectrum } from "../proof/result/spectrum.js";
import { isCertified, type ProofStatus } from "../proof/result/status.js";
import { basesOf, columnsOf, headlineOf, remarksOn } from "../report/columns.js";
import { joinParts } from "../scalar/exact/format.js";

export { verdictOf } from "../report/columns.js";

/** Lines up cells in columns. */
export function align(rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0].map((_, k) => rows.reduce((most, row) => Math.max(most, row[k].length), 0));
  return rows.map((row) =>
    row
      .map((cell, k) => cell.padEnd(widths[k]))
      .join("  ")
      .trimEnd(),
  );
}

/** A number that is not negative leaves room for a sign. */
export function signed(text: string): string {
  return text.startsWith("-") ? text : ` ${text}`;
}

/** The proved digits of a real quantity. A limited one may have too few to be of use, so its centre is shown. */
export function quantityText(quantity: RealEnclosure, result: ProofStatus): string {
  return isCertified(result) ? quantity.toString() : quantity.value;
}

/** The lines of a basis, whose columns stand side by side. */
export function basisLines({ columns }: Pick<Basis, "columns">): string[] {
  const text = ({ re, im }: Basis["columns"][0][0]): string => signed(im === "0" ? re : joinParts(re, im));
  return align(columns[0].map((_, i) => columns.map((column) => text(column[i]))));
}

/** The lines of a readable table, with only the proved digits of each eigenvalue. */
export function* tableOf(spectrum: Spectrum): Generator<string> {
  const columns = columnsOf(spectrum);
  const rows = spectrum.eigenvalues.map((disc, k) => columns.map(({ cell }) => cell(disc, k)));
  yield* [headlineOf(spectrum), ...remarksOn(spectrum)];
  if (rows.length === 0) return;
  yield "";
  yield* align([columns.map(({ title }) => title), ...rows].map((row) => row.with(1, signed(row[1]))));
  for (const { heading, basis } of basesOf(spectrum)) yield* ["", `${heading}:`, ...basisLines(basis)];
}

/** The named cells of one column of a basis. */
function basisCells(basis: Basis | undefined, column: number, letter: string): [string, string][] {
  if (!basis) return [];
  const entries = basis.columns[column].flatMap(({ re, im }, i): [string, string][] => [
    [`${letter}${i + 1}_re`, re],
    [`${letter}${i + 1}_im`, im],
  ]);
  return [[`${letter}_radius`, basis.radius], ...entries];
}

function discCells({
  re,
  im,
  radius,
  multiplicity,
  isMultiplicityExact,
  isReal,
  condition,
  index,
}: Enclosure): [string, string][] {
  const fields = { re, im, radius, multiplicity, is_multiplicity_exact: isMultiplicityExact, is_real: isReal };
  const more = condition && { condition: condition.value, condition_radius: condition.radius };
  return Object.entries({ ...fields, ...more, ...(index && { index }) }).map(([name, value]) => [name, String(value)]);
}

/** The rows of the CSV form: one for each disc or, with vectors, for each column of its basis; then any at infinity. */
export function csvOf({ eigenvalues, infinite }: Spectrum): string[][] {
  const rows = [["re", "im", "radius", "multiplicity"]];
  for (const disc of eigenvalues) {
    const { basis, leftBasis } = disc;
    const hasBasis = !!(basis ?? leftBasis);
    for (let column = 0; column < (hasBasis ? disc.multiplicity : 1); column++) {
      const cells = discCells(disc);
      if (hasBasis) cells.push(["column", String(column + 1)]);
      const all = cells.concat(basisCells(basis, column, "x"), basisCells(leftBasis, column, "y"));
      if (rows.length === 1) rows[0] = all.map(([name]) => name);
      rows.push(all.map(([, cell]) => cell));
    }
  }
  if (infinite)
    rows.push(rows[0].map((name) => (name === "re" ? "Infinity" : name === "multiplicity" ? String(infinite) : "")));
  return rows;
}
