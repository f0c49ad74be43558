// Chooses the evidence for each diagonal block. Nothing here needs to be right: the checker has the last word.
import type { Certificate, PartEvidence } from "../../checker/format.js";
import type { SquareFreeFactor } from "../../exact/square-free.js";
import { diagonalBlocks } from "../../factor/block-triangular.js";
import { type ExactMatrix, principalSubmatrix } from "../../matrix/exact.js";
import { missingBits } from "../../proof/disc.js";
import { characteristicSeconds } from "../../run/costs.js";
import type { Request } from "../../run/options.js";
import { DIGITS_PER_BIT } from "../../scalar/exact/format.js";
import { exactEvidence } from "./exact-values.js";
import { factorEvidence, factorsOfBlocks } from "./polynomial.js";
import { findSimilarity, findSubspaces, type FoundSimilarity } from "./similarity.js";
import { pointsOf, type Target } from "./targets.js";

/**
 * "apart": each block has evidence of its own. "joined": the cheap blocks share one polynomial, which shows their
 * common eigenvalues equal. "polynomial": all do, which proves any true claim but may be slow.
 */
export const PLANS = ["apart", "joined", "polynomial"] as const;

/** A polynomial is short, and the checker takes several times as long over it as the library. */
const SMALL_ORDER = 12;
const SMALL_SECONDS = 0.02;
/** Repeated eigenvalues may be defective, and then a similarity is long. */
const REPEATED_SECONDS = 0.5;

/** Finds evidence for the targets, and keeps what a later attempt can use again. */
export class EvidenceFinder {
  private readonly blocks: number[][];
  private readonly matrices: ExactMatrix[];
  private readonly similarities = new Map<string, FoundSimilarity | undefined>();
  private readonly factors = new Map<string, SquareFreeFactor[]>();
  /** The digits of the narrowest disc that is not a point, or of the narrowest basis. */
  private readonly digits: number;
  private readonly basisDigits: number;
  private readonly needsBases: boolean;
  private attempts = 0;

  constructor(
    private readonly a: ExactMatrix,
    private readonly targets: readonly Target[],
    private readonly request: Request,
  ) {
    const { order: n, re, im } = a;
    this.blocks = diagonalBlocks(n, (i, j) => re[i + j * n] !== 0 || (im !== null && im[i + j * n] !== 0));
    this.matrices = this.blocks.map((indices) => principalSubmatrix(a, indices));
    const digitsOf = (bits: number[]): number =>
      Math.ceil(Math.max(0, ...bits.filter(Number.isFinite)) * DIGITS_PER_BIT);
    this.basisDigits = digitsOf(targets.map(({ basis }) => -(basis?.log2Radius ?? 0)));
    this.digits = Math.max(this.basisDigits, digitsOf(targets.map(({ disc }) => -missingBits(disc, 0))));
    this.needsBases = targets.some(({ basis }) => basis);
  }

  /** Evidence that is `extra` digits narrower than the targets, or undefined if this plan has none. */
  attempt(plan: (typeof PLANS)[number], extra: (digits: number) => number): Certificate["evidence"] | undefined {
    const { a, blocks, matrices } = this;
    const digits = this.digits + extra(this.digits);
    this.attempts++;
    const all = blocks.map((_, k) => k);
    const isShared = (k: number): boolean => plan === "polynomial" || (plan === "joined" && this.isCheap(matrices[k]));
    const shared = all.filter(isShared);
    const entries = all.filter((k) => !isShared(k) && blocks[k].length === 1);
    const parts: PartEvidence[] = entries.length > 0 ? [{ method: "diagonal", blocks: entries }] : [];
    if (shared.length > 0) parts.push(this.polynomialPart(shared, digits));
    for (const k of all.filter((k) => !isShared(k) && blocks[k].length > 1)) {
      const part = this.isCheap(matrices[k]) ? this.polynomialPart([k], digits) : this.similarityPart(k, digits);
      if (!part) return undefined;
      parts.push(part);
    }
    if (!this.needsBases) return { blocks, parts };
    const isInPart = blocks.length === 1 && parts[0].method === "similarity";
    // Discs that only just stand apart for the library may not for the checker, so later attempts make them narrow.
    const found =
      isInPart || this.attempts > 2
        ? this.similarity(a, "whole", digits)
        : findSubspaces(a, { ...this.request, digits: this.basisDigits + extra(this.basisDigits) }, this.targets);
    return (
      found && { blocks, parts, ...(isInPart ? {} : { similarity: found.similarity }), subspaces: found.subspaces }
    );
  }

  private isCheap(block: ExactMatrix): boolean {
    if (this.targets.some(({ multiplicity }) => multiplicity > 1))
      return characteristicSeconds(block) <= REPEATED_SECONDS;
    return block.order <= SMALL_ORDER && characteristicSeconds(block) <= SMALL_SECONDS;
  }

  private polynomialPart(blocks: number[], digits: number): PartEvidence {
    const factors = this.factors.get(blocks.join()) ?? factorsOfBlocks(blocks.map((k) => this.matrices[k]));
    this.factors.set(blocks.join(), factors);
    const bits = Math.ceil(digits / DIGITS_PER_BIT + Math.log2(this.a.order)) + 8;
    return {
      method: "polynomial",
      blocks,
      factors: factorEvidence(factors, pointsOf(this.targets), bits, this.request.budget),
    };
  }

  private similarityPart(k: number, digits: number): PartEvidence | undefined {
    const found = this.similarity(this.matrices[k], this.blocks.length === 1 ? "whole" : String(k), digits);
    const exact = found && exactEvidence(this.matrices[k], found.discs, pointsOf(this.targets));
    return found && exact && { method: "similarity", blocks: [k], similarity: found.similarity, exact };
  }

  private similarity(matrix: ExactMatrix, name: string, digits: number): FoundSimilarity | undefined {
    const key = `${name} ${digits}`;
    if (!this.similarities.has(key)) {
      const request = { ...this.request, digits, vectors: name === "whole" && this.needsBases };
      this.similarities.set(key, findSimilarity(matrix, request, this.targets));
    }
    return this.similarities.get(key);
  }
}
