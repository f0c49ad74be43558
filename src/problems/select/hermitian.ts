// A selection from a definite pencil. It becomes a range of indices, and each index is proved in its group.
import { compareFractions, log2Fraction, multiplyFractions, type Rational } from "../../scalar/exact/fraction.js";
import type { Magnitude } from "../../scalar/magnitude.js";
import { rational } from "../../scalar/rational.js";
import { betterOf, type Found, type Job } from "./claim.js";
import { type DefiniteJob, DefiniteLevel, type Group } from "./definite.js";
import { affordableFields, type Field } from "./levels.js";
import { keyRange, type Least, onRealSpectrum, pick, thresholdOf, type Wanted } from "./selection.js";

/** The discs of a selection. If it is complete, every wanted eigenvalue is proved to be in one of them. */
export interface Selected {
  readonly found: readonly (Found & { readonly index?: number; readonly isReal: boolean })[];
  readonly isComplete: boolean;
  /** Why wanted eigenvalues are missing, if some are known to be. */
  readonly shortfall?: string;
}

/** A bound on the number of groups times the work of one factorization. */
const MOST_WORK = 2e11;

class HermitianSearch {
  private groups: Group[] = [];
  private readonly job: DefiniteJob;
  private readonly fields: Iterator<Field>;
  private readonly levels: DefiniteLevel<unknown, unknown>[] = [];
  /** The level that served the last group, which is likely to serve the next. */
  private usual = 0;
  private allowance: number;
  shortfall: string | undefined;

  constructor(job: Job, beta: Magnitude) {
    const { envelope, isReal } = job.pencil;
    this.job = { ...job, beta, fences: new Map() };
    this.fields = affordableFields(envelope, isReal, job.request.budget);
    this.allowance = Math.max(16, MOST_WORK / (envelope.work + 30 * envelope.size + 1000 * envelope.order));
  }

  /** All discs that are proved, in order. */
  get found(): Selected["found"] {
    return this.groups
      .toSorted((a, b) => a.first - b.first)
      .flatMap(({ first, found }) => {
        let next = first + 1;
        return found.map((one) => ({ ...one, isReal: true, index: (next += one.multiplicity) - one.multiplicity }));
      });
  }

  /** Proves the eigenvalues from `first` up to but not including `end`. False if some are missing. */
  range(first: number, end: number, isDownward = false): boolean {
    for (let index = isDownward ? end - 1 : first; index >= first && index < end;) {
      const group = this.groupOf(index);
      if (!group) return false;
      index = isDownward ? group.first - 1 : group.first + group.count;
      this.job.request.budget.report("refine", (isDownward ? end - 1 - index : index - first) / (end - first));
      const left = isDownward ? index + 1 - first : end - index;
      // A few groups show whether the rest is one crowd or is too many.
      if (this.groups.length >= 3 && left / Math.max(...this.groups.map(({ count }) => count)) > this.allowance) {
        this.shortfall = `the selection holds about ${end - first} eigenvalues, more than the limits allow at this order`;
        return false;
      }
    }
    // A group that was found later may have displaced an earlier one.
    const held = this.groups.map((group) => Math.min(end, group.first + group.count) - Math.max(first, group.first));
    return held.reduce((sum, count) => sum + Math.max(0, count), 0) >= end - first;
  }

  /** Proves the eigenvalues in a closed interval. */
  interval(lower: Rational, upper: Rational): boolean {
    const first = this.countBeside(lower, -1);
    const end = first === undefined ? undefined : this.countBeside(upper, 1);
    return first !== undefined && end !== undefined && this.range(first, end);
  }

  /** Takes groups from the nearer side until there are enough, and then all that are as near as the last of them. */
  near(wanted: Least & { kind: "near" }): boolean {
    const { order } = this.job.pencil;
    let low = this.countBeside(wanted.point.re, -1);
    if (low === undefined) return false;
    for (let high = low; high - low < wanted.count;) {
      const below: Group | undefined | null = low > 0 ? this.groupOf(low - 1) : null;
      const above = high < order ? this.groupOf(high) : null;
      const [down, up] = [below?.found.at(-1), above?.found[0]].map((one) => one && keyRange(wanted, one.disc)[1]);
      if (below && down && (!up || compareFractions(down, up) < 0)) low = below.first;
      else if (above) high = above.first + above.count;
      if (below === undefined || above === undefined) return false;
    }
    const reach = thresholdOf(wanted, this.found);
    return !!reach && this.interval(rational.sub(wanted.point.re, reach), rational.add(wanted.point.re, reach));
  }

  private level(k: number): DefiniteLevel<unknown, unknown> | undefined {
    if (k === this.levels.length) {
      const next = this.fields.next();
      if (!next.done) this.levels.push(new DefiniteLevel(this.job, next.value));
    }
    return this.levels.at(k);
  }

  /** For side −1, a number of eigenvalues that are all below the point; for side 1, a number beyond which all are above it. */
  private countBeside(point: Rational, side: 1 | -1): number | undefined {
    const { pencil, request } = this.job;
    const scaled = multiplyFractions(point, pencil.factor);
    for (let k = this.usual, level = this.level(k); level; level = this.level(++k)) {
      if (log2Fraction(scaled) > level.size + 1) return scaled.num < 0n ? 0 : pencil.order;
      const fence = request.budget.run(() => this.levels[k].fenceBeside(scaled, side));
      if (fence || request.budget.isSpent()) return fence?.count;
    }
    return undefined;
  }

  private groupOf(index: number): Group | undefined {
    const known = this.groups.find(({ first, count }) => first <= index && index < first + count);
    if (known) return known;
    let best: Group | undefined;
    const keep = (group: Group): void => void (best = betterOf(best, group));
    for (let k = this.usual; this.level(k); k++) {
      if (this.job.request.budget.run(() => this.levels[k].resolve(index, keep))) continue;
      this.usual = Math.min(k, 1);
      break;
    }
    const group = best;
    if (!group) return undefined;
    this.groups = this.groups.filter(
      ({ first, count }) => first + count <= group.first || first >= group.first + group.count,
    );
    this.groups.push(group);
    return group;
  }
}

/** The selection from a Hermitian A and a B ⪰ β·I ≻ 0. */
export function selectDefinite(job: Job, beta: Magnitude, given: Wanted): Selected {
  const wanted = onRealSpectrum(given, job.pencil.order);
  const search = new HermitianSearch(job, beta);
  let isComplete = false;
  if (wanted.kind === "index")
    isComplete = search.range(wanted.first, wanted.end, given.kind === "side" && given.side < 0);
  else if (wanted.kind === "interval") isComplete = search.interval(wanted.lower, wanted.upper);
  else if (wanted.kind === "near") isComplete = search.near(wanted);
  const shortfall = search.shortfall ?? "some eigenvalues cannot be set apart in the precision that the limits allow";
  return { found: pick(wanted, search.found), isComplete, shortfall: isComplete ? undefined : shortfall };
}
