// Proves, improves the basis and raises the precision, until the parts are narrow or only the input's radii are left.
import { scaledSizes } from "../../factor/equilibrate.js";
import { improved } from "../../guess/entrywise/improve.js";
import {
  identityBasis,
  type KeptBasis,
  log2Uncertainty,
  type Pencil,
  type ScaledPencil,
  startOf,
} from "../../guess/entrywise/start.js";
import { scoped } from "../../kernel/heap.js";
import { labelsOf } from "../../matrix/components.js";
import { log2Entries } from "../../matrix/exact.js";
import { log2Error, type Part, partsOfDiscs } from "../../proof/claim/groups.js";
import type { Disc } from "../../proof/disc.js";
import { Bounds, modulusUp, twoNormUp } from "../../proof/entrywise/bounds.js";
import { clustersOf, discsAbout } from "../../proof/entrywise/near-diagonal.js";
import { wholeDisc } from "../../proof/entrywise/one-disc.js";
import { type Similar, similarMatrix } from "../../proof/entrywise/similar.js";
import { partsOfClusters, shiftedDisc } from "../../proof/entrywise/vectors.js";
import type { Request } from "../../run/options.js";
import { addUp, log2Of, ZERO } from "../../scalar/magnitude.js";
import { missingBits } from "../roots/search.js";

/** How the parts of the pencil that is solved answer the caller's question. */
export interface View {
  /** Applies what else is known of the spectrum, part for part. */
  tidy(parts: readonly Part[]): Part[];
  /** The part as the caller will see it. Undefined if it is unbounded, and "unwanted" if it needs no digits. */
  shown(part: Part): Part | undefined | "unwanted";
}

/** The first precision, and the least that wide input or a budget lowers it to. */
const FIRST_BITS = 160;
const LEAST_BITS = 64;
/** An uncertain radius or error is final once it is within this many bits of what the input's radii alone give. */
const SATURATION = { radius: 0.1, error: 1 };
/** The most limbs in one matrix. */
const MOST_LIMBS = 4e7;

/** The bits between the largest and the least entry, or radius, of a scaled pencil. */
function rangeOf({ a, b }: ScaledPencil): number {
  let [least, most] = [0, 0];
  for (const { exact, rows, cols } of b ? [a, b] : [a]) {
    for (const size of scaledSizes(log2Entries(exact), rows, cols)) {
      if (size > -Infinity) [least, most] = [Math.min(least, size), Math.max(most, size)];
    }
  }
  return most - least;
}

/** The search for one pencil that is not empty. Its checkpoints need an enclosing budget. */
export class Pursuit {
  /** Every list of parts that has been proved, the latest last. */
  readonly found: Part[][] = [];
  bits: number;
  private readonly pencil: ScaledPencil;
  private readonly floor: number;
  private basis: KeptBasis;
  private last: Similar | undefined;

  constructor(
    pencil: Pencil,
    private readonly view: View,
    private readonly request: Request,
    isCoarse = false,
  ) {
    request.budget.report("guess", 0);
    ({ pencil: this.pencil, basis: this.basis } = startOf(pencil, isCoarse));
    this.floor = isCoarse ? log2Uncertainty(this.pencil) : -Infinity;
    const useful = LEAST_BITS - 16 - log2Uncertainty(this.pencil);
    this.bits = Math.max(LEAST_BITS, Math.min(FIRST_BITS, useful, request.budget.mostBits));
  }

  /** True once the latest parts have `wanted` bits, or all that the input allows. It spends `effort` times as many. */
  reach(wanted: number, effort: number): boolean {
    const { budget } = this.request;
    const n = this.basis.columns.length;
    const usual = wanted + rangeOf(this.pencil) + FIRST_BITS;
    const mostBits = Math.min(effort * usual, (21 * MOST_LIMBS) / (n * n));
    for (let before = Infinity, failures = 0; this.bits <= mostBits && budget.allows(this.bits);) {
      const groups = this.basis.groups.length;
      if (this.last) this.basis = improved(this.basis, this.last, this.bits, this.floor);
      const deficit = this.prove(wanted);
      if (deficit === undefined) return false;
      if (!this.last && ++failures === 2) this.basis = identityBasis(n);
      if (deficit <= 0) return true;
      budget.report("refine", Math.max(0, 1 - deficit / wanted));
      // A graded spectrum comes apart a few groups at a time, which takes rounds and not bits.
      if (this.bits >= usual && this.basis.groups.length > groups) this.bits += 8;
      else this.bits += deficit < 0.7 * before ? Math.min(this.bits, Math.ceil(deficit) + 24) : this.bits;
      before = deficit;
    }
    return false;
  }

  /** Proves what needs no guess, and for wide input may be the best: the coordinate vectors, and one disc for all. */
  tryWithoutGuess(): void {
    const { a, b, shift } = this.pencil;
    const n = a.exact.order;
    const isCrowded = this.found.at(-1)?.some(({ discs }) => 2 * discs.length > n) ?? true;
    if (!b && a.radii && isCrowded) {
      const epsilon = twoNormUp(a.radii);
      const disc = shiftedDisc(
        scoped(() => wholeDisc(a.ball(FIRST_BITS), epsilon)),
        shift,
      );
      this.found.push([{ discs: new Array<Disc>(n).fill(disc) }]);
    }
    [this.basis, this.bits] = [identityBasis(n), Math.min(this.bits, this.request.budget.mostBits)];
    this.prove(0);
  }

  /** The bits by which the present basis misses; undefined if no precision would prove B's members regular. */
  private prove(wanted: number): number | undefined {
    return scoped(() => {
      const similar = similarMatrix(this.pencil, this.basis.columns, this.bits);
      this.last = typeof similar === "string" ? undefined : similar;
      return this.last ? this.judge(this.last, wanted) : similar === "imprecise" ? Infinity : undefined;
    });
  }

  private partsOf(clusters: ReturnType<typeof clustersOf>): Part[] {
    const basis = { columns: this.basis.columns, exponents: this.pencil.a.cols };
    return partsOfClusters(clusters, this.pencil.shift, this.request.vectors ? basis : undefined);
  }

  /** For each index, log₂ of the radius and the error that a perfect basis would leave. For choices only. */
  private limitsOf({ centres, columns, spread }: Similar): { radius: number; error: number }[] {
    const limits = centres.map(() => ({ radius: -Infinity, error: -Infinity }));
    if (!spread) return limits;
    const labels = labelsOf(this.basis.groups);
    const bounds = new Bounds(spread.rows, spread.cols, (i, j) =>
      addUp(spread.get(i, j), i < j && labels[i] === labels[j] ? modulusUp(columns[j][i]) : ZERO),
    );
    const clusters = clustersOf({ centres, bounds });
    this.partsOf(clusters).forEach((part, k) => {
      const error = log2Error(part.vectors);
      clusters[k].indices.forEach((i, l) => (limits[i] = { radius: log2Of(part.discs[l].radius), error }));
    });
    return limits;
  }

  /** Records the parts, and tells by how many bits they miss. */
  private judge(similar: Similar, wanted: number): number {
    const { view, pencil } = this;
    const clusters = clustersOf(similar);
    const plain = this.partsOf(clusters);
    const parts = view.tidy(plain);
    const distance = parts.length < similar.centres.length && similar.distance?.();
    if (distance) {
      // Bauer and Fike: the eigenvalues of diag(c) + t·E stay within ‖E‖₂ of the centres, so these discs are counting.
      const discs = discsAbout(similar.centres, () => distance).map((disc) => shiftedDisc(disc, pencil.shift));
      this.found.push(view.tidy(partsOfDiscs(discs)));
    }
    this.found.push(parts);
    if (wanted === 0) return 0;
    const limits = this.limitsOf(similar);
    const deficits = parts.map((part, k) => {
      const shown = view.shown(part);
      if (shown === "unwanted") return -Infinity;
      const { indices } = clusters[k];
      const missing = indices.map((i, l) => {
        if (log2Of(plain[k].discs[l].radius) <= limits[i].radius + SATURATION.radius) return -Infinity;
        if (shown?.discs[l].radius.m === 0) return -Infinity;
        const bits = shown ? missingBits(shown.discs[l], wanted) : Infinity;
        return bits < wanted - 1 ? bits : Infinity;
      });
      const error = log2Error(part.vectors);
      const isFinal = indices.every((i) => error <= limits[i].error + SATURATION.error);
      return Math.max(...missing, isFinal ? -Infinity : error + wanted);
    });
    return Math.max(...deficits);
  }
}
