// ml-matrix's `EigenvalueDecomposition` as a solver module.
import { EigenvalueDecomposition } from "ml-matrix";

export default function solve(matrix) {
  const { realEigenvalues, imaginaryEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(matrix);
  const columns = eigenvectorMatrix.transpose().to2DArray();
  // A conjugate pair shares two columns: the real and the imaginary part of the first one's vector.
  const vectors = imaginaryEigenvalues.map((im, j) => {
    if (im === 0) return columns[j];
    const first = im > 0 ? j : j - 1;
    return columns[first].map((re, i) => ({ re, im: Math.sign(im) * columns[first + 1][i] }));
  });
  return { values: realEigenvalues.map((re, j) => ({ re, im: imaginaryEigenvalues[j] })), vectors };
}
