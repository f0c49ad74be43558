// mathjs's `eigs` as a solver module. A worker loads it again after each hang, so it takes the one-file build.
import mathjs from "mathjs/lib/browser/math.js";

const long = mathjs.create({ number: "BigNumber", precision: 64 });

export default (matrix) => mathjs.eigs(matrix, { eigenvectors: false }).values;

/** The entries come as exact decimal strings. */
export const with64Digits = (matrix) => long.eigs(long.bignumber(matrix), { eigenvectors: false }).values;
