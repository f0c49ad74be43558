import { joinParts } from "../scalar/exact/format.js";
import type { Enclosure } from "../spectrum/enclosure.js";
import type { Spectrum } from "../spectrum/spectrum.js";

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

/** "certified to 30 digits", or "limited, short of 30 digits: " and the reason. */
export function verdictOf({ digits, status, reason }: Pick<Spectrum, "digits" | "status" | "reason">): string {
  const asked = `${digits} ${digits === 1 ? "digit" : "digits"}`;
  return status === "certified" ? `certified to ${asked}` : `limited, short of ${asked}: ${reason}`;
}

function basisLines({ basis, multiplicity }: Enclosure, k: number): string[] {
  if (!basis) return [];
  const title = multiplicity === 1 ? "Eigenvector" : "Basis of the invariant subspace";
  const rows = basis.columns[0].map((_, i) =>
    basis.columns.map((column) => {
      const { re, im } = column[i];
      return signed(im === "0" ? re : joinParts(re, im));
    }),
  );
  return ["", `${title} ${k + 1}, each entry within ${basis.radius}:`, ...align(rows)];
}

/** The lines of a readable table, with only the proved digits of each eigenvalue. */
export function tableOf(spectrum: Spectrum): string[] {
  const { order, eigenvalues } = spectrum;
  const rows = eigenvalues.map((disc, k) => [
    String(k + 1),
    signed(disc.toString()),
    disc.radius,
    String(disc.multiplicity),
  ]);
  const table = order > 0 ? ["", ...align([["#", " eigenvalue", "radius", "multiplicity"], ...rows])] : [];
  return [`Order ${order}, ${verdictOf(spectrum)}.`, ...table, ...eigenvalues.flatMap(basisLines)];
}

/** The rows of the CSV form. */
export function csvOf({ eigenvalues }: Spectrum): string[][] {
  const rows = eigenvalues.map(({ re, im, radius, multiplicity }) => [re, im, radius, String(multiplicity)]);
  return [["re", "im", "radius", "multiplicity"], ...rows];
}
