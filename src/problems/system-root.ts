// Proves a zero of a system in real or complex unknowns, and says whether it has the digits asked.
import { interruptible } from "../kernel/interrupt.js";
import { checkLimit, withLimits } from "../limits.js";
import type { FieldSystem } from "../matrix/equations.js";
import { realSystem } from "../proof/nonlinear/real-system.js";
import { printUnknowns, type ProvedRoot, type ProvedUnknowns } from "../proof/nonlinear/root.js";
import { isCertified, type Undecided } from "../proof/result/status.js";
import type { Request } from "../run/options.js";
import type { Complex } from "../scalar/complex.js";
import type { RealEntry } from "../scalar/exact/entry.js";
import { proveRoot } from "./nonlinear.js";
import { unlessArithmeticError } from "./quantities.js";

/** @internal The result "undecided". If the budget cut the work short, its reason replaces the one that is given. */
export function undecided({ budget }: Pick<Request, "budget">, reason: string): Undecided {
  return { status: "undecided", reason: budget.reason ?? reason };
}

/**
 * @internal Runs work that reads or evaluates the caller's input, within the limits. Undefined if the budget ends
 * during it, or if it throws an ArithmeticError, as at a pole.
 */
export function evaluateInput<T>({ budget, limits }: Request, work: () => T): T | undefined {
  // Unlike `budget.run`, this begins even if the budget is spent, so that bad input is still refused.
  return interruptible(budget.isSpent, () => withLimits(limits, () => unlessArithmeticError(work)));
}

/** About the bytes that an entry of an interval Jacobian takes, besides its digits. */
const BYTES_PER_ENTRY = 600;

/** @internal Refuses a system whose dense Jacobian is predicted to need too much memory. */
export function checkSystem({ digits, limits }: Request, unknowns: number): void {
  const what = `the memory predicted for ${unknowns} unknowns and ${digits} digits`;
  checkLimit("memory", unknowns * unknowns * (BYTES_PER_ENTRY + digits), what, limits);
}

/** @internal How often the precision is doubled to tell a small unknown from zero. */
export const TRIES_FOR_ZERO = 3;

/**
 * @internal Refines a guess and proves the zero that it reaches; see `printUnknowns` for the digits. A leading unknown
 * is accepted as a possible zero only after `TRIES_FOR_ZERO` doublings have each narrowed it.
 */
export function proveSystem(
  system: FieldSystem,
  guess: readonly Complex<RealEntry>[],
  shape: { isComplex: boolean; leading: readonly number[] },
  request: Request,
): ProvedUnknowns | undefined {
  let proofs = 0;
  const print = (root: ProvedRoot): ProvedUnknowns =>
    printUnknowns(root, { ...shape, acceptsZero: proofs > TRIES_FOR_ZERO }, request);
  const start = guess.flatMap(({ re, im }) => (shape.isComplex ? [re, im] : [re]));
  checkSystem(request, start.length);
  const root = proveRoot(realSystem(system, shape.isComplex), start, request, (found) => {
    proofs++;
    return isCertified(print(found).proofStatus);
  });
  return root && print(root);
}
