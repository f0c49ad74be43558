// What exact arithmetic can tell about a spectrum, worked out only when the search asks for it.
import { characteristicPolynomial, characteristicSeconds } from "../../exact/characteristic.js";
import { type SquareFreeFactor, squareFreeFactors } from "../../exact/square-free.js";
import { hasZeros } from "../../exact/zero.js";
import type { ExactMatrix } from "../../matrix/exact.js";
import type { Anchor } from "../../proof/claim/known-values.js";
import { areApart } from "../../proof/disc.js";
import type { DecimalDisc } from "../../proof/result/decimal.js";
import type { Budget } from "../../run/budget.js";
import { degreeOf } from "../../scalar/exact/polynomial.js";
import { rootsOfFactors } from "../roots/search.js";

/** The exact facts about one matrix. Of an uncertain one there are none. */
export class Facts {
  /** Disjoint discs around eigenvalues whose multiplicities are exact. */
  anchors: readonly Anchor[] = [];
  private factors: SquareFreeFactor[] | undefined;
  private anchored: readonly SquareFreeFactor[] = [];
  /** Zero is an eigenvalue at least, and at most, so many times. */
  private zeros = { least: 0, most: Infinity };

  constructor(
    private readonly matrix: ExactMatrix,
    private readonly budget: Budget,
  ) {}

  /** Whether zero is proved to be an eigenvalue at least `count` times. */
  hasZeros(count: number): boolean {
    const { least, most } = this.zeros;
    if (count <= least || count > most || this.matrix.uncertainty) return count <= least;
    const answer = this.budget.run(() => hasZeros(this.matrix, count));
    this.zeros = answer === "yes" ? { least: count, most } : { least, most: count - 1 };
    return answer === "yes";
  }

  /** The square-free factors of the characteristic polynomial, unless they would take more than about `seconds`. */
  private factorsWithin(seconds: number): SquareFreeFactor[] | undefined {
    if (this.factors || this.matrix.uncertainty || this.budget.isSpent()) return this.factors;
    if (characteristicSeconds(this.matrix) > seconds) return undefined;
    return (this.factors = this.budget.run(() => squareFreeFactors(characteristicPolynomial(this.matrix))));
  }

  /**
   * Anchors the multiple eigenvalues to so many bits, and the simple ones if they are at most `mostSimple`.
   * True if that found new anchors.
   */
  anchor(seconds: number, bits: number, mostSimple: number): boolean {
    const chosen = (this.factorsWithin(seconds) ?? []).filter(
      (part) => this.anchored.includes(part) || part.multiplicity > 1 || degreeOf(part.factor) <= mostSimple,
    );
    const roots =
      chosen.length > this.anchored.length && this.budget.run(() => rootsOfFactors(chosen, bits, this.budget));
    if (!roots) return false;
    this.anchored = chosen;
    this.anchors = roots.flat().map(({ disc, multiplicity }) => ({ disc, count: multiplicity }));
    return true;
  }

  /** For each cover of the whole spectrum, whether it is proved to hold one eigenvalue alone, however often. */
  holdOneEach(covers: readonly DecimalDisc[], seconds: number, bits: number): boolean[] {
    const factors = this.factorsWithin(seconds);
    if (!factors) return covers.map(() => false);
    // Every cover holds an eigenvalue.
    if (factors.reduce((sum, part) => sum + degreeOf(part.factor), 0) === covers.length) return covers.map(() => true);
    this.anchor(seconds, bits, 0);
    const exact = new Set<DecimalDisc>();
    for (const { disc, count } of this.anchors) {
      // The anchor's eigenvalue lies in some cover.
      const met = covers.filter((cover) => !areApart(cover.disc, disc));
      if (met.length === 1 && met[0].indices.length === count) exact.add(met[0]);
    }
    return covers.map((cover) => exact.has(cover));
  }
}
