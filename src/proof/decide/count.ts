// Bounds on the number of eigenvalues in a region, and the answers that follow from them.
import { characteristicPolynomial } from "../../exact/characteristic.js";
import { type ExactMatrix, radiiOf, withRadii } from "../../matrix/exact.js";
import { fractionOf, log2Exact } from "../../scalar/exact/entry.js";
import { shiftFraction } from "../../scalar/exact/fraction.js";
import { exactOfFraction, type ExactReal } from "../../scalar/exact/parse.js";
import { magnitude, mulUp } from "../../scalar/magnitude.js";
import { type Claim, countOf } from "../claim/claim.js";
import { sharedBlocks } from "../claim/combine.js";
import type { Region, RootNarrower } from "./regions.js";

/** A proved answer. For uncertain input, "yes" is true of every member, and "no" means that it is true of none. */
export interface Decision {
  readonly answer: "yes" | "no" | "cannot-tell";
  /** Why it cannot be told. */
  readonly reason?: string;
}

/** Proved bounds on a number of eigenvalues, counted algebraically. They hold for every member of uncertain input. */
export interface EigenvalueCount {
  /** "certified" if the bounds are equal, and `count` is then their value. */
  readonly status: "certified" | "limited";
  readonly reason?: string;
  readonly count?: number;
  readonly least: number;
  readonly most: number;
}

/** @internal At least and at most so many eigenvalues. */
export interface CountRange {
  readonly least: number;
  readonly most: number;
}

/** @internal What a claim proves of the number of its eigenvalues in a region. */
function countInRegion({ groups }: Claim, region: Region): CountRange {
  let [least, most] = [0, 0];
  for (const { discs, isReal = false } of groups) {
    const answers = discs.map((disc) => region.holds(disc, isReal));
    if (answers.every((answer) => answer === true)) least += discs.length;
    if (!answers.every((answer) => answer === false)) most += discs.length;
  }
  return { least, most };
}

/** @internal The count for a matrix, as the sum of those for its diagonal blocks, which are narrowed one by one. */
export class BlockCounts {
  readonly blocks: readonly ExactMatrix[];
  readonly #ranges: CountRange[];
  #total: CountRange;

  constructor(
    a: ExactMatrix,
    private readonly region: Region,
  ) {
    this.blocks = sharedBlocks(a);
    this.#ranges = this.blocks.map(({ order }) => ({ least: 0, most: order }));
    this.#total = { least: 0, most: a.order };
  }

  get total(): CountRange {
    return this.#total;
  }

  isSettled(k: number): boolean {
    return this.#ranges[k].least === this.#ranges[k].most;
  }

  /** Takes a claim on the whole spectrum of block k. */
  addClaim(k: number, claim: Claim): void {
    if (countOf(claim.groups) !== this.blocks[k].order) throw new Error("the claim is not on the whole block");
    this.narrow(k, countInRegion(claim, this.region));
  }

  /** Counts the roots of the characteristic polynomial of an exact block k. */
  addRoots(k: number, narrow: RootNarrower): void {
    if (this.blocks[k].uncertainty) throw new Error("an uncertain matrix has no one polynomial");
    const count = this.region.countRoots(characteristicPolynomial(this.blocks[k]), narrow);
    if (count !== undefined) this.narrow(k, { least: count, most: count });
  }

  /** Whether there are exactly so many. The reason is for "cannot-tell". */
  decision(count: number, reason: string): Decision {
    const { least, most } = this.#total;
    if (count < least || count > most) return { answer: "no" };
    return least === most ? { answer: "yes" } : { answer: "cannot-tell", reason };
  }

  /** The bounds as a result. The reason is for "limited". */
  result(reason: string): EigenvalueCount {
    const { least, most } = this.#total;
    return least === most
      ? { status: "certified", count: least, least, most }
      : { status: "limited", reason, least, most };
  }

  private narrow(k: number, range: CountRange): void {
    const old = this.#ranges[k];
    const [least, most] = [Math.max(old.least, range.least), Math.min(old.most, range.most)];
    this.#ranges[k] = { least, most };
    this.#total = { least: this.#total.least + least - old.least, most: this.#total.most + most - old.most };
  }
}

/** @internal D·A·D, for powers of two D that bring the diagonal near one. By Sylvester's law it has A's inertia. */
export function withUnitDiagonal(a: ExactMatrix): ExactMatrix {
  const n = a.order;
  const exponents = Array.from({ length: n }, (_, i) => -Math.round(log2Exact(a.re[i * (n + 1)] || 1) / 2));
  if (Math.max(...exponents) - Math.min(...exponents) <= 1) return a;
  const exponentAt = (k: number): number => exponents[k % n] + exponents[Math.floor(k / n)];
  const scaled = (part: readonly ExactReal[]): ExactReal[] =>
    part.map((x, k) => exactOfFraction(shiftFraction(fractionOf(x), exponentAt(k))));
  const radii = radiiOf(a)?.map((radius, k) => mulUp(radius, magnitude(1, exponentAt(k))));
  return withRadii(
    { order: n, re: scaled(a.re), im: a.im && scaled(a.im), hasHermitianMembers: a.hasHermitianMembers },
    radii,
  );
}
