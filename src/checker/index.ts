// Rechecks a certificate in exact arithmetic. This folder imports nothing from the rest of the library.
import { checkContents, checkMatrix } from "./check.js";
import { CertificateError, Rejection, type Rule, shown } from "./errors.js";
import type { Certificate } from "./format.js";
import { parseJson } from "./json.js";
import { type CheckerLimits, Meter } from "./limits.js";
import { readCertificate, readExpected } from "./read.js";

export { CertificateError, type Rule } from "./errors.js";
export type {
  Certificate,
  DiscClaim,
  ExactEvidence,
  FactorEvidence,
  NumberText,
  PartEvidence,
  SimilarityEvidence,
  SubspaceEvidence,
} from "./format.js";
export type { CheckerLimits } from "./limits.js";

/** What a certificate is held to. */
export interface VerifyOptions {
  /**
   * The rows of the matrix that it must be about. A `number` means its binary value. A string means what is written,
   * and must have the form of a certificate's numbers, as "-0.5e-7", "1/3" or "2+1i".
   */
  readonly matrix?: readonly (readonly (string | number | bigint)[])[];
  /** Those that are left out keep their defaults. */
  readonly limits?: Partial<CheckerLimits>;
}

/** "verified": every claim in the certificate is true. "rejected": one is false, or the evidence does not prove it. */
export type Verification =
  | {
      readonly status: "verified";
      readonly order: number;
      readonly digits: number;
      /** Whether the certificate's own status is "certified", so that its discs have the digits. */
      readonly isCertified: boolean;
      /** How many discs it has, and how many of them have a basis. */
      readonly discs: number;
      readonly bases: number;
    }
  | {
      readonly status: "rejected";
      readonly rule: Rule;
      /** The place, and the inequality that fails. */
      readonly reason: string;
    };

/**
 * Decides whether a certificate proves all that it claims of its matrix. Give the text of a file as it is: parsing it
 * first would hide a repeated key. Throws CertificateError if it is malformed or beyond the limits.
 */
export function verifyCertificate(certificate: string | Certificate, options: VerifyOptions = {}): Verification {
  if (typeof options !== "object" || options === null) throw new CertificateError("the options must be an object");
  const unknown = Object.keys(options).find((key) => key !== "matrix" && key !== "limits");
  if (unknown !== undefined) throw new CertificateError(`there is no option ${shown(unknown)}`);
  const meter = new Meter(options.limits);
  try {
    const contents = readCertificate(
      typeof certificate === "string" ? parseJson(certificate, meter) : certificate,
      meter,
    );
    const { matrix, digits, status, claims } = contents;
    if (options.matrix !== undefined) checkMatrix(matrix, readExpected(options.matrix, meter));
    checkContents(contents, meter);
    const bases = claims.filter(({ basis }) => basis).length;
    return {
      status: "verified",
      order: matrix.length,
      digits,
      isCertified: status === "certified",
      discs: claims.length,
      bases,
    };
  } catch (error) {
    if (error instanceof Rejection) return { status: "rejected", rule: error.rule, reason: error.message };
    // The engine has limits of its own, on the length of a BigInt for one.
    throw error instanceof RangeError ? new CertificateError(`too large to check: ${error.message}`) : error;
  }
}
