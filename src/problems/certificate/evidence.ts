// Chooses the evidence for each diagonal block. This code is not trusted: the checker verifies whatever it produces.
import type { Certificate, PartEvidence } from "../../checker/format.js";
import type { SquareFreeFactor } from "../../exact/square-free.js";
import { diagonalBlocks } from "../../factor/block-triangular.js";
import { type ExactMatrix, principalSubmatrix } from "../../matrix/exact.js";
import { missingBits } from "../../proof/disc.js";
import { characteristicSeconds } from "../../run/exact-costs.js";
import type { Request } from "../../run/options.js";
import { DIGITS_PER_BIT } from "../../scalar/exact/format.js";
import { exactEvidence } from "./exact-values.js";
import { factorEvidence, factorsOfBlocks } from "./polynomial.js";
import { findSimilarity, findSubspaces, type FoundSimilarity } from "./similarity.js";
import { pointsOf, type Target } from "./targets.js";

/**
 * The ways to divide the evidence among the blocks, in the order in which they are tried.
 * "apart": each block has evidence of its own.
 * "joined": the cheap blocks share one characteristic polynomial, which proves their common eigenvalues equal.
 * "polynomial": all blocks share one, which proves any true claim about the discs but may be slow.
 */
export const PLANS = ["apart", "joined", "polynomial"] as const;

/**
 * A block gets a polynomial as its evidence up to this order and this cost. A polynomial makes a short certificate, but
 * the checker takes several times as long over it as the library.
 */
const SMALL_ORDER = 12;
const SMALL_SECONDS = 0.02;
/** The cost allowed if some disc holds several eigenvalues. They may be defective, and a similarity is then long. */
const REPEATED_SECONDS = 0.5;

/** Finds evidence for the targets, and keeps what a later attempt can use again. */
export class EvidenceFinder {
  private readonly blocks: number[][];
  private readonly matrices: ExactMatrix[];
  private readonly similarities = new Map<string, FoundSimilarity | undefined>();
  private readonly factors = new Map<string, SquareFreeFactor[]>();
  /** The digits of the narrowest disc that is not a point or of the narrowest basis, whichever has more. */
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
    // The checker may fail to separate discs that the library only just separates. So from the third attempt on, the
    // bases use a similarity whose discs have all the digits.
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
