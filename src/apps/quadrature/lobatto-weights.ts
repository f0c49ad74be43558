// The explicit weights of a Jacobi weight's Lobatto rule (Gautschi 2000), divided by the mass so that no Γ is left.
import { checkpoint } from "../../kernel/interrupt.js";
import type { RootFreeTridiagonal } from "../../matrix/recurrence.js";
import type { RealArithmetic } from "../../scalar/arithmetic.js";

/** The weights at these ascending nodes, from −1 to 1, for (1 − x)^a·(1 + x)^b. They sum to one. */
export function lobattoWeights<T>(
  field: RealArithmetic<T>,
  [a, b]: readonly T[],
  { diagonal, offDiagonalSquares }: RootFreeTridiagonal<T>,
  nodes: readonly T[],
): T[] {
  const { add, sub, mul, div, one } = field;
  const n = nodes.length - 2;
  const s = add(a, b);
  const plus = (x: T, k: number): T => add(x, field.from(k));
  /** Π k·(p + k) / ((q + k)·(r + k)) for k from 1 to `count`, as a running product that cannot overflow. */
  function product(count: number, p: T, q: T, r: T): T {
    let result = one;
    for (let k = 1; k <= count; k++) {
      result = mul(result, div(mul(field.from(k), plus(p, k)), mul(plus(q, k), plus(r, k))));
    }
    return result;
  }
  const atEnd = (far: T, near: T): T =>
    mul(div(plus(far, 1), plus(s, 2)), product(n, plus(far, 1), plus(near, 1), plus(s, 2)));
  // π_(k+1)(1) / π_k(1).
  const ratios = Array.from({ length: n + 1 }, (_, k) => {
    const ratio = div(mul(field.from(2), plus(a, k + 1)), plus(s, 2 * k + 2));
    return k === 0 ? ratio : mul(ratio, div(plus(s, k + 1), plus(s, 2 * k + 1)));
  });
  const constant = div(product(n + 1, b, a, plus(s, 1)), field.from(n + 1));
  const inside = nodes.slice(1, -1).map((x) => {
    checkpoint();
    // P_k(x) / P_k(1).
    let [value, before] = [one, field.zero];
    for (let k = 0; k <= n; k++) {
      const older = k === 0 ? field.zero : mul(div(offDiagonalSquares[k - 1], ratios[k - 1]), before);
      [value, before] = [div(sub(mul(sub(x, diagonal[k]), value), older), ratios[k]), value];
    }
    return div(div(constant, value), value);
  });
  return [atEnd(a, b), ...inside, atEnd(b, a)];
}
