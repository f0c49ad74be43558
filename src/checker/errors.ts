/** The certificate is malformed or beyond the limits, or an option is wrong. Nothing was decided. */
export class CertificateError extends Error {
  override readonly name: string = "CertificateError";
}

/** The rules of docs/proofs/certificate.md that a certificate can fail. Later versions of the format may add to them. */
export type Rule =
  | "matrix"
  | "discs"
  | "digits"
  | "blocks"
  | "inverse"
  | "null-vectors"
  | "characteristic"
  | "roots"
  | "containment"
  | "multiplicity"
  | "real"
  | "equal"
  | "columns"
  | "subspace"
  | "distance";

/** @internal Carries a failed rule up to the verdict. */
export class Rejection extends Error {
  constructor(
    readonly rule: Rule,
    message: string,
  ) {
    super(message);
  }
}

/** @internal Every claim passes through here. The message is built only on failure. */
export function demand(holds: boolean, rule: Rule, failure: () => string): asserts holds {
  if (!holds) throw new Rejection(rule, failure());
}

/** @internal Text from the file as a message shows it: short, and in printable ASCII. */
export function shown(text: string): string {
  return `"${text.slice(0, 40).replace(/[^ -~]/g, "?")}${text.length > 40 ? "…" : ""}"`;
}
