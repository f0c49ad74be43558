// Lin and You's corrector (1993). If M = [A N; K −Aᴴ] has K and the strictly lower part A₁ of A = A₀ + A₁ of size ε,
// a unitary symplectic similarity near I + Ω, with Ω = [V W; −W V], makes them of size ε³.
import { leftDivide } from "../../factor/lu.js";
import { solveTriangularSylvester } from "../../factor/sylvester.js";
import { plus, scaled } from "../../guess/linear-steps.js";
import { Dense } from "../../matrix/dense.js";

/** The W with W·T + Tᴴ·W = C, for an upper triangular T. Undefined if there is none. */
export function solveTriangularLyapunov<T, R>(t: Dense<T, R>, c: Dense<T, R>): Dense<T, R> | undefined {
  const { field, rows: n } = t;
  // With its rows and columns reversed, Tᴴ is upper triangular too.
  const reversed = (m: Dense<T, R>): Dense<T, R> => Dense.build(field, n, n, (i, j) => m.get(n - 1 - i, j));
  const left = Dense.build(field, n, n, (i, j) => field.neg(field.conj(t.get(n - 1 - j, n - 1 - i))));
  const w = reversed(c);
  return solveTriangularSylvester(left, t, w) ? reversed(w) : undefined;
}

/** The skew-Hermitian V with a zero diagonal for which T·V − V·T and B have the same strictly lower part. */
function solveCommutator<T, R>(t: Dense<T, R>, b: Dense<T, R>): Dense<T, R> | undefined {
  const { field, rows: n } = t;
  const minusOne = field.neg(field.one);
  const lower = Dense.zeros(field, n, n);
  for (let j = 0; j + 1 < n; j++) {
    const rest = n - 1 - j;
    const column = lower.block(j + 1, j, rest, 1).assign(scaled(minusOne, b.block(j + 1, j, rest, 1)));
    if (j > 0) field.bulk.gemm(-1, lower.block(j + 1, 0, rest, j), t.block(0, j, j, 1), column);
    if (!solveTriangularSylvester(t.block(j + 1, j + 1, rest, rest), t.block(j, j, 1, 1), column)) return undefined;
  }
  return plus(lower, minusOne, lower.adjoint());
}

/** The similarity for M. Undefined if two diagonal entries of A are equal, or mirror images in the imaginary axis. */
export function cubicCorrection<T, R>(m: Dense<T, R>): Dense<T, R> | undefined {
  const { field } = m;
  const size = m.rows / 2;
  type M = Dense<T, R>;
  const [half, minusOne] = [field.from(0.5), field.neg(field.one)];
  const add = (x: M, y: M): M => plus(x, field.one, y);
  const sub = (x: M, y: M): M => plus(x, minusOne, y);
  const commutator = (x: M, y: M): M => sub(x.times(y), y.times(x));
  const [a, n, k] = [m.block(0, 0, size, size), m.block(0, size, size, size), m.block(size, 0, size, size)];
  const a0 = Dense.build(field, size, size, (i, j) => (i <= j ? a.get(i, j) : field.zero));

  const w1 = solveTriangularLyapunov(a0, scaled(minusOne, k));
  const v1 = w1 && solveCommutator(a0, sub(n.times(w1), sub(a, a0)));
  if (!w1 || !v1) return undefined;
  // A₁ + T₁, where T₁ is the first-order change of the upper triangle. The paper has T₁ with the wrong sign.
  const first = sub(add(sub(a, a0), add(commutator(a0, v1), sub(a, a0))), n.times(w1));
  const w2 = solveTriangularLyapunov(
    a0,
    scaled(half, sub(commutator(v1, k), add(w1.times(first), first.adjoint().times(w1)))),
  );
  const second = add(add(commutator(v1, first), commutator(a0, w1.times(w1))), commutator(n, v1).times(w1));
  const v2 = w2 && solveCommutator(a0, plus(n.times(w2), half, second));
  if (!w2 || !v2) return undefined;

  // Cayley's transform agrees with the paper's I + Ω + Ω₁²/2 up to ε³, and is unitary and symplectic exactly.
  const w = add(w1, w2);
  const [v, hermitian] = [add(v1, v2), scaled(half, add(w, w.adjoint()))];
  const omega = Dense.zeros(field, m.rows, m.rows);
  omega.block(0, 0, size, size).assign(v);
  omega.block(size, size, size, size).assign(v);
  omega.block(0, size, size, size).assign(hermitian);
  omega.block(size, 0, size, size).assign(scaled(minusOne, hermitian));
  const identity = Dense.identity(field, m.rows);
  const solved = leftDivide(plus(identity, field.neg(half), omega), plus(identity, half, omega));
  return solved.status === "ok" ? solved.x : undefined;
}
