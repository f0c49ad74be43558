// Measures a proof against the request, to tell the search how many more bits it needs.
import { proveBases, type ProvedBasis } from "../certify/basis.js";
import { type DecimalDisc, decimalDiscs } from "../certify/decimal.js";
import { type Disc, ORIGIN } from "../certify/disc.js";
import { type Proof, unscaledDisc } from "../certify/proof.js";
import { discsAtZero, hasZeros } from "../certify/zero.js";
import type { ExactMatrix } from "../matrix/exact.js";
import { DIGITS_PER_BIT } from "../scalar/exact/format.js";
import { log2Fraction } from "../scalar/exact/fraction.js";
import { log2Of } from "../scalar/magnitude.js";
import type { Request } from "./options.js";

/** Counting discs for the caller's matrix, and by how many bits they miss the request; infinite if that is unknown. */
export interface Verdict {
  readonly discs: readonly Disc[];
  readonly deficit: number;
  /** With vectors: the printed discs, and a basis for each. */
  readonly covers?: readonly DecimalDisc[];
  readonly bases?: readonly ProvedBasis[];
}

function relativeDeficit({ re, im, radius }: Disc, bits: number): number {
  if (radius.m === 0) return -Infinity;
  const width = log2Of(radius) - Math.max(log2Fraction(re), log2Fraction(im));
  return width > -1 ? Infinity : width + bits;
}

/** Judges the proofs of one matrix. */
export class Judge {
  private readonly zeros = new Map<number, ReturnType<typeof hasZeros>>();

  constructor(
    private readonly matrix: ExactMatrix,
    private readonly request: Request,
    private readonly bits: number,
  ) {}

  /** The eigenvalues alone. Discs that are proved to hold only zeros shrink to the origin. */
  values(proof: Proof): Verdict {
    const discs = proof.sharpened.map((disc) => unscaledDisc(proof.system.matrix, disc));
    const deficits = discs.map((disc) => relativeDeficit(disc, this.bits));
    const atZero = this.matrix.uncertainty ? [] : discsAtZero(discs);
    const answer = atZero.length > 0 ? (this.zeros.get(atZero.length) ?? hasZeros(this.matrix, atZero.length)) : "no";
    this.zeros.set(atZero.length, answer);
    for (const i of atZero) {
      if (answer === "yes") [discs[i], deficits[i]] = [ORIGIN, -Infinity];
      // No precision would tell these from zero, so they are only made small beside the matrix.
      if (answer === "unknown") deficits[i] = log2Of(proof.sharpened[i].radius) + this.bits;
    }
    return { discs, deficit: Math.max(...deficits) };
  }

  /** Adds the bases, if they are asked for. */
  withBases(proof: Proof, verdict: Verdict): Verdict {
    const { digits, vectors } = this.request;
    if (!vectors) return verdict;
    const covers = decimalDiscs(verdict.discs, digits);
    const groups = covers.map(({ indices }) => indices);
    const bases = proveBases(proof, groups, digits);
    const widest = Math.max(...bases.map(({ radius }) => log2Of(radius)));
    const deficit = widest >= 0 ? Infinity : widest + (digits + 1) / DIGITS_PER_BIT;
    return { discs: verdict.discs, deficit: Math.max(verdict.deficit, deficit), covers, bases };
  }

  /** Both at once. */
  whole(proof: Proof): Verdict {
    return this.withBases(proof, this.values(proof));
  }
}

/** The verdict that meets the request, or else the one whose widest disc is narrower; the second in a tie. */
export function better(a: Verdict, b: Verdict): Verdict {
  if (a.deficit <= 0 || b.deficit <= 0) return b.deficit <= 0 ? b : a;
  const widest = ({ discs }: Verdict): number => Math.max(...discs.map(({ radius }) => log2Of(radius)));
  return widest(a) < widest(b) ? a : b;
}
