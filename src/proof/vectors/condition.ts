// With any bases X and Y of a right and a left invariant subspace, the spectral projector is P = X·M⁻¹·Yᴴ, for M = YᴴX.
// So ‖P‖_F² = trace(M⁻ᴴ·XᴴX·M⁻¹·YᴴY). Balls around the proved bases hold such an X and Y.
import { scoped } from "../../kernel/heap.js";
import { Ball } from "../../matrix/long/ball.js";
import { bigFloat } from "../../scalar/big-float.js";
import { addDyadics, type BigFloat, subtractDyadics } from "../../scalar/exact/dyadic.js";
import { interval, type Interval } from "../../scalar/interval.js";
import { dyadicOf, timesUp } from "../../scalar/magnitude.js";
import { solveBalls } from "../linear/ball-solve.js";
import type { ProvedBasis } from "./basis.js";

/** A ball around a basis that was proved with its numbers kept. */
function ballOfBasis({ columns, entry, radius }: ProvedBasis, bits: number): Ball {
  if (!entry) throw new Error("the basis has no numbers");
  return Ball.of(columns[0].length, columns.length, bits, entry).widened(radius);
}

/** Encloses √(‖P‖_F² − m + 1), for bases of m columns. Undefined if they are too wide to prove M regular. */
export function conditionOf(right: ProvedBasis, left: ProvedBasis, bits: number): Interval<BigFloat> | undefined {
  const m = right.columns.length;
  return scoped(() => {
    const [x, y] = [ballOfBasis(right, bits), ballOfBasis(left, bits)];
    const [xH, yH] = [x.adjoint(), y.adjoint()];
    const overlap = yH.times(x, bits);
    const first = solveBalls(overlap.adjoint(), xH.times(x, bits), bits);
    const second = solveBalls(overlap, yH.times(y, bits), bits);
    if (!first || !second) return undefined;
    const product = first.times(second, bits);
    let square: BigFloat = { mantissa: BigInt(1 - m), exponent: 0 };
    for (let i = 0; i < m; i++) square = addDyadics(square, product.middle(i, i).re);
    const radius = dyadicOf(timesUp(product.radius, m));
    const lower = subtractDyadics(square, radius);
    const field = interval(bigFloat(bits));
    return lower.mantissa > 0n ? field.sqrt(field.from({ lower, upper: addDyadics(square, radius) })) : undefined;
  });
}
