// How the examples print proved real numbers.
import type { ProofStatus, RealEnclosure } from "eigenproof";

/** Prints a heading with the result's status. */
export function heading(title: string, { status, digits }: ProofStatus): void {
  console.log(`\n${title}: ${status} to ${digits} digits`);
}

/** Prints one quantity, beside a figure to compare it with. */
export function show(name: string, { value, radius }: RealEnclosure, figure = ""): void {
  console.log(`  ${name.padEnd(16)}${`${value} ± ${radius}`.padEnd(54)}${figure}`.trimEnd());
}

/** Prints the quantities name1, name2, … */
export function showAll(name: string, list: readonly RealEnclosure[], figures: readonly string[] = []): void {
  list.forEach((enclosure, k) => show(`${name}${k + 1}`, enclosure, figures[k]));
}
