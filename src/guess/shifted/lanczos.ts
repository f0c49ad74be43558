// Lanczos's method on (A − σB)⁻¹B, in the inner product of B. Its outer Ritz values θ give the eigenvalues σ + 1/θ that
// are nearest to the shift on each side. A multiple eigenvalue is found once. Nothing is proved.
import { scoped } from "../../kernel/heap.js";
import { Dense } from "../../matrix/dense.js";
import { divideEntries, scaleToUnit, shiftEntries } from "../../matrix/vector.js";
import { bigFloat } from "../../scalar/big-float.js";
import { addDyadics, type BigFloat, log2Dyadic } from "../../scalar/exact/dyadic.js";
import { float64 } from "../../scalar/float64.js";
import { definiteEigensystem } from "../solve/definite.js";
import { projectOut, pseudorandomBlock } from "../sparse/subspace.js";
import type { Estimate, ShiftedOperator } from "./operator.js";

/** The bits of the vectors, beyond those that B's condition takes. */
const VECTOR_BITS = 72;
const MOST_STEPS = 14;
/** An estimate is good if its error is so many bits below its gap, and after `steps` steps if it is `fair`. */
const GOOD = { bits: 40, steps: 8, fair: 16 };

/** Estimates on each side of the shift, the nearest first. */
export interface Neighbours {
  readonly below: readonly Estimate[];
  readonly above: readonly Estimate[];
}

/** The estimates from the tridiagonal matrix with this diagonal. The last coupling leads out of it. */
function neighboursOf(
  shift: BigFloat,
  diagonal: readonly BigFloat[],
  couplings: readonly BigFloat[],
  noise: number,
): Neighbours {
  const k = diagonal.length;
  const size = Math.ceil(Math.max(...[...diagonal, ...couplings].map(log2Dyadic)));
  const short = bigFloat(float64.precision);
  const scaled = (x: BigFloat): number => short.toNumber(short.ldexp(x, -size));
  const pairs = scoped(() => {
    const entry = (i: number, j: number): number =>
      i === j ? scaled(diagonal[i]) : Math.abs(i - j) === 1 ? scaled(couplings[Math.min(i, j)]) : 0;
    const system = definiteEigensystem(Dense.build(float64, k, k, entry));
    return system?.values.map((theta, j) => ({
      theta,
      residual: Math.abs(system.x.get(k - 1, j) * scaled(couplings[k - 1])),
    }));
  });
  const usable = (pairs ?? []).filter(({ theta }) => Math.abs(theta) > 2 ** -44);
  const side = (sign: 1 | -1): Estimate[] =>
    usable
      .filter(({ theta }) => sign * theta > 0)
      .sort((p, q) => sign * (q.theta - p.theta))
      .map(({ theta, residual }) => {
        const others = (pairs ?? []).flatMap((other) => (other.theta === theta ? [] : [other.theta]));
        const apart = Math.min(Math.abs(theta), ...others.map((other) => Math.abs(other - theta)));
        const error = Math.max(residual * Math.min(1, residual / apart), 2 ** -48) / theta ** 2;
        const gaps = others
          .map((other) => Math.abs(1 / other - 1 / theta))
          .filter((gap) => Math.log2(gap) - size > noise + 4);
        return {
          value: addDyadics(shift, short.ldexp(short.from(1 / theta), -size)),
          error: Math.log2(error) - size,
          gap:
            Math.log2(Math.min(2 ** 48 / Math.abs(theta), gaps.length > 0 ? Math.min(...gaps) : 1 / Math.abs(theta))) -
            size,
        };
      });
  return { below: side(-1), above: side(1) };
}

/**
 * Iterates until the estimate that `pick` takes is good. `distance` is about log₂ of the distance from the shift to the
 * nearest eigenvalue, or more. Values within 2^noise of each other may be one, which the errors of the factors split.
 */
export function neighboursOfShift(
  operator: ShiftedOperator,
  { distance, noise, leastSteps }: { distance: number; noise: number; leastSteps: number },
  pick: (neighbours: Neighbours) => Estimate | undefined,
): Neighbours {
  const { order, massBits, shift } = operator;
  const steps = Math.min(MOST_STEPS, order);
  const bottom = operator.planeFor(VECTOR_BITS + massBits / 2);
  const { b } = operator.load(bottom + Math.ceil(massBits / 2 / operator.width));
  return operator.inField(VECTOR_BITS + massBits, (field) => {
    const { real, bulk } = field;
    const basis = Dense.zeros(field, order, steps);
    const images = b ? Dense.zeros(field, order, steps) : basis;
    const [diagonal, couplings]: BigFloat[][] = [[], []];
    let found: Neighbours = { below: [], above: [] };
    let next = pseudorandomBlock(field, order, 1);
    for (let k = 0; k <= steps; k++) {
      const exponent = scaleToUnit(field, next.entries()) - Math.ceil(massBits / 2);
      shiftEntries(field, next.entries(), Math.ceil(massBits / 2));
      const [image] = operator.times([b], next, bottom);
      const square = field.re(bulk.dot(next.entries(), image.entries()));
      const length = square.mantissa > 0n ? real.sqrt(square) : real.zero;
      if (k > 0) {
        couplings.push(real.ldexp(length, exponent));
        found = neighboursOf(shift, diagonal, couplings, noise);
        const wanted = pick(found);
        const bits = wanted ? wanted.gap - wanted.error : 0;
        if (k >= leastSteps && bits >= (k < GOOD.steps ? GOOD.bits : GOOD.fair)) break;
        distance = -Math.max(...diagonal.map(log2Dyadic));
      }
      // A coupling that is mere rounding error means that the space is invariant.
      if (k === steps || real.isZero(length) || (k > 1 && log2Dyadic(couplings[k - 1]) < -distance - 56)) break;
      divideEntries(field, basis.columns(k, 1).assign(next).entries(), field.fromReal(length));
      if (b) divideEntries(field, images.columns(k, 1).assign(image).entries(), field.fromReal(length));
      next = operator.solve(images.columns(k, 1).clone(), -distance);
      diagonal.push(field.re(projectOut(next.entries(), basis.columns(0, k + 1), images.columns(0, k + 1))[k]));
    }
    return found;
  });
}
