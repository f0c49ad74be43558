import Big from "big.js";
import { Decimal } from "decimal.js";
import type { DecimalDisc } from "../certify/decimal.js";
import { ArithmeticError, InputError, quoted } from "../errors.js";
import type { Complex } from "../scalar/complex.js";
import { type Entry, fractionOf, readEntry } from "../scalar/exact/entry.js";
import { joinParts, layOutDecimal, leadingPlace, roundToPlace } from "../scalar/exact/format.js";
import {
  addFractions,
  compareFractions,
  decimalFraction,
  doubleOfFraction,
  log2Fraction,
  multiplyFractions,
  type Rational,
  subtractFractions,
} from "../scalar/exact/fraction.js";
import { absolute } from "../scalar/exact/integer.js";
import type { RealEnclosure } from "./real-enclosure.js";

/** A proved basis of an invariant subspace. All numbers are decimals, and the claim holds for them as written. */
export interface Basis {
  /** As many well-conditioned columns as the multiplicity, of unit length to the digits asked. */
  readonly columns: Complex<string>[][];
  /** Some exact basis of the subspace is within this of the columns, entry by entry. */
  readonly radius: string;
}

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
  /** With `select`, for a Hermitian matrix or a definite pencil: the proved place of its lowest eigenvalue, from 1. */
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
  /** The double nearest to a part of the centre. The part must be named unless the centre is real. */
  toNumber(part?: "re" | "im"): number;
  /** A part of the centre, with all its digits. The part must be named unless the centre is real. */
  toDecimal(part?: "re" | "im"): Decimal;
  /** A part of the centre, with all its digits. The part must be named unless the centre is real. */
  toBig(part?: "re" | "im"): Big;
  /** The proved digits: each part is within one unit of its last digit. If there are none, the centre ± the radius. */
  toString(): string;
}

const square = (q: Rational): Rational => multiplyFractions(q, q);

/** @internal */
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
  readonly #disc: DecimalDisc;
  readonly #digits: number;

  constructor(
    disc: DecimalDisc,
    digits: number,
    isReal: boolean,
    basis: Basis | undefined,
    more: Partial<Pick<Enclosure, "isMultiplicityExact" | "leftBasis" | "condition">> = {},
  ) {
    this.re = disc.re.text;
    this.im = disc.im.text;
    this.radius = disc.radius.text;
    this.multiplicity = disc.indices.length;
    this.isMultiplicityExact = more.isMultiplicityExact === true || this.multiplicity === 1 || this.radius === "0";
    this.isReal = isReal;
    if (basis) this.basis = basis;
    if (more.leftBasis) this.leftBasis = more.leftBasis;
    if (more.condition) this.condition = more.condition;
    this.#disc = disc;
    this.#digits = digits;
  }

  contains(value: Entry): boolean {
    const point = readEntry(value);
    const offset = (part: "re" | "im"): Rational =>
      square(subtractFractions(fractionOf(point[part]), this.#disc[part].value));
    return compareFractions(addFractions(offset("re"), offset("im")), square(this.#disc.radius.value)) <= 0;
  }

  toNumber(part?: "re" | "im"): number {
    return doubleOfFraction(this.#disc[this.#named(part)].value, "nearest");
  }

  toDecimal(part?: "re" | "im"): Decimal {
    return new Decimal(this[this.#named(part)]);
  }

  toBig(part?: "re" | "im"): Big {
    return new Big(this[this.#named(part)]);
  }

  toString(): string {
    const { re, im, radius } = this.#disc;
    const centre = this.im === "0" ? this.re : joinParts(this.re, this.im);
    if (this.radius === "0") return centre;
    const leading = leadingPlace(Math.max(log2Fraction(re.value), log2Fraction(im.value)));
    // Rounding errs by half a unit, so the radius may take the other half.
    let place = Math.max(leading - this.#digits + 1, leadingPlace(log2Fraction(radius.value)));
    while (compareFractions(radius.value, decimalFraction(5n, place - 1)) > 0) place++;
    if (place > leading) return `${centre} ± ${this.radius}`;
    const rounded = (q: Rational): string => {
      const mantissa = roundToPlace(q, place, "nearest");
      return layOutDecimal(mantissa < 0n, absolute(mantissa).toString(), place);
    };
    return this.isReal ? rounded(re.value) : joinParts(rounded(re.value), rounded(im.value));
  }

  #named(part: unknown): "re" | "im" {
    if (part === "re" || part === "im") return part;
    if (part !== undefined) throw new InputError(`the part must be "re" or "im", not ${quoted(part)}`);
    if (this.im !== "0") throw new ArithmeticError('the centre is not real; ask for its "re" or "im" part');
    return "re";
  }
}
