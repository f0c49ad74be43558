// Proves that an answer fails: no matrix near A has it as its spectrum. Any point z and any guess may be given.
//
// Let p(z) = Π(λ − z) over A's eigenvalues, q(z) the same product over the answer, and G = (A − z)⁻¹. If A + E has the
// answer as its spectrum, then q/p = det(I + GE). The singular values of GE sum to t ≤ ‖G‖_F·‖E‖_F, and
// |det(I + GE) − 1| ≤ e^t − 1. So ‖E‖_F ≥ log(1 + |q/p − 1|) / ‖G‖_F.
import { checkpoint } from "../../kernel/interrupt.js";
import {
  addDown,
  addUp,
  differenceUp,
  divDown,
  divUp,
  isLess,
  magnitude,
  type Magnitude,
  mulDown,
  mulUp,
  ONE,
  sqrtUp,
  subDown,
  ZERO,
} from "../../scalar/magnitude.js";
import type { Disc } from "../disc.js";
import { gaussian, type Gaussian, lengthDown, lengthUp, minus, shifted, sumOfProducts, times } from "./gaussian.js";
import { type Grid, type Rounded, roundTo } from "./grid.js";

const TWO = magnitude(2);

/** What the two characteristic polynomials at a point z prove, whatever the eigenvectors are. */
export interface Probe {
  readonly z: Gaussian;
  /** A lower bound on ‖G‖_F·‖E‖_F. */
  readonly leastProduct: Magnitude;
  /** Positive lower bounds on the distances from z to the eigenvalues, in ascending order. */
  readonly distances: readonly Magnitude[];
}

/** The test of one answer against the proved spectrum of A. */
export class Refutation {
  /** One disc for each eigenvalue, with its centre on the grid. */
  readonly discs: readonly { readonly centre: Gaussian; readonly radius: Magnitude }[];
  /** Henrici's departure from normality, from above, of every matrix similar to A that has no greater norm. */
  private readonly departure: Magnitude;

  /** Disc k holds eigenvalue k of A, in a list with repetitions. */
  constructor(
    private readonly grid: Grid,
    discs: readonly Disc[],
    isHermitian: boolean,
  ) {
    this.discs = discs.map((disc) => {
      const { entries, slack } = roundTo([disc], grid.unit);
      return { centre: entries[0], radius: addUp(disc.radius, slack) };
    });
    // ν² = ‖A‖_F² − Σ|λ|².
    const norm = addUp(grid.norm, grid.matrixSlack);
    const moduli = this.discs.map(({ centre, radius }) => subDown(lengthDown([centre], grid.unit), radius));
    this.departure = isHermitian ? ZERO : sqrtUp(excessOver(mulUp(norm, norm), moduli));
  }

  /** Compares the two characteristic polynomials at z. Undefined if that gives no bound. */
  probe(z: Gaussian): Probe | undefined {
    checkpoint();
    const { unit, values } = this.grid;
    const distances: Magnitude[] = [];
    let [p, q, relativeRadii] = [gaussian(1), gaussian(1), ZERO];
    for (const [k, { centre, radius }] of this.discs.entries()) {
      const offset = minus(centre, z);
      const length = lengthDown([offset], unit);
      if (!isLess(mulUp(TWO, radius), length)) return undefined;
      distances.push(subDown(length, radius));
      relativeRadii = addUp(relativeRadii, divUp(radius, length));
      [p, q] = [times(p, offset), times(q, minus(values[k], z))];
    }
    distances.sort((a, b) => a.e - b.e || a.m - b.m);
    // Where q is zero, I + GE is singular, so ‖GE‖₂ ≥ 1.
    if (q.re === 0n && q.im === 0n) return { z, leastProduct: ONE, distances };
    if (!isLess(relativeRadii, ONE)) return undefined;
    // The true p is this one times w, where |w − 1| ≤ e^relativeRadii − 1 ≤ 2·relativeRadii.
    const productError = mulUp(TWO, relativeRadii);
    const d = divDown(
      subDown(divDown(lengthDown([minus(q, p)]), lengthUp([p])), productError),
      addUp(ONE, productError),
    );
    // log(1 + d) ≥ 2d / (2 + d).
    return d.m === 0 ? undefined : { z, leastProduct: divDown(mulDown(TWO, d), addUp(TWO, d)), distances };
  }

  /**
   * A lower bound on ‖E‖_F, for A and every similar matrix of no greater norm.
   *
   * With the Schur form Δ + N of A − z, G = Σ (−Δ⁻¹N)^k·Δ⁻¹. Each product in term k has k + 1 different entries of
   * Δ⁻¹, so for k ≥ 1 that term's norm is at most ν^k over the k + 1 least distances (after Henrici 1962).
   */
  bySpectrum({ leastProduct, distances }: Probe): Magnitude {
    const inverses = distances.map((distance) => divUp(ONE, distance));
    let norm = sqrtUp(inverses.reduce((sum, x) => addUp(sum, mulUp(x, x)), ZERO));
    let term = inverses[0];
    for (const inverse of inverses.slice(1)) {
      term = mulUp(term, mulUp(this.departure, inverse));
      norm = addUp(norm, term);
    }
    return this.bound(leastProduct, norm);
  }

  /**
   * A lower bound on ‖E‖_F, for A and every D⁻¹AD where D has at most this condition. `inverse` holds a guess Y of G,
   * column by column: ‖G‖_F ≤ ‖Y‖_F / (1 − ‖I − (A − z)Y‖_F).
   */
  byInverse({ z, leastProduct }: Probe, inverse: Omit<Rounded, "slack">, condition: Magnitude): Magnitude {
    const { rows, unit, matrixSlack } = this.grid;
    const n = rows.length;
    const scale = unit + inverse.unit;
    if (!Number.isSafeInteger(scale) || scale > 0 || inverse.entries.length !== n * n) return ZERO;
    const one = shifted(gaussian(1), -scale);
    const residual = rows.flatMap((_, j) => {
      checkpoint();
      const column = inverse.entries.slice(j * n, (j + 1) * n);
      const image = rows.map((row, i) => minus(sumOfProducts(row, column), times(z, column[i])));
      return image.with(j, minus(image[j], one));
    });
    const size = lengthUp(inverse.entries, inverse.unit);
    const margin = subDown(ONE, addUp(lengthUp(residual, scale), mulUp(matrixSlack, size)));
    return margin.m === 0 ? ZERO : this.bound(leastProduct, mulUp(condition, divUp(size, margin)));
  }

  /** Subtracts the 2-norm of the values' rounding errors, as that change to a Schur form's diagonal undoes them. */
  private bound(leastProduct: Magnitude, resolventNorm: Magnitude): Magnitude {
    return subDown(divDown(leastProduct, resolventNorm), this.grid.valueSlack);
  }
}

/** square − Σ modulus², from above, where that is known not to be negative. */
function excessOver(square: Magnitude, moduli: readonly Magnitude[]): Magnitude {
  return differenceUp(
    square,
    moduli.reduce((sum, x) => addDown(sum, mulDown(x, x)), ZERO),
  );
}
