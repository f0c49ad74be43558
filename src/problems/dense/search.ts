// Raises the precision until a proof meets the request: on the fast path while that converges, then by escalation.
import { exactBalancing, identitySimilarity } from "../../factor/balance.js";
import { firstGuess } from "../../guess/refine/first-guess.js";
import { scoped } from "../../kernel/heap.js";
import { uninterrupted } from "../../kernel/interrupt.js";
import type { ExactMatrix } from "../../matrix/exact.js";
import { ScaledMatrix, type Similarity } from "../../matrix/scaled.js";
import type { Proof } from "../../proof/dense/eigensystem.js";
import { plainDiscs } from "../../proof/dense/without-guess.js";
import type { DecimalDisc } from "../../proof/result/decimal.js";
import type { ProvedBasis } from "../../proof/vectors/basis.js";
import { bitsWanted, type Request } from "../../run/options.js";
import { float64 } from "../../scalar/float64.js";
import type { Facts } from "./facts.js";
import { Quest } from "./job.js";
import { BasisJudge, Judge, type Verdict } from "./measure.js";
import { escalate } from "./nested-route.js";
import { climb } from "./refined-route.js";

/** W for a request of so many bits. Denominators much longer than that cost more to clear than to expand. */
export function scaledFor(exact: ExactMatrix, similarity: Similarity, bits: number): ScaledMatrix {
  return new ScaledMatrix(exact, similarity, 2 * bits + 64);
}

function pursue(exact: ExactMatrix, judge: Judge, inspect?: (proof: Proof) => void): Verdict {
  const { bits, request } = judge;
  const { budget } = request;
  // Each part that may be dropped runs under the budget by itself; the rest must end, to give an answer.
  return uninterrupted(() => {
    const quest = new Quest(scaledFor(exact, exactBalancing(exact), bits), judge, inspect);
    const climbFrom = (start: NonNullable<Request["start"]>, on: Quest): boolean =>
      scoped(() => {
        const guess = budget.run(() => start(on.matrix));
        return guess !== undefined && climb(on, guess);
      }) || quest.isOver;
    budget.report("guess", 0);
    const isStarted =
      request.start &&
      climbFrom(
        request.start,
        request.skipsBalancing
          ? new Quest(scaledFor(exact, identitySimilarity(exact.order), bits), judge, inspect)
          : quest,
      );
    if (!isStarted) request.onFallback?.();
    if (!isStarted && !climbFrom((matrix) => firstGuess(float64, matrix), quest)) escalate(quest);
    if (judge.best && judge.best.deficit <= 0) return judge.best;
    // With no time left, the diagonal is read to a few hundred bits only.
    return judge.rememberDiscs(scoped(() => plainDiscs(quest.matrix, budget.isSpent() ? Math.min(bits, 400) : bits)));
  });
}

/** Counting discs for a matrix that is not empty, as narrow as asked or as the budget allows. */
export function search(exact: ExactMatrix, request: Request, wholeOrder: number, facts?: Facts): Verdict {
  const judge = new Judge(exact, request, bitsWanted(request.digits, wholeOrder), facts);
  const last = pursue(exact, judge);
  return judge.best ?? last;
}

/** A basis for each of these discs, which must be true of the matrix. Undefined if the budget ends first. `inspect` gets the proof by Gershgorin's theorem that they rest on. */
export function searchBases(
  exact: ExactMatrix,
  request: Request,
  covers: readonly DecimalDisc[],
  inspect?: (proof: Proof) => void,
): readonly ProvedBasis[] | undefined {
  const judge = new BasisJudge(exact, request, bitsWanted(request.digits, exact.order), covers);
  pursue(exact, judge, inspect);
  return judge.best?.bases;
}

/**
 * Hands `use` a proof by Gershgorin's theorem, with its X, Λ and Y, whose discs have the digits asked or hold exact
 * zeros. They live only during the call. Undefined if the budget ends first.
 */
export function withProof<T>(exact: ExactMatrix, request: Request, use: (proof: Proof) => T): T | undefined {
  let result: T | undefined;
  const judge = new Judge(exact, request, bitsWanted(request.digits, exact.order));
  pursue(exact, judge, (proof) => void (result = use(proof)));
  return result;
}
