// Polynomials with exactly known roots, in the tests' own fractions. Coefficients run from the highest degree down.
import { readArray } from "../../src/matrix/read-exact.js";
import { polynomialOfCoefficients } from "../../src/proof/roots/claim.js";
import { z } from "../../test/support/exact.js";

/** The monic polynomial with these roots. */
export const expand = (values) =>
  values.reduce((p, root) => [...p, z(0)].map((x, k) => (k > 0 ? x.sub(p[k - 1].mul(root)) : x)), [z(1)]);

/** The coefficients of one of the library's polynomials. */
export const coefficientsOf = ({ re, im }) => re.map((x, k) => z(x, im?.[k] ?? 0n)).reverse();

/** p(x), exactly. */
export const valueAt = (p, x) => p.reduce((sum, a) => sum.mul(x).add(a));

/** A result of `roots`, in the form that the checks of a spectrum take. */
export const asSpectrum = (result) => ({ ...result, order: result.degree, eigenvalues: result.roots });

/** The polynomial with these coefficients, from the highest degree down, as `roots` reads it. */
export const readPolynomial = (coefficients) => polynomialOfCoefficients(readArray([coefficients]));
