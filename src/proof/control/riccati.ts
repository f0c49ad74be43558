// The stabilizing solution of AᴴX + XA − XGX + Q = 0 near a Hermitian X. Norms are 2-norms, bounded by 1-norms.
// Let R be the residual of X, F = A − GX, and L(Z) = FᴴZ + ZF. Suppose that H ⪰ 0 has ‖L(H) + I‖ ≤ e < 1.
//  1. L(H) ≺ 0, so H ≻ 0 and F is stable (Lyapunov).
//  2. −L⁻¹ then keeps the order of Hermitian matrices, so ‖L⁻¹‖ = ‖L⁻¹(I)‖ ≤ h = ‖H‖ / (1 − e).
//  3. X + Δ is a solution just if Δ = −L⁻¹(R) + L⁻¹(ΔGΔ). With ε = h‖R‖ and κ = h‖G‖, εκ < ¼ gives one with ‖Δ‖ ≤ ρ.
//  4. Its closed loop F − GΔ changes L(H) by at most 2‖H‖‖G‖ρ = 2κρ·(1 − e) < 1 − e, so it is stable too.
import { Ball } from "../../matrix/long/ball.js";
import { divUp, type Magnitude, mulUp, ONE, subDown } from "../../scalar/magnitude.js";
import { quadraticRadius } from "../nonlinear/krawczyk.js";

/** Balls around A and the Hermitian G and Q, and the bits to keep in products. */
export interface EquationBalls {
  readonly a: Ball;
  readonly g: Ball;
  readonly q: Ball;
  readonly bits: number;
}

/** X = Y + Yᴴ, where Y is the midpoint of `half`, so X is exactly Hermitian; the closed loop A − GX; the residual. */
export function evaluate({ a, g, q, bits }: EquationBalls, half: Ball): { x: Ball; loop: Ball; residual: Ball } {
  const y = half.point();
  const x = y.plus(y.adjoint());
  const loop = a.minus(g.times(x, bits));
  return { x, loop, residual: a.adjoint().times(x, bits).plus(x.times(loop, bits)).plus(q) };
}

/**
 * A radius within which the stabilizing solution is proved to lie around X = Y + Yᴴ, in the 2-norm and so in every
 * entry. H is C·Cᴴ for the midpoint C of `factor`. Any Y and C may be given; undefined proves nothing.
 */
export function proveStabilizing(equation: EquationBalls, half: Ball, factor: Ball): Magnitude | undefined {
  const { loop, residual } = evaluate(equation, half);
  const c = factor.point();
  const h = c.times(c.adjoint(), Infinity);
  const image = h.times(loop, equation.bits);
  const margin = subDown(ONE, image.plus(image.adjoint()).plus(Ball.identity(h.rows)).oneNorm());
  if (margin.m === 0) return undefined;
  const inverse = divUp(h.oneNorm(), margin);
  return quadraticRadius(mulUp(inverse, residual.oneNorm()), mulUp(inverse, equation.g.oneNorm()));
}
