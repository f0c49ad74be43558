// The singular values of A are the roots of the eigenvalues of AᴴA. Formed exactly, that matrix loses nothing.
import { scoped } from "../kernel/heap.js";
import { checkpoint } from "../kernel/interrupt.js";
import type { ExactArray, ExactMatrix } from "../matrix/exact.js";
import { Ball } from "../matrix/long/ball.js";
import type { Complex } from "../scalar/complex.js";
import { dyadicOfFraction, fractionOfDyadic } from "../scalar/exact/dyadic.js";
import { fractionOf } from "../scalar/exact/entry.js";
import { bitLength } from "../scalar/exact/integer.js";
import { exactOfFraction, type ExactReal } from "../scalar/exact/parse.js";
import { clearDenominators } from "../scalar/exact/polynomial.js";

/** Longer integers are multiplied faster as BigInts than in planes of limbs. */
const MOST_LIMB_BITS = 256;

/** NᴴN, column by column, for columns of m real parts that may be followed by m imaginary ones. */
function integerGram(columns: readonly bigint[][], m: number): Complex<bigint>[] {
  const n = columns.length;
  const each = (entry: (i: number, j: number) => Complex<bigint>): Complex<bigint>[] => {
    const gram = new Array<Complex<bigint>>(n * n);
    for (let j = 0; j < n; j++) {
      checkpoint();
      for (let i = 0; i <= j; i++) {
        const { re, im } = (gram[i + j * n] = entry(i, j));
        gram[j + i * n] = { re, im: -im };
      }
    }
    return gram;
  };
  if (columns.every((column) => column.every((x) => bitLength(x) <= MOST_LIMB_BITS))) {
    return scoped(() => {
      const part = (mantissa = 0n): { mantissa: bigint; exponent: number } => ({ mantissa, exponent: 0 });
      const bits = Math.max(...columns.map((column) => column.reduce((most, x) => Math.max(most, bitLength(x)), 0)));
      const x = Ball.of(m, n, bits + 1, (i, j) => ({ re: part(columns[j][i]), im: part(columns[j].at(m + i)) }));
      const product = x.adjoint().times(x, Infinity);
      if (product.radius.m > 0) throw new Error("a product of integers was rounded");
      return each((i, j) => {
        const { re, im } = product.middle(i, j);
        const [x, y] = [re, im].map((value) => dyadicOfFraction(fractionOfDyadic(value), 0, "nearest").mantissa);
        return { re: x, im: y };
      });
    });
  }
  return each((i, j) => {
    const [x, y] = [columns[i], columns[j]];
    let [re, im] = [0n, 0n];
    for (let k = 0; k < x.length; k++) re += x[k] * y[k];
    for (let k = m; k < x.length; k++) im += x[k - m] * y[k] - x[k] * y[k - m];
    return { re, im };
  });
}

/** AᴴA exactly, for the midpoints of a matrix that is not empty. */
export function gramOf({ rows: m, cols: n, re, im }: ExactArray): ExactMatrix {
  const cleared = Array.from({ length: n }, (_, j) => {
    checkpoint();
    return clearDenominators([re, im ?? []].flatMap((part) => part.slice(j * m, (j + 1) * m)).map(fractionOf));
  });
  const gram = integerGram(
    cleared.map(({ numerators }) => numerators),
    m,
  );
  const part = (name: "re" | "im"): ExactReal[] =>
    gram.map((z, k) =>
      exactOfFraction({ num: z[name], den: cleared[k % n].denominator * cleared[Math.floor(k / n)].denominator }),
    );
  return { order: n, re: part("re"), im: gram.some((z) => z.im !== 0n) ? part("im") : null };
}
