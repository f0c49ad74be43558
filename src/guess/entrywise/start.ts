// A first basis for the entrywise proof, in float64. A definite pencil is solved by Cholesky's factorization of B and
// the QL iteration, any other pencil by QZ, and a matrix without B by QL or QR. Nothing is proved.
import { solveUpper } from "../../factor/triangular.js";
import { scoped } from "../../kernel/heap.js";
import { singletons } from "../../matrix/groups.js";
import type { Dense } from "../../matrix/dense.js";
import { Ball } from "../../matrix/long/ball.js";
import { columnsOfBall } from "../../matrix/long/columns.js";
import { denseOfLong } from "../../matrix/long/convert.js";
import type { Columns } from "../../matrix/long/long.js";
import { normalize } from "../../matrix/vector.js";
import type { Arithmetic } from "../../scalar/arithmetic.js";
import { complex } from "../../scalar/complex.js";
import { float64 } from "../../scalar/float64.js";
import type { GuessInput } from "../refine/first-guess.js";
import { blockBasis, type BlockBasis, blockBasisOfSchur } from "../solve/block-basis.js";
import { definiteEigensystem } from "../solve/definite.js";
import { leastPivot } from "../solve/eigenvectors.js";
import { reduceByQz } from "../solve/qz.js";

/** A `BlockBasis` in plain arrays, which stays valid after the `scoped` call that computed it. */
export interface KeptBasis {
  readonly columns: Columns;
  readonly groups: number[][];
}

type Guess = BlockBasis<unknown, number> | undefined;

/** The coordinate vectors, in one group. */
export function identityBasis(n: number): KeptBasis {
  return { columns: scoped(() => columnsOfBall(Ball.identity(n))), groups: [singletons(n).flat()] };
}

/** B⁻¹A = Z·(T⁻¹S)·Zᴴ. */
function byQz<T>(a: Dense<T, number>, b: Dense<T, number>, noise: number): Guess {
  const form = reduceByQz(a, b, false);
  if (!form) return undefined;
  const { s, t, z } = form;
  const least = leastPivot(t);
  for (let k = 0; k < t.rows; k++) if (t.field.log2(t.get(k, k)) < t.field.log2(least)) t.set(k, k, least);
  solveUpper(t, s);
  return blockBasisOfSchur({ q: z, t: s }, noise);
}

function guessWith(
  { w, b }: GuessInput,
  solve: (a: Dense<unknown, number>, b?: Dense<unknown, number>) => Guess,
): KeptBasis | undefined {
  return scoped(() => {
    const field = ((w.im ?? b?.im) ? complex(float64) : float64) as Arithmetic<unknown, number>;
    const guess = solve(denseOfLong(field, w), b && denseOfLong(field, b));
    return guess && { columns: columnsOfBall(Ball.near(guess.x)), groups: guess.groups };
  });
}

/** Unit vectors of a Hermitian problem; undefined if B seems not to be definite. */
export function hermitianBasis(input: GuessInput): KeptBasis | undefined {
  return guessWith(input, (a, b) => {
    const x = definiteEigensystem(a, b)?.x;
    for (let j = 0; x && j < x.cols; j++) normalize(x.field, x.column(j));
    return x && { x, groups: singletons(x.cols) };
  });
}

/** A basis for any problem. It keeps together the eigenvalues that errors of 2^noise could confuse. */
export function generalBasis(input: GuessInput, noise: number): KeptBasis {
  return guessWith(input, (a, b) => (b ? byQz(a, b, noise) : blockBasis(a, noise))) ?? identityBasis(input.w.re.rows);
}
