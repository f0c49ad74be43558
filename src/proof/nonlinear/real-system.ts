// A system in complex unknowns as one in twice as many real unknowns, which is what Krawczyk's test takes.
import type { FieldSystem, NonlinearSystem } from "../../matrix/equations.js";
import type { Arithmetic, RealArithmetic } from "../../scalar/arithmetic.js";
import { complex, type Complex } from "../../scalar/complex.js";

/** P + sign·Q, where dF = P·dz + Q·dz̄. */
function combined<T, R>(system: FieldSystem, field: Arithmetic<T, R>, z: readonly T[], p: T[][], sign: 1 | -1): T[][] {
  const terms = system.conjugateTerms?.(field, z) ?? [];
  const sum = terms.length > 0 ? p.map((row) => [...row]) : p;
  for (const [i, j, value] of terms) sum[i][j] = (sign > 0 ? field.add : field.sub)(sum[i][j], value);
  return sum;
}

/** The system in the real unknowns re z₁, im z₁, re z₂, …, or in real z₁, z₂, … if it is not complex. */
export function realSystem(system: FieldSystem, isComplex = true): NonlinearSystem {
  if (!isComplex) {
    return {
      residual: (field, x) => system.residual(field, x),
      jacobian: (field, x) => combined(system, field, x, system.jacobian(field, x), 1),
    };
  }
  const joined = <T>(x: readonly T[]): Complex<T>[] =>
    Array.from({ length: x.length / 2 }, (_, k) => ({ re: x[2 * k], im: x[2 * k + 1] }));
  return {
    residual: (field, x) => system.residual(complex(field), joined(x)).flatMap(({ re, im }) => [re, im]),
    jacobian<T>(field: RealArithmetic<T>, x: readonly T[]) {
      const [plane, z] = [complex(field), joined(x)];
      const p = system.jacobian(plane, z);
      // dF = (P + Q)·dx + i·(P − Q)·dy.
      const [plus, minus] = [combined(system, plane, z, p, 1), combined(system, plane, z, p, -1)];
      const negated = (value: T): T => (field.isZero(value) ? value : field.neg(value));
      return plus.flatMap((row, i) => [
        x.map((_, j) => (j % 2 === 0 ? row[j >> 1].re : negated(minus[i][j >> 1].im))),
        x.map((_, j) => (j % 2 === 0 ? row[j >> 1].im : minus[i][j >> 1].re)),
      ]);
    },
  };
}
