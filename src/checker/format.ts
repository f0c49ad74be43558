// Version 1 of the format, as docs/reference/certificate.md defines it. A certificate of this version must verify for ever.

/** An exact number: a decimal or a fraction, or a complex number made of them, as "1/3" or "2.5e-7-1i". */
export type NumberText = string;

/** What is claimed of one disc. Its fields mean what they do in the result of `eig`. */
export interface DiscClaim {
  readonly re: NumberText;
  readonly im: NumberText;
  readonly radius: NumberText;
  readonly multiplicity: number;
  readonly isReal?: boolean;
  readonly isMultiplicityExact?: boolean;
  readonly basis?: {
    readonly columns: readonly (readonly { readonly re: NumberText; readonly im: NumberText }[])[];
    readonly radius: NumberText;
  };
}

/** W·X ≈ X·diag(values) and Y·X ≈ 2^shift·I, where W_ij = B_ij·2^(scaling_j − scaling_i). */
export interface SimilarityEvidence {
  readonly scaling: readonly number[];
  readonly values: readonly NumberText[];
  /** The rows of X, in Gaussian integers. */
  readonly vectors: readonly (readonly NumberText[])[];
  /** The rows of Y, in Gaussian integers. */
  readonly inverse: readonly (readonly NumberText[])[];
  readonly shift: number;
  /** The binary places to which the residual is cut. */
  readonly precision: number;
}

/** The eigenvalues of these columns of X all equal `value`: a power of B − value·I annihilates as many `vectors`. */
export interface ExactEvidence {
  readonly value: NumberText;
  readonly columns: readonly number[];
  readonly vectors: readonly (readonly NumberText[])[];
}

/** A factor of the characteristic polynomial, in Gaussian integers from the highest degree down, and points near its roots. */
export interface FactorEvidence {
  readonly coefficients: readonly NumberText[];
  readonly multiplicity: number;
  readonly roots: readonly NumberText[];
}

/** The evidence for B, the direct sum of some diagonal blocks. */
export type PartEvidence = { readonly blocks: readonly number[] } & (
  | { readonly method: "diagonal" }
  | { readonly method: "polynomial"; readonly factors: readonly FactorEvidence[] }
  | { readonly method: "similarity"; readonly similarity: SimilarityEvidence; readonly exact: readonly ExactEvidence[] }
);

/** The basis of a disc is near these columns of X times the coefficients, of which each basis column has a list. */
export interface SubspaceEvidence {
  readonly disc: number;
  readonly columns: readonly number[];
  readonly coefficients: readonly (readonly NumberText[])[];
}

/** A matrix, claims about its spectrum, and the evidence for them. It is plain JSON. Indices count from 0. */
export interface Certificate {
  readonly format: "eigenproof-certificate";
  readonly version: 1;
  readonly order: number;
  readonly digits: number;
  readonly status: "certified" | "limited";
  readonly matrix: readonly (readonly NumberText[])[];
  readonly eigenvalues: readonly DiscClaim[];
  readonly evidence: {
    /** The indices of each diagonal block of a block upper triangular form. */
    readonly blocks: readonly (readonly number[])[];
    readonly parts: readonly PartEvidence[];
    /** A similarity of the whole matrix, for the subspaces. Without it they use that of the only block. */
    readonly similarity?: SimilarityEvidence;
    readonly subspaces?: readonly SubspaceEvidence[];
  };
}
