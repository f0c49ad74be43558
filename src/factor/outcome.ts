/** What an algorithm returns: its result with status "ok", or a status that says why there is none. */
export type Outcome<Result, Failure extends string> =
  ({ readonly status: "ok" } & Result) | { readonly status: Failure };
