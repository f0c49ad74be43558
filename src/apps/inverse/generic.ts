// The same problems, run once in the caller's arithmetic. Results are exact in rationals and enclosures in intervals; a
// rounded arithmetic proves nothing. They hold squares where the entries themselves would need roots.
import type { RealDatum } from "../../matrix/real-data.js";
import type { RootFreeTridiagonal } from "../../matrix/recurrence.js";
import { checkRoundedReal } from "../../matrix/rows.js";
import type { RealArithmetic, RoundedArithmetic } from "../../scalar/arithmetic.js";
import { type Arrowhead, fromArrowheadSpectra } from "./arrowhead.js";
import { type BandOptions, fromNestedSpectra } from "./band.js";
import { type Chart, chartOfMatrix, chartOfWeights, type ChartOptions, fromCoordinates } from "./bidiagonal.js";
import type { TridiagonalData } from "./blocks.js";
import * as chain from "./chain.js";
import { fromLeadingHalf } from "./double-dimension.js";
import { fromPersymmetricSpectrum, fromRankOneChange, fromTwoSpectra, fromWeights } from "./jacobi.js";
import { fromPeriodicSpectra, type PeriodicOptions } from "./periodic.js";
import { type Computed, type RealData, solveIn } from "./problem.js";
import type { ReductionOptions } from "./reduce.js";
import { ofArrowhead, ofRankOneChange, type RankOneSpectrumOptions } from "./updates.js";

/** An iteration has no meaning in rationals or intervals. */
function rounded<T>(arithmetic: RoundedArithmetic<T>): RoundedArithmetic<T> {
  checkRoundedReal("the arithmetic", arithmetic);
  return arithmetic;
}

/** `jacobiFromWeights`, run once in an arithmetic. A rounded one proves nothing. */
export function jacobiFromWeightsIn<T>(
  arithmetic: RealArithmetic<T>,
  nodes: RealData,
  weights: RealData,
  options: ReductionOptions = {},
): Computed<RootFreeTridiagonal<T>> {
  return solveIn(arithmetic, fromWeights(nodes, weights), options);
}

/** `jacobiFromTwoSpectra`, run once in an arithmetic. A rounded one proves nothing. */
export function jacobiFromTwoSpectraIn<T>(
  arithmetic: RealArithmetic<T>,
  eigenvalues: RealData,
  trailing: RealData,
  options: ReductionOptions = {},
): Computed<RootFreeTridiagonal<T>> {
  return solveIn(arithmetic, fromTwoSpectra(eigenvalues, trailing), options);
}

/** `jacobiFromThreeSpectra`, run once in an arithmetic. A rounded one proves nothing. */
export function jacobiFromThreeSpectraIn<T>(
  arithmetic: RealArithmetic<T>,
  eigenvalues: RealData,
  sides: chain.SideSpectra,
  options: chain.ThreeSpectraOptions = {},
): Computed<RootFreeTridiagonal<T>> {
  return solveIn(arithmetic, chain.fromThreeSpectra(eigenvalues, sides), options);
}

/** `jacobiFromRankOneChange`, run once in an arithmetic. A rounded one proves nothing. */
export function jacobiFromRankOneChangeIn<T>(
  arithmetic: RealArithmetic<T>,
  eigenvalues: RealData,
  changed: RealData,
  options: ReductionOptions = {},
): Computed<RootFreeTridiagonal<T> & { readonly changedEntry: T }> {
  return solveIn(arithmetic, fromRankOneChange(eigenvalues, changed), options);
}

/** `jacobiFromLeadingHalf`, run once in an arithmetic. A rounded one proves nothing. */
export function jacobiFromLeadingHalfIn<T>(
  arithmetic: RealArithmetic<T>,
  half: TridiagonalData,
  eigenvalues: RealData,
  options: ReductionOptions = {},
): Computed<RootFreeTridiagonal<T>> {
  return solveIn(arithmetic, fromLeadingHalf(half, eigenvalues), options);
}

/** `persymmetricFromSpectrum`, run once in an arithmetic. A rounded one proves nothing. */
export function persymmetricFromSpectrumIn<T>(
  arithmetic: RealArithmetic<T>,
  eigenvalues: RealData,
  options: ReductionOptions = {},
): Computed<RootFreeTridiagonal<T>> {
  return solveIn(arithmetic, fromPersymmetricSpectrum(eigenvalues), options);
}

/** `periodicFromSpectra`, run once in an arithmetic. It takes roots, and a rounded arithmetic proves nothing. */
export function periodicFromSpectraIn<T>(
  arithmetic: RealArithmetic<T>,
  eigenvalues: RealData,
  trailing: RealData,
  closure: RealDatum | RealData,
  options: PeriodicOptions = {},
): Computed<RootFreeTridiagonal<T>> {
  return solveIn(arithmetic, fromPeriodicSpectra(eigenvalues, trailing, closure), options);
}

/** `arrowheadFromSpectra`, run once in an arithmetic. A rounded one proves nothing. */
export function arrowheadFromSpectraIn<T>(
  arithmetic: RealArithmetic<T>,
  eigenvalues: RealData,
  diagonal: RealData,
): Computed<Arrowhead<T>> {
  return solveIn(arithmetic, fromArrowheadSpectra(eigenvalues, diagonal, []), {});
}

/** `bandFromSpectra`, run once in an arithmetic. It takes roots, and a rounded arithmetic proves nothing. */
export function bandFromSpectraIn<T>(
  arithmetic: RealArithmetic<T>,
  spectra: readonly RealData[],
  options: BandOptions = {},
): Computed<{ readonly matrix: T[][] }> {
  return solveIn(arithmetic, fromNestedSpectra(spectra), options);
}

/** `chainFromSpectra`, run once in an arithmetic. A rounded one proves nothing. */
export function chainFromSpectraIn<T>(
  arithmetic: RealArithmetic<T>,
  eigenvalues: RealData,
  clamped: chain.SideSpectra,
  totalMass: RealDatum,
  options: chain.ChainOptions = {},
): Computed<chain.Chain<T>> {
  return solveIn(arithmetic, chain.fromChainSpectra(eigenvalues, clamped, totalMass), options);
}

/** `tridiagonalFromBidiagonal`, run once in an arithmetic. A rounded one proves nothing. */
export function tridiagonalFromBidiagonalIn<T>(
  arithmetic: RealArithmetic<T>,
  eigenvalues: RealData,
  coordinates: RealData,
): Computed<RootFreeTridiagonal<T>> {
  return solveIn(arithmetic, fromCoordinates(eigenvalues, coordinates), {});
}

/** `bidiagonalFromTridiagonal` in a rounded arithmetic, as it iterates. Nothing is proved. */
export function bidiagonalFromTridiagonalIn<T>(
  arithmetic: RoundedArithmetic<T>,
  matrix: TridiagonalData,
  options: ChartOptions = {},
): Computed<Chart<T>> {
  return solveIn(rounded(arithmetic), chartOfMatrix(matrix), options);
}

/** `bidiagonalFromWeights`, run once in an arithmetic. A rounded one proves nothing. */
export function bidiagonalFromWeightsIn<T>(
  arithmetic: RealArithmetic<T>,
  nodes: RealData,
  weights: RealData,
  options: ChartOptions = {},
): Computed<Chart<T>> {
  return solveIn(arithmetic, chartOfWeights(nodes, weights), options);
}

/** `arrowheadSpectrum` in a rounded arithmetic, as it iterates. Nothing is proved. */
export function arrowheadSpectrumIn<T>(
  arithmetic: RoundedArithmetic<T>,
  corner: RealDatum,
  diagonal: RealData,
  border: RealData,
  options: ReductionOptions = {},
): Computed<{ readonly eigenvalues: T[] }> {
  return solveIn(rounded(arithmetic), ofArrowhead(corner, diagonal, border), options);
}

/** `rankOneSpectrum` in a rounded arithmetic, as it iterates. Nothing is proved. */
export function rankOneSpectrumIn<T>(
  arithmetic: RoundedArithmetic<T>,
  diagonal: RealData,
  vector: RealData,
  options: RankOneSpectrumOptions = {},
): Computed<{ readonly eigenvalues: T[] }> {
  return solveIn(rounded(arithmetic), ofRankOneChange(diagonal, vector), options);
}
