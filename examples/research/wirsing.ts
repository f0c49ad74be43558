// The Gauss–Kuzmin–Wirsing operator in the powers of x − 1/2. Its second eigenvalue is published as −0.3036630028987…
// The matrix is proved. How near its eigenvalue is to the operator's is not.
import { eig, multiply, rows } from "eigenproof";

const n = 40;
const { status, eigenvalues } = eig(
  (f) => {
    // Hurwitz's ζ(s, 3/2), from s = 2 on.
    const zeta = Array.from({ length: 2 * n }, (_, k) => f.from(`(2^${k + 2} - 1) * zeta(${k + 2}) - 2^${k + 2}`));
    const images = rows(n, (i, j) => f.mul(f.mul(f.from((-1) ** i), f.binomial(i + j + 1, i)), zeta[i + j]));
    const shift = rows(n, (i, j) => (i > j ? 0 : f.mul(f.binomial(j, i), f.pow(f.from(-0.5), j - i))));
    return multiply(f, images, shift);
  },
  { digits: 30 },
);

// The eigenvalues are in the order of their real parts, so Wirsing's is the first.
console.log(`order ${n}, ${status}: ${eigenvalues[0]}`);
