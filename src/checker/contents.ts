// A certificate once it is read: the types of format.ts, with exact numbers for their texts.
import type { Exact, Gaussian } from "./exact.js";

/** A closed disc. Its radius is real. */
export interface Disc {
  readonly centre: Exact;
  readonly radius: Exact;
}

export interface Claim extends Disc {
  readonly multiplicity: number;
  readonly isReal: boolean;
  readonly isMultiplicityExact: boolean;
  readonly basis?: { readonly columns: Exact[][]; readonly radius: Exact };
}

export interface Similarity {
  readonly scaling: number[];
  readonly values: Exact[];
  readonly vectors: Gaussian[][];
  readonly inverse: Gaussian[][];
  readonly shift: number;
  readonly precision: number;
}

export interface ExactValue {
  readonly value: Exact;
  readonly columns: number[];
  readonly vectors: Gaussian[][];
}

export interface Factor {
  readonly coefficients: Gaussian[];
  readonly multiplicity: number;
  readonly roots: Exact[];
}

export type Part = { readonly blocks: number[] } & (
  | { readonly method: "diagonal" }
  | { readonly method: "polynomial"; readonly factors: Factor[] }
  | { readonly method: "similarity"; readonly similarity: Similarity; readonly exact: ExactValue[] }
);

export interface Subspace {
  readonly disc: number;
  readonly columns: number[];
  readonly coefficients: Exact[][];
}

export interface Contents {
  readonly digits: number;
  readonly status: "certified" | "limited";
  readonly matrix: Exact[][];
  readonly claims: Claim[];
  readonly blocks: number[][];
  readonly parts: Part[];
  readonly similarity?: Similarity;
  readonly subspaces: Subspace[];
}
