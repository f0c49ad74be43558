// Turan's two-stage triangularization of a real matrix with real eigenvalues. The paper's parameter y = 2·cos θ − 1
// loses half the digits of a small angle θ, so the rotations are solved for τ = tan θ. The admissible ones have
// |τ| ≤ √3.
import { checkpoint } from "../../../kernel/interrupt.js";
import type { RealArithmetic } from "../../../scalar/arithmetic.js";
import { discriminant, eigenvectorSlopes, type Matrix2x2, unitary } from "./rotations.js";
import type { SimilarityState, Sweeper } from "./sweeps.js";

/** Stage 1 takes the blocks of negative determinant and prefers τ < 0; stage 2 takes the others and prefers τ > 0. */
type Stage = 1 | 2;

function stageOf<R>(real: RealArithmetic<R>, { pp, pq, qp, qq }: Matrix2x2<R>): Stage {
  return real.compare(real.mul(pp, qq), real.mul(pq, qp)) === -1 ? 1 : 2;
}

/** The rotation [c −s; s c], with s ≥ 0, that annihilates the block's lower entry, if one is admissible. */
function admissibleRotation<R>(real: RealArithmetic<R>, block: Matrix2x2<R>, stage: Stage): Matrix2x2<R> | undefined {
  const { mul, neg, zero } = real;
  if (real.compare(discriminant(real, block), zero) === -1) return undefined;
  const { inner, outer } = eigenvectorSlopes(real, block);
  const admissible = [inner, outer]
    .filter(([x, y]) => !real.isZero(x) && real.compare(mul(y, y), mul(real.from(3), mul(x, x))) !== 1)
    .map((slope) => unitary(real, slope));
  const isFalling = (m: Matrix2x2<R>): boolean => real.compare(m.qp, zero) === -1;
  const m = admissible.find((rotation) => isFalling(rotation) === (stage === 1)) ?? admissible.at(0);
  if (!m || !isFalling(m)) return m;
  const c = neg(m.pp);
  return { pp: c, pq: m.qp, qp: m.pq, qq: c };
}

/** The cycles of both stages; `counts` gets the rotations of each. */
export function turanSweeper<R>(state: SimilarityState<R, R>, counts: [number, number]): Sweeper {
  const { a } = state;
  const { real } = state.field;
  const n = a.rows;

  /** The largest lower entry (q, p) of this stage. Negligible ones become zero on the way. */
  function pivotOf(stage: Stage, skipped: ReadonlySet<number>): [p: number, q: number] | undefined {
    let pivot: [number, number] | undefined;
    let largest = real.ldexp(real.epsilon, Math.round(state.size) - 2);
    const negligible = largest;
    for (let p = 0; p < n; p++) {
      for (let q = p + 1; q < n; q++) {
        const size = real.abs(a.get(q, p));
        if (real.compare(size, negligible) !== 1) a.set(q, p, real.zero);
        if (real.compare(size, largest) !== 1 || skipped.has(p * n + q)) continue;
        if (stageOf(real, state.block(p, q)) === stage) [pivot, largest] = [[p, q], size];
      }
    }
    return pivot;
  }

  function runStage(stage: Stage): void {
    const skipped = new Set<number>();
    // A stage need not end by itself, and the other one may hold the large entries.
    for (let steps = 0; steps < 2 * n * n; steps++) {
      checkpoint();
      const pivot = pivotOf(stage, skipped);
      if (!pivot) return;
      const [p, q] = pivot;
      const rotation = admissibleRotation(real, state.block(p, q), stage);
      if (!rotation) {
        skipped.add(p * n + q);
        continue;
      }
      state.transform(p, q, rotation);
      a.set(q, p, real.zero);
      counts[stage - 1]++;
    }
  }

  return {
    patience: 8,
    sweep() {
      runStage(1);
      runStage(2);
    },
  };
}
