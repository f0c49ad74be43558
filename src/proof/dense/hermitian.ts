// For a Hermitian W, k independent vectors and real values λ_j, there are k eigenvalues of W that match the λ_j one to
// one within ‖WX − XΛ‖₂ / σ_min(X) (Kahan 1967, with the constant 1 of Cao, Xie and Li 1996).
// Once the groups' discs do not meet, no eigenvalue is matched twice, so all n are matched and the discs are counting.
// With a definite B, all this holds for B^−½·W·B^−½, whose vectors are B^½·X and whose residuals are B^−½·R.
import { scoped } from "../../kernel/heap.js";
import { matrixOfFrame, type VectorRef, vectorRefsOf } from "../../matrix/frame.js";
import { gatherVectors } from "../../matrix/long/frame.js";
import { frobeniusUp } from "../../matrix/long/long.js";
import { type Norms, vectorNorms } from "../../matrix/long/norms.js";
import { fractionOfDyadic } from "../../scalar/exact/dyadic.js";
import { FRACTION_ZERO } from "../../scalar/exact/fraction.js";
import {
  addUp,
  divDown,
  divUp,
  greater,
  isLess,
  type Magnitude,
  mulDown,
  mulUp,
  sqrtDown,
  sqrtUp,
  subDown,
  timesUp,
  ZERO,
} from "../../scalar/magnitude.js";
import { clearance, Disc, separate } from "../disc.js";
import { gramDown, leastSingularValue } from "../vectors/independence.js";
import { lengthOfErrors, type Proof, residualLengths, valueOf } from "./eigensystem.js";
import { rayleighOf, type StoredErrors } from "./rayleigh.js";
import type { TrackedEigensystem } from "./residual.js";

/** Whether every member of the problem is Hermitian, and the guessed values are real. */
export function hasHermitianForm({ matrix, layout, values }: TrackedEigensystem): boolean {
  const imaginary = values.columns(layout.reals + layout.pairs, layout.pairs).trimmed();
  return matrix.isHermitian && imaginary.limbs === 0 && !(layout.conjugates && layout.pairs > 0);
}

/**
 * For a square X: γ with XᴴBX ⪰ γ·I, and β with B ⪰ β·I, which follows as B⁻¹ = X·(XᴴBX)⁻¹·Xᴴ. Both are zero if B is
 * not proved definite.
 */
function massBounds(system: TrackedEigensystem): { gamma: Magnitude; beta: Magnitude } {
  const [x, image] = [system.vectors, system.images].map((frame) => matrixOfFrame(frame, system.layout));
  if (x.re.cols !== x.re.rows) throw new Error("not a complete guess");
  // Each entry of the image has two parts.
  const gamma = gramDown(x, image, timesUp(system.imageError(), 2), 3);
  const norm = frobeniusUp(x);
  return { gamma, beta: gamma.m === 0 ? ZERO : divDown(gamma, mulUp(norm, norm)) };
}

/** The residuals of a guess for a Hermitian problem, and the bounds that follow from them. */
export class HermitianResiduals {
  readonly refs: VectorRef[];
  /** Bounds on each ‖r_j‖₂. */
  readonly lengths: Magnitude[];
  /** Only with B: see `massBounds`. */
  readonly mass: ReturnType<typeof massBounds> | undefined;
  private readonly stored: StoredErrors;
  private readonly norms: Norms[];

  constructor(readonly system: TrackedEigensystem) {
    const { matrix, layout, vectors } = system;
    if (!hasHermitianForm(system)) throw new Error("the Hermitian bounds need a Hermitian matrix and real values");
    this.refs = vectorRefsOf(layout);
    const { lengths, error } = residualLengths(system);
    this.lengths = lengths;
    this.stored = {
      top: system.residual.trimmed().top,
      error,
      imageError: lengthOfErrors(system, system.imageError()),
    };
    this.norms = vectorNorms(vectors, layout);
    this.mass = matrix.mass && massBounds(system);
  }

  /** The block residual bound for these vectors; undefined unless they are proved independent. */
  blockBound(indices: readonly number[]): Magnitude | undefined {
    // The Frobenius norm bounds the 2-norm.
    const frobenius = (lengths: Magnitude[]): Magnitude => sqrtUp(lengths.map((x) => mulUp(x, x)).reduce(addUp));
    if (this.mass) {
      const least = sqrtDown(mulDown(this.mass.beta, this.mass.gamma));
      return least.m === 0 ? undefined : divUp(frobenius(indices.map((j) => this.lengths[j])), least);
    }
    if (indices.some((j) => this.norms[j].lengthDown.m === 0)) return undefined;
    // Without B, each vector is scaled to unit length.
    const ratios = indices.map((j) => divUp(this.lengths[j], this.norms[j].lengthDown));
    if (indices.length === 1) return ratios[0];
    const { vectors: frame, layout } = this.system;
    const refs = indices.map((j) => this.refs[j]);
    const least = scoped(() => leastSingularValue(gatherVectors({ frame, layout }, refs)));
    return least.m === 0 ? undefined : divUp(frobenius(ratios), least);
  }

  /** The Rayleigh quotient of vector j. */
  rayleigh(j: number): ReturnType<typeof rayleighOf> {
    const { length, lengthDown } = this.norms[j];
    const squareDown = this.mass?.gamma ?? mulDown(lengthDown, lengthDown);
    return rayleighOf(this.system, j, { length, squareDown }, this.stored);
  }
}

/** Discs around the guessed values, widened group by group until no two groups meet. */
function groupDiscs(residuals: HermitianResiduals): { discs: Disc[]; groups: number[][] } | undefined {
  const { system, refs } = residuals;
  const discs: Disc[] = [];
  /** The size of the group that each disc's radius was proved for. */
  const provedFor = new Int32Array(refs.length);
  let groups = refs.map((_, j) => [j]);
  // Radii only grow, so groups only merge, and every round but the last merges some.
  for (let round = 0; round <= refs.length; round++) {
    const fresh = groups.filter((group) => provedFor[group[0]] !== group.length);
    if (fresh.length === 0) return { discs, groups };
    for (const group of fresh) {
      const bound = residuals.blockBound(group);
      if (!bound) return undefined;
      for (const j of group) {
        discs[j] =
          round === 0 ? new Disc(valueOf(system, refs[j]), bound) : new Disc(discs[j], greater(bound, discs[j].radius));
        provedFor[j] = group.length;
      }
    }
    const merged = separate(discs);
    if (!onlyMerges(groups, merged)) return undefined;
    groups = merged;
  }
  return undefined;
}

/** Whether each old group lies within one new group. */
function onlyMerges(old: readonly number[][], merged: readonly number[][]): boolean {
  const home: number[] = [];
  merged.forEach((group, k) => group.forEach((j) => (home[j] = k)));
  return old.every((group) => group.every((j) => home[j] === home[group[0]]));
}

/**
 * Kato–Temple, for a disc that meets no other. Let ε ≥ ‖r‖/‖x‖, which bounds both |ρ − λ_j| and ρ's own residual.
 * If all other eigenvalues are at least g > ε from the Rayleigh quotient ρ, this one is within ε²/g of it.
 */
function sharpen(residuals: HermitianResiduals, discs: readonly Disc[], j: number): Disc {
  const epsilon = discs[j].radius;
  const distance = clearance(discs[j], discs, (i) => i === j);
  const gap = distance && subDown(distance, epsilon);
  const rho = gap && isLess(epsilon, gap) && residuals.rayleigh(j);
  if (!rho) return discs[j];
  const radius = addUp(divUp(mulUp(epsilon, epsilon), gap), rho.error);
  return isLess(radius, epsilon) ? new Disc({ re: fractionOfDyadic(rho.value), im: FRACTION_ZERO }, radius) : discs[j];
}

/**
 * Proves discs for any complete guess with real values. With `sharpens`, Kato–Temple narrows each disc that meets no
 * other. Undefined if a cluster's vectors are not proved independent, or B is not proved definite.
 */
export function proveHermitian(system: TrackedEigensystem, sharpens = true): Proof | undefined {
  const residuals = new HermitianResiduals(system);
  const { refs } = residuals;
  if (refs.length !== system.matrix.order) throw new Error("not a complete guess");
  const grouped = groupDiscs(residuals);
  if (!grouped) return undefined;
  const { discs, groups } = grouped;
  const sharpened = [...discs];
  for (const group of groups)
    if (sharpens && group.length === 1) sharpened[group[0]] = sharpen(residuals, discs, group[0]);
  // Davis and Kahan: the part of x_j outside an invariant subspace has length at most ‖r_j‖ / c_j.
  // With B, going to B^−½·r_j and coming back from B^½·x_j each cost a factor 1/√β.
  const { lengths, mass } = residuals;
  return {
    system,
    refs,
    discs,
    sharpened,
    defects: mass ? lengths.map((length) => divUp(length, mass.beta)) : lengths,
  };
}
