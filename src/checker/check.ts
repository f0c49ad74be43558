// The whole check, in the order of docs/proofs/certificate.md.
import { checkBases } from "./bases.js";
import type { Contents, Part } from "./contents.js";
import { checkDiscs, checkSpectrum, pointAt, type Source } from "./discs.js";
import { demand } from "./errors.js";
import { conj, equal, type Exact, isZero, ZERO } from "./exact.js";
import type { Meter } from "./limits.js";
import type { Matrix } from "./matrix.js";
import { polynomialSources } from "./polynomial.js";
import { type Gershgorin, gershgorin, withExactValues } from "./similarity.js";

/** The certificate is about the caller's matrix. */
export function checkMatrix(matrix: Matrix<Exact>, expected: Matrix<Exact>): void {
  const n = matrix.length;
  const isSameShape = expected.length === n && expected.every((row) => row.length === n);
  demand(
    isSameShape,
    "matrix",
    () => `the certificate is for a matrix of order ${n}, and the given one has another shape`,
  );
  matrix.forEach((row, i) => {
    const j = row.findIndex((z, k) => !equal(z, expected[i][k]));
    demand(j < 0, "matrix", () => `row ${i + 1}, column ${j + 1}: the certificate's entry = the given entry fails`);
  });
}

function isPartition(lists: readonly number[][], count: number): boolean {
  const all = lists.flat();
  return all.length === count && new Set(all).size === count;
}

/** The block of each index. The matrix is block upper triangular, so its spectrum is that of the parts together. */
function checkBlocks({ matrix, blocks, parts }: Contents): number[] {
  demand(isPartition(blocks, matrix.length), "blocks", () => "the blocks do not hold each index once");
  demand(
    isPartition(
      parts.map((part) => part.blocks),
      blocks.length,
    ),
    "blocks",
    () => "the parts do not hold each block once",
  );
  const blockOf: number[] = [];
  blocks.forEach((block, k) => block.forEach((i) => (blockOf[i] = k)));
  matrix.forEach((row, i) => {
    const j = row.findIndex((z, k) => blockOf[i] > blockOf[k] && !isZero(z));
    demand(j < 0, "blocks", () => `row ${i + 1}, column ${j + 1}: entry = 0 fails below the diagonal blocks`);
  });
  return blockOf;
}

function symmetryOf(b: Matrix<Exact>): Source["symmetry"] {
  if (b.every((row, i) => row.every((z, j) => equal(z, conj(b[j][i]))))) return "real";
  return b.every((row) => row.every(({ im }) => im === 0n)) ? "mirrored" : "none";
}

function provePart(b: Matrix<Exact>, part: Part, meter: Meter): { sources: Source[]; proof?: Gershgorin } {
  if (part.method === "polynomial") return { sources: polynomialSources(b, part.factors, meter) };
  if (part.method === "diagonal") {
    demand(part.blocks.length === b.length, "blocks", () => "a block of a diagonal part has more than one index");
    return { sources: [{ discs: b.map((row, i) => pointAt(row[i], 1)), symmetry: "none" }] };
  }
  const proof = gershgorin(b, part.similarity, meter);
  return { sources: [{ discs: withExactValues(b, proof.discs, part.exact, meter), symmetry: symmetryOf(b) }], proof };
}

/** Returns if every claim is proved, and otherwise throws the Rejection of the first rule that fails. */
export function checkContents(contents: Contents, meter: Meter): void {
  const { matrix, blocks, parts, claims, similarity } = contents;
  checkDiscs(contents, meter);
  const blockOf = checkBlocks(contents);
  const proved = parts.map((part) => {
    const indices = part.blocks.flatMap((k) => blocks[k]);
    return provePart(
      indices.map((i) => indices.map((j) => (blockOf[i] === blockOf[j] ? matrix[i][j] : ZERO))),
      part,
      meter,
    );
  });
  checkSpectrum(
    claims,
    proved.flatMap(({ sources }) => sources),
    meter,
  );
  // The indices of a block rise, so the only block is the matrix itself.
  const shared = blocks.length === 1 ? proved[0].proof : undefined;
  checkBases(contents, similarity && matrix.length > 0 ? gershgorin(matrix, similarity, meter) : shared, meter);
}
