import Big from "big.js";
import { Decimal } from "decimal.js";
import { ArithmeticError, InputError, quoted } from "../../errors.js";
import type { ScalarEntry } from "../../scalar/arithmetic.js";
import { discContains } from "../../scalar/exact/contains.js";
import type { Entry } from "../../scalar/exact/entry.js";
import { doubleOfFraction } from "../../scalar/exact/fraction.js";
import type { Basis } from "./basis.js";
import { type DecimalDisc, guardDigits } from "./decimal.js";
import { provedText } from "./enclosure-text.js";
import type { RealEnclosure } from "./real-enclosure.js";

/** A closed disc that is proved to hold exactly `multiplicity` eigenvalues. That is true of the decimals as written. */
export interface Enclosure {
  readonly re: string;
  readonly im: string;
  readonly radius: string;
  /** Counted algebraically. The eigenvalues may be merely close, unless `isMultiplicityExact`. */
  readonly multiplicity: number;
  /** True if the disc is proved to hold one eigenvalue, of exactly that multiplicity. False proves nothing. */
  readonly isMultiplicityExact: boolean;
  /** True if they are all proved real. False proves nothing. */
  readonly isReal: boolean;
  /** With `hermitian`, or a selection from a Hermitian problem: the proved place of its lowest eigenvalue, from 1. */
  readonly index?: number;
  /** Present if vectors were asked for. */
  readonly basis?: Basis;
  /** Present if left vectors were asked for: the same, for the conjugate disc of Aᴴ. */
  readonly leftBasis?: Basis;
  /**
   * Present if asked for: ‖x‖·‖y‖ / |yᴴx|. For a multiplicity m it is √(‖P‖_F² − m + 1), where P is the spectral
   * projector: a bound on the condition of the eigenvalues' mean, not of each one.
   */
  readonly condition?: RealEnclosure;
  /** Whether an exact number lies in the disc, decided exactly. */
  contains(value: Entry): boolean;
  /** Whether all of an interval or another enclosure does. */
  contains(value: ScalarEntry): boolean;
  /** The double nearest to a part of the centre. The part must be named unless the centre is real. */
  toNumber(part?: "re" | "im"): number;
  /** The same with all its digits. Arithmetic on it keeps at least the digits asked, but proves nothing. */
  toDecimal(part?: "re" | "im"): Decimal;
  /** As `toDecimal`, for big.js. */
  toBig(part?: "re" | "im"): Big;
  /** The proved digits: each part is within one unit of its last digit. If there are none, the centre ± the radius. */
  toString(): string;
}

type DiscDecimals = Pick<DecimalDisc, "re" | "im" | "radius">;
type EnclosureFacts = Pick<
  Enclosure,
  "multiplicity" | "isMultiplicityExact" | "isReal" | "index" | "basis" | "leftBasis" | "condition"
>;

/** The most decimal places that big.js allows. */
const MOST_BIG_PLACES = 1e6;

/** @internal The `Enclosure` that results hold, with the exact values of its decimals. */
export class DiscEnclosure implements Enclosure {
  readonly re: string;
  readonly im: string;
  readonly radius: string;
  readonly multiplicity: number;
  readonly isMultiplicityExact: boolean;
  readonly isReal: boolean;
  declare readonly basis?: Basis;
  declare readonly leftBasis?: Basis;
  declare readonly condition?: RealEnclosure;
  declare readonly index?: number;
  readonly #disc: DiscDecimals;
  readonly #digits: number;

  constructor(disc: DiscDecimals, digits: number, facts: EnclosureFacts) {
    this.re = disc.re.text;
    this.im = disc.im.text;
    this.radius = disc.radius.text;
    this.multiplicity = facts.multiplicity;
    this.isMultiplicityExact = facts.isMultiplicityExact;
    this.isReal = facts.isReal;
    if (facts.basis) this.basis = facts.basis;
    if (facts.leftBasis) this.leftBasis = facts.leftBasis;
    if (facts.condition) this.condition = facts.condition;
    if (facts.index) this.index = facts.index;
    this.#disc = disc;
    this.#digits = digits;
  }

  contains(value: ScalarEntry): boolean {
    const { re, im, radius } = this.#disc;
    return discContains({ re: re.value, im: im.value }, radius.value, value);
  }

  toNumber(part?: "re" | "im"): number {
    return doubleOfFraction(this.#disc[this.#named(part)].value, "nearest");
  }

  toDecimal(part?: "re" | "im"): Decimal {
    // A Decimal rounds to the precision of the constructor that made it.
    const Long = Decimal.clone({ precision: Math.max(Decimal.precision, this.#workingDigits()) });
    return new Long(this[this.#named(part)]);
  }

  toBig(part?: "re" | "im"): Big {
    const Long = Object.assign(Big(), { RM: Big.RM, NE: Big.NE, PE: Big.PE, strict: Big.strict });
    const value = new Long(this[this.#named(part)]);
    // Quotients and roots are rounded to decimal places, which must serve both the number and its reciprocal.
    Long.DP = Math.min(MOST_BIG_PLACES, Math.max(Big.DP, this.#workingDigits() + Math.abs(value.e)));
    return value;
  }

  toString(): string {
    return provedText(this, this.#digits, this.isReal);
  }

  /** The digits that were asked for and a few more, and at least all that the centre has. */
  #workingDigits(): number {
    return Math.max(this.#digits + guardDigits(1), ...[this.re, this.im].map((part) => new Decimal(part).precision()));
  }

  #named(part: unknown): "re" | "im" {
    if (part === "re" || part === "im") return part;
    if (part !== undefined) throw new InputError(`the part must be "re" or "im", not ${quoted(part)}`);
    if (this.im !== "0") throw new ArithmeticError('the centre is not real; ask for its "re" or "im" part');
    return "re";
  }
}
