// From a guess at a zero of a nonlinear system to proved decimals: Newton's method, then Krawczyk's test.
import { newtonRoot, precondition, scaledSize } from "../guess/refine/newton.js";
import { deepCopy } from "../matrix/copy.js";
import type { NonlinearSystem } from "../matrix/equations.js";
import { log2Largest } from "../matrix/vector.js";
import { acceptGuess, intervalAround, krawczykBounds } from "../proof/nonlinear/krawczyk.js";
import { encloseRoot, type ProvedRoot } from "../proof/nonlinear/root.js";
import { guardDigits } from "../proof/result/decimal.js";
import { Driver, type Route, STALLED } from "../run/driver.js";
import { bitsWanted, type Request } from "../run/options.js";
import type { RoundedArithmetic } from "../scalar/arithmetic.js";
import { bigFloat } from "../scalar/big-float.js";
import { doubleDouble } from "../scalar/double-double.js";
import type { BigFloat } from "../scalar/exact/dyadic.js";
import type { RealEntry } from "../scalar/exact/entry.js";
import { DIGITS_PER_BIT } from "../scalar/exact/format.js";
import { interval } from "../scalar/interval.js";
import { greater, isLess, log2Of, type Magnitude, timesUp, ZERO } from "../scalar/magnitude.js";
import { risingArithmetics } from "../scalar/rising-arithmetics.js";
import { unlessArithmeticError } from "./quantities.js";

/** How often the precision is doubled for a zero that is proved but not narrow enough. */
const MOST_DOUBLINGS = 6;

/** The precision of the longest arithmetic in which a Jacobian is inverted. */
const LAST_SOLVER_BITS = 1024;

/**
 * @internal The arithmetics in which to invert a Jacobian of order n, from the fastest up. A singular Jacobian fails in
 * each of them, so after the first bigFloat the list jumps to its last.
 */
export function solverArithmetics(n: number): RoundedArithmetic<unknown>[] {
  const first = risingArithmetics((bits) => bits <= 2 * doubleDouble.precision);
  return [...first, bigFloat(LAST_SOLVER_BITS)].filter(
    ({ precision }) => precision <= doubleDouble.precision || n * n * n * precision < 2e8,
  );
}

/** The same equations in an object of their own, so that a guesser cannot replace those that the proof evaluates. */
function viewOf(system: NonlinearSystem): NonlinearSystem {
  return { residual: (field, x) => system.residual(field, x), jacobian: (field, x) => system.jacobian(field, x) };
}

const widest = ({ covers }: ProvedRoot): Magnitude => covers.map(({ disc }) => disc.radius).reduce(greater);

/** Chooses a box of about 2^(−bits/2) around x to test, and enough digits for the enclosures to lie inside it. */
function proveAt(
  system: NonlinearSystem,
  x: readonly BigFloat[],
  { bits, digits, low }: { bits: number; digits: number; low: RoundedArithmetic<unknown> },
): ProvedRoot | undefined {
  const field = interval(bigFloat(bits + low.precision + 32));
  const preconditioner = precondition(low, deepCopy(system.jacobian(field.base, x)));
  if (!preconditioner) return undefined;
  const { rows, columns, inverse } = preconditioner;
  const size = scaledSize(deepCopy(x), [...columns]);
  // Uncertain data leave a residual that no refinement removes, and the box must have room for it.
  const residual = system.residual(
    field,
    x.map((centre) => intervalAround(centre, ZERO)),
  );
  const noise = residual.reduce((most, f, i) => Math.max(most, field.log2(f) - rows[i]), -Infinity);
  const reach = noise + log2Largest(low, inverse.entries()) + Math.log2(x.length) + 4;
  const least = (size > -Infinity ? size : 0) - bits / 2;
  const shown = Math.max(digits + guardDigits(1), Math.ceil((bits / 2) * DIGITS_PER_BIT) + 3);
  const test = (exponent: number): ProvedRoot | undefined =>
    encloseRoot(system, field, x, preconditioner, { exponent, shown });
  const root = test(Math.round(Math.max(least, reach)));
  if (root || !(reach > least && reach < Infinity)) return root;
  // The Jacobian may vary too much over so large a box, so a smaller one is tried. A radius of two to four times the
  // Newton step is about the best.
  const beta = krawczykBounds(system, field, x, ZERO, preconditioner)?.beta;
  return test(Math.ceil(Math.max(least, log2Of(beta ?? ZERO) + 1)));
}

/**
 * @internal Refines a guess and proves the zero that it reaches, which need not be the nearest. The precision rises
 * until `isEnough` holds; if it never does, or the budget ends, the last proof is returned. Undefined if there is none:
 * Newton's method diverged, the zero is singular, or the budget ended first (see `budget.reason`).
 */
export function proveRoot(
  system: NonlinearSystem,
  guess: readonly RealEntry[],
  { digits, budget }: Pick<Request, "digits" | "budget">,
  isEnough: (root: ProvedRoot) => boolean,
): ProvedRoot | undefined {
  const driver = new Driver<ProvedRoot>(budget);

  /** Doubles the precision of Newton's method and of the test, with the Jacobian inverted in `low`. */
  function routeIn(low: RoundedArithmetic<unknown>): Route<ProvedRoot> {
    const firstBits = Math.max(bitsWanted(digits, 1) + 16, 2 * low.precision) + low.precision;
    let x: readonly BigFloat[] = guess.map(bigFloat(firstBits).from);
    let doublings = 0;
    return {
      firstBits,
      mostAttempts: MOST_DOUBLINGS + 1,
      attempt(bits, isLast) {
        const { best } = driver;
        // `isEnough` may count each proof as one doubling of the precision. So if the budget's bits cut a doubling
        // short, that attempt is not made.
        if (isLast && (best || bits < 2 * low.precision)) return STALLED;
        budget.report("refine", 1 - 2 ** -doublings++);
        const result = unlessArithmeticError(() => {
          const refined = newtonRoot(viewOf(system), deepCopy(x), bits, low);
          if (refined?.length !== guess.length) return undefined;
          return proveAt(system, (x = refined.map(acceptGuess)), { bits, digits, low });
        });
        if (!result) return STALLED;
        // Uncertain data keep the enclosures from narrowing.
        const isStalled = best !== undefined && !isLess(timesUp(widest(result), 4), widest(best));
        return { result, missing: isEnough(result) ? 0 : Infinity, isStalled };
      },
    };
  }

  for (const low of solverArithmetics(guess.length)) {
    driver.follow(() => routeIn(low));
    if (driver.best || driver.isOver) break;
  }
  return driver.best;
}
