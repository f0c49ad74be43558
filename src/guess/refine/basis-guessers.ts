import { preconditioner } from "./precondition.js";
import { orthonormalizer, unitFactors } from "./unit-basis.js";

/** The guessers that the proof of a basis asks for its factors. */
export const BASIS_GUESSERS = Object.freeze({ unitFactors, orthonormalizer, preconditioner });
