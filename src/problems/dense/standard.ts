// The standard problem Ax = λx for a dense matrix: which parts to solve, and what to add to the discs.
import { diagonalBlocks } from "../../factor/block-triangular.js";
import { type ExactMatrix, isHermitian, principalSubmatrix } from "../../matrix/exact.js";
import { Disc, distanceUp } from "../../proof/disc.js";
import { decimalDiscs } from "../../proof/result/decimal.js";
import { type Findings, findingsOf, type Spectrum, spectrumOf } from "../../proof/result/spectrum.js";
import { bitsWanted, type Request } from "../../run/options.js";
import { fractionOf } from "../../scalar/exact/entry.js";
import { ZERO } from "../../scalar/magnitude.js";
import { Facts } from "./facts.js";
import { search, searchBases } from "./search.js";
import { withSensitivity } from "./sensitivity.js";

/** Unless they are asked for, multiplicities are proved exact only if that takes less than about this. */
const MULTIPLICITY_SECONDS = 0.25;

/** The spectrum of a block triangular matrix is that of its diagonal blocks, and their counting discs combine. */
function findByBlocks(a: ExactMatrix, blocks: readonly number[][], request: Request): Findings {
  const { budget, digits, vectors } = request;
  const discs: Disc[] = [];
  const hermitian: boolean[] = [];
  const share = (vectors ? 0.5 : 1) / a.order;
  for (const indices of blocks) {
    const block = principalSubmatrix(a, indices);
    const solve = (): readonly Disc[] => search(block, { ...request, vectors: false }, a.order).discs;
    if (block.order > 1) discs.push(...budget.during(share * discs.length, share * block.order, solve));
    else discs.push(new Disc({ re: fractionOf(block.re[0]), im: fractionOf(block.im?.[0] ?? 0) }, ZERO));
    hermitian.push(...new Array<boolean>(block.order).fill(isHermitian(block)));
  }
  const covers = decimalDiscs(discs, digits, budget.isOverdue);
  const bases =
    vectors && covers.length > 1 ? budget.during(0.5, 0.5, () => searchBases(a, request, covers)) : undefined;
  return { discs, covers, bases, isHermitian: (i) => hermitian[i] };
}

function find(a: ExactMatrix, request: Request, facts: Facts): Findings {
  const { order: n, re, im, uncertainty } = a;
  // An uncertain zero is no zero.
  const blocks = uncertainty
    ? []
    : diagonalBlocks(n, (i, j) => re[i + j * n] !== 0 || (im !== null && im[i + j * n] !== 0));
  if (!uncertainty && (blocks.length !== 1 || n === 1)) return findByBlocks(a, blocks, request);
  return findingsOf(search(a, request, n, facts), request, isHermitian(a));
}

/** Adds which covers hold one eigenvalue alone: plainly so, or by the characteristic polynomial. */
function withMultiplicities(findings: Findings, request: Request, facts: Facts): Findings {
  const { covers, discs = [] } = findings;
  const isPoint = (i: number, first: number): boolean =>
    discs[i].radius.m === 0 && distanceUp(discs[i], discs[first]).m === 0;
  const plain = covers.map(({ indices }) => indices.length === 1 || indices.every((i) => isPoint(i, indices[0])));
  if (plain.every(Boolean)) return { ...findings, areExact: plain };
  const seconds = request.exactMultiplicities ? Infinity : MULTIPLICITY_SECONDS;
  const proved = facts.holdOneEach(covers, seconds, bitsWanted(request.digits, discs.length) + 32);
  return { ...findings, areExact: plain.map((isPlain, k) => isPlain || proved[k]) };
}

/** @internal `eig`, for a dense matrix that has been read. */
export function eigOfExact(a: ExactMatrix, request: Request): Spectrum {
  const { budget, leftVectors, condition } = request;
  const facts = new Facts(a, budget);
  const share = leftVectors || condition ? 0.5 : 1;
  let findings = withMultiplicities(
    budget.during(0, share, () => find(a, request, facts)),
    request,
    facts,
  );
  if (share < 1) findings = budget.during(share, share, () => withSensitivity(a, request, findings));
  return spectrumOf(a, request, findings, () => "the spectrum needs more working memory than there is");
}
