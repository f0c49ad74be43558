// The unstable mode of plane Poiseuille flow at Re = 10,000 and α = 1, by Chebyshev collocation with clamped walls.
// Published: c = 0.23752648882 + 0.00373967062i. The pencil is proved; its distance from the equation is not.
import { type BigFloat, eig, type IntervalArithmetic, multiply, rows } from "eigenproof";

const n = 80;
function pencil(f: IntervalArithmetic<BigFloat>) {
  const { add, sub, mul, div, from } = f;
  const x = Array.from({ length: n + 1 }, (_, j) => from(`cos(pi * ${j}/${n})`));
  const u = x.map((y) => sub(f.one, mul(y, y)));
  const weight = (j: number) => (j % n ? 1 : 2) * (-1) ** j;
  const own = (j: number) => (j % n ? div(x[j], mul(from(-2), u[j])) : mul(x[j], from(`${2 * n * n + 1}/6`)));
  const d1 = rows(n + 1, (i, j) => (i === j ? own(j) : div(from(weight(i) / weight(j)), sub(x[i], x[j]))));
  const d2 = multiply(f, d1, d1);
  const [d3, d4] = [multiply(f, d2, d1), multiply(f, d2, d2)];
  const inner = <T>(entry: (i: number, j: number) => T) => rows(n - 1, (i, j) => entry(i + 1, j + 1));
  const b = (i: number, j: number) => sub(d2[i][j], from(+(i === j)));
  const a = inner((i, j) => {
    // The fourth derivative of (1 − x²)·q, where q vanishes at the walls.
    const fourth = sub(mul(u[i], d4[i][j]), add(mul(mul(from(8), x[i]), d3[i][j]), mul(from(12), d2[i][j])));
    const viscous = sub(div(fourth, u[j]), add(d2[i][j], b(i, j)));
    return { re: add(mul(u[i], b(i, j)), from(i === j ? 2 : 0)), im: div(viscous, from(10_000)) };
  });
  return { a, b: inner(b) };
}

const { status, eigenvalues } = eig((f) => pencil(f).a, { b: (f) => pencil(f).b, digits: 20 });
console.log(`order ${n - 1}, ${status}: ${eigenvalues.filter((c) => c.toNumber("im") > 0).join(", ")}`);
