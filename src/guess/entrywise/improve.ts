// One step of Newton's method on a basis X whose columns come in groups, given C = (BX)⁻¹AX. To decouple the groups it
// takes X ← X·(I + F), where T·F − F·T = −C outside the diagonal blocks and T holds the triangular diagonal blocks of
// C. To split a group, its block is shifted by its mean eigenvalue, scaled up and solved again, which resolves clusters
// within clusters. Nothing is proved.
import { scoped } from "../../kernel/heap.js";
import { checkpoint } from "../../kernel/interrupt.js";
import { joinGroups, labelsOf } from "../../matrix/groups.js";
import { Dense } from "../../matrix/dense.js";
import { Ball } from "../../matrix/long/ball.js";
import { ballOfColumns, columnsOfBall } from "../../matrix/long/columns.js";
import type { Columns } from "../../matrix/long/long.js";
import type { RoundedArithmetic } from "../../scalar/arithmetic.js";
import { bigFloat } from "../../scalar/big-float.js";
import { complex, type Complex, type ComplexArithmetic } from "../../scalar/complex.js";
import { doubleDouble } from "../../scalar/double-double.js";
import type { BigFloat } from "../../scalar/exact/dyadic.js";
import { float64 } from "../../scalar/float64.js";
import { blockBasis } from "../solve/block-basis.js";
import type { KeptBasis } from "./start.js";

type Value = Complex<BigFloat>;

/** A block is solved only if it stands this many bits above its errors. */
const MARGIN = 12;
/** A bound on the work of QR in bigFloat, whose sweeps on a Jordan block grow with the precision. */
const MOST_BLOCK_WORK = 2e5;

/**
 * The correction F, and the groups of `start`, joined wherever an entry of F between two of them would not be small.
 * `sizes[j][i]` is log₂ of the modulus of C's entry (i, j).
 */
function correction(field: ComplexArithmetic<BigFloat>, c: Columns, sizes: number[][], start: number[][]): KeptBasis {
  const { add, sub, mul, div, log2 } = field;
  const limit = -3 - Math.log2(c.length) / 2;
  // Every round but the last joins some groups.
  for (let groups = start; ;) {
    const labels = labelsOf(groups);
    const across = sizes.reduce(
      (most, column, j) => Math.max(most, ...column.filter((_, i) => labels[i] !== labels[j])),
      -Infinity,
    );
    // Smaller entries of T would change F only in the second order.
    const later = c.map((_, i) => groups[labels[i]].filter((k) => k > i && sizes[k][i] > across));
    const pairs: [number, number][] = [];
    const f: Value[][] = [];
    c.forEach((column, j) => {
      checkpoint();
      const earlier = groups[labels[j]].filter((k) => k < j && sizes[j][k] > across);
      f[j] = column.map(() => field.zero);
      for (let i = c.length - 1; i >= 0; i--) {
        if (labels[i] === labels[j]) continue;
        let rest = later[i].reduce((sum, k) => add(sum, mul(c[k][i], f[j][k])), add(column[i], field.zero));
        rest = earlier.reduce((sum, k) => sub(sum, mul(f[k][i], column[k])), rest);
        const gap = sub(column[j], c[i][i]);
        if (log2(rest) - log2(gap) < limit) f[j][i] = div(rest, gap);
        else pairs.push([i, j]);
      }
    });
    if (pairs.length === 0) return { columns: f, groups };
    groups = joinGroups(groups, pairs);
  }
}

function solveBlock<R>(low: RoundedArithmetic<R>, block: Columns, noise: number): KeptBasis | undefined {
  return scoped(() => {
    const k = block.length;
    const field = complex(low);
    const found = block.every((column) => column.every(({ im }) => im.mantissa === 0n))
      ? blockBasis(
          Dense.build(low, k, k, (i, j) => low.from(block[j][i].re)),
          noise,
        )
      : blockBasis(
          Dense.build(field, k, k, (i, j) => field.from(block[j][i])),
          noise,
        );
    return found && { columns: columnsOfBall(Ball.near(found.x)), groups: found.groups };
  });
}

/**
 * A basis that splits a group's diagonal block of C, whose entries are right to about 2^noise. Undefined if the block
 * is within that error of a multiple of the identity, or if no basis is found.
 */
function splitBlock(c: Columns, group: readonly number[], noise: number, bits: number): KeptBasis | undefined {
  const { add, sub, div, from, ldexp, log2, zero } = complex(bigFloat(2 * bits));
  const k = group.length;
  const mean = div(
    group.reduce((sum, i) => add(sum, c[i][i]), zero),
    from(k),
  );
  const shifted = group.map((j) => group.map((i) => (i === j ? sub(c[j][i], mean) : c[j][i])));
  const size = Math.round(Math.max(...shifted.map((column) => Math.max(...column.map(log2)))));
  if (!(size > noise)) return undefined;
  const block = shifted.map((column) => column.map((x) => ldexp(x, -size)));
  const level = Math.max(noise - size, -bits);
  const quick = solveBlock(float64, block, level);
  const needed = Math.ceil(2 * MARGIN - level);
  if ((quick && quick.groups.length > 1) || needed <= float64.precision) return quick;
  const isAffordable = k * k * (k + needed / 16) * (needed / 256) ** 1.5 <= MOST_BLOCK_WORK;
  const low: RoundedArithmetic<unknown> =
    needed > doubleDouble.precision && isAffordable ? bigFloat(needed) : doubleDouble;
  return solveBlock(low, block, level) ?? quick;
}

/**
 * A better basis, at `bits` bits, from a C that is right to about 2^rounding. Eigenvalues that noise of 2^floor could
 * confuse are not split.
 */
export function improved(
  basis: KeptBasis,
  { c, rounding }: { c: Columns; rounding: number },
  bits: number,
  floor: number,
): KeptBasis {
  const n = c.length;
  const field = complex(bigFloat(Math.ceil(bits / 2) + 32));
  const sizes = c.map((column) => column.map(field.log2));
  const { columns: f, groups } = correction(field, c, sizes, basis.groups);
  const inner = c.map((column, j) => column.map((_, i) => (i === j ? field.one : field.zero)));
  const split = groups.flatMap((group) => {
    if (group.length === 1) return [group];
    // The correction changes the block by C·F.
    const change = (k: number): number =>
      Math.max(...group.map((i) => sizes[k][i])) + Math.max(...group.map((j) => field.log2(f[j][k])));
    const error = Math.max(rounding, ...c.map((_, k) => change(k)));
    const found = splitBlock(c, group, Math.max(floor, error + MARGIN), bits);
    found?.columns.forEach((column, j) => column.forEach((x, i) => (inner[group[j]][group[i]] = x)));
    return found ? found.groups.map((part) => part.map((i) => group[i])) : [group];
  });
  return scoped(() => {
    let x = ballOfColumns(basis.columns, bits).point();
    x = x.times(Ball.identity(n).plus(ballOfColumns(f, bits / 2 + 32).point()), bits).point(bits);
    if (groups.length < n) x = x.times(ballOfColumns(inner, bits).point(), bits).point(bits);
    return { columns: columnsOfBall(x), groups: split };
  });
}
