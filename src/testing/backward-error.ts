// Chooses which proofs to try for one answer, and keeps the best bounds that they give.
import { deepCopy } from "../matrix/copy.js";
import { type ExactMatrix, isHermitian } from "../matrix/exact.js";
import { claimOfMatrix, reasonFor } from "../problems/dense/standard.js";
import type { Point } from "../proof/disc.js";
import type { Enclosure } from "../proof/result/enclosure.js";
import { spectrumOf } from "../proof/result/spectrum.js";
import { type Probe, Refutation } from "../proof/solver-check/backward-error-down.js";
import { distanceAtMost, distanceToDiagonal } from "../proof/solver-check/backward-error-up.js";
import { digitsOf } from "../proof/solver-check/format.js";
import { gaussian, type Gaussian, plus, shifted } from "../proof/solver-check/gaussian.js";
import { type Grid, gridOf } from "../proof/solver-check/grid.js";
import { residualOf } from "../proof/solver-check/vectors.js";
import type { Request } from "../run/options.js";
import { bigFloat } from "../scalar/big-float.js";
import { doubleDouble } from "../scalar/double-double.js";
import { shiftFraction } from "../scalar/exact/fraction.js";
import { greater, isLess, magnitude, type Magnitude, mulUp, ZERO } from "../scalar/magnitude.js";
import { type Balancings, balancingsOf, NO_BALANCING } from "./balancings.js";
import { Guesser } from "./guesses.js";
import type { Rules } from "./standard.js";

/** The bits and digits beyond the solver's that the proofs work with. */
const SPARE = { bits: 48, digits: 15 };
/** About the multiplications that are spent on inverses for one answer. */
const INVERSE_WORK = 4e6;

const scaled = ({ re, im }: Point, k: number): Point => ({ re: shiftFraction(re, k), im: shiftFraction(im, k) });

/** The value of `make`, which runs at most once. */
function lazy<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => (made ??= { value: make() }).value;
}

/** One answer to one matrix. The bounds are true whenever they are read, and each step can only narrow them. */
export class BackwardError {
  readonly grid: Grid;
  /** Bounds on the least ‖E‖_F for which A + E has the values as its spectrum. */
  lower = ZERO;
  upper: Magnitude;
  /** Whether `upper` holds for a balanced form of A instead. */
  isBalanced = false;

  /** The enclosure of each eigenvalue, as often as it occurs, and the same as discs. */
  readonly spectrum = lazy(() => {
    const request = { ...this.request, digits: digitsOf(this.rules.format) + SPARE.digits, vectors: false };
    const claim = claimOfMatrix(this.exact, request);
    const { eigenvalues } = spectrumOf(claim, request, { reason: reasonFor(this.exact) });
    const enclosures = eigenvalues.flatMap((value) => new Array<Enclosure>(value.multiplicity).fill(value));
    return { enclosures, discs: claim.groups.flatMap(({ discs }) => discs) };
  });

  /** A Hermitian matrix has no balancing, since every scaling that changes it raises its norm. */
  private readonly balancings = lazy((): Balancings =>
    this.rules.balancing && !isHermitian(this.exact) ? balancingsOf(this.exact) : NO_BALANCING,
  );

  private readonly balancedGrids = lazy(() =>
    this.balancings().scalings.map((d) => {
      const rows = this.rows.map((row, i) => row.map((entry, j) => scaled(entry, d[j] - d[i])));
      return { d, grid: gridOf(rows, this.values, this.grid.bits) };
    }),
  );

  constructor(
    private readonly exact: ExactMatrix,
    private readonly rows: readonly Point[][],
    readonly values: readonly Point[],
    private readonly rules: Rules,
    private readonly request: Request,
  ) {
    this.grid = gridOf(rows, values, rules.format.bits + SPARE.bits);
    this.upper = distanceToDiagonal(this.grid);
  }

  /** The greatest condition of a scaling that is excused. */
  get condition(): Magnitude {
    return magnitude(1, this.balancings().conditionBits);
  }

  /**
   * Tries at most `count` witnesses, until `upper` is at most the goal. A witness is a guessed basis in which A is
   * nearly triangular with the values on its diagonal.
   */
  tightenUpper(goal: Magnitude, count = Infinity, grid = this.grid): void {
    if (!isLess(goal, this.upper)) return;
    for (const witness of this.guesser(grid).witnesses()) {
      const bound = distanceAtMost(grid, deepCopy(witness));
      if (isLess(bound, this.upper) && (grid === this.grid || !isLess(goal, bound))) {
        [this.upper, this.isBalanced] = [bound, grid !== this.grid];
      }
      if (!isLess(goal, this.upper) || --count === 0) return;
    }
  }

  /** The same for the balanced forms, whose bounds are kept only if they reach the goal. */
  tryBalancing(goal: Magnitude): void {
    for (const { grid } of this.balancedGrids()) this.tightenUpper(goal, Infinity, grid);
  }

  /** Whether value j and this vector have a residual of at most the goal in a balanced form. */
  isBalancedPair(j: number, vector: readonly Point[], goal: Magnitude): boolean {
    return this.balancedGrids().some(({ d, grid }) => {
      const x = vector.map((entry, i) => scaled(entry, -d[i]));
      return !isLess(goal, residualOf(grid, j, x).upper);
    });
  }

  /**
   * Raises `lower` by probing points z of the complex plane. The effort "until above" stops once it exceeds `limit`,
   * "all" probes every point, and "values" only the answer's values. (A − z)⁻¹ is formed only while it could take the
   * bound above `limit`.
   */
  tightenLower(limit: Magnitude, effort: "until above" | "all" | "values"): void {
    const refutation = new Refutation(this.grid, this.spectrum().discs, isHermitian(this.exact));
    // ‖(A − z)⁻¹‖ is at least one over the distance to the nearest eigenvalue, so a probe can prove at most this.
    const potential = ({ leastProduct, distances }: Probe): Magnitude => mulUp(leastProduct, distances[0]);
    const byPotential = (a: Probe, b: Probe): number => (isLess(potential(a), potential(b)) ? 1 : -1);
    const best: Probe[] = [];
    for (const points of this.pointGroups(effort === "values" ? [] : refutation.discs)) {
      const probes = points.flatMap((z) => refutation.probe(z) ?? []);
      for (const probe of probes) this.lower = greater(this.lower, refutation.bySpectrum(probe));
      if (effort === "until above" && isLess(limit, this.lower)) return;
      best.push(...probes.sort(byPotential).slice(0, 1));
    }
    if (!isLess(limit, this.upper) || isHermitian(this.exact)) return;
    const guesser = this.guesser(this.grid);
    for (const probe of best.sort(byPotential).slice(0, Math.max(4, INVERSE_WORK / this.values.length ** 3))) {
      if (isLess(limit, this.lower) || !isLess(mulUp(limit, this.condition), potential(probe))) return;
      const inverse = guesser.inverse(deepCopy(probe.z));
      if (inverse) this.lower = greater(this.lower, refutation.byInverse(probe, inverse, this.condition));
    }
  }

  /** The points to probe: each value, which finds a misplaced one, and points at all distances from each eigenvalue. */
  private *pointGroups(discs: Refutation["discs"]): Generator<Gaussian[]> {
    const { values, bits } = this.grid;
    for (const value of values) yield [value];
    const step = Math.max(3, Math.ceil((bits - SPARE.bits) / 24));
    const sizes = Array.from({ length: Math.ceil((bits - SPARE.bits + 10) / step) }, (_, k) => bits + 5 - k * step);
    for (const [k, { centre }] of discs.entries()) {
      if (k > 0 && centre.re === discs[k - 1].centre.re && centre.im === discs[k - 1].centre.im) continue;
      yield sizes.map((size) => plus(centre, shifted(gaussian(1, centre.im < 0n ? -3 : 3), size)));
    }
  }

  private guesser(grid: Grid): Guesser<unknown> {
    return new Guesser<unknown>(
      grid.bits <= doubleDouble.precision ? doubleDouble : bigFloat(grid.bits),
      deepCopy(grid),
    );
  }
}
