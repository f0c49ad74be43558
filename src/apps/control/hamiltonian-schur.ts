import type { Outcome } from "../../factor/outcome.js";
import type { IterationFailure } from "../../guess/solve/jacobi/sweeps.js";
import { scoped } from "../../kernel/heap.js";
import { withRoundedFormulas } from "../../matrix/formulas.js";
import { rescale, shiftEntries } from "../../matrix/vector.js";
import { readFlag } from "../../options.js";
import { readSweepOptions, type SweepOptions } from "../../run/iteration-options.js";
import type { Arithmetic } from "../../scalar/arithmetic.js";
import { type Complex, complex } from "../../scalar/complex.js";
import { hamiltonianOf, readEquation, type RiccatiEquation } from "./equation.js";
import { type HamiltonianStep, reduceHamiltonian } from "./symplectic-jacobi.js";

/** The options of `hamiltonianSchur`. `maxSweeps` counts the corrections too. */
export interface HamiltonianSchurOptions extends SweepOptions {
  /** Whether the cubic corrector takes over from the sweeps near the end. The default is true. */
  readonly corrector?: boolean;
}

/** Uᴴ·[A G; Q −Aᴴ]·U ≈ [T N; 0 −Tᴴ], with U = [S₁ S₂; −S₂ S₁] unitary. Nothing is proved. */
export interface HamiltonianSchurForm<R> {
  readonly u: Complex<R>[][];
  /** Upper triangular, with the eigenvalues of the closed loop A − GX on its diagonal. */
  readonly t: Complex<R>[][];
  readonly n: Complex<R>[][];
  /** X = S₂·S₁⁻¹. */
  readonly solution: Complex<R>[][];
  readonly steps: HamiltonianStep<R>[];
}

/**
 * The Hamiltonian–Schur form, by symplectic Jacobi sweeps, reordering and Lin and You's cubic corrector. It is complex
 * for real data too. "breakdown" means an eigenvalue on the imaginary axis or a singular S₁, as far as the arithmetic
 * can tell. Nothing is proved; `riccati` proves.
 */
export function hamiltonianSchur<T, R>(
  arithmetic: Arithmetic<T, R>,
  equation: RiccatiEquation,
  options: HamiltonianSchurOptions = {},
): Outcome<HamiltonianSchurForm<R>, IterationFailure> {
  const limits = readSweepOptions(arithmetic, options, ["corrector"]);
  const usesCorrector = options.corrector === undefined || readFlag("corrector", options.corrector);
  const exact = withRoundedFormulas(arithmetic, () => readEquation(equation));
  const field = complex(arithmetic.real);
  const order = exact.a.length;
  return scoped(() => {
    const m = hamiltonianOf(field, exact);
    const scale = rescale(field, m.entries());
    const reduced = reduceHamiltonian(m, usesCorrector, limits);
    if (reduced.status !== "ok") return reduced;
    const { u, form, x, steps } = reduced;
    shiftEntries(field, form.entries(), scale);
    return {
      status: "ok",
      u: u.toRows(),
      t: form
        .block(0, 0, order, order)
        .toRows()
        .map((row, i) => row.fill(field.zero, 0, i)),
      n: form.block(0, order, order, order).toRows(),
      solution: x.toRows(),
      steps: steps.map(({ kind, remainder }) => ({ kind, remainder: field.real.ldexp(remainder, scale) })),
    };
  });
}
