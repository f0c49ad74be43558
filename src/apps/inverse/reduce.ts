// The one step that every inverse problem shares: from nodes and weights to their Jacobi matrix.
import { scoped } from "../../kernel/heap.js";
import { checkpoint } from "../../kernel/interrupt.js";
import { Dense } from "../../matrix/dense.js";
import { reversed } from "../../matrix/recurrence-pivots.js";
import type { RootFreeTridiagonal } from "../../matrix/recurrence.js";
import { readChoice, readFlag } from "../../options.js";
import type { RealArithmetic } from "../../scalar/arithmetic.js";
import { coordinateSquares, inverseBidiagonal, tightOrder } from "./chart.js";
import { reduceToBand } from "./householder.js";
import { blockLanczos, deBoorGolub } from "./lanczos.js";
import { rkpw, rutishauser } from "./rotations.js";

/** How nodes and weights become a Jacobi matrix. The matrix is the same; speed and rounding errors differ. */
export interface ReductionOptions {
  /**
   * "rkpw", the default, "de-boor-golub" and "bidiagonal" take no root, so they are exact in rationals. "lanczos" and
   * "de-boor-golub" are unstable in a rounded arithmetic; "full-lanczos" reorthogonalizes.
   */
  readonly method?: "rkpw" | "rotations" | "householder" | "lanczos" | "full-lanczos" | "de-boor-golub" | "bidiagonal";
  /** Whether the lower half is built from the last row up, which halves the growth of errors. The default is false. */
  readonly twoSided?: boolean;
}

/** @internal The names of the `ReductionOptions`. */
export const REDUCTION_OPTIONS = ["method", "twoSided"] as const;

/** @internal The Jacobi matrix of distinct ascending nodes, and positive weights of any sum. */
export type Reduction = <T>(
  field: RealArithmetic<T>,
  nodes: readonly T[],
  weights: readonly T[],
) => RootFreeTridiagonal<T>;

/** @internal The sum of the terms; zero if there are none. */
export function sumOf<T>(field: RealArithmetic<T>, terms: readonly T[]): T {
  return terms.reduce((sum, term) => field.add(sum, term), field.zero);
}

function tridiagonalOf<T>(band: Dense<T>): RootFreeTridiagonal<T> {
  const diagonal = Array.from({ length: band.rows }, (_, k) => band.get(k, k));
  const beside = diagonal.slice(1).map((_, k) => band.get(k + 1, k));
  return { diagonal, offDiagonalSquares: beside.map((entry) => band.field.mul(entry, entry)) };
}

const lanczos =
  (reorthogonalize: boolean): Reduction =>
  (field, nodes, weights) => {
    const mass = sumOf(field, weights);
    const start = weights.map((weight) => field.sqrt(field.div(weight, mass)));
    return tridiagonalOf(blockLanczos(field, nodes, [start], reorthogonalize));
  };

const householder: Reduction = (field, nodes, weights) => {
  const n = nodes.length;
  const bordered = Dense.zeros(field, n + 1, n + 1);
  nodes.forEach((node, k) => {
    bordered.set(k + 1, k + 1, node);
    bordered.set(k + 1, 0, field.sqrt(weights[k]));
  });
  return tridiagonalOf(reduceToBand(bordered, 1).block(1, 1, n, n));
};

const bidiagonal: Reduction = (field, nodes, weights) => {
  const order = tightOrder(field, nodes, weights);
  const [x, w] = [nodes, weights].map((list) => order.map((k) => list[k]));
  return inverseBidiagonal(field, x, coordinateSquares(field, x, w));
};

const REDUCTIONS: Record<NonNullable<ReductionOptions["method"]>, Reduction> = {
  rkpw,
  rotations: rutishauser,
  householder,
  lanczos: lanczos(false),
  "full-lanczos": lanczos(true),
  "de-boor-golub": deBoorGolub,
  bidiagonal,
};

/** The weights of the last row, which are proportional to 1 / (w_i·Π_(j≠i) (λ_i − λ_j)²), by their ratios. */
function lastRowWeights<T>(field: RealArithmetic<T>, nodes: readonly T[], weights: readonly T[]): T[] {
  const { sub, mul, div } = field;
  const result = [field.one];
  for (let i = 1; i < nodes.length; i++) {
    checkpoint();
    const others = nodes.toSpliced(i - 1, 2);
    const factor = others.reduce((ratio, x) => mul(ratio, div(sub(nodes[i - 1], x), sub(nodes[i], x))), field.one);
    result.push(mul(result[i - 1], mul(mul(factor, div(weights[i - 1], weights[i])), factor)));
  }
  return result;
}

/** @internal The reduction that the options choose. It accepts an empty list of nodes too. */
export function readReduction(options: Record<string, unknown>): Reduction {
  const names = Object.keys(REDUCTIONS) as (keyof typeof REDUCTIONS)[];
  const reduce = REDUCTIONS[readChoice("method", options.method, names)];
  const isTwoSided = readFlag("twoSided", options.twoSided);
  return (field, nodes, weights) => {
    if (nodes.length <= 1) return { diagonal: [...nodes], offDiagonalSquares: [] };
    const top = scoped(() => reduce(field, nodes, weights));
    if (!isTwoSided) return top;
    const bottom = reversed(scoped(() => reduce(field, nodes, lastRowWeights(field, nodes, weights))));
    const joined = (part: keyof typeof top): typeof top.diagonal =>
      top[part].map((entry, k) => (2 * k < top[part].length ? entry : bottom[part][k]));
    return { diagonal: joined("diagonal"), offDiagonalSquares: joined("offDiagonalSquares") };
  };
}
