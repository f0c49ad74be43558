// Null vectors, as evidence that some of Gershgorin's discs hold one exact value.
import type { ExactEvidence } from "../../checker/format.js";
import { integerRows } from "../../exact/characteristic.js";
import { someNullVectors } from "../../exact/null-space.js";
import { chainMatrix } from "../../exact/zero-eigenvalues.js";
import type { ExactMatrix } from "../../matrix/exact.js";
import { type Disc, discsAt } from "../../proof/disc.js";
import { cheapPowers } from "../../run/exact-costs.js";
import { fractionOf } from "../../scalar/exact/entry.js";
import { type Rational, subtractFractions } from "../../scalar/exact/fraction.js";
import { exactOfFraction, type ExactReal } from "../../scalar/exact/parse.js";
import { exactText, gaussianText } from "./text.js";

/** Longer null vectors would make a file of more than about 100 MB. */
const MOST_BITS = 3e8;

function shifted({ order: n, re, im }: ExactMatrix, value: Disc): ExactMatrix {
  const less = (part: readonly ExactReal[], by: Rational): ExactReal[] =>
    part.map((x, k) => (k % (n + 1) === 0 ? exactOfFraction(subtractFractions(fractionOf(x), by)) : x));
  const isComplex = im !== null || value.im.num !== 0n;
  return { order: n, re: less(re, value.re), im: isComplex ? less(im ?? re.map(() => 0), value.im) : null };
}

/**
 * Finds `count` independent vectors that a power of A annihilates. Powers above the first are tried only if they cost
 * less than the characteristic polynomial.
 */
function annihilatedVectors(a: ExactMatrix, count: number): string[][] | undefined {
  const rows = integerRows(a);
  const parts = a.im ? 2 : 1;
  for (const power of new Set([1, ...cheapPowers(rows, count)])) {
    const chains = someNullVectors(chainMatrix(rows, power), parts * count, MOST_BITS);
    if (!chains) continue;
    // For a complex A the real null vectors come in pairs v and i·v, so only the first of each pair is kept.
    return chains
      .filter((_, k) => k % parts === 0)
      .map(({ vector }) => {
        const v = vector.slice(-parts * a.order);
        return Array.from({ length: a.order }, (_, i) => gaussianText(v[parts * i], a.im ? v[2 * i + 1] : 0n));
      });
  }
  return undefined;
}

/**
 * Evidence for each of the points that lies in a connected set of A's counting discs. Undefined if it cannot be found
 * for one of them.
 */
export function exactEvidence(
  a: ExactMatrix,
  discs: readonly Disc[],
  points: readonly Disc[],
): ExactEvidence[] | undefined {
  const evidence: ExactEvidence[] = [];
  for (const point of points) {
    const columns = discsAt(point, discs);
    if (columns.length === 0) continue;
    const vectors = annihilatedVectors(shifted(a, point), columns.length);
    if (!vectors) return undefined;
    evidence.push({ value: exactText(point), columns, vectors });
  }
  return evidence;
}
