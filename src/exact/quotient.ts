// B⁻¹A exactly. A null vector (x, d·e_j) of [B, −A] gives its column j as x/d.
import { leftDivide } from "../factor/lu.js";
import { scoped } from "../kernel/heap.js";
import { Dense } from "../matrix/dense.js";
import { entryAt, type ExactMatrix, midpointOf } from "../matrix/exact.js";
import type { Arithmetic } from "../scalar/arithmetic.js";
import { complex, type Complex } from "../scalar/complex.js";
import type { Rational } from "../scalar/exact/fraction.js";
import { exactOfFraction, type ExactReal } from "../scalar/exact/parse.js";
import { rational } from "../scalar/rational.js";
import { integerPencil } from "./infinite-eigenvalues.js";
import { nullBasis } from "./null-space.js";

/** Up to this order, elimination in fractions is quick. */
const SMALL_ORDER = 6;

function matrixOf(n: number, entry: (i: number, j: number) => Complex<Rational>): ExactMatrix {
  const entries = Array.from({ length: n * n }, (_, k) => entry(k % n, Math.floor(k / n)));
  const part = (name: "re" | "im"): ExactReal[] =>
    entries.map(({ [name]: { num, den } }) => exactOfFraction(den < 0n ? { num: -num, den: -den } : { num, den }));
  return midpointOf({ order: n, re: part("re"), im: part("im") });
}

function byElimination<T>(field: Arithmetic<T, Rational>, a: ExactMatrix, b: ExactMatrix): ExactMatrix {
  return scoped(() => {
    const n = a.order;
    const load = (m: ExactMatrix): Dense<T, Rational> =>
      Dense.build(field, n, n, (i, j) => field.from(entryAt(m, i + j * n)));
    const solved = leftDivide(load(b), load(a));
    if (solved.status !== "ok") throw new Error("B is singular");
    return matrixOf(n, (i, j) => ({ re: field.re(solved.x.get(i, j)), im: field.im(solved.x.get(i, j)) }));
  });
}

/** Undefined if a prime that divides B's determinant gives null vectors of another form. */
function byLifting(a: ExactMatrix, b: ExactMatrix, parts: number): ExactMatrix | undefined {
  const size = a.order * parts;
  const equations = integerPencil(a, b, parts).flatMap((own) => {
    const row = [...(own.b ?? []), ...(own.a ?? []).map((x) => -x)];
    // The real and the imaginary part of a complex equation.
    return parts === 1 ? [row] : [row.map((x, k) => (k % 2 === 0 ? x : -x)), row.map((_, k) => row[k ^ 1])];
  });
  const basis = nullBasis([...equations, ...equations.map((row) => row.map(() => 0n))]);
  if (basis.length !== size || basis.some(({ own }, k) => own !== size + k)) return undefined;
  const entry = (i: number, j: number): Complex<Rational> => {
    const { own, vector } = basis[j * parts];
    return {
      re: { num: vector[i * parts], den: vector[own] },
      im: parts > 1 ? { num: vector[i * parts + 1], den: vector[own] } : rational.zero,
    };
  };
  return matrixOf(a.order, entry);
}

/** B⁻¹A, for exact matrices and a regular B. */
export function exactQuotient(a: ExactMatrix, b: ExactMatrix): ExactMatrix {
  const isComplex = !!(a.im ?? b.im);
  const lifted = a.order > SMALL_ORDER ? byLifting(a, b, isComplex ? 2 : 1) : undefined;
  return lifted ?? (isComplex ? byElimination(complex(rational), a, b) : byElimination(rational, a, b));
}
