// The one place where a result gets its status.

/** What every proved result says of itself. Its enclosures are true whatever the status. */
export interface ProofStatus {
  /** The digits that were asked for. */
  readonly digits: number;
  /**
   * "certified": every radius is at most 10^−digits times its value's modulus, so the value "0" with the radius "0" is
   * proved zero. Where zero cannot be decided, the value "0" has a radius below 10^−digits times the size of the data.
   * "limited": some radius is larger, or is "Infinity".
   */
  readonly status: "certified" | "limited";
  /** Why the status is "limited". */
  readonly reason?: string;
}

/** Nothing was proved. That is no evidence that there is no solution. */
export interface Undecided {
  readonly status: "undecided";
  readonly reason: string;
}

/** @internal What printing needs to know of a request. A `Request` has these fields. */
export interface Printing {
  readonly digits: number;
  readonly budget: {
    /** What the budget has cut short, if anything. */
    readonly reason: string | undefined;
    /** Whether there is no time left to print long numbers. */
    readonly isOverdue: () => boolean;
  };
}

/** @internal The reason for a result that the radii of the input keep from its digits. */
export const UNCERTAIN_INPUT = "the input is uncertain";

/**
 * @internal The status of a result, for the builders in `proof`. `hasDigits` must have been checked on the printed
 * numbers. If the budget cut the work short, that is the reason, and otherwise the one that is given.
 */
export function statusOf({ digits, budget }: Printing, hasDigits: boolean, reason: string): ProofStatus {
  return hasDigits ? { digits, status: "certified" } : { digits, status: "limited", reason: budget.reason ?? reason };
}

/** @internal Whether a result has the digits that were asked. */
export function isCertified({ status }: { readonly status: string }): boolean {
  return status === "certified";
}
