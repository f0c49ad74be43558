// Labels that prove two numbers equal. Two equal intervals may hold different numbers, so they do not prove a matrix
// symmetric. But the same operations on the same exact numbers give the same number.
import { type BigFloat, shortened } from "../../scalar/exact/dyadic.js";
import type { Rational } from "../../scalar/exact/fraction.js";
import { absolute } from "../../scalar/exact/integer.js";
import { gaussian } from "../../scalar/formula/gaussian.js";
import type { Interval } from "../../scalar/interval.js";

type Value = Interval<BigFloat>;

/** An interval around the number that a label stands for. A copy of its ends has no label. */
export class Labelled {
  readonly #owner: Labels;
  readonly #label: number;

  constructor(
    readonly lower: BigFloat,
    readonly upper: BigFloat,
    owner: Labels,
    label: number,
  ) {
    this.#owner = owner;
    this.#label = label;
  }

  static labelIn(owner: Labels, x: unknown): number {
    return x instanceof Labelled && x.#owner === owner ? x.#label : 0;
  }
}

/** So many labels are given, which keeps the key of an operation an exact double, and its table in memory. */
const MOST_LABELS = 2 ** 22;

/** Labels of real numbers. Equal labels mean equal numbers, and opposite labels opposite ones. Zero is no label. */
export class Labels {
  /** Set if a number that is known exactly has an interval that a little more precision may not narrow. */
  hasStuckWidth = false;
  private readonly known = new Map<number | string, number>();

  /** The label of the number that a key describes. */
  named(key: number | string): number {
    let label = this.known.get(key);
    if (label === undefined && this.known.size < MOST_LABELS - 1) this.known.set(key, (label = this.known.size + 1));
    return label ?? 0;
  }

  /** The label of an operation's result. */
  applied(operation: number, p: number, q = 1): number {
    return p === 0 || q === 0 ? 0 : this.named(((2 * operation + 1) * MOST_LABELS + p) * 2 * MOST_LABELS + q);
  }

  ofFraction(q: Rational): number {
    const { num, den } = gaussian(q).re;
    return (num < 0n ? -1 : 1) * this.named(`${absolute(num).toString(32)}/${den.toString(32)}`);
  }

  /** The label of an interval. A point has one by its value. */
  of(x: Value): number {
    const label = Labelled.labelIn(this, x);
    if (label !== 0 || !isPoint(x)) return label;
    const { mantissa, exponent } = shortened(x.lower);
    return (mantissa < 0n ? -1 : 1) * this.named(`${absolute(mantissa).toString(32)}@${exponent}`);
  }

  /** x with the label that `label` gives, if it needs one. */
  attach(x: Value, label: () => number): Value {
    if (x.lower === null || isPoint(x)) return x;
    const found = label();
    return found === 0 ? x : new Labelled(x.lower, x.upper, this, found);
  }
}

/** Whether both ends are written alike, as they are after every exact operation. */
export function isPoint(x: Value): x is { lower: BigFloat; upper: BigFloat } {
  return x.lower !== null && x.lower.mantissa === x.upper.mantissa && x.lower.exponent === x.upper.exponent;
}
