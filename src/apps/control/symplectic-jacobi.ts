// The symplectic Jacobi-like iteration of Byers and of Bunse-Gerstner, with Lin and You's reordering and corrector.
// The second half of the indices is kept in reverse order. Hamiltonian–Schur form is then upper triangular, and the
// symplectic rotations are a plane together with its mirror image in the antidiagonal, or a real one across it.
import { leftDivide } from "../../factor/lu.js";
import type { Outcome } from "../../factor/outcome.js";
import { plus, scaled, sizeOf } from "../../guess/linear-steps.js";
import {
  discriminant,
  eigenvectorSlopes,
  type Matrix2x2,
  schurRotation,
  type Slope,
  unitary,
} from "../../guess/solve/jacobi/rotations.js";
import {
  type IterationFailure,
  runSweeps,
  SimilarityState,
  type SweepLimits,
} from "../../guess/solve/jacobi/sweeps.js";
import { scoped } from "../../kernel/heap.js";
import { checkpoint } from "../../kernel/interrupt.js";
import { Dense } from "../../matrix/dense.js";
import type { RealArithmetic } from "../../scalar/arithmetic.js";
import { type Complex, complex } from "../../scalar/complex.js";
import { cubicCorrection } from "./corrector.js";

type Matrix<R> = Dense<Complex<R>, R>;
type State<R> = SimilarityState<Complex<R>, R>;

/** The corrector is tried once the norm of the lower triangle is below 2^−CORRECTOR_BITS of the whole norm. */
const CORRECTOR_BITS = 10;

/** The same matrix with the second half of its rows and columns reversed. */
function folded<R>(m: Matrix<R>): Matrix<R> {
  const n = m.rows / 2;
  const place = (i: number): number => (i < n ? i : 3 * n - 1 - i);
  return Dense.build(m.field, m.rows, m.rows, (i, j) => m.get(place(i), place(j)));
}

/** Of a block's two triangularizing rotations, the outer one exchanges its eigenvalues and the inner one does not. */
type Choice = "inner" | "outer";

/** For [α n; k −α]: an eigenvector or, with imaginary eigenvalues, the angle that makes k least. */
function middleSlope<R>(real: RealArithmetic<R>, block: Matrix2x2<R>, choice: Choice): Slope<R> {
  const { add, sub, neg, compare, zero } = real;
  if (compare(discriminant(real, block), zero) !== -1) return eigenvectorSlopes(real, block)[choice];
  // k becomes (k − n)/2 + cos 2θ·(k + n)/2 − α·sin 2θ.
  const [mean, twice] = [add(block.qp, block.pq), add(block.pp, block.pp)];
  const [x, y] = compare(block.qp, block.pq) === 1 ? [neg(mean), twice] : [mean, neg(twice)];
  const length = complex(real).abs({ re: x, im: y });
  return compare(x, zero) === -1 ? [y, sub(length, x)] : [add(length, x), y];
}

/** The symplectic rotation that annihilates entry (q, p), for p < q and p + q < 2n, and its mirror image. */
function rotate<R>(state: State<R>, p: number, q: number, choice: Choice): void {
  const { field, a } = state;
  const { real, fromReal, conj } = field;
  const last = a.rows - 1;
  const block = state.block(p, q);
  if (choice === "inner" && state.isNegligible(block.qp)) return;
  if (p + q === last) {
    const alpha = block.pp.re;
    const [x, y] = middleSlope(real, { pp: alpha, pq: block.pq.re, qp: block.qp.re, qq: real.neg(alpha) }, choice);
    return state.transform(p, q, unitary(field, [fromReal(x), fromReal(y)]));
  }
  const u = choice === "inner" ? schurRotation(field, block) : unitary(field, eigenvectorSlopes(field, block).outer);
  state.transform(p, q, u);
  if (2 * q < last) state.transform(last - p, last - q, u);
  else state.transform(last - q, last - p, { ...u, pq: conj(u.pq), qp: conj(u.qp) });
}

/** Byers's sweep: outer rotations of neighbours, until every two indices have met. It converges only linearly. */
function outerSweep<R>(state: State<R>): void {
  const n = state.a.rows / 2;
  for (let turn = 0; turn < n; turn++) {
    checkpoint();
    for (let k = n - 1; k >= 0; k--) rotate(state, k, k + 1, "outer");
  }
}

/** Inner rotations from the lower left corner inward. In that order none undoes an earlier one, to first order. */
function innerSweep<R>(state: State<R>): void {
  const order = state.a.rows;
  for (let distance = order - 1; distance > 0; distance--) {
    checkpoint();
    for (let p = 0; 2 * p + distance < order; p++) rotate(state, p, p + distance, "inner");
  }
}

/** Moves each diagonal entry with a positive real part to the middle, where it changes places with its mirror image. */
function reorder<R>(state: State<R>): void {
  const { a, field } = state;
  const n = a.rows / 2;
  for (let p = n - 1; p >= 0; p--) {
    if (field.real.compare(a.get(p, p).re, field.real.zero) === 1)
      for (let k = p; k < n; k++) rotate(state, k, k + 1, "outer");
  }
}

/** Applies the corrector if it gains two bits or more. */
function correct<R>(state: State<R>): boolean {
  const { real } = state.field;
  reorder(state);
  const correction = cubicCorrection(folded(state.a));
  if (!correction) return false;
  const u = folded(correction);
  const next = new SimilarityState(u.adjoint().times(state.a.times(u)));
  if (!(real.log2(next.lowerNorm()) < real.log2(state.lowerNorm()) - 2)) return false;
  state.a.assign(next.a);
  state.basis.assign(state.basis.times(u));
  return true;
}

/** One sweep or correction, and the Frobenius norm of all that it left below the Hamiltonian–Schur form. */
export interface HamiltonianStep<R> {
  readonly kind: "sweep" | "correction";
  readonly remainder: R;
}

/** @internal Uᴴ·M·U = `form`, with the stable eigenvalues first, and the X that U gives. */
export interface DenseHamiltonianSchur<R> {
  readonly u: Matrix<R>;
  readonly form: Matrix<R>;
  readonly x: Matrix<R>;
  readonly steps: HamiltonianStep<R>[];
}

/** @internal For a Hamiltonian matrix with entries of moderate size. */
export function reduceHamiltonian<R>(
  m: Matrix<R>,
  usesCorrector: boolean,
  limits: SweepLimits,
): Outcome<DenseHamiltonianSchur<R>, IterationFailure> {
  const { field } = m;
  const { real } = field;
  const n = m.rows / 2;
  const state = new SimilarityState(folded(m));
  const kinds: HamiltonianStep<R>["kind"][] = [];
  let [before, wasOuter] = [-Infinity, false];
  const step = (): void => {
    const size = real.log2(state.lowerNorm());
    const isCorrected = usesCorrector && size < state.size - CORRECTOR_BITS && scoped(() => correct(state));
    // Inner rotations alone can stall, so an outer sweep comes first and after any inner one that gains nothing.
    const isOuter = !isCorrected && !wasOuter && size > before - 1 / 20;
    if (!isCorrected) (isOuter ? outerSweep : innerSweep)(state);
    [before, wasOuter] = [size, isOuter];
    kinds.push(isCorrected ? "correction" : "sweep");
  };
  const run = runSweeps(state, { sweep: step }, limits);
  if (run.status !== "ok") return run;
  reorder(state);
  for (let k = 0; k < n; k++) {
    const { re } = state.a.get(k, k);
    if (real.compare(re, real.zero) !== -1 || state.isNegligible(field.fromReal(real.ldexp(re, -4))))
      return { status: "breakdown" };
  }
  // U = [S₁ S₂; −S₂ S₁], and Xᴴ = S₁⁻ᴴ·S₂ᴴ.
  const u = folded(state.basis);
  const solved = leftDivide(u.block(0, 0, n, n).adjoint(), u.block(0, n, n, n).adjoint());
  if (solved.status !== "ok" || !(sizeOf(solved.x) < real.precision - 4)) return { status: "breakdown" };
  const x = scaled(field.from(0.5), plus(solved.x, field.one, solved.x.adjoint()));
  return {
    status: "ok",
    u,
    form: folded(state.a),
    x,
    steps: kinds.map((kind, k) => ({ kind, remainder: run.remainders[k + 1] })),
  };
}
