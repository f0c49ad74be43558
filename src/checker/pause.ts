// Lets the writer of a certificate end a check early, by throwing. Nothing here can make a claim pass.

let hook: (() => void) | undefined;

/** @internal Long loops call this. */
export function pause(): void {
  hook?.();
}

/** @internal Runs `work`, and calls `onPause` at each of its pauses. */
export function withPauses<T>(onPause: () => void, work: () => T): T {
  const outer = hook;
  hook = onPause;
  try {
    return work();
  } finally {
    hook = outer;
  }
}
