// The entry point "eigenproof/control": the algebraic Riccati equation.
export type { Undecided } from "../../proof/result/status.js";
export type { ComplexEnclosure } from "../../proof/result/complex-enclosure.js";
export type { RiccatiEquation } from "./equation.js";
export { hamiltonianSchur, type HamiltonianSchurForm, type HamiltonianSchurOptions } from "./hamiltonian-schur.js";
export { riccati, type RiccatiSolution } from "./riccati.js";
export type { HamiltonianStep } from "./symplectic-jacobi.js";
