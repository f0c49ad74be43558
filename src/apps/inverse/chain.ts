// A Jacobi matrix from its spectrum and those of the blocks on both sides of one row, and the spring–mass chain that it
// describes (Egaña and Soto 2000).
import { InputError, quoted } from "../../errors.js";
import { entryCount } from "../../matrix/checks.js";
import {
  ascending,
  checkDistinct,
  checkPositive,
  compareData,
  type Datum,
  described,
  exactDatum,
  type Listed,
  loadData,
  loadDatum,
  readData,
  readDatum,
  type RealDatum,
  refusal,
  signOf,
  squareOfDatum,
  sumOfData,
} from "../../matrix/real-data.js";
import { reversed } from "../../matrix/recurrence-pivots.js";
import type { RootFreeTridiagonal } from "../../matrix/recurrence.js";
import { knownOptions, readFlag } from "../../options.js";
import type { RealArithmetic } from "../../scalar/arithmetic.js";
import { rational } from "../../scalar/rational.js";
import { centredIf, joined, type TridiagonalProblem, tridiagonalShape } from "./blocks.js";
import { borderSquares, interlace, type Interlaced, isCentred, readSpectrum } from "./interlacing.js";
import type { PosedTridiagonal } from "./jacobi.js";
import { type Box, type ProblemReader, type RealData, unknowns } from "./problem.js";
import { readReduction, REDUCTION_OPTIONS, type ReductionOptions, sumOf } from "./reduce.js";

/** The spectra of the two parts that are left when one row is deleted, or one mass clamped. An absent one is empty. */
export interface SideSpectra {
  /** The leading block, which is the part of a chain next to the wall. */
  readonly left?: RealData;
  /** The trailing block, which is the part with the free end. */
  readonly right?: RealData;
}

/** The choice among the matrices with three spectra. */
export interface ThreeSpectraOptions extends ReductionOptions {
  /** A value in both `left` and `right` leaves a family of solutions: the left part gets this share of its weight. */
  readonly share?: RealDatum;
}

/** How a chain's spectra are given. */
export interface ChainOptions extends ThreeSpectraOptions {
  /** Whether the data are angular frequencies ω, and not the eigenvalues ω². The default is false. */
  readonly frequencies?: boolean;
}

/** A chain that is fixed to a wall by its first spring, and free at its last mass. Spring k leads to mass k. */
export interface Chain<T> {
  readonly masses: T[];
  readonly stiffnesses: T[];
}

const THREE_SPECTRA_OPTIONS = [...REDUCTION_OPTIONS, "share"];

function readSpectra(eigenvalues: unknown, sides: unknown): Listed[][] {
  const { left = [], right = [] } = knownOptions("the side spectra", sides, ["left", "right"]);
  const parts = [readSpectrum("eigenvalues", eigenvalues), ascending(readData("left", left))];
  parts.push(ascending(readData("right", right)));
  const [n, count] = [parts[0].length, parts[1].length + parts[2].length];
  if (count !== n - 1)
    throw new InputError(`left and right have ${entryCount(count)} together, but must have ${n - 1}`);
  parts.forEach(checkDistinct);
  return parts;
}

/** The values that are in both sides, each with its twin, and the part of their weight that each side gets. */
function readShared({ inner, common }: Interlaced, given: unknown): { twins: Map<Listed, Listed>; shares: Datum[] } {
  const twins = new Map<Listed, Listed>();
  for (const pair of common) {
    const twin = inner.find((x) => compareData(x, pair.inner) === 0);
    const place = `${described(pair.inner)} equals ${described(twin ?? pair.outer)}`;
    if (!twin) throw new InputError(`the spectra must interlace strictly: ${place}, and is on one side only`);
    if (given === undefined)
      throw new InputError(`${place}, which leaves many solutions; choose with the option share`);
    twins.set(pair.inner, twin).set(twin, twin);
  }
  if (given === undefined) return { twins, shares: [] };
  const share = readDatum("share", given);
  const shares = [share, sumOfData([exactDatum(rational.one)], [share])];
  if (shares.every((part) => signOf(part) === 1)) return { twins, shares };
  throw refusal(signOf(shares[0]) && signOf(shares[1]), `share must be between 0 and 1, not ${quoted(given)}`);
}

function threeSpectra([spectrum, ...sides]: Listed[][], options: Record<string, unknown>): TridiagonalProblem {
  const reduce = readReduction(options);
  const pair = interlace(spectrum, ascending(sides.flat()));
  const { twins, shares } = readShared(pair, options.share);
  const middle = sumOfData(spectrum, sides.flat());
  const isEven = [spectrum, ...sides].every(isCentred);
  return {
    ...tridiagonalShape(spectrum.length),
    data: [...spectrum, ...sides.flat(), ...shares],
    spectrum,
    solve(field) {
      const squares = borderSquares(field, loadData(field, pair.outer), loadData(field, pair.inner));
      const weights = sides.map((side, k) =>
        side.map((x) => {
          const square = squares[pair.inner.indexOf(twins.get(x) ?? x)];
          return twins.has(x) ? field.mul(square, loadDatum(field, shares[k])) : square;
        }),
      );
      const [left, right] = sides.map((side, k) => reduce(field, loadData(field, side), weights[k]));
      // The left block's weights belong to its last row.
      const blocks = [reversed(left), { diagonal: [loadDatum(field, middle)], offDiagonalSquares: [] }, right];
      const links = weights.map((side) => sumOf(field, side));
      return centredIf(isEven, field, joined(field, blocks, links));
    },
  };
}

/** @internal The problem of `jacobiFromThreeSpectra`. */
export const fromThreeSpectra = (eigenvalues: unknown, sides: unknown): PosedTridiagonal => ({
  options: THREE_SPECTRA_OPTIONS,
  read: (options) => threeSpectra(readSpectra(eigenvalues, sides), options),
});

/**
 * @internal The chain of a positive definite J = M^−½·K·M^−½, for its mass matrix M and stiffness matrix K. Let b be
 * the off-diagonal of J, and d its pivots from the last row up. As the last mass is free, the stiffnesses and masses
 * satisfy k_i = m_i·d_i and m_(i+1) = m_i·b_i² / d_(i+1)².
 */
export function chainOf<T>(field: RealArithmetic<T>, matrix: RootFreeTridiagonal<T>, totalMass: T): Chain<T> {
  const { sub, mul, div } = field;
  const { diagonal, offDiagonalSquares: squares } = matrix;
  const pivots = [...diagonal];
  for (let i = squares.length - 1; i >= 0; i--) pivots[i] = sub(diagonal[i], div(squares[i], pivots[i + 1]));
  const shares = [field.one];
  squares.forEach((square, i) => shares.push(mul(shares[i], div(div(square, pivots[i + 1]), pivots[i + 1]))));
  const unit = div(totalMass, sumOf(field, shares));
  const masses = shares.map((share) => mul(unit, share));
  return { masses, stiffnesses: masses.map((mass, i) => mul(mass, pivots[i])) };
}

/** @internal The problem of `chainFromSpectra`. */
export const fromChainSpectra = (
  eigenvalues: unknown,
  sides: unknown,
  totalMass: unknown,
): ProblemReader<Chain<Box>> => ({
  options: [...THREE_SPECTRA_OPTIONS, "frequencies"],
  read(options) {
    const areFrequencies = readFlag("frequencies", options.frequencies);
    const given = readSpectra(eigenvalues, sides);
    checkPositive(given.flat(), `, as a chain's ${areFrequencies ? "" : "squared "}frequencies are`);
    const mass = readDatum("the total mass", totalMass);
    if (signOf(mass) !== 1) throw refusal(signOf(mass), `the total mass must be positive, not ${quoted(totalMass)}`);
    const squared = (x: Listed): Listed => ({ ...x, ...squareOfDatum(x), list: `${x.list}, squared` });
    const jacobi = threeSpectra(areFrequencies ? given.map((list) => list.map(squared)) : given, options);
    return {
      data: [...jacobi.data, mass],
      spectrum: jacobi.spectrum,
      blank: { masses: unknowns(given[0].length), stiffnesses: unknowns(given[0].length) },
      roots: () => ({}),
      solve(field) {
        const matrix = jacobi.solve(field);
        return matrix && chainOf(field, matrix, loadDatum(field, mass));
      },
    };
  },
});
