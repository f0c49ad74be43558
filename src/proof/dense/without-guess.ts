// Gershgorin's discs of a matrix as it stands. They need no guess, so there is always a claim.
import { loops, scoped } from "../../kernel/heap.js";
import { entryAt, type ExactMatrix, isHermitian, radiiOf } from "../../matrix/exact.js";
import { uniformLayout, columnCount } from "../../matrix/frame.js";
import { Fixed } from "../../matrix/long/fixed.js";
import { vectorNorms } from "../../matrix/long/norms.js";
import type { ScaledMatrix } from "../../matrix/scaled.js";
import { fractionOfDyadic } from "../../scalar/exact/dyadic.js";
import { fractionOf } from "../../scalar/exact/entry.js";
import { FRACTION_ZERO } from "../../scalar/exact/fraction.js";
import { addUp, exactUp, hypotUp, timesUp, ZERO } from "../../scalar/magnitude.js";
import { Claim, groupsOfDiscs, subjectOf } from "../claim/claim.js";
import { Disc, unscaledDisc } from "../disc.js";
import { proveByGershgorin } from "./gershgorin.js";
import { TrackedEigensystem } from "./residual.js";
import { claimOfProof } from "./tracker.js";

/** The claim for X = I, with vectors. */
export function claimWithoutGuess(matrix: ScaledMatrix, bottom: number): Claim {
  const { order: n, width } = matrix;
  const layout = uniformLayout(n, matrix.isReal);
  const identity = (cols: number): Fixed => Fixed.zeros(n, cols, 0, 0, width).fill((i, j) => (i === j ? 1n : 0n));
  const w = matrix.toFixed(bottom);
  const diagonal = Fixed.zeros(1, columnCount(layout), 0, bottom, width).fill((_, j) => {
    const { mantissa, exponent } = (j < n ? w.re : (w.im ?? w.re)).get(j % n, j % n);
    return mantissa << BigInt(exponent + width * bottom);
  });
  const system = new TrackedEigensystem(matrix, layout, bottom).correct(identity(columnCount(layout)), diagonal);
  const proof = proveByGershgorin(system, { re: identity(n), im: null });
  if (!proof) throw new Error("the identity is its own inverse");
  return claimOfProof(proof, matrix.isHermitian);
}

/** Gershgorin's discs of W by columns, as discs for the caller's matrix. They cost no product. */
function plainDiscs(matrix: ScaledMatrix, bits: number): Disc[] {
  const { order: n, width } = matrix;
  const w = matrix.toFixed(Math.ceil(bits / width) + 2);
  const parts = w.im ? [w.re, w.im] : [w.re];
  const diagonals = parts.map((part) => Array.from({ length: n }, (_, j) => fractionOfDyadic(part.get(j, j))));
  const sums = parts.map((part) => {
    for (let k = part.top; k <= part.bottom; k++) loops.scale(n, 0, part.plane(k), n + 1);
    return vectorNorms(part, uniformLayout(n, true));
  });
  return diagonals[0].map((re, j) => {
    const radius = sums.reduce((total, norms) => addUp(total, norms[j].sum), timesUp(w.radius, parts.length * n));
    return unscaledDisc(matrix, new Disc({ re, im: diagonals.at(1)?.[j] ?? FRACTION_ZERO }, radius));
  });
}

function claimOfDiscs(a: ExactMatrix, discs: readonly Disc[]): Claim {
  const isReal = isHermitian(a);
  return new Claim({ subject: subjectOf(a), groups: groupsOfDiscs(discs).map((group) => ({ ...group, isReal })) });
}

/** The claim of the discs by columns, with the diagonal read to so many bits. */
export function claimByColumns(matrix: ScaledMatrix, bits: number): Claim {
  return claimOfDiscs(
    matrix.exact,
    scoped(() => plainDiscs(matrix, bits)),
  );
}

/** The claim of the discs by rows, with exact centres and each entry's own radius. */
export function claimByRows(a: ExactMatrix): Claim {
  const [n, radii] = [a.order, radiiOf(a)];
  const discs = Array.from({ length: n }, (_, i) => {
    let radius = ZERO;
    for (let j = 0; j < n; j++) {
      const { re, im } = entryAt(a, i + j * n);
      radius = addUp(addUp(radius, radii?.[i + j * n] ?? ZERO), i === j ? ZERO : hypotUp(exactUp(re), exactUp(im)));
    }
    const { re, im } = entryAt(a, i * (n + 1));
    return new Disc({ re: fractionOf(re), im: fractionOf(im) }, radius);
  });
  return claimOfDiscs(a, discs);
}
