// The implicit single-shift QR step, for complex matrices.
import { givens } from "../../factor/givens.js";
import type { Dense } from "../../matrix/dense.js";
import { type QrStep, rotateSimilarly } from "./iteration.js";

/** The eigenvalue of the block ending at `last` that is nearer its last entry. */
export function wilkinsonShift<T, R>(h: Dense<T, R>, last: number): T {
  const { field } = h;
  const { add, sub, mul, real } = field;
  const d = h.get(last, last);
  const bc = mul(h.get(last - 1, last), h.get(last, last - 1));
  const halfGap = field.div(sub(h.get(last - 1, last - 1), d), add(field.one, field.one));
  const root = field.sqrt(add(mul(halfGap, halfGap), bc));
  const opposed = real.compare(field.re(mul(field.conj(halfGap), root)), real.zero) === -1;
  const far = opposed ? sub(halfGap, root) : add(halfGap, root);
  return field.isZero(far) ? d : sub(d, field.div(bc, far));
}

/** The step for the complex Hessenberg matrix H, whose entries are of moderate size; it accumulates in Q. */
export function singleShiftStep<T, R>(h: Dense<T, R>, q: Dense<T, R>): QrStep<T, R> {
  const { field } = h;
  let exceptions = 0;

  /** A point off both axes, near one end of the window, then the other. */
  function exceptionalShift(first: number, last: number): T {
    const fromTop = ++exceptions % 2 === 0;
    const size = field.fromReal(field.abs(fromTop ? h.get(first + 1, first) : h.get(last, last - 1)));
    const end = fromTop ? first : last;
    return field.add(h.get(end, end), field.mul(size, field.from({ re: 0.75, im: 0.4375 })));
  }

  function chase(first: number, last: number, shift: T): void {
    rotateSimilarly(h, q, givens(field, field.sub(h.get(first, first), shift), h.get(first + 1, first)), first, last);
    for (let k = first + 1; k < last; k++) {
      rotateSimilarly(h, q, givens(field, h.get(k, k - 1), h.get(k + 1, k - 1)), k, last);
      h.set(k + 1, k - 1, field.zero);
    }
  }

  return {
    blockOrder: 1,
    sweep: (first, last, exceptional) =>
      chase(first, last, exceptional ? exceptionalShift(first, last) : wilkinsonShift(h, last)),
    sweepsFrom: (t) =>
      Array.from({ length: t.rows }, (_, k) => t.get(k, k))
        .reverse()
        .map((shift) => (first, last) => chase(first, last, shift)),
  };
}
