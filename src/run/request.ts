// Reading a function's own options, beside those that every proved function has.
import { withLimits } from "../limits.js";
import { PROOF_OPTIONS, readOptions, type Request } from "./options.js";

/** The request, and what `read` makes of the data and of the options called `own`, within the caller's limits. */
export function readRequest<T>(
  options: unknown,
  own: readonly string[],
  read: (given: Record<string, unknown>) => T,
): [Request, T] {
  const request = readOptions(options, [...PROOF_OPTIONS, ...own]);
  const given = options as Record<string, unknown>;
  return [request, withLimits(request.limits, () => read(given))];
}
