// Jacobi sweeps that raise the sum of the squared diagonal entries of symmetric tensors (Li, Usevich and Comon 2017).
// The sweeps prove nothing. In intervals, `orthonormalized` and the entries of a new `Rotated` are true enclosures.
import { qr } from "../../factor/qr.js";
import type { SweepLimits } from "../../guess/solve/jacobi/sweeps.js";
import { scoped } from "../../kernel/heap.js";
import { checkpoint } from "../../kernel/interrupt.js";
import { Dense } from "../../matrix/dense.js";
import type { Rows } from "../../matrix/rows.js";
import type { Stored } from "../../proof/tensor/contraction.js";
import type { RealArithmetic, ScalarEntry } from "../../scalar/arithmetic.js";
import { bestRotation, type Harmonics, harmonicsOf, slopeOf } from "./angle.js";
import { squaredNorm, store, type Tensor } from "./tensor.js";

type Pair = readonly [i: number, j: number];

/** Which pairs are rotated, and how far. */
export interface PairRule<T> {
  readonly method: "cyclic" | "gradient" | "gradient-max" | "threshold" | "proximal";
  /** Jacobi-G's ε. */
  readonly epsilon: number;
  /** The threshold on the gradient, or the weight of the proximal term. */
  readonly delta: T;
}

/** Orthonormalizes the columns in order, as Gram–Schmidt would. Intervals enclose an exactly orthogonal matrix. */
export function orthonormalized<T>(field: RealArithmetic<T>, matrix: Rows<ScalarEntry>): T[][] {
  const { q, r } = qr(field, matrix);
  return q.map((row) => row.map((entry, j) => (field.compare(r[j][j], field.zero) === -1 ? field.neg(entry) : entry)));
}

/** Symmetric tensors of one shape, multiplied by Qᵀ in every mode. It lasts as long as its scope. */
export class Rotated<T> {
  readonly q: Dense<T>;
  private readonly tensors: Stored<T>[];
  /** The distance between neighbours in each mode. */
  private readonly strides: number[];

  constructor(
    readonly field: RealArithmetic<T>,
    tensors: readonly Tensor[],
    start: readonly T[][] | undefined,
  ) {
    const { shape } = tensors[0];
    const [n] = shape;
    this.strides = shape.map((_, mode) => n ** mode);
    this.q = start ? Dense.build(field, n, n, (i, j) => start[i][j]) : Dense.identity(field, n);
    this.tensors = tensors.map((tensor) => store(field, tensor));
    for (const { data } of start ? this.tensors : []) {
      const viewed = (rows: number): Dense<T> => new Dense(field, data.store, data.at, rows, data.rows / rows, rows);
      // Each product turns the fastest mode and makes it the slowest.
      shape.forEach(() => scoped(() => viewed(data.rows / n).assign(viewed(n).adjoint().times(this.q))));
    }
  }

  /** The entries with the index j in 0, 1, … modes, and i in the others. */
  private entriesOf({ data }: Stored<T>, [i, j]: Pair): T[] {
    const { strides } = this;
    const position = (count: number): number =>
      strides.reduce((at, stride, mode) => at + stride * (mode < count ? j : i), 0);
    return Array.from({ length: strides.length + 1 }, (_, count) => data.get(position(count), 0));
  }

  harmonics(pair: Pair): Harmonics<T> {
    const each = this.tensors.map((tensor) => harmonicsOf(this.field, this.entriesOf(tensor, pair)));
    return each.reduce((sum, harmonics) => sum.map((entry, k) => this.field.add(entry, harmonics[k])));
  }

  /** About log₂ of the entries that a rotation of the pair can change. A matrix's mean diagonal is not among them. */
  sizeOf(pair: Pair): number {
    const { field } = this;
    const lists = this.tensors.map((tensor) => this.entriesOf(tensor, pair));
    const moving = lists.flatMap((w) => (w.length === 3 ? [w[1], field.sub(w[0], w[2])] : w));
    return moving.reduce((most, entry) => Math.max(most, field.log2(entry)), -Infinity);
  }

  rotate([i, j]: Pair, c: T, s: T): void {
    const { bulk } = this.field;
    const n = this.q.rows;
    bulk.rotate(this.q.column(i), this.q.column(j), c, s);
    for (const { data } of this.tensors) {
      const fastest = new Dense(this.field, data.store, data.at, n, data.rows / n, n);
      bulk.rotate(fastest.row(i), fastest.row(j), c, s);
      for (const stride of this.strides.slice(1)) {
        const runs = new Dense(this.field, data.store, data.at, stride, data.rows / stride, stride);
        for (let first = 0; first < runs.cols; first += n)
          bulk.rotate(runs.column(first + i), runs.column(first + j), c, s);
      }
    }
  }

  diagonals(): T[][] {
    return this.tensors.map((tensor) =>
      Array.from({ length: this.q.rows }, (_, i) => this.entriesOf(tensor, [i, i])[0]),
    );
  }

  /** The sum of the squares of all entries, or of those off the diagonals. A difference of the two would cancel. */
  squaredNorm(part: "whole" | "off"): T {
    const { field } = this;
    const step = this.strides.reduce((a, b) => a + b);
    const sums = this.tensors.map(({ shape, data }) =>
      scoped(() => {
        const copy = data.clone();
        for (let at = 0; part === "off" && at < copy.rows; at += step) copy.set(at, 0, field.zero);
        return squaredNorm({ shape, data: copy });
      }),
    );
    return sums.reduce((a, b) => field.add(a, b));
  }
}

/** Sweeps until one finds no rotation worth making, and returns their number; undefined if the limit comes first. */
export function sweepUntilIdle<T>(
  state: Rotated<T>,
  { method, epsilon, delta }: PairRule<T>,
  limits: SweepLimits,
  observe?: (sweep: number) => void,
): number | undefined {
  const { field } = state;
  const n = state.q.rows;
  const { goal = 5 - field.precision, maxSweeps = 200 + 20 * field.precision } = limits;
  const noise = goal + field.log2(state.squaredNorm("whole")) / 2;
  const pairs = Array.from({ length: n }, (_, i) =>
    Array.from({ length: n - i - 1 }, (_, k): Pair => [i, i + k + 1]),
  ).flat();
  const steepness = (pair: Pair): number => field.log2(slopeOf(field, state.harmonics(pair)));
  // log₂ of the slopes, kept for the rules that compare them.
  const slopes = method.startsWith("gradient") ? pairs.map(steepness) : [];
  const steepest = (): number => slopes.reduce((best, slope, k) => (slope > slopes[best] ? k : best), 0);

  function isChosen(k: number): boolean {
    // |Λ_ij| is half the slope, and ‖Λ‖² half the sum of the squared slopes.
    if (method === "threshold") return steepness(pairs[k]) - 1 > field.log2(delta) - Math.log2(n);
    if (method !== "gradient") return true;
    const top = slopes[steepest()];
    const sum = slopes.reduce((total, slope) => total + 4 ** (slope - top), 0);
    return !(2 ** (slopes[k] - top) < epsilon * Math.sqrt(sum / 2));
  }

  function turn(pair: Pair): boolean {
    checkpoint();
    const [first, ...others] = state.harmonics(pair);
    // −2δ·sin²θ·cos²θ = δ·(cos φ − 1) / 4.
    const harmonics = [method === "proximal" ? field.add(first, field.ldexp(delta, -2)) : first, ...others];
    const { c, s, gain } = bestRotation(field, harmonics);
    // The gain is tested too, because at a minimum the slope is zero although a rotation would help.
    if (Math.max(field.log2(slopeOf(field, harmonics)), field.log2(gain)) <= noise + state.sizeOf(pair)) return false;
    state.rotate(pair, c, s);
    slopes.forEach((_, k) => {
      if (pairs[k].some((index) => pair.includes(index))) slopes[k] = steepness(pairs[k]);
    });
    return true;
  }

  for (let sweep = 0; sweep < maxSweeps; sweep++) {
    const turned = pairs.filter(
      (pair, k) => (method === "gradient-max" && turn(pairs[steepest()])) || (isChosen(k) && turn(pair)),
    );
    if (turned.length === 0) return sweep;
    observe?.(sweep + 1);
  }
  return undefined;
}
