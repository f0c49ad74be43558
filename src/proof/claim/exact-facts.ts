// What exact arithmetic can tell about the spectrum of a matrix: its zeros, and the multiplicities of the rest.
// Each fact is worked out only when the search asks for it. There are no such facts for an uncertain matrix.
import { characteristicPolynomial } from "../../exact/characteristic.js";
import { type SquareFreeFactor, squareFreeFactors } from "../../exact/square-free.js";
import { type CheapPowers, hasZeros } from "../../exact/zero-eigenvalues.js";
import { type ExactMatrix, shiftedMatrix } from "../../matrix/exact.js";
import type { Rational } from "../../scalar/exact/fraction.js";
import { degreeOf } from "../../scalar/exact/polynomial.js";
import { ZERO } from "../../scalar/magnitude.js";
import { rational } from "../../scalar/rational.js";
import { Disc } from "../disc.js";
import { groupsOfRoots } from "../roots/claim.js";
import { FactorRoots } from "../roots/discs.js";
import { Claim, countOf, type PrintedClaim, subjectOf, unplacedOf } from "./claim.js";
import { withMatrixSymmetry } from "./combine.js";
import { groupsAt, type KnownValue, withKnownValues } from "./known-values.js";

/** How the exact work is to be done. None of it can change what is proved. */
export interface ExactWork {
  /** Runs work under a budget; undefined if that ends first. */
  run<T>(work: () => T): T | undefined;
  readonly cheapPowers: CheapPowers;
  /** Narrows the discs of roots to so many bits, and tells whether it got there. */
  narrow(provers: readonly FactorRoots[], bits: number): boolean;
}

/** The exact facts about one matrix. */
export class ExactFacts {
  #values: readonly KnownValue[] = [];
  #factors: readonly SquareFreeFactor[] | undefined;
  #solved: readonly SquareFreeFactor[] = [];
  /** Zero is proved to be an eigenvalue at least `least` times. Counts above `most` are not tried again. */
  #zeros = { least: 0, most: Infinity };

  constructor(
    readonly matrix: ExactMatrix,
    private readonly work: ExactWork,
  ) {}

  /** Discs that each hold a different eigenvalue, of exactly the multiplicity `count`. */
  get values(): readonly KnownValue[] {
    return this.#values;
  }

  /** The degrees of the square-free factors of the characteristic polynomial, once it has been factored. */
  get degrees(): number[] | undefined {
    return this.#factors?.map(({ factor }) => degreeOf(factor));
  }

  /** Whether zero is proved to be an eigenvalue at least `count` times. */
  hasZeros(count: number): boolean {
    const { least, most } = this.#zeros;
    if (count <= least || count > most || this.matrix.uncertainty) return count <= least;
    const isProved = this.work.run(() => hasZeros(this.matrix, count, this.work.cheapPowers)) === "yes";
    this.#zeros = isProved ? { least: count, most } : { least, most: count - 1 };
    return isProved;
  }

  /** Finds the square-free factors of the characteristic polynomial. */
  factor(): void {
    if (!this.matrix.uncertainty)
      this.#factors ??= this.work.run(() => squareFreeFactors(characteristicPolynomial(this.matrix)));
  }

  /**
   * Adds to `values` the multiple eigenvalues, to so many bits, and the simple ones too if `takesSimple`.
   * It needs the factors. True if that found new values.
   */
  findValues(bits: number, takesSimple: boolean): boolean {
    const chosen = (this.#factors ?? []).filter(
      (part) => this.#solved.includes(part) || part.multiplicity > 1 || takesSimple,
    );
    if (chosen.length === this.#solved.length) return false;
    const roots = this.work.run(() => {
      const provers = chosen.map((factor) => new FactorRoots(factor));
      return this.work.narrow(provers, bits) ? provers.flatMap((prover) => prover.roots) : undefined;
    });
    if (!roots?.every(({ isAlone }) => isAlone)) return false;
    this.#solved = chosen;
    this.#values = roots.map(({ disc, multiplicity }) => ({ disc, count: multiplicity }));
    return true;
  }

  /** A prover for each factor, and a way to claim the whole spectrum from their discs as they stand. */
  roots(): { provers: readonly FactorRoots[]; claim: () => Claim } | undefined {
    const { matrix } = this;
    const provers = this.#factors?.map((factor) => new FactorRoots(factor));
    if (!provers) return undefined;
    const claim = (): Claim => {
      const groups = groupsOfRoots(provers.flatMap((prover) => prover.roots));
      return withMatrixSymmetry(new Claim({ subject: subjectOf(matrix), groups }), matrix);
    };
    return { provers: [...provers], claim };
  }

  /** Shrinks each group that is proved to own only one of `values`, only zero, or only one of these real points. */
  narrowed(claim: Claim, points: readonly Rational[] = []): Claim {
    let known = withKnownValues(claim, this.#values);
    for (const re of [rational.zero, ...points]) {
      const disc = new Disc({ re, im: rational.zero }, ZERO);
      const there = groupsAt(known.groups, disc);
      const count = countOf(there);
      if (there.every(({ discs }) => discs.every(({ radius }) => radius.m === 0))) continue;
      const facts = re.num === 0n ? this : new ExactFacts(shiftedMatrix(this.matrix, re), this.work);
      if (facts.hasZeros(count)) known = withKnownValues(known, [{ disc, count }]);
    }
    return known;
  }

  /** Sets `isOneValue` on each group whose eigenvalues are proved equal. It needs `factor` and a whole spectrum. */
  withMultiplicities(claim: PrintedClaim, bits: number): PrintedClaim {
    if (!this.#factors || unplacedOf(claim) > 0) return claim;
    // Every group owns an eigenvalue, so if there are no more distinct ones than groups, each owns one.
    const distinct = this.#factors.reduce((sum, { factor }) => sum + degreeOf(factor), 0);
    const single = new Set(distinct === claim.groups.length ? claim.groups : []);
    if (single.size === 0) this.findValues(bits, false);
    for (const { disc, count } of this.#values) {
      const there = groupsAt(claim.groups, disc);
      if (there.length === 1 && there[0].discs.length === count) single.add(there[0]);
    }
    return new Claim({
      ...claim,
      groups: claim.groups.map((group) => (single.has(group) ? { ...group, isOneValue: true } : group)),
    });
  }
}
