// A selection from a definite pencil. It becomes a range of indices, and each index is proved in its group.
import type { PrintedClaim } from "../../proof/claim/claim.js";
import { joinedGroups, keyRange, type Least, type Wanted } from "../../proof/claim/selection.js";
import { UNCERTAIN_INPUT } from "../../proof/result/status.js";
import { type Count, countOutside, type DefinitePencil, drifted } from "../../proof/sparse/count.js";
import { definiteQuestion, definiteSelection, wantedInterval } from "../../proof/sparse/definite.js";
import type { Span } from "../../scalar/exact/enclosed.js";
import { compareFractions, multiplyFractions, type Rational } from "../../scalar/exact/fraction.js";
import { betterOf, type Selected, type SelectionJob } from "./block-route.js";

/** A claim on the eigenvalues `first` to `first + count − 1`, from 0, and the bits that it lacks. */
export interface IndexedClaim {
  readonly claim: PrintedClaim;
  readonly missing: number;
  readonly first: number;
  readonly count: number;
}

/** One way to prove counts and groups. */
export interface GroupProver {
  /** A count that lies wholly on one side of a point, and close to it. */
  countBeside(point: Rational, side: 1 | -1): Count | undefined;
  /**
   * Proves the group that holds eigenvalue `index`, and passes each claim to `keep`. Returns whether the next prover,
   * which has a longer arithmetic, could do better.
   */
  resolve(index: number, keep: (group: IndexedClaim) => void): boolean;
}

type DefiniteSelectionJob = SelectionJob & DefinitePencil;

class DefiniteSearch {
  private groups: IndexedClaim[] = [];
  private readonly solvers: GroupProver[] = [];
  /** The solver that served the last group, which is likely to serve the next. */
  private usual = 0;
  shortfall: string | undefined;

  constructor(
    private readonly job: DefiniteSelectionJob,
    private readonly provers: Iterator<GroupProver>,
    private readonly mostGroups: number,
  ) {}

  /** The claims on all the groups that are proved. */
  get claims(): PrintedClaim[] {
    return this.groups.map(({ claim }) => claim);
  }

  /** Proves the eigenvalues from `first` up to but not including `end`. False if some are missing. */
  range(first: number, end: number, isDownward = false): boolean {
    for (let index = isDownward ? end - 1 : first; index >= first && index < end;) {
      const group = this.groupOf(index);
      if (!group) return false;
      index = isDownward ? group.first - 1 : group.first + group.count;
      this.job.request.budget.report("refine", (isDownward ? end - 1 - index : index - first) / (end - first));
      const left = isDownward ? index + 1 - first : end - index;
      // After three groups, the largest so far gives an estimate of how many remain. The search gives up if that is too
      // many.
      if (this.groups.length >= 3 && left / Math.max(...this.groups.map(({ count }) => count)) > this.mostGroups) {
        this.shortfall = `the selection holds about ${end - first} eigenvalues, more than the limits allow at this order`;
        return false;
      }
    }
    return true;
  }

  /** Proves the eigenvalues in a closed interval, and gives the counts outside it. */
  interval({ lower, upper }: Span): [Count, Count] | undefined {
    const below = this.countBeside(lower, -1);
    const above = below && this.countBeside(upper, 1);
    return below && above && this.range(below.count, above.count) ? [below, above] : undefined;
  }

  /**
   * Takes groups from whichever side of the point is nearer, until they hold `count` eigenvalues. Then proves all that
   * are as near as the last of them, and gives the counts outside those.
   */
  near(wanted: Least & { kind: "near" }): [Count, Count] | undefined {
    const { order } = this.job.pencil;
    let low = this.countBeside(wanted.point.re, -1)?.count;
    if (low === undefined) return undefined;
    for (let high = low; high - low < wanted.count;) {
      const below: IndexedClaim | undefined | null = low > 0 ? this.groupOf(low - 1) : null;
      const above = high < order ? this.groupOf(high) : null;
      const [down, up] = [below?.claim.groups.at(-1), above?.claim.groups[0]].map(
        (one) => one && keyRange(wanted, one.cover.disc)[1],
      );
      if (below && down && (!up || compareFractions(down, up) < 0)) low = below.first;
      else if (above) high = above.first + above.count;
      if (below === undefined || above === undefined) return undefined;
    }
    const span = wantedInterval(this.job, wanted, joinedGroups(this.claims));
    return span && this.interval(span);
  }

  private solver(k: number): GroupProver | undefined {
    if (k === this.solvers.length) {
      const next = this.provers.next();
      if (!next.done) this.solvers.push(next.value);
    }
    return this.solvers.at(k);
  }

  /** A count that lies wholly on one side of a point, by more than the radii of the input can move an eigenvalue. */
  private countBeside(point: Rational, side: 1 | -1): Count | undefined {
    const { job } = this;
    const { budget } = job.request;
    const scaled = drifted(job, drifted(job, multiplyFractions(point, job.pencil.factor), side), side);
    for (let k = this.usual, solver = this.solver(k); solver; solver = this.solver(++k)) {
      const count = countOutside(job, scaled) ?? budget.run(() => this.solvers[k].countBeside(scaled, side));
      if (count || budget.isSpent()) return count;
    }
    return undefined;
  }

  private groupOf(index: number): IndexedClaim | undefined {
    const known = this.groups.find(({ first, count }) => first <= index && index < first + count);
    if (known) return known;
    let best: IndexedClaim | undefined;
    const keep = (group: IndexedClaim): void => void (best = betterOf(best, group));
    for (let k = this.usual; this.solver(k); k++) {
      if (this.job.request.budget.run(() => this.solvers[k].resolve(index, keep))) continue;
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

/** The selection by these provers, the fastest first. It is given up if it has far more than `mostGroups` groups. */
export function selectByGroups(
  job: DefiniteSelectionJob,
  provers: Iterator<GroupProver>,
  mostGroups: number,
  asked: Wanted,
): Selected {
  const search = new DefiniteSearch(job, provers, mostGroups);
  const wanted = definiteQuestion(job, asked);
  if (wanted.kind === "index") search.range(wanted.first, wanted.end, asked.kind === "side" && asked.side < 0);
  const outer =
    wanted.kind === "interval" ? search.interval(wanted) : wanted.kind === "near" ? search.near(wanted) : undefined;
  const claim = definiteSelection(job, search.claims, asked, outer);
  const cause = job.pencil.isExact
    ? "some eigenvalues cannot be set apart in the precision that the limits allow"
    : UNCERTAIN_INPUT;
  return { claim, shortfall: claim.isComplete ? undefined : (search.shortfall ?? cause) };
}
