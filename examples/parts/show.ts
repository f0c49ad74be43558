// How the examples on dense matrices unwrap and print their results.

/** The result, if the method succeeded or proved something. */
export function succeeded<R extends { status: string }>(result: R): Extract<R, { status: "ok" } | { digits: number }> {
  if (result.status !== "ok" && !("digits" in result)) throw new Error(`the method ended with "${result.status}"`);
  return result as Extract<R, { status: "ok" } | { digits: number }>;
}

/** One indented line with a label. */
export function line(label: string, text: unknown): void {
  console.log(`  ${label.padEnd(12)}${text}`);
}

/** A complex number. */
export function plain({ re, im }: { re: number | string; im: number | string }): string {
  return String(im) === "0" ? `${re}` : `${re}${String(im).startsWith("-") ? "" : "+"}${im}i`;
}

/** A proved disc. */
export const disc = (x: { re: string; im: string; radius: string }): string => `${plain(x)} ± ${x.radius}`;

/** Small positive numbers, to three digits. */
export const sizes = (list: readonly number[]): string => list.map((x) => x.toExponential(2)).join(", ");
