// The solvers that can make the first guess of `eig`, by name.
import type { Outcome } from "../../factor/outcome.js";
import type { Dense } from "../../matrix/dense.js";
import type { ExactMatrix } from "../../matrix/exact.js";
import { type Method, readChoice } from "../../options.js";
import { frameEigensystem, type FrameEigensystem } from "./eigensystem.js";
import { solveByCyclicJacobi, solveByShroff, solveByTuran, solveComplexSymmetric } from "./jacobi/solvers.js";
import type { IterationFailure } from "./jacobi/sweeps.js";
import { checkNormal, checkReal, checkSymmetric } from "./structure.js";

/** @internal One method for the first guess, and what it requires of the matrix. */
export interface Solver {
  /** Overwrites a matrix with entries of moderate size. For a Hermitian one the vectors are orthonormal. */
  solve<T, R>(a: Dense<T, R>, isHermitian: boolean): Outcome<FrameEigensystem<R>, IterationFailure>;
  /** False if balancing would destroy the structure that the method needs. */
  readonly balances: boolean;
  readonly check?: (a: ExactMatrix, method: string) => void;
}

/** @internal The solver for each value of the option `method`. */
export const METHODS: Readonly<Record<Method, Solver>> = {
  qr: {
    solve(a, isHermitian) {
      const system = frameEigensystem(a, isHermitian);
      return system ? { status: "ok", ...system } : { status: "no-convergence" };
    },
    balances: true,
  },
  jacobi: {
    solve: (a, isHermitian) => solveByCyclicJacobi(a, { isHermitian, withShears: false }),
    balances: false,
    check: checkNormal,
  },
  eberlein: { solve: (a, isHermitian) => solveByCyclicJacobi(a, { isHermitian, withShears: true }), balances: true },
  shroff: {
    solve: (a, isHermitian) => solveByShroff(a, { isHermitian, isUnitary: false, ordering: "brent-luk" }),
    balances: true,
  },
  "shroff-unitary": {
    solve: (a, isHermitian) => solveByShroff(a, { isHermitian, isUnitary: true, ordering: "brent-luk" }),
    balances: true,
  },
  turan: { solve: (a, isHermitian) => solveByTuran(a, isHermitian), balances: false, check: checkReal },
  "complex-symmetric": { solve: (a) => solveComplexSymmetric(a), balances: false, check: checkSymmetric },
};

/** @internal The option `method`. */
export function readMethod(value: unknown): Method {
  return readChoice("method", value, Object.keys(METHODS) as Method[]);
}

/** @internal Throws InputError if the method does not apply to the matrix; with intervals, to their midpoints. */
export function checkMethod(method: Method, a: ExactMatrix): void {
  METHODS[method].check?.(a, `the method ${method}`);
}
