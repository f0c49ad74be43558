// What the routes may do about radii that come from evaluating formulas, since more precision narrows those.
import { TooWideError } from "../errors.js";

/**
 * "abandon": the input can be evaluated again, so a route that finds it too wide ends the attempt at once. "finish": it
 * can be, but a result that falls short may still serve. "last": it will not be.
 */
export type InputRounding = "abandon" | "finish" | "last";

interface Rounded {
  readonly rounding?: InputRounding;
}

/** Ends the attempt, if finer input can be had. The estimate says about how many more bits it needs. */
export function askForFinerInput({ rounding }: Rounded, estimate: TooWideError["estimate"]): void {
  if (rounding === "abandon") throw new TooWideError("the entries need more digits", estimate);
}

/** Whether a result that falls short will be followed by one from finer input, which is cheaper than any slow route. */
export const willBeNarrowed = ({ rounding }: Rounded): boolean => rounding === "abandon" || rounding === "finish";

/** The request for a whole spectrum of which only a part matters, so that the rest need not have its digits. */
export function forPartOfSpectrum<R extends Rounded>(request: R): R {
  return request.rounding === "abandon" ? { ...request, rounding: "finish" } : request;
}
