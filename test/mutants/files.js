const inFolder = (folder, ending, names) => names.map((name) => `${folder}/${name}${ending}`);

/** The files whose bounds `npm run test:mutants` weakens. */
export const SOURCES = [
  ...inFolder("src/proof/dense", ".ts", ["residual", "gershgorin", "hermitian", "rayleigh", "float-product"]),
  ...inFolder("src/proof/dense", ".ts", ["eigensystem", "quotient", "congruent", "without-guess", "few-vectors"]),
  ...inFolder("src/proof/vectors", ".ts", ["subspace", "independence", "basis"]),
  ...inFolder("src/proof", ".ts", ["result/decimal", "disc", "linear/ball-solve"]),
  ...inFolder("src/matrix", ".ts", ["scaled", "long/product", "long/sliced", "long/scale", "long/norms", "long/ball"]),
  ...inFolder("src/matrix/long", ".ts", ["modular-product", "longest"]),
];

/** The quick, direct tests that must notice. They may use of Vitest only what scripts/mutants/collect.js has. */
export const TESTS = [
  ...inFolder("properties", ".test.ts", ["proof", "coupling", "sliced", "fixed", "ball"]),
  ...inFolder("properties", ".test.ts", ["terms-dense", "terms-printed", "terms-long", "terms-deepened"]),
];
