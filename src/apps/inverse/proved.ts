// The proved functions. Data may be enclosures; a result then holds for every member that has a solution. Data with no
// solution throw an InputError that names the condition and the entry.
import type { RealDatum } from "../../matrix/real-data.js";
import type { RealEnclosure } from "../../proof/result/real-enclosure.js";
import type { ProofStatus } from "../../proof/result/status.js";
import { type Arrowhead, fromArrowheadSpectra } from "./arrowhead.js";
import { type BandOptions, fromNestedSpectra } from "./band.js";
import { type Chart, chartOfMatrix, chartOfWeights, type ChartOptions, fromCoordinates } from "./bidiagonal.js";
import type { ProvedTridiagonal, TridiagonalData } from "./blocks.js";
import {
  type Chain,
  type ChainOptions,
  fromChainSpectra,
  fromThreeSpectra,
  type SideSpectra,
  type ThreeSpectraOptions,
} from "./chain.js";
import { fromLeadingHalf } from "./double-dimension.js";
import { fromPersymmetricSpectrum, fromRankOneChange, fromTwoSpectra, fromWeights } from "./jacobi.js";
import { fromPeriodicSpectra, type PeriodicOptions } from "./periodic.js";
import { type InverseOptions, prove, type RealData } from "./problem.js";
import type { ReductionOptions } from "./reduce.js";
import { ofArrowhead, ofRankOneChange, type RankOneSpectrumOptions } from "./updates.js";

/** Enclosures of a tridiagonal matrix's bidiagonal coordinates, which have the signs of its off-diagonal entries. */
export interface ProvedChart extends ProofStatus, Chart<RealEnclosure> {
  readonly coordinates: RealEnclosure[];
}

/** Entry k encloses the k-th eigenvalue from below, counted with multiplicity. The enclosures may overlap. */
export interface ProvedEigenvalues extends ProofStatus {
  readonly eigenvalues: RealEnclosure[];
}

/**
 * Proves the Jacobi matrix with these eigenvalues whose eigenvectors' squared first entries are proportional to the
 * weights. Nodes that are repeated or have the weight zero end the diagonal, uncoupled.
 */
export function jacobiFromWeights(
  nodes: RealData,
  weights: RealData,
  options: InverseOptions & ReductionOptions = {},
): ProvedTridiagonal {
  return prove(fromWeights(nodes, weights), options);
}

/** Proves the Jacobi matrix with these eigenvalues that has the `trailing` ones without its first row and column. */
export function jacobiFromTwoSpectra(
  eigenvalues: RealData,
  trailing: RealData,
  options: InverseOptions & ReductionOptions = {},
): ProvedTridiagonal {
  return prove(fromTwoSpectra(eigenvalues, trailing), options);
}

/** Proves the Jacobi matrix with these eigenvalues that has the two side spectra without one row and column. */
export function jacobiFromThreeSpectra(
  eigenvalues: RealData,
  sides: SideSpectra,
  options: InverseOptions & ThreeSpectraOptions = {},
): ProvedTridiagonal {
  return prove(fromThreeSpectra(eigenvalues, sides), options);
}

/** Proves the Jacobi matrix with these eigenvalues that has the `changed` ones if its first entry is `changedEntry`. */
export function jacobiFromRankOneChange(
  eigenvalues: RealData,
  changed: RealData,
  options: InverseOptions & ReductionOptions = {},
): ProvedTridiagonal & { readonly changedEntry: RealEnclosure } {
  return prove(fromRankOneChange(eigenvalues, changed), options);
}

/** Proves the Jacobi matrix of order 2n with these eigenvalues that begins with a given one of order n. */
export function jacobiFromLeadingHalf(
  half: TridiagonalData,
  eigenvalues: RealData,
  options: InverseOptions & ReductionOptions = {},
): ProvedTridiagonal {
  return prove(fromLeadingHalf(half, eigenvalues), options);
}

/** Proves the Jacobi matrix with these eigenvalues that reads the same from its last row up. */
export function persymmetricFromSpectrum(
  eigenvalues: RealData,
  options: InverseOptions & ReductionOptions = {},
): ProvedTridiagonal {
  return prove(fromPersymmetricSpectrum(eigenvalues), options);
}

/**
 * Proves the periodic Jacobi matrix with these two spectra and the signs chosen. `closure` is the product of its n
 * off-diagonal entries, or its spectrum with the corner negated. The corner is the last of `offDiagonal`.
 */
export function periodicFromSpectra(
  eigenvalues: RealData,
  trailing: RealData,
  closure: RealDatum | RealData,
  options: InverseOptions & PeriodicOptions = {},
): ProvedTridiagonal {
  return prove(fromPeriodicSpectra(eigenvalues, trailing, closure), options);
}

/** Proves the arrowhead matrix with these eigenvalues and this diagonal. `signs` are the border's, all 1 by default. */
export function arrowheadFromSpectra(
  eigenvalues: RealData,
  diagonal: RealData,
  options: InverseOptions & { readonly signs?: readonly (1 | -1)[] } = {},
): ProofStatus & Arrowhead<RealEnclosure> & { readonly border: RealEnclosure[] } {
  return prove(fromArrowheadSpectra(eigenvalues, diagonal, ["signs"]), options);
}

/**
 * Proves a symmetric matrix of half-bandwidth p that has spectrum k without its first k rows and columns, for k from 0
 * to p. Where the data allow a continuum of matrices, the entries that they leave open may stay unknown.
 */
export function bandFromSpectra(
  spectra: readonly RealData[],
  options: InverseOptions & BandOptions = {},
): ProofStatus & { readonly matrix: RealEnclosure[][] } {
  return prove(fromNestedSpectra(spectra), options);
}

/** Proves the masses and stiffnesses of the chain with these squared frequencies, free and with one mass clamped. */
export function chainFromSpectra(
  eigenvalues: RealData,
  clamped: SideSpectra,
  totalMass: RealDatum,
  options: InverseOptions & ChainOptions = {},
): ProofStatus & Chain<RealEnclosure> {
  return prove(fromChainSpectra(eigenvalues, clamped, totalMass), options);
}

/** Proves the tridiagonal matrix with these bidiagonal coordinates, in the chart of the eigenvalues' order as given. */
export function tridiagonalFromBidiagonal(
  eigenvalues: RealData,
  coordinates: RealData,
  options: InverseOptions = {},
): ProvedTridiagonal {
  return prove(fromCoordinates(eigenvalues, coordinates), options);
}

/** Proves the eigenvalues and bidiagonal coordinates of a tridiagonal matrix. That the order is tight is not proved. */
export function bidiagonalFromTridiagonal(
  matrix: TridiagonalData,
  options: InverseOptions & ChartOptions = {},
): ProvedChart {
  return prove(chartOfMatrix(matrix), options);
}

/** Proves the bidiagonal coordinates of the Jacobi matrix with these distinct nodes and positive weights. */
export function bidiagonalFromWeights(
  nodes: RealData,
  weights: RealData,
  options: InverseOptions & ChartOptions = {},
): ProvedChart {
  return prove(chartOfWeights(nodes, weights), options);
}

/** Proves the eigenvalues of an arrowhead matrix, in O(n²) operations. */
export function arrowheadSpectrum(
  corner: RealDatum,
  diagonal: RealData,
  border: RealData,
  options: InverseOptions & ReductionOptions = {},
): ProvedEigenvalues {
  return prove(ofArrowhead(corner, diagonal, border), options);
}

/** Proves the eigenvalues of diag(d) + ρ·v·vᵀ, in O(n²) operations. */
export function rankOneSpectrum(
  diagonal: RealData,
  vector: RealData,
  options: InverseOptions & RankOneSpectrumOptions = {},
): ProvedEigenvalues {
  return prove(ofRankOneChange(diagonal, vector), options);
}
