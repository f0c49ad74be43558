// The option --certificate of `eig`.
import { InputError, quoted } from "../errors.js";
import { denseRows, isIrrationalCell, isUncertainCell, type ParsedMatrix } from "../io/parsed.js";
import { withLimits } from "../limits.js";
import { readMatrix } from "../matrix/read-exact.js";
import type { Spectrum } from "../proof/result/spectrum.js";
import { readOptions } from "../run/options.js";
import { nameOf } from "./files.js";
import { EXIT, type ProofFlags } from "./flags.js";
import { jsonPieces } from "./output.js";
import { watched } from "./progress-and-interrupt.js";
import { deliver } from "./write.js";

/** Refuses a matrix that a certificate, which is checked in exact arithmetic, cannot hold. */
export function checkCertifiable({ values }: ParsedMatrix): void {
  if (values.some(isUncertainCell))
    throw new InputError("--certificate needs an exact matrix, without uncertain entries");
  const formula = values.find(isIrrationalCell);
  if (formula === undefined) return;
  throw new InputError(
    `--certificate needs a matrix of rational entries, but ${quoted(formula)} is not known to be rational`,
  );
}

/** Writes the certificate if what is left of the time allows, and no Ctrl-C comes. */
export async function writeCertificate(
  path: string,
  { parsed, spectrum, spent, held }: { parsed: ParsedMatrix; spectrum: Spectrum; spent: number; held: AbortSignal },
  flags: ProofFlags,
): Promise<void> {
  function giveUp(reason: string | undefined): void {
    process.exitCode = EXIT.no;
    console.error(`eigenproof: ${nameOf(path)}: not written, as ${reason}`);
  }
  if (spectrum.status === "limited") return giveUp("the result is limited");
  const { certificateOfExact } = await import("../problems/certificate/write.js");
  const { certificate, reason } = await watched(
    flags,
    ({ limits, budget, signal }) => {
      const seconds = Math.max(0, (budget?.seconds ?? Infinity) - spent);
      const request = readOptions({ limits, signal, budget: { seconds } });
      const a = withLimits(request.limits, () => readMatrix(denseRows(parsed, true)));
      return { certificate: certificateOfExact(a, spectrum, request), reason: request.budget.reason };
    },
    held,
  );
  if (!certificate) return giveUp(reason);
  await deliver(path, jsonPieces(certificate));
}
