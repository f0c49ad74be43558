// The mutants that no test can notice, by file, function and term, as `npm run test:mutants` names them.
// A reason says why the bound stays true without the term. That a test would be laborious is not one.

const MODULUS =
  "A modulus needs only √2 times the bound on its parts. That bound doubles the first plane left out, where " +
  "1/(1 − 2^−width) would do, and this slack covers the √2.";
const CHOICE_OF_PRODUCT =
  "This only chooses between the float64 product and the exact one. `sums` counts its rounding however large it is.";
const BELOW_THE_DECIMALS =
  "`rounding` allows one unit of the last place, of which the decimals take 0.7·√2 < 0.99. The unit vectors are " +
  "kept a plane and 8 + log₂ digits bits below that place, so they lose less than the remaining 0.01.";
const NEW_ERROR =
  "The moduli allow nearly twice the bound. The new error has the same share of the radii as the old one, and any " +
  "cut at the new depth weighs far less than the roundings at the old one, which is at least three planes higher.";

export const REASONS = {
  "src/proof/dense/residual.ts": [
    { owner: "TrackedEigensystem.reach", term: "term this.imageError() #2", reason: NEW_ERROR },
    { owner: "TrackedEigensystem.reach", term: "term this.residualError() #2", reason: NEW_ERROR },
  ],
  "src/proof/dense/congruent.ts": [
    {
      owner: "CongruentProblem.toFixed",
      term: "factor magnitude(1, this.shift)",
      reason: "The shift is never positive.",
    },
  ],
  "src/proof/dense/hermitian.ts": [
    {
      owner: "massBounds",
      term: "factor 2",
      reason:
        "With errors e in each part, a column of XᴴBX errs by at most √2·n·e·‖X‖_F in its moduli, and `gramDown` " +
        "allows n·√n·e·‖X‖_F, which is enough from n = 2. For n = 1, B is real, so the radius moves Bx by at most e " +
        "in modulus, and the truncation's bound has a factor of nearly 2 to spare.",
    },
    {
      owner: "sharpen",
      term: "test isLess(epsilon, gap)",
      reason: "If ε ≥ g, the new radius is at least ε²/g ≥ ε, and the last line keeps the old disc.",
    },
  ],
  "src/proof/dense/float-product.ts": [
    {
      owner: "FloatFactor.of",
      term: "factor mulUp(norm, oneNorm(vectors.leading(3), layout))",
      reason: CHOICE_OF_PRODUCT,
    },
    { owner: "FloatFactor.of", term: "factor oneNorm(vectors.leading(3), layout)", reason: CHOICE_OF_PRODUCT },
    { owner: "FloatFactor.of", term: "test isLess(loss, NEGLIGIBLE)", reason: CHOICE_OF_PRODUCT },
  ],
  "src/proof/vectors/subspace.ts": [
    { owner: "unbalancedVectors", term: "factor 2", reason: MODULUS },
    { owner: "combineVectors", term: "factor 2", reason: MODULUS },
  ],
  "src/matrix/scaled.ts": [
    {
      owner: "ScaledMatrix.constructor",
      term: "swap lesser(widest, ofParts)",
      reason: "Both are bounds, so the greater is one too.",
    },
  ],
  "src/proof/vectors/independence.ts": [
    {
      owner: "leastSingularValue",
      term: "factor 2 * lengths.length",
      reason:
        "The Gram matrix leaves out the square of the planes from the third on, which is semidefinite and lowers no " +
        "eigenvalue; one `error` covers its diagonal. The other products left out have a factor from the first two " +
        "planes, so they shrink with the vector, and that `error` with the 2^−30 of `sumSlack` covers k of them " +
        "at least for k < 2^(width − 13). The factor matters only for larger groups than a quick test can have.",
    },
  ],
  "src/proof/vectors/basis.ts": [
    { owner: "UnitPrinter.normalize", term: "factor 2", reason: MODULUS },
    {
      owner: "UnitPrinter.normalize",
      term: "factor 2 #2",
      reason:
        "A length is off by |‖x‖² − 1| / (‖x‖ + 1), about half the excess. So an excess up to the tolerance still " +
        "leaves room for the tenth of it that the decimals need.",
    },
    {
      owner: "UnitPrinter.normalize",
      term: "term square.error",
      reason:
        "The square is taken two planes and 8 bits below the last printed place. Its error is far below the half of " +
        "the tolerance that the test on the next line leaves.",
    },
    { owner: "UnitPrinter.normalize", term: "result error", reason: BELOW_THE_DECIMALS },
    { owner: "UnitPrinter.prepare", term: "term unit.error", reason: BELOW_THE_DECIMALS },
    {
      owner: "UnitPrinter.prepare",
      term: "factor distance",
      reason: "This factor enlarges the product only if the distance is above one, and then the test fails without it.",
    },
  ],
  "src/proof/result/decimal.ts": [
    {
      owner: "coverDiscs",
      term: "swap greater(widest, all[i].radius)",
      reason: "This only chooses how many digits the centre has. The radius is measured from the printed centre.",
    },
  ],
};
