// Tells `evaluate` that a result within its function has a disc that may hold several distinct values. The function's
// list of eigenvalues is then shorter than it would be at a higher precision, and its value may be another quantity.
import { CallSetting } from "../../call-setting.js";

/** What is read of a disc of `eig` or `roots`, or of a singular value. */
interface Counted {
  readonly multiplicity: number;
  readonly isMultiplicityExact: boolean;
  readonly radius: string;
  readonly re?: string;
  readonly im?: string;
  readonly value?: string;
}

/** The fewest digits to which the values in any one disc were seen to agree. Infinite if no disc was in doubt. */
export interface Observed {
  agreement: number;
}

const current = new CallSetting<Observed | undefined>(undefined);

/** Runs the synchronous `work`, and notes in `observed` the discs of the results within it. */
export function observing<T>(observed: Observed, work: () => T): T {
  return current.during(observed, work);
}

/** The decimal place of the first digit of a printed number. */
function placeOf(text = "0"): number {
  const [digits, exponent = "0"] = text.split("e");
  const [whole, fraction = ""] = digits.split(".");
  const first = (whole + fraction).search(/[1-9]/);
  return first < 0 ? -Infinity : whole.length - first - 1 + Number(exponent);
}

/** Notes that a result rests on values that were counted as one, and are known to agree to so many digits. */
export function noteAgreement(digits: number): void {
  const observed = current.value;
  if (observed) observed.agreement = Math.min(observed.agreement, Math.max(0, digits));
}

/** Notes a result's discs. Their digits are counted from the greatest centre, or from one if all are zero. */
export function noteDiscs(discs: readonly Counted[]): void {
  if (!current.value) return;
  const top = discs.reduce((most, { re, im, value }) => Math.max(most, ...[re, im, value].map(placeOf)), -Infinity);
  for (const { multiplicity, isMultiplicityExact, radius } of discs) {
    if (multiplicity === 1 || isMultiplicityExact) continue;
    noteAgreement(radius === "Infinity" ? 0 : (top > -Infinity ? top : 0) - placeOf(radius) - 1);
  }
}
