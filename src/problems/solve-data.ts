// `solveInput` for the proved functions whose data are lists of real numbers.
import { type Datum, isExact } from "../matrix/real-data.js";
import { UNCERTAIN_INPUT } from "../proof/result/status.js";
import { PROOF_OPTIONS, readOptions, type Request } from "../run/options.js";
import { log2Fraction, subtractFractions } from "../scalar/exact/fraction.js";
import { solveInput } from "./input/precision.js";
import type { Answer } from "./input/search.js";

/** @internal How to read a function's data and its own options, whose names are `options`. */
export interface DataReader<Input> {
  readonly options: readonly string[];
  read(options: Record<string, unknown>, request: Request): Input;
  /** Every number that was read. */
  dataOf(input: Input): readonly Datum[];
  /** What no precision of formulas may settle, as the start of a reason. */
  readonly doubt: string;
}

/** About log₂ of the width of the widest datum. */
const widthOfData = (data: readonly Datum[]): number =>
  data.reduce(
    (most, x) => (isExact(x) ? most : Math.max(most, log2Fraction(subtractFractions(x.upper, x.lower)))),
    -Infinity,
  );

/** A result that falls short for another reason than its input is tried with finer formulas so many times. */
const MOST_RETRIES = 1;

/** @internal Reads the options, and then reads and solves the problem, with formulas as fine as its digits need. */
export function solveData<Input, Result extends Answer>(
  options: unknown,
  reader: DataReader<Input>,
  solve: (input: Input, request: Request) => Result,
): Result {
  const request = readOptions(options, [...PROOF_OPTIONS, ...reader.options]);
  const read = (): Input => reader.read(options as Record<string, unknown>, request);
  const widthOf = (input: Input): number => widthOfData(reader.dataOf(input));
  let retries = 0;
  const { result, reason } = solveInput(request, { read, widthOf, doubt: reader.doubt }, (input, own) => {
    const found = solve(input, own);
    const isFinal = found.reason !== UNCERTAIN_INPUT && !own.budget.reason && retries++ >= MOST_RETRIES;
    return { result: found, reason: isFinal ? undefined : found.reason };
  });
  return reason === undefined || result.reason !== UNCERTAIN_INPUT ? result : { ...result, reason };
}
