// Products with a long band matrix, diagonal by diagonal.
import { heap, loops } from "../../kernel/heap.js";
import { countWork } from "../../kernel/interrupt.js";
import { capacity, Fixed } from "../../matrix/long/fixed.js";
import { reachOf } from "../../matrix/long/reach.js";

/** A band is used if its diagonals are fewer than this share of the order. Dense products are that much faster. */
const MOST_SHARE = 1 / 16;

/** A square band matrix A, as the left factor of products. It lives as long as the scope that made it. */
export class BandFactor {
  /** The length in bits, with the sign, up to which a longer right factor costs hardly more. */
  readonly cheapBits = 48;

  /** Entry (i, d) of `diagonals` is A's entry (i, i + d − reach). */
  private constructor(
    private readonly diagonals: Fixed,
    private readonly reach: number,
  ) {}

  /** Undefined unless the matrix has a narrow band. */
  static of(matrix: Fixed): BandFactor | undefined {
    const a = matrix.trimmed();
    const n = a.rows;
    const reach = reachOf(a, (MOST_SHARE * n - 1) / 2);
    // A plane of the product receives one term for each diagonal and each plane of A.
    if (reach === undefined || (2 * reach + 1) * a.limbs > capacity(a.width)) return undefined;
    const diagonals = Fixed.zeros(n, 2 * reach + 1, a.top, a.bottom, a.width);
    for (let k = a.top; k <= a.bottom; k++) {
      for (let d = -reach; d <= reach; d++) {
        for (let i = Math.max(0, -d); i < Math.min(n, n - d); i++)
          heap[diagonals.plane(k) + i + (d + reach) * n] = heap[a.plane(k) + i + (i + d) * n];
      }
    }
    return new BandFactor(diagonals, reach);
  }

  /** C += sign·A·B, down to C's last plane. */
  addProduct(c: Fixed, sign: 1 | -1, right: Fixed): void {
    const { diagonals: a, reach } = this;
    const b = right.trimmed();
    const n = b.rows;
    const [first, last] = [a.top + b.top, Math.min(a.bottom + b.bottom, c.bottom)];
    if (a.limbs === 0 || b.limbs === 0 || first > last) return;
    c.checkRoom(first, last, a, b);
    for (let j = 0; j < b.cols; j++) {
      countWork(n * a.cols * a.limbs * b.limbs);
      for (let p = a.top; p <= a.bottom; p++) {
        for (let q = b.top; q <= Math.min(b.bottom, last - p); q++) {
          for (let d = -reach; d <= reach; d++) {
            const i = Math.max(0, -d);
            const factors = a.plane(p) + i + (d + reach) * n;
            loops.addProducts(n - Math.abs(d), sign, factors, b.plane(q) + i + d + j * n, c.plane(p + q) + i + j * n);
          }
        }
      }
    }
    c.carry(first, last);
  }
}
