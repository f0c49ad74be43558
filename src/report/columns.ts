// What the command's table and the page both say about a spectrum.
import type { Basis } from "../proof/result/basis.js";
import type { Enclosure } from "../proof/result/enclosure.js";
import type { Spectrum } from "../proof/result/spectrum.js";
import { isCertified } from "../proof/result/status.js";
import { joinParts } from "../scalar/exact/format.js";
import { provedDigits, Short } from "./digits.js";

/** A column of the table. */
export interface Column {
  readonly title: string;
  readonly cell: (disc: Enclosure, k: number) => string;
}

/** "certified to 30 digits", or "limited, short of 30 digits: " and the reason. */
export function verdictOf({ digits, status, reason }: Pick<Spectrum, "digits" | "status" | "reason">): string {
  const asked = `${digits} ${digits === 1 ? "digit" : "digits"}`;
  return isCertified({ status }) ? `certified to ${asked}` : `limited, short of ${asked}: ${reason}`;
}

/** What every form of output says of a selection that is not proved complete. */
export const INCOMPLETE = "the selection is not proved complete, so these may not be the eigenvalues asked for";

/** One line on the whole result. */
export function headlineOf(spectrum: Spectrum): string {
  const warning = spectrum.selection?.isComplete === false ? ` Warning: ${INCOMPLETE}.` : "";
  return `Order ${spectrum.order}, ${verdictOf(spectrum)}.${warning}`;
}

/** A sentence on each fact that the rows do not show. */
export function remarksOn({ infinite, unplaced, method, selection }: Spectrum): string[] {
  const counted = (count: number): string => (count === 1 ? "1 eigenvalue is" : `${count} eigenvalues are`);
  const remarks = [
    selection &&
      (selection.isComplete
        ? "These discs hold all the eigenvalues asked for."
        : "It is not proved that these discs hold all the eigenvalues asked for."),
    infinite && `${counted(infinite)} infinite.`,
    unplaced && `${counted(unplaced)} in no disc, and may be infinite.`,
    method &&
      `First guess by ${method.used}${method.used === method.asked ? "" : `, since ${method.asked} failed: ${method.failure}`}.`,
  ];
  return remarks.filter((remark) => typeof remark === "string");
}

/** At most six digits of a condition number, where its radius leaves them within one unit. */
function conditionText({ condition }: Enclosure): string {
  if (!condition) return "";
  const value = new Short(condition.value);
  const digits = Math.min(6, condition.radius === "0" ? 6 : value.e - new Short(condition.radius).e - 1);
  return digits >= 1 ? value.toPrecision(digits, Short.ROUND_HALF_EVEN) : `${condition.value} ± ${condition.radius}`;
}

/** The proved digits. Rounding a disc that is wider than asked would hide where it is, so that keeps its centre. */
function valueText(disc: Enclosure, { status, digits }: Spectrum): string {
  if (isCertified({ status }) || (provedDigits(disc) ?? digits) >= digits) return disc.toString();
  return `${disc.im === "0" ? disc.re : joinParts(disc.re, disc.im)} ± ${disc.radius}`;
}

/** The number of disc k: its row or, in a selection that proves it, its place among all eigenvalues. */
export function discNumber({ index }: Enclosure, k: number): number {
  return index ?? k + 1;
}

/** The columns that this spectrum fills. The second is the eigenvalue. */
export function columnsOf(spectrum: Spectrum): Column[] {
  const { eigenvalues } = spectrum;
  const columns: Column[] = [
    { title: eigenvalues[0]?.index ? "index" : "#", cell: (disc, k) => String(discNumber(disc, k)) },
    { title: "eigenvalue", cell: (disc) => valueText(disc, spectrum) },
    { title: "radius", cell: (disc) => disc.radius },
    {
      title: "multiplicity",
      cell: ({ multiplicity: m, isMultiplicityExact }) => (m > 1 && isMultiplicityExact ? `${m} (exact)` : String(m)),
    },
  ];
  if (eigenvalues.some(({ condition }) => condition)) columns.push({ title: "condition", cell: conditionText });
  return columns;
}

/** The bases of all the discs, each with its heading. */
export function* basesOf({ eigenvalues, infinite }: Spectrum): Generator<{ heading: string; basis: Basis }> {
  for (const [k, disc] of eigenvalues.entries()) {
    const names =
      disc.multiplicity === 1
        ? ["Eigenvector", "Left eigenvector"]
        : [
            `Basis of the ${infinite === undefined ? "invariant" : "deflating"} subspace`,
            "Basis of the left invariant subspace",
          ];
    for (const [side, basis] of [disc.basis, disc.leftBasis].entries()) {
      if (basis) yield { heading: `${names[side]} ${discNumber(disc, k)}, each entry within ${basis.radius}`, basis };
    }
  }
}
