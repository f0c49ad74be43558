// Conversions between a tridiagonal matrix and its bidiagonal coordinates β. A chart is the system of coordinates that
// belongs to one order of the eigenvalues. A zero coordinate splits the matrix, and each block has a chart of its own.
import { InputError, quoted } from "../../errors.js";
import { christoffelRule, type Rule } from "../../guess/golub-welsch.js";
import { vectorOf } from "../../matrix/checks.js";
import {
  ascending,
  checkDistinct,
  checkPositive,
  type Datum,
  loadData,
  loadDatum,
  squareOfDatum,
} from "../../matrix/real-data.js";
import { mapTridiagonal } from "../../matrix/recurrence.js";
import { readChoice } from "../../options.js";
import { JacobiSpectrum } from "../../problems/jacobi-matrix/spectrum.js";
import type { RealArithmetic } from "../../scalar/arithmetic.js";
import { certainSign, joined, readTridiagonal, tridiagonalShape } from "./blocks.js";
import { coordinateSquares, inverseBidiagonal, tightOrder } from "./chart.js";
import { readList } from "./interlacing.js";
import type { PosedTridiagonal } from "./jacobi.js";
import { type Box, type ProblemReader, type Problem, signedRoots, unknowns } from "./problem.js";

/** The order of the eigenvalues, which chooses the chart. */
export interface ChartOptions {
  /**
   * "tight", the default, makes each |β_k| at most about |λ_(k+1) − λ_k|. A list gives, for each place, the rank of its
   * eigenvalue from 0. If the matrix splits, ranks run through one block after another, and stay in their block.
   */
  readonly order?: "tight" | "ascending" | readonly number[];
}

/** The eigenvalues in a chart's order, and the squares of the bidiagonal coordinates. */
export interface Chart<T> {
  /** The rank of each eigenvalue, as the option `order` takes it. */
  readonly order: number[];
  readonly eigenvalues: T[];
  readonly coordinateSquares: T[];
}

type Span = readonly [from: number, to: number];
type PosedChart = ProblemReader<Chart<Box>, { coordinates: Box[] }>;

/** The rows of each block of a matrix whose off-diagonal has these signs. */
function spansOf(signs: readonly number[]): Span[] {
  const ends = [...signs, 0].flatMap((sign, k) => (sign === 0 ? [k + 1] : []));
  return ends.map((to, k) => [ends[k - 1] ?? 0, to]);
}

/** @internal The problem of `tridiagonalFromBidiagonal`. */
export const fromCoordinates = (eigenvalues: unknown, coordinates: unknown): PosedTridiagonal => ({
  options: [],
  read() {
    const spectrum = readList("eigenvalues", eigenvalues);
    const beta = readList("coordinates", coordinates, spectrum.length - 1);
    const signs = beta.map((x) => certainSign(x, false));
    const spans = spansOf(signs);
    for (const span of spans) checkDistinct(ascending(spectrum.slice(...span)));
    return {
      ...tridiagonalShape(spectrum.length, signs),
      data: [...spectrum, ...beta],
      spectrum,
      solve(field) {
        const [nodes, squares] = [spectrum, beta.map(squareOfDatum)].map((list) => loadData(field, list));
        const blocks = spans.map((span) => inverseBidiagonal(field, nodes.slice(...span), squares.slice(...span)));
        return joined(field, blocks);
      },
    };
  },
});

/** The ranks that the option `order` gives, or undefined for a tight order. */
function readOrder(given: unknown, spans: readonly Span[]): number[] | undefined {
  const n = spans[spans.length - 1][1];
  if (given === undefined || typeof given === "string") {
    return readChoice("order", given, ["tight", "ascending"]) === "tight" ? undefined : [...Array(n).keys()];
  }
  const ranks = vectorOf("order", given, n) as number[];
  for (const [from, to] of spans) {
    for (let k = from; k < to; k++) {
      const rank = ranks[k];
      if (Number.isInteger(rank) && rank >= from && rank < to && ranks.indexOf(rank) === k) continue;
      throw new InputError(
        `entry ${k + 1} of order must be an unused rank from ${from} to ${to - 1}, not ${quoted(rank)}`,
      );
    }
  }
  return ranks;
}

/** What `chartOfWeights` and `chartOfMatrix` share. `chart` takes each block's ascending eigenvalues and weights. */
function charting(
  signs: readonly number[],
  given: unknown,
): Pick<Problem<Chart<Box>, { coordinates: Box[] }>, "blank" | "roots"> & {
  chart<T>(field: RealArithmetic<T>, rules: readonly (Rule<T> | undefined)[]): Chart<T> | undefined;
} {
  const spans = spansOf(signs);
  const fixed = readOrder(given, spans);
  const n = signs.length + 1;
  return {
    blank: { order: fixed ?? [...Array(n).keys()], eigenvalues: unknowns(n), coordinateSquares: unknowns(n - 1) },
    roots: (field, chart) => ({ coordinates: signedRoots(field, chart.coordinateSquares, signs) }),
    chart(field, rules) {
      if (!rules.every((rule) => rule !== undefined)) return undefined;
      const blocks = rules.map(({ nodes, weights }, k) => {
        const [from, to] = spans[k];
        const ranks = fixed?.slice(from, to).map((rank) => rank - from) ?? tightOrder(field, nodes, weights);
        const [x, w] = [nodes, weights].map((list) => ranks.map((rank) => list[rank]));
        return {
          order: ranks.map((rank) => rank + from),
          diagonal: x,
          offDiagonalSquares: coordinateSquares(field, x, w),
        };
      });
      const { diagonal, offDiagonalSquares } = joined(field, blocks);
      return {
        order: blocks.flatMap(({ order }) => order),
        eigenvalues: diagonal,
        coordinateSquares: offDiagonalSquares,
      };
    },
  };
}

/** @internal The problem of `bidiagonalFromWeights`. */
export const chartOfWeights = (nodeList: unknown, weightList: unknown): PosedChart => ({
  options: ["order"],
  read(options) {
    const spectrum = ascending(readList("nodes", nodeList));
    const given = readList("weights", weightList, spectrum.length);
    checkDistinct(spectrum);
    checkPositive(given);
    const weights = spectrum.map(({ index }) => given[index]);
    const { chart, ...shape } = charting(
      given.slice(1).map(() => 1),
      options.order,
    );
    return {
      ...shape,
      data: [...spectrum, ...given],
      spectrum,
      solve: (field) => chart(field, [{ nodes: loadData(field, spectrum), weights: loadData(field, weights) }]),
    };
  },
});

/** @internal The problem of `bidiagonalFromTridiagonal`. */
export const chartOfMatrix = (matrix: unknown): PosedChart => ({
  options: ["order"],
  read(options) {
    const { diagonal, offDiagonalSquares, beside, signs } = readTridiagonal(matrix);
    const blocks = spansOf(signs).map(([from, to]) => ({
      diagonal: diagonal.slice(from, to),
      offDiagonalSquares: offDiagonalSquares.slice(from, to - 1),
    }));
    const spectra = blocks.map((block) => new JacobiSpectrum(block));
    const { chart, ...shape } = charting(signs, options.order);
    const data: Datum[] = [...diagonal, ...beside];
    return {
      ...shape,
      data,
      spectrum: data,
      solve(field) {
        const loaded = blocks.map((block) => mapTridiagonal(block, (x) => loadDatum(field, x)));
        return chart(
          field,
          loaded.map((block) => christoffelRule(field, block)),
        );
      },
      enclose: (field) =>
        chart(
          field,
          spectra.map((spectrum) => spectrum.enclose(field)),
        ),
    };
  },
});
