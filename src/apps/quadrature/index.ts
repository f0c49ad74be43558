// The entry point eigenproof/quadrature. Whatever is not named here is private, and may change.
export type { RealDatum } from "../../matrix/real-data.js";
export type { FamilyName } from "./families.js";
export { gauss, type GaussOptions, type QuadratureRule } from "./gauss.js";
export { gaussIn, type GaussInOptions, recurrenceIn } from "./generic.js";
export type { Measure, Recurrence, RuleOptions } from "./problem.js";
