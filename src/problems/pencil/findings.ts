import type { Part } from "../../proof/claim/groups.js";
import { distanceUp } from "../../proof/disc.js";
import { basesOfParts } from "../../proof/entrywise/vectors.js";
import { decimalDiscs, type DecimalDisc } from "../../proof/result/decimal.js";
import type { Findings } from "../../proof/result/spectrum.js";
import { bitsWanted, type Request } from "../../run/options.js";

/** What printing needs to know of the problem. */
export interface Printing {
  readonly order: number;
  /** Whether the matrices are real, and the bits to which the vectors were computed. */
  readonly isReal: boolean;
  readonly bits: number;
  /** Whether a cover is proved to hold no eigenvalue but those of the parts. By default they are all there are. */
  readonly isClear?: (cover: DecimalDisc) => boolean;
}

/** The printed discs of some parts, and on request their bases. */
export function findingsOfParts(parts: readonly Part[], request: Request, printing: Printing): Findings {
  const { digits, vectors } = request;
  const discs = parts.flatMap((part) => part.discs);
  const owners = parts.flatMap((part) => part.discs.map(() => part));
  const covers = decimalDiscs(discs, digits, request.budget.isOverdue).filter(printing.isClear ?? (() => true));
  // A part's vectors say nothing of a cover that holds only some of its discs.
  const lists = covers.map(({ indices }) => {
    const own = [...new Set(indices.map((i) => owners[i]))];
    const isWhole = own.flatMap((part) => part.discs).length === indices.length;
    return isWhole ? own : [{ discs: indices.map((i) => discs[i]) }];
  });
  const bits = Math.max(printing.bits, bitsWanted(digits, printing.order)) + 32;
  const isPoint = (i: number, first: number): boolean =>
    discs[i].radius.m === 0 && distanceUp(discs[i], discs[first]).m === 0;
  return {
    discs,
    covers,
    bases: vectors ? request.budget.finish(() => basesOfParts(lists, { ...printing, digits, bits })) : undefined,
    areExact: covers.map(({ indices }) => indices.every((i) => isPoint(i, indices[0]))),
    isHermitian: (i) => owners[i].isReal === true,
  };
}
