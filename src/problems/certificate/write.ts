// Writes a certificate for a result. Each attempt is put to the checker, so only one that verifies is returned.
import { CertificateError } from "../../checker/errors.js";
import type { Certificate, DiscClaim } from "../../checker/format.js";
import { type Rule, type Verification, verifyCertificate } from "../../checker/index.js";
import { withPauses } from "../../checker/pause.js";
import { InputError, LimitError, located, quoted } from "../../errors.js";
import { checkpoint } from "../../kernel/interrupt.js";
import { type LimitsOption, withLimits } from "../../limits.js";
import type { ExactMatrix } from "../../matrix/exact.js";
import { withRationalFormulas } from "../../matrix/formulas.js";
import { readMatrix } from "../../matrix/read-exact.js";
import type { MatrixLike } from "../../matrix/rows.js";
import type { BudgetOptions } from "../../run/budget.js";
import { readOptions, type Request } from "../../run/options.js";
import { type Entry, fieldsOf } from "../../scalar/exact/entry.js";
import { EvidenceFinder, PLANS } from "./evidence.js";
import { targetsOf } from "./targets.js";
import { matrixText } from "./text.js";

/** The part of a result of `eig` that a certificate can prove. The result itself will do, and so will its JSON. */
export type SpectrumClaims = Pick<Certificate, "order" | "digits" | "status" | "eigenvalues">;

/** The options of `createCertificate`. */
export type CertificateOptions = LimitsOption;

/**
 * The digits by which the evidence is narrower than the claims, for each attempt in turn. Many may be needed, because
 * an eigenvalue may lie very near the edge of its claimed disc.
 */
const MARGINS: readonly ((digits: number) => number)[] = [
  () => 2,
  () => 16,
  (digits) => digits + 32,
  (digits) => 3 * digits + 64,
];
/**
 * If the checker rejects a certificate by one of these rules, the claim is at fault and no other evidence would help.
 */
const FALSE_CLAIMS: readonly Rule[] = ["discs", "digits", "multiplicity", "columns"];
/** After a rejection by one of these rules, narrower evidence would not help, but a polynomial would. */
const NEEDS_POLYNOMIAL: readonly Rule[] = ["real", "equal"];

const UNLIMITED = {
  order: Infinity,
  digits: Infinity,
  exponent: Infinity,
  numberLength: Infinity,
  memory: Infinity,
  work: Infinity,
};

/** Only what the checker proves goes into the file. */
function claimOf(disc: unknown): DiscClaim {
  const { re, im, radius, multiplicity, isMultiplicityExact, isReal, basis } = fieldsOf(disc);
  const fields = Object.entries({ re, im, radius, multiplicity, isMultiplicityExact, isReal, basis });
  return Object.fromEntries(fields.filter(([, value]) => value !== undefined)) as unknown as DiscClaim;
}

/** The certificate without evidence, once the checker has found it well formed and not plainly false. */
function statementOf(a: ExactMatrix, result: SpectrumClaims, { limits }: Request): Certificate {
  if (a.uncertainty)
    throw new InputError("a certificate needs an exact matrix, without intervals or irrational formulas");
  const { order, digits, status, eigenvalues, infinite } = fieldsOf(result);
  if (!Array.isArray(eigenvalues)) throw new InputError(`the result must be one of eig, not ${quoted(result)}`);
  if (infinite !== undefined) throw new InputError("a certificate is for a standard problem, not for a pencil");
  if (order !== a.order)
    throw new InputError(`the result is for order ${quoted(order)}, but the matrix has order ${a.order}`);
  const head = { format: "eigenproof-certificate", version: 1, order, digits, status };
  const statement = {
    ...head,
    matrix: matrixText(a),
    eigenvalues: eigenvalues.map(claimOf),
    evidence: { blocks: [], parts: [] },
  } as Certificate;
  try {
    const { exponent, numberLength } = limits;
    const bounds = { ...UNLIMITED, digits: limits.digits, exponent: 10 * (exponent + numberLength) };
    refuseFalse(verifyCertificate(statement, { limits: bounds }));
  } catch (error) {
    throw error instanceof CertificateError ? new InputError(`the result: ${error.message}`) : error;
  }
  return statement;
}

function refuseFalse(verdict: Verification): void {
  if (verdict.status === "rejected" && FALSE_CLAIMS.includes(verdict.rule)) throw unproved(verdict.reason);
}

const unproved = (reason: string): InputError => new InputError(`the result is not proved for this matrix: ${reason}`);

function findCertificate(a: ExactMatrix, result: SpectrumClaims, request: Request): Certificate {
  const statement = statementOf(a, result, request);
  const lengths = { ...request.limits, exponent: Infinity, numberLength: Infinity };
  const targets = located(
    () => "the result",
    () => withLimits(lengths, () => targetsOf(statement.eigenvalues)),
  );
  const finder = new EvidenceFinder(a, targets, request);
  let failure: Verification | undefined;
  for (const plan of PLANS) {
    for (const margin of MARGINS) {
      const evidence = finder.attempt(plan, margin);
      if (!evidence) break;
      const certificate = { ...statement, evidence };
      const verdict = verifyCertificate(certificate, { limits: UNLIMITED });
      if (verdict.status === "verified") return certificate;
      refuseFalse((failure = verdict));
      if (NEEDS_POLYNOMIAL.includes(verdict.rule)) break;
      if (verdict.rule === "containment" && margin === MARGINS.at(-1)) throw unproved(verdict.reason);
    }
  }
  if (failure?.status === "rejected") throw unproved(failure.reason);
  throw new LimitError("the evidence for the bases needs more working precision than the limits allow");
}

/** @internal `createCertificate`, for a matrix that has been read. Undefined if the budget ends first. */
export function certificateOfExact(a: ExactMatrix, result: SpectrumClaims, request: Request): Certificate | undefined {
  const { budget } = request;
  try {
    return budget.run(() => withPauses(checkpoint, () => findCertificate(a, result, request)));
  } catch (error) {
    // If the budget cut the search for evidence short, a rejection does not show that the result is false.
    if (budget.reason !== undefined && error instanceof InputError) return undefined;
    throw error;
  }
}

/**
 * A certificate for a result of `eig` on an exact matrix: plain JSON that `eigenproof/checker` has verified, and that
 * anyone can verify again. It holds the result's discs and bases as they are. Left bases and condition numbers are
 * left out. Throws InputError if the result is not true of the matrix.
 */
export function createCertificate(
  matrix: MatrixLike<Entry>,
  result: SpectrumClaims,
  options?: CertificateOptions,
): Certificate;
/** The same within a budget. Throws LimitError if that ends first. */
export function createCertificate(
  matrix: MatrixLike<Entry>,
  result: SpectrumClaims,
  options: Omit<BudgetOptions, "onProgress">,
): Certificate;
export function createCertificate(
  matrix: MatrixLike<Entry>,
  result: SpectrumClaims,
  options: BudgetOptions = {},
): Certificate {
  const request = readOptions(options, ["limits", "budget", "signal"]);
  const a = withLimits(request.limits, () =>
    withRationalFormulas("a certificate needs an exact matrix", () => readMatrix(matrix)),
  );
  const certificate = certificateOfExact(a, result, request);
  if (!certificate) throw new LimitError(`no certificate was made: ${request.budget.reason}`);
  return certificate;
}
