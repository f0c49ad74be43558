// The reflectors or rotations of a QR or QL sweep are applied immediately only where the next sweep needs them. For the
// rest of the matrix and for Q they are recorded, and many sweeps are then applied in one pass over the memory. A link
// is one transformation, a run is the links of one sweep, and a line is a row or a column.
import { checkpoint } from "../../kernel/interrupt.js";
import { Dense } from "../../matrix/dense.js";
import type { RealArithmetic } from "../../scalar/arithmetic.js";
import { type Run, type Kernels, LONGEST_CHAIN } from "../../scalar/bulk/bulk.js";

const MOST_RUNS = 48;

/** Recorded sweeps: of reflectors (v₁, v₂, τ) on lines k to k + 2, or of rotations (c, s) on lines k and k − 1. */
export class Chains<R> {
  private readonly links: Dense<R>;
  private readonly runs: Run[] = [];
  private used = 0;

  /** No run has more than n links. */
  constructor(
    private readonly real: RealArithmetic<R>,
    kind: "reflectors" | "rotations",
    n: number,
  ) {
    this.links = Dense.zeros(real, kind === "reflectors" ? 3 : 2, Math.min(MOST_RUNS, 4 * n) * n);
  }

  get isEmpty(): boolean {
    return this.runs.length === 0;
  }

  hasRoom(count: number): boolean {
    return this.runs.length < MOST_RUNS && this.used + count <= this.links.cols;
  }

  /** Room for the links of one more run, a column each. Reflectors step forward from `start`, and rotations back. */
  add(start: number, count: number): Dense<R> {
    this.runs.push({ start, count });
    this.used += count;
    return this.links.columns(this.used - count, count);
  }

  clear(): void {
    this.runs.length = this.used = 0;
  }

  /** Applies each run of rotations to as many columns at a time as the kernel takes. */
  private rotateInPieces(kernels: Kernels<R>, a: Dense<R>): void {
    let link = 0;
    for (const { start, count } of this.runs) {
      for (let done = 0; done < count; done += LONGEST_CHAIN - 1) {
        const piece = Math.min(LONGEST_CHAIN - 1, count - done);
        const window = a.columns(start - done - piece, piece + 1);
        kernels.applyChains(window, "columns", this.links.columns(link + done, piece), [
          { start: piece, count: piece },
        ]);
      }
      link += count;
    }
  }

  /** Transforms the columns of A, or its rows. The last reflector of a run is of order two. */
  applyTo(a: Dense<R>, lines: "columns" | "rows"): void {
    const { real, links, runs } = this;
    const { bulk } = real;
    if (a.rows === 0 || a.cols === 0 || runs.length === 0) return;
    const isLong = links.rows === 2 && lines === "columns" && a.cols > LONGEST_CHAIN;
    if (bulk.kernels && isLong) return this.rotateInPieces(bulk.kernels, a);
    if (bulk.kernels) return bulk.kernels.applyChains(a, lines, links, runs);
    const line = (k: number): ReturnType<typeof a.row> => (lines === "rows" ? a.row(k) : a.column(k));
    const v = Dense.build(real, 3, 1, () => real.one);
    let link = 0;
    for (const { start, count } of runs) {
      checkpoint();
      for (let i = 0; i < count; i++, link++) {
        if (links.rows === 2) {
          bulk.rotate(line(start - i), line(start - i - 1), links.get(0, link), links.get(1, link));
          continue;
        }
        const size = i + 1 < count ? 3 : 2;
        bulk.copy(links.column(link, 0, 2), v.column(0, 1));
        if (lines === "rows")
          bulk.reflectLeft(v.column(0, 0, size), links.get(2, link), a.block(start + i, 0, size, a.cols));
        else bulk.reflectRight(v.column(0, 0, size), links.get(2, link), a.columns(start + i, size));
      }
    }
  }
}
