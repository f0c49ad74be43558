// Proved rank-one approximations, one at a time or by deflation.
import { InputError, wholeNumber } from "../../errors.js";
import { scoped } from "../../kernel/heap.js";
import { vectorOf } from "../../matrix/checks.js";
import { type Datum, signOf } from "../../matrix/real-data.js";
import { proveQuantities } from "../../problems/quantities.js";
import { solveData } from "../../problems/solve-data.js";
import { UNKNOWN } from "../../proof/result/quantity.js";
import type { RealEnclosure } from "../../proof/result/real-enclosure.js";
import type { ProofStatus } from "../../proof/result/status.js";
import { contract, listFrom, unstack } from "../../proof/tensor/contraction.js";
import type { Box, Field } from "../../proof/tensor/local-maximum.js";
import { rankOneObjective } from "../../proof/tensor/rank-one.js";
import type { Budget, BudgetOptions } from "../../run/budget.js";
import { loadDirection } from "../../run/iteration-options.js";
import type { DigitsOption, Request } from "../../run/options.js";
import type { RealArithmetic } from "../../scalar/arithmetic.js";
import { readEnds } from "../../scalar/exact/enclosed.js";
import type { RealEntry } from "../../scalar/exact/entry.js";
import { float64 } from "../../scalar/float64.js";
import { checkUnknowns, NOT_PROVED, type Optimum, proveMaximum, tensorLimits } from "./optimum.js";
import { bestTerm, defaultStarts } from "./rank-one-search.js";
import { unitVectors } from "./rank-one-steps.js";
import {
  type RankOneTerm,
  readTensor,
  scaledTogether,
  sourceOf,
  squaredNorm,
  store,
  subtractTerm,
  type Tensor,
  type TensorLike,
} from "./tensor.js";

/** How widely to search for each term, and what to prove of it. */
export interface RankOneTermsOptions extends DigitsOption, BudgetOptions {
  /** The number of starts, of which the best result is kept. They are the same on every run. The default is 8. */
  readonly startCount?: number;
}

/** The same, or else one start of the caller's. */
export interface RankOneOptions extends RankOneTermsOptions {
  /** One vector for each mode, of any length but zero. */
  readonly start?: readonly ArrayLike<RealEntry>[];
}

/** Enclosures of a term whose factors have exactly unit length, and whose value is the tensor contracted with them. */
export interface ProvedTerm extends RankOneTerm<RealEnclosure> {
  readonly optimum: Optimum;
}

/** A proved fit. It is "certified" only if every term is a local optimum. */
export interface ProvedFit extends ProofStatus {
  /** The squared Frobenius norm of the tensor minus the fit. */
  readonly squaredError: RealEnclosure;
}

type Term = RankOneTerm<Box> & { readonly optimum: Optimum };

/** @internal A tensor that is not zero. */
export function readNonzero(value: unknown): Tensor {
  const tensor = readTensor("the tensor", value);
  if (tensor.entries.every((entry) => signOf(entry) === 0)) throw new InputError("the tensor is zero");
  return tensor;
}

/** @internal The option `start`, at unit length. */
export function readStart<T>(field: RealArithmetic<T>, start: unknown, shape: readonly number[]): T[][] | undefined {
  if (start === undefined) return undefined;
  const load = (list: unknown, k: number): T[] =>
    listFrom(loadDirection(field, `vector ${k + 1} of start`, list, shape[k]));
  return scoped(() => unitVectors(field, vectorOf("start", start, shape.length).map(load)));
}

/** @internal Checks the number of terms that a caller asks for. */
export const readTermCount = (count: unknown): number => wholeNumber("the number of terms", count, 1, 10_000);

/** The best term that the starts lead to, for every member of the tensor, and the arithmetic that it has reached. */
function encloseTerm(
  field: Field,
  given: Tensor,
  starts: number | number[][],
  budget: Budget,
): [Term, Field] | undefined {
  const { tensors, exponent } = scaledTogether([given]);
  const guess = scoped(() => {
    const rounded = store(float64, tensors[0]);
    return bestTerm(rounded, typeof starts === "number" ? defaultStarts(rounded, starts) : [starts]);
  });
  const stacked = given.shape.flatMap((side, mode) => Array.from({ length: side }, (_, i) => guess.factors[mode][i]));
  const objective = rankOneObjective(given.shape, sourceOf(tensors[0]));
  const root = proveMaximum(objective, [...stacked, guess.value], field, budget);
  if (root) {
    const value = root.field.ldexp(root.box[root.box.length - 1], exponent);
    return [{ optimum: "local", value, factors: unstack(given.shape, root.box) }, root.field];
  }
  const vectors = unstack(given.shape, stacked.map(field.from));
  const factors = unitVectors(field, vectors);
  if (!factors) return undefined;
  return [{ optimum: "unproved", value: contract(store(field, given), factors, [])[0], factors }, field];
}

/** A tensor, the number of terms to fit, and one start or a number of them. */
interface Search {
  readonly tensor: Tensor;
  readonly count: number;
  readonly starts: number | number[][];
}

function proveTerms(
  given: unknown,
  wanted: unknown,
  options: unknown,
  own: string[],
): ProvedFit & { terms: ProvedTerm[] } {
  const read = ({ start, startCount }: Record<string, unknown>): Search => {
    const tensor = readNonzero(given);
    checkUnknowns(tensor.shape.reduce((a, b) => a + b, 1));
    if (start !== undefined && startCount !== undefined) throw new InputError("give start or startCount, not both");
    const chosen = readStart(float64, start, tensor.shape) ?? wholeNumber("startCount", startCount ?? 8, 1, 10_000);
    return { tensor, count: readTermCount(wanted), starts: chosen };
  };
  const dataOf = ({ tensor }: Search): readonly Datum[] => tensor.entries;
  return solveData(options, { options: own, read, dataOf, doubt: "a value may be zero" }, proveSearch);
}

function proveSearch({ tensor, count, starts }: Search, request: Request): ProvedFit & { terms: ProvedTerm[] } {
  const factors = tensor.shape.map((side) => new Array<Box>(side).fill(UNKNOWN));
  return proveQuantities<{ terms: Term[]; squaredError: Box }>(request, {
    ...tensorLimits(tensor.entries, request.digits),
    start: { terms: [{ optimum: "unproved", value: UNKNOWN, factors }], squaredError: UNKNOWN },
    guardBits: 16,
    lacks({ terms }) {
      if (terms.some(({ optimum }) => optimum !== "local")) return NOT_PROVED;
      return terms.length < count ? `what is left after term ${terms.length} cannot be told from zero` : undefined;
    },
    enclose(field) {
      const terms: Term[] = [];
      let squaredError = squaredNorm(store(field, tensor));
      for (let rest = tensor; ;) {
        const found = encloseTerm(field, rest, starts, request.budget);
        if (!found) return undefined;
        const [term, precise] = found;
        // The term is the remainder's projection on a tensor of unit norm.
        squaredError = field.sub(squaredError, field.mul(term.value, term.value));
        if (terms.push(term) === count) break;
        const remainder = store(precise, rest);
        subtractTerm(remainder, term);
        rest = { shape: tensor.shape, entries: listFrom(remainder.data).map((box) => readEnds(box) as Datum) };
        if (!rest.entries.some((entry) => signOf(entry))) break;
      }
      return { terms, squaredError };
    },
  });
}

/**
 * Searches for the best rank-one approximation of a real tensor, and proves that what it finds is a strict LOCAL
 * optimum. That it is the best of all is not proved.
 */
export function rankOne(tensor: TensorLike, options: RankOneOptions = {}): ProvedFit & ProvedTerm {
  const { terms, squaredError, ...status } = proveTerms(tensor, 1, options, ["start", "startCount"]);
  return { ...status, ...terms[0], squaredError };
}

/**
 * Fits so many terms, each to what the exact earlier ones leave, and proves each a strict LOCAL optimum for that
 * remainder. The sum is not in general the best of its rank. There are fewer terms if nothing is left.
 */
export function rankOneTerms(
  tensor: TensorLike,
  count: number,
  options: RankOneTermsOptions = {},
): ProvedFit & { readonly terms: ProvedTerm[] } {
  return proveTerms(tensor, count, options, ["startCount"]);
}
