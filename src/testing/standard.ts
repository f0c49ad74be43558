// What an answer is held to.
import { InputError, quoted } from "../errors.js";
import { readFlag } from "../options.js";
import type { Format } from "../proof/solver-check/format.js";
import { type Precision, readFormat } from "./format.js";

/** What an answer is held to. */
export interface Standard<P extends Precision = Precision> {
  /** The solver's precision, which fixes ε. The default is "float64", where ε is 2^−52. */
  readonly precision?: P;
  /** The backward error allowed, in units of n·ε·‖A‖_F. The default is 50. */
  readonly tolerance?: number;
  /** Whether an answer may be backward stable only for a balanced form of the matrix. The default is true. */
  readonly balancing?: boolean;
  /**
   * Whether every value must have a vector, and the vectors be orthogonal, with cosines of at most tolerance·n·ε. The
   * default is false.
   */
  readonly orthogonal?: boolean;
}

/** @internal The names in `Standard`. */
export const STANDARD_OPTIONS = ["precision", "tolerance", "balancing", "orthogonal"] as const;

/** @internal A `Standard` with its defaults filled in. */
export interface Rules {
  readonly format: Format;
  readonly tolerance: number;
  readonly balancing: boolean;
  readonly orthogonal: boolean;
}

/** @internal Checks a `Standard`, and fills in its defaults. */
export function readRules({ precision, tolerance = 50, balancing = true, orthogonal }: Standard): Rules {
  if (typeof tolerance !== "number" || !(tolerance > 0 && tolerance < Infinity)) {
    throw new InputError(`tolerance must be a positive number, not ${quoted(tolerance)}`);
  }
  return {
    format: readFormat(precision),
    tolerance,
    balancing: readFlag("balancing", balancing),
    orthogonal: readFlag("orthogonal", orthogonal),
  };
}
