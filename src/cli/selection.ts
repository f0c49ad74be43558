// The flags of `eig` that ask for only some eigenvalues.
import { type Command, Option } from "commander";
import { InputError, quoted } from "../errors.js";
import type { Selection } from "../run/selection-option.js";
import { listOf, numberOf } from "./flags.js";

const KINDS = {
  index: ["<i:j>", "numbers i to j from the least, counting from 1 (Hermitian)"],
  interval: ["<a:b>", "those whose real part is from a to b"],
  smallest: ["<k>", "the k of least real part"],
  largest: ["<k>", "the k of greatest real part"],
  near: ["<z>", "the one nearest to z"],
};

/** At most one of these, and `count` with `near`. */
export type SelectionFlags = { readonly [Name in keyof typeof KINDS | "count"]?: string } & {
  readonly requireComplete?: true;
};

/** Declares the `SelectionFlags`, which cannot go with the options named `others`. */
export function addSelectionFlags(command: Command, others: readonly string[]): Command {
  const group = "Only some eigenvalues (a large sparse matrix stays sparse):";
  for (const [name, [value, meaning]] of Object.entries(KINDS)) {
    const rivals = [...Object.keys(KINDS).filter((other) => other !== name), ...others];
    command.addOption(new Option(`--${name} ${value}`, meaning).conflicts(rivals).helpGroup(group));
  }
  return command
    .addOption(new Option("--count <k>", "with --near, the k nearest").helpGroup(group))
    .addOption(
      new Option("--require-complete", "exit with 1 unless it is proved that none was missed").helpGroup(group),
    );
}

/** The ends in "a:b", "a..b" or "a,b". */
function endsOf(flag: string, text: string): [string, string] {
  const ends = text.split(/:|\.\./).flatMap(listOf);
  if (ends.length !== 2) throw new InputError(`${flag} needs two numbers, as in 1:5, not ${quoted(text)}`);
  return [ends[0].trim(), ends[1].trim()];
}

/** The library's option `select` for the flags, if they ask for a selection. */
export function selectionOf({
  index,
  interval,
  smallest,
  largest,
  near,
  count,
}: SelectionFlags): Selection | undefined {
  if (near !== undefined) return { near, count: numberOf(count) };
  if (count !== undefined) throw new InputError("--count goes with --near only");
  if (interval !== undefined) return { interval: endsOf("--interval", interval) };
  if (smallest !== undefined) return { smallest: numberOf(smallest)! };
  if (largest !== undefined) return { largest: numberOf(largest)! };
  if (index === undefined) return undefined;
  const [first, last] = /^\d+$/.test(index) ? [index, index] : endsOf("--index", index);
  return { index: [numberOf(first)!, numberOf(last)!] };
}
