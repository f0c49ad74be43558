import { readMatrix } from "../../src/matrix/read-exact.js";
import { exactEvidence } from "../../src/problems/certificate/exact-values.js";
import { findSimilarity } from "../../src/problems/certificate/similarity.js";
import { pointsOf, targetsOf } from "../../src/problems/certificate/targets.js";
import { readOptions } from "../../src/run/options.js";

/**
 * The certificate with one similarity for evidence, which the writer would choose only for a larger matrix.
 * Claims that may need a polynomial are withdrawn. Undefined if the null vectors would need one too.
 */
export function withSimilarity(certificate) {
  const a = readMatrix(certificate.matrix);
  const eigenvalues = certificate.eigenvalues.map((disc) =>
    disc.multiplicity > 1 && disc.radius !== "0" ? { ...disc, isReal: false, isMultiplicityExact: false } : disc,
  );
  const targets = targetsOf(eigenvalues);
  const request = readOptions({ digits: certificate.digits + 30, vectors: targets.some(({ basis }) => basis) });
  const { similarity, discs, subspaces } = findSimilarity(a, request, targets);
  const exact = exactEvidence(a, discs, pointsOf(targets));
  const parts = [{ method: "similarity", blocks: [0], similarity, exact }];
  return (
    exact && {
      ...certificate,
      eigenvalues,
      evidence: { blocks: [certificate.matrix.map((_, i) => i)], parts, subspaces },
    }
  );
}
