// The proved functions. The bundler drops what they cannot reach, so the guessers that remain are those to be tested.
export { riccati } from "../../../src/apps/control/index.js";
export * as inverse from "../../../src/apps/inverse/proved.js";
export { constrainedQuadratic, lagrangeMultipliers, leastSquares, solve } from "../../../src/apps/linear/index.js";
export {
  bauerFike,
  certifyEigenpair,
  gershgorinDiscs,
  jordanPoint,
  nearbyDefective,
  proveEigenpair,
  proveNonlinearEigenpair,
} from "../../../src/apps/methods/index.js";
export { gauss } from "../../../src/apps/quadrature/index.js";
export { certifyOperator, matrixOfOperator } from "../../../src/apps/sparse/operator.js";
export { jointDiagonalize, rankOne, rankOneTerms } from "../../../src/apps/tensor/index.js";
export { verifyCertificate } from "../../../src/checker/index.js";
export { createCertificate } from "../../../src/problems/certificate/write.js";
export { certify } from "../../../src/problems/certify.js";
export {
  countEigenvalues,
  decideCount,
  decideHurwitzStable,
  decidePositiveDefinite,
  decideSpectralRadiusBelow,
} from "../../../src/problems/decide/decisions.js";
export { eig } from "../../../src/problems/eig.js";
export { rayleighQuotient, residualBound } from "../../../src/problems/hermitian-bounds.js";
export { roots } from "../../../src/problems/roots/roots.js";
export { svd } from "../../../src/problems/svd/svd.js";
export { assess } from "../../../src/testing/assess.js";

// What the saboteur needs of this copy of the library.
export * as memory from "../../../src/kernel/heap.js";
export { Dense } from "../../../src/matrix/dense.js";
export { Fixed } from "../../../src/matrix/long/fixed.js";
