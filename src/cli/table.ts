import { joinParts } from "../scalar/exact/format.js";
import type { Enclosure } from "../spectrum/enclosure.js";
import type { Spectrum } from "../spectrum/spectrum.js";

/** Lines up cells in columns. A number that is not negative leaves room for a sign. */
function align(rows: readonly string[][]): string[] {
  const widths = rows[0].map((_, k) => rows.reduce((most, row) => Math.max(most, row[k].length), 0));
  return rows.map((row) =>
    row
      .map((cell, k) => cell.padEnd(widths[k]))
      .join("  ")
      .trimEnd(),
  );
}

const signed = (text: string): string => (text.startsWith("-") ? text : ` ${text}`);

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
export function tableOf({ order, digits, status, reason, eigenvalues }: Spectrum): string[] {
  const asked = `${digits} ${digits === 1 ? "digit" : "digits"}`;
  const verdict = status === "certified" ? `certified to ${asked}` : `limited, short of ${asked}: ${reason}`;
  const rows = eigenvalues.map((disc, k) => [
    String(k + 1),
    signed(disc.toString()),
    disc.radius,
    String(disc.multiplicity),
  ]);
  const table = order > 0 ? ["", ...align([["#", " eigenvalue", "radius", "multiplicity"], ...rows])] : [];
  return [`Order ${order}, ${verdict}.`, ...table, ...eigenvalues.flatMap(basisLines)];
}
