// Guesses of a unitary Q for which QᴴAQ is nearly triangular with given values on its diagonal. A has a norm near one.
import { factorQr, productOf, reflectorInPlace, triangularize } from "../factor/householder.js";
import { solveLower, solveUpper } from "../factor/triangular.js";
import { scoped } from "../kernel/heap.js";
import { Dense } from "../matrix/dense.js";
import { normalize, plainNorm } from "../matrix/vector.js";

/** The steps of inverse iteration for one vector, and those of Levenberg and Marquardt's method. */
const STEPS = { vector: 3, turn: 100 };

/** Inverse iteration on x, toward the least singular vector of A − value. */
function towardNullVector<T, R>(a: Dense<T, R>, value: T, x: Dense<T, R>): void {
  const { field, rows: n } = a;
  // The rows below A − value keep R regular, and the solves within range.
  const stacked = Dense.zeros(field, 2 * n, n);
  stacked.block(0, 0, n, n).assign(a);
  for (let i = 0; i < n; i++) {
    stacked.set(i, i, field.sub(a.get(i, i), value));
    stacked.set(n + i, i, field.fromReal(field.real.ldexp(field.real.epsilon, 8)));
  }
  triangularize(stacked, n);
  const r = stacked.block(0, 0, n, n);
  const adjoint = r.adjoint();
  for (let step = 0; step < STEPS.vector; step++) {
    solveLower(adjoint, x, false);
    solveUpper(r, x);
    normalize(field, x.entries());
  }
}

/**
 * Splits off one value after another, along the vector that comes nearest to being its eigenvector. A is overwritten.
 */
export function deflation<T, R>(a: Dense<T, R>, values: readonly T[]): Dense<T, R> {
  const { field, rows: n } = a;
  const reflectors = values.slice(0, -1).map((value, k) => {
    const rest = a.block(k, k, n - k, n - k);
    const x = Dense.build(field, n - k, 1, (i) => field.from({ re: 1 + ((i * i + k) % 7), im: i % 3 }));
    scoped(() => towardNullVector(rest, value, x));
    const reflector = reflectorInPlace(field, x.entries());
    field.bulk.reflectLeft(reflector.v, field.conj(reflector.tau), rest);
    field.bulk.reflectRight(reflector.v, reflector.tau, rest);
    return reflector;
  });
  return productOf(field, reflectors, n);
}

/**
 * Improves Q by damped least squares. Deflation is greedy, and falls short where several Jordan chains share an
 * eigenvalue. For a strictly lower L, the basis Q·(I + L) changes S = QᴴAQ by about SL − LS.
 */
export function turnToward<T, R>(a: Dense<T, R>, start: Dense<T, R>, values: readonly T[]): Dense<T, R> {
  const { field, rows: n } = a;
  const { real } = field;
  const places = values.flatMap((_, j) => values.slice(j).map((_, k) => [j + k, j]));
  const unknowns = places.filter(([i, j]) => i > j);
  const m = unknowns.length;
  const [q, best] = [start.clone(), start.clone()];
  /** log₂ of the least defect after each step. */
  const least: number[] = [];

  /** Takes one step. False when the last steps have gained next to nothing. */
  function step(): boolean {
    const s = q.adjoint().times(a.times(q));
    const system = Dense.zeros(field, places.length + m, m + 1);
    places.forEach(([i, j], row) => {
      system.set(row, m, field.sub(i === j ? values[i] : field.zero, s.get(i, j)));
      unknowns.forEach(([k, l], column) => {
        if (l !== j && k !== i) return;
        system.set(row, column, field.sub(l === j ? s.get(i, k) : field.zero, k === i ? s.get(l, j) : field.zero));
      });
    });
    const size = real.log2(plainNorm(field, system.column(m)));
    const before = least.at(-1) ?? Infinity;
    if (size < before) best.assign(q);
    least.push(Math.min(before, size));
    if (!Number.isFinite(size) || Math.min(before, size) > (least.at(-8) ?? Infinity) - 0.1) return false;
    const damping = field.ldexp(field.one, Math.round(size));
    for (let k = 0; k < m; k++) system.set(places.length + k, k, damping);
    triangularize(system, m);
    solveUpper(system.block(0, 0, m, m), system.block(0, m, m, 1));
    const turn = Dense.identity(field, n);
    unknowns.forEach(([i, j], k) => turn.set(i, j, system.get(k, m)));
    q.assign(q.times(factorQr(turn)));
    return true;
  }

  for (let goesOn = true; goesOn && least.length < STEPS.turn;) goesOn = scoped(step);
  return best;
}
