// Measures proofs against the request, to tell the search how many more bits it needs, and remembers the best.
import { discsAtZero } from "../../exact/zero.js";
import type { ExactMatrix } from "../../matrix/exact.js";
import { type Anchor, anchorsOf } from "../../proof/claim/known-values.js";
import { type Proof, unscaledDisc } from "../../proof/dense/eigensystem.js";
import { type Disc, ORIGIN } from "../../proof/disc.js";
import { type DecimalDisc, decimalDiscs } from "../../proof/result/decimal.js";
import { proveBases, type ProvedBasis } from "../../proof/vectors/basis.js";
import type { Request } from "../../run/options.js";
import { DIGITS_PER_BIT } from "../../scalar/exact/format.js";
import { log2Fraction } from "../../scalar/exact/fraction.js";
import { log2Of } from "../../scalar/magnitude.js";
import { Facts } from "./facts.js";

/** Counting discs for the caller's matrix, and by how many bits they miss the request; infinite if that is unknown. */
export interface Verdict {
  readonly discs: readonly Disc[];
  readonly deficit: number;
  /** How many of the discs have their digits. */
  readonly narrow: number;
  /** With vectors: the printed discs, and a basis for each. */
  readonly covers?: readonly DecimalDisc[];
  readonly bases?: readonly ProvedBasis[];
}

function relativeDeficit({ re, im, radius }: Disc, bits: number): number {
  if (radius.m === 0) return -Infinity;
  const width = log2Of(radius) - Math.max(log2Fraction(re), log2Fraction(im));
  return width > -1 ? Infinity : width + bits;
}

function log2Width({ radius, distance }: ProvedBasis): number {
  if (log2Of(radius) < 0) return log2Of(radius);
  return distance ? Math.max(0, log2Of(distance)) : Infinity;
}

function verdictOf(discs: readonly Disc[], deficits: readonly number[]): Verdict {
  return { discs, deficit: Math.max(...deficits), narrow: deficits.filter((deficit) => deficit <= 0).length };
}

/** Judges the proofs of one matrix. */
export class Judge {
  /** The best verdict of `consider`. */
  best: Verdict | undefined;

  constructor(
    matrix: ExactMatrix,
    readonly request: Request,
    readonly bits: number,
    readonly facts = new Facts(matrix, request.budget),
  ) {}

  /** The discs to which a proof's may shrink. */
  get anchors(): readonly Anchor[] {
    return this.facts.anchors;
  }

  /** Counting discs alone. Those that are proved to hold one known eigenvalue, such as zero, shrink to it. */
  discs(counting: readonly Disc[]): Verdict {
    const anchors = anchorsOf(counting, this.anchors);
    const discs = counting.map((disc, i) => anchors[i]?.disc ?? disc);
    const atZero = discsAtZero(discs);
    if (atZero.some((i) => discs[i].radius.m > 0) && this.facts.hasZeros(atZero.length)) {
      for (const i of atZero) discs[i] = ORIGIN;
    }
    return verdictOf(
      discs,
      discs.map((disc) => relativeDeficit(disc, this.bits)),
    );
  }

  /** The eigenvalues of a proof. */
  values(proof: Proof): Verdict {
    return this.discs(proof.sharpened.map((disc) => unscaledDisc(proof.system.matrix, disc)));
  }

  /** Adds the bases, if they are asked for. */
  withBases(proof: Proof, verdict: Verdict): Verdict {
    const { digits, vectors, budget } = this.request;
    if (!vectors) return verdict;
    const covers = this.coversOf(verdict);
    const groups = covers?.map(({ indices }) => indices);
    const bases = groups && budget.run(() => proveBases(proof, groups, digits));
    if (!bases) return { ...verdict, deficit: Infinity };
    const deficit = Math.max(...bases.map(log2Width)) + (digits + 1) / DIGITS_PER_BIT;
    return { ...verdict, deficit: Math.max(verdict.deficit, deficit), covers, bases };
  }

  /** Both at once. */
  whole(proof: Proof): Verdict {
    return this.withBases(proof, this.values(proof));
  }

  /** Judges a proof and remembers it. Bases are proved only for narrow discs, unless no better proof is to come. */
  consider(proof: Proof, isLast: boolean): Verdict {
    const values = this.values(proof);
    if (values.deficit <= 0 || isLast) return this.remember(this.withBases(proof, values));
    return this.remember(values);
  }

  /** Remembers counting discs that come with no proof of vectors. */
  rememberDiscs(counting: readonly Disc[]): Verdict {
    const verdict = this.discs(counting);
    return this.remember(this.request.vectors ? { ...verdict, deficit: Infinity } : verdict);
  }

  remember(verdict: Verdict): Verdict {
    this.best = this.best ? better(this.best, verdict) : verdict;
    return verdict;
  }

  protected coversOf({ discs }: Verdict): readonly DecimalDisc[] | undefined {
    return decimalDiscs(discs, this.request.digits, this.request.budget.isOverdue);
  }
}

/** Judges the bases for discs that are already printed. */
export class BasisJudge extends Judge {
  private readonly given: readonly Anchor[];

  constructor(
    matrix: ExactMatrix,
    request: Request,
    bits: number,
    private readonly covers: readonly DecimalDisc[],
  ) {
    super(matrix, { ...request, vectors: true }, bits);
    this.given = covers.map(({ disc, indices }) => ({ disc, count: indices.length }));
  }

  override get anchors(): readonly Anchor[] {
    return this.given;
  }

  override discs(counting: readonly Disc[]): Verdict {
    const anchors = anchorsOf(counting, this.given);
    return verdictOf(
      counting.map((disc, i) => anchors[i]?.disc ?? disc),
      anchors.map((anchor) => (anchor ? -Infinity : Infinity)),
    );
  }

  /** The given covers, with the indices of this proof's discs; undefined unless every disc has found its cover. */
  protected override coversOf({ discs, narrow }: Verdict): readonly DecimalDisc[] | undefined {
    if (narrow < discs.length) return undefined;
    const indices = new Map<Disc, number[]>(this.covers.map(({ disc }) => [disc, []]));
    discs.forEach((disc, i) => indices.get(disc)?.push(i));
    return this.covers.map((cover) => ({ ...cover, indices: indices.get(cover.disc) ?? [] }));
  }
}

/** The verdict that meets the request, or has more narrow discs, or a narrower widest one; the second in a tie. */
export function better(a: Verdict, b: Verdict): Verdict {
  if (a.deficit <= 0 || b.deficit <= 0) return b.deficit <= 0 ? b : a;
  if (a.narrow !== b.narrow) return a.narrow > b.narrow ? a : b;
  if (a.narrow === a.discs.length) return a.deficit < b.deficit || !b.bases ? a : b;
  const widest = ({ discs }: Verdict): number => Math.max(...discs.map(({ radius }) => log2Of(radius)));
  return widest(a) < widest(b) ? a : b;
}
