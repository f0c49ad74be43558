// Matrices on which QR with its standard shifts makes no progress, or very little.
import { type Cell, type Draft, filled, type Order, real, scaledCell } from "./draft.js";

const ZERO = real(0);

/** 1 or −1, or for a complex matrix also ±i. */
function unit({ choices, isComplex }: Order, name: string): Cell {
  const units = [real(1), real(-1), { re: 0, im: 1 }, { re: 0, im: -1 }];
  return choices.among(name, isComplex ? units : units.slice(0, 2));
}

/** A cyclic shift plus a multiple of I: every eigenvalue is as far from the shift as any other. */
function cycle(order: Order): Draft {
  const { choices, n, isHermitian } = order;
  const centre = real(choices.among("centre", [0, 0, 1, -2]));
  const corner = unit(order, "corner");
  const isCorner = (i: number, j: number): boolean => (isHermitian ? i - j : j - i) === n - 1;
  return filled(order, (i, j) => (i === j ? centre : isCorner(i, j) ? corner : i === j + 1 ? real(1) : ZERO));
}

/** A permutation with signs, which a QR step with no shift leaves as it is. */
function permutation(order: Order): Draft {
  const places = Array.from({ length: order.n }, (_, k) => k);
  for (let k = 1; k < order.n; k++) {
    const other = k - order.choices.upTo(`swap ${k}`, k);
    [places[k], places[other]] = [places[other], places[k]];
  }
  return filled(order, (i, j) => (places[j] === i ? unit(order, `sign ${j}`) : ZERO));
}

/** Blocks [0 1; ±1 0] with a weak coupling between neighbours and, in a ring, between the ends. */
function weakRing(order: Order): Draft {
  const { choices, n, bits } = order;
  const weak = scaledCell(unit(order, "weak"), -choices.upTo("weakness", bits));
  const [above, isRing] = [unit(order, "above"), choices.among("ring", [false, true])];
  const back = choices.among("back", [0, -1, 1]);
  return filled(order, (i, j) => {
    if (i >> 1 === j >> 1) return i === j ? ZERO : i > j ? real(1) : above;
    if (i === j + 1 || (isRing && i === 0 && j === n - 1)) return weak;
    return j === i + 1 ? { re: back * weak.re, im: back * weak.im } : ZERO;
  });
}

/** A cyclic shift, a signed permutation, or weakly coupled blocks of order two. */
export function stalling(order: Order): Draft {
  return order.choices.among("form", [cycle, permutation, weakRing])(order);
}
