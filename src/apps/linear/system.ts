// Each problem is one square system, whose solution is enclosed in ball arithmetic. Exact arithmetic decides what no
// enclosure can: that the matrix is singular, or that an unknown is zero.
import { InputError, LimitError } from "../../errors.js";
import { nullBasis } from "../../exact/null-space.js";
import { scoped } from "../../kernel/heap.js";
import { checkpoint } from "../../kernel/interrupt.js";
import { checkJob } from "../../limits.js";
import { Dense } from "../../matrix/dense.js";
import { proveQuantities } from "../../problems/quantities.js";
import { encloseOutputs, type Fractions, type System } from "../../proof/linear/system.js";
import { mayBeZero, type Quantity, UNKNOWN } from "../../proof/result/quantity.js";
import type { RealEnclosure } from "../../proof/result/real-enclosure.js";
import type { ProofStatus } from "../../proof/result/status.js";
import { bitsWanted, type Request } from "../../run/options.js";
import { addFractions, type Rational } from "../../scalar/exact/fraction.js";
import { rational } from "../../scalar/rational.js";
import { reduceToEchelon } from "./elimination.js";
import { cleared, type Cleared } from "./forms.js";

/** Up to this order, elimination in fractions is as quick as lifting, and is slowed less by long entries. */
const MOST_ELIMINATED = 8;

/** A matrix that cannot be inverted in so many bits is likely to be singular, which more bits would never show. */
const SUSPECT_BITS = 128;

/** The rows in lowest terms, in the enclosing scope. */
export function denseOf(rows: Fractions): Dense<Rational> {
  return Dense.build(rational, rows.length, rows[0].length, (i, j) => rational.from(rows[i][j]));
}

/**
 * Solves exactly. A is regular just when the null space of [A −b] is spanned by one vector whose last entry is not 0.
 */
function solveByLifting({ a, b }: System): Cleared | "singular" {
  const n = b.length;
  const rows = a.map((row, i) => cleared([...row, rational.neg(b[i])]).nums);
  const [{ vector }, ...others] = nullBasis([...rows, new Array<bigint>(n + 1).fill(0n)]);
  if (others.length > 0 || vector[n] === 0n) return "singular";
  const sign = vector[n] < 0n ? -1n : 1n;
  return { nums: vector.slice(0, n).map((x) => sign * x), den: sign * vector[n] };
}

function solveExactly(system: System): Cleared | "singular" {
  const { a, b } = system;
  if (b.length === 0) return cleared([]);
  try {
    if (b.length > MOST_ELIMINATED) return solveByLifting(system);
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
  }
  const whole = denseOf(a.map((row, i) => [...row, b[i]]));
  return reduceToEchelon(whole, b.length).columns.length < b.length
    ? "singular"
    : cleared(b.map((_, i) => whole.get(i, b.length)));
}

/**
 * Proves the outputs of the system that `build` makes, whose order and number of outputs are known before. `singular`
 * is the message of the InputError if it has no one solution.
 */
export function proveSystem(
  request: Request,
  { order, outputs, singular }: { order: number; outputs: number; singular: string },
  build: () => System,
): ProofStatus & { values: RealEnclosure[] } {
  checkJob(request.limits, order, request.digits, false);
  const patience = 2 * bitsWanted(request.digits, 1) + 200;
  let built: System | undefined;
  return proveQuantities<{ values: Quantity[] }>(request, {
    start: { values: new Array<Quantity>(outputs).fill(UNKNOWN) },
    enclose(field) {
      const { precision } = field;
      const system = (built ??= build());
      const values = encloseOutputs(system, field);
      if (values && (precision < patience || !values.some(mayBeZero))) return { values };
      if (!values && precision < SUSPECT_BITS) return undefined;
      const exact = scoped(() => solveExactly(system));
      if (exact === "singular") throw new InputError(singular);
      return {
        values: system.outputs.map(({ constant, terms }) => {
          checkpoint();
          const num = terms.reduce((sum, [j, c]) => sum + c * exact.nums[j], 0n);
          return addFractions(constant, { num, den: exact.den });
        }),
      };
    },
  });
}
