// A share of a bisection, as a worker runs it.
import { InputError } from "../../errors.js";
import type { ExactSparse } from "../../matrix/sparse.js";
import type { Arithmetic, RealArithmetic, RoundedArithmetic } from "../../scalar/arithmetic.js";
import { bigFloat } from "../../scalar/big-float.js";
import { complex } from "../../scalar/complex.js";
import { decimal } from "../../scalar/decimal.js";
import { doubleDouble } from "../../scalar/double-double.js";
import { float64 } from "../../scalar/float64.js";
import { interval } from "../../scalar/interval.js";
import { rational } from "../../scalar/rational.js";
import { type Bisection, bisectShare } from "./bisection.js";

/**
 * One worker's share: every `stride`-th index from `offset` on. The arithmetic cannot be posted, so it goes by name.
 */
export interface BisectionJob {
  readonly arithmetic: string;
  readonly a: ExactSparse;
  readonly options: unknown;
  readonly offset: number;
  readonly stride: number;
}

function arithmeticNamed(name: string): Arithmetic<unknown, unknown> {
  const [, head, inner] = /^(\w+)\((.*)\)$/.exec(name) ?? [];
  if (head === "complex") return complex(arithmeticNamed(inner) as RealArithmetic<unknown>);
  if (head === "interval") return interval(arithmeticNamed(inner) as RoundedArithmetic<unknown>);
  if (head === "bigFloat") return bigFloat(Number(inner));
  if (head === "decimal") return decimal(Number(inner));
  const plain = [float64, doubleDouble, rational].find((field) => field.name === name);
  if (!plain) throw new InputError(`there is no arithmetic ${name}`);
  return plain;
}

/** Brackets the job's share of the eigenvalues. */
export function bisectionTask({ arithmetic, a, options, offset, stride }: BisectionJob): Bisection {
  return bisectShare(arithmeticNamed(arithmetic), a, options, offset, stride);
}
