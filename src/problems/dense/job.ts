// One search for the spectrum of one matrix: what is wanted, and the best that is proved so far.
import type { ScaledMatrix } from "../../matrix/scaled.js";
import type { Proof } from "../../proof/dense/eigensystem.js";
import type { Budget } from "../../run/budget.js";
import { log2Of } from "../../scalar/magnitude.js";
import type { Judge, Verdict } from "./measure.js";

/** The most limbs of one matrix. A few such matrices fill the kernels' memory. */
const MOST_LIMBS = 6e7;
/** Exact arithmetic that takes less than this is never worth avoiding. */
const NEGLIGIBLE_SECONDS = 0.02;

/** The state that the fast path and the escalation share. */
export class Quest {
  readonly bits: number;
  readonly budget: Budget;
  /** The bits to which W is known; infinite for exact input. */
  readonly knownBits: number;

  /** `inspect` asks for Gershgorin's discs with no help from exact roots, and gets the proof that meets the request. */
  constructor(
    readonly matrix: ScaledMatrix,
    readonly judge: Judge,
    readonly inspect?: (proof: Proof) => void,
  ) {
    this.bits = judge.bits;
    this.budget = judge.request.budget;
    this.knownBits = -log2Of(matrix.uncertainty());
  }

  get needsVectors(): boolean {
    return this.judge.request.vectors || this.inspect !== undefined;
  }

  get isOver(): boolean {
    return (this.judge.best?.deficit ?? Infinity) <= 0 || this.budget.isSpent();
  }

  offer(proof: Proof, isLast: boolean): Verdict {
    const verdict = this.judge.consider(proof, isLast);
    if (verdict.deficit <= 0) this.inspect?.(proof);
    return verdict;
  }

  /** Whether a guess of so many bits fits in memory. */
  fits(bits: number): boolean {
    return (this.matrix.order ** 2 * bits) / this.matrix.width <= MOST_LIMBS;
  }

  /** The rough time for long products of so many bits. It counts work, so that no result depends on the machine. */
  secondsAt(bits: number): number {
    const { order: n, width } = this.matrix;
    return ((n + 10) ** 3 * (bits / width) ** 2) / 2e9;
  }

  /**
   * Takes eigenvalues from the characteristic polynomial, if that is cheaper than working at so many bits.
   * With a Jordan block in sight the bits would multiply. Simple eigenvalues do not spare vectors any bits unless they
   * `areParted` already, and only too small for their digits. True if there are new anchors.
   */
  anchor(bits: number, isDefective: boolean, areParted = false): boolean {
    const { facts, request } = this.judge;
    if (this.inspect || this.judge.anchors !== facts.anchors) return false;
    const seconds = this.secondsAt(isDefective ? 2 * bits : bits) / (isDefective ? 1 : 4);
    if (!isDefective && seconds < NEGLIGIBLE_SECONDS) return false;
    // Finding d roots takes some thousands of d² long operations.
    const mostSimple = this.needsVectors && !areParted ? 0 : Math.sqrt(seconds * 1000);
    if (!facts.anchor(Math.max(seconds, NEGLIGIBLE_SECONDS), this.bits + 2, mostSimple)) return false;
    const discs = facts.anchors.flatMap(({ disc, count }) => new Array<typeof disc>(count).fill(disc));
    // Discs that each hold a different eigenvalue of the whole spectrum are counting.
    if (discs.length === this.matrix.order && !request.vectors) this.judge.remember(this.judge.discs(discs));
    return true;
  }
}
