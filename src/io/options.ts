import { InputError, quoted, wholeNumber } from "../errors.js";
import { type LimitsOption, readLimits } from "../limits.js";
import { knownOptions } from "../options.js";

/** How to read a file. Most files need none of these; an error names the one that settles an ambiguous file. */
export interface ReadOptions extends LimitsOption {
  /** With "float64" each number means the double that it rounds to. By default it means what is written. */
  readonly as?: "exact" | "float64";
  /** The decimal mark of a table. The other mark may then group thousands. */
  readonly decimal?: "point" | "comma";
  /** What separates the cells of a table. */
  readonly delimiter?: "comma" | "semicolon" | "tab" | "pipe" | "space";
  /** What an empty cell of a table means. By default it is refused. */
  readonly empty?: "zero";
  /** What an entry given twice in coordinate form means. By default it is refused. */
  readonly duplicates?: "sum";
  /** Whether a table's first row names the columns. */
  readonly header?: boolean;
  /** Whether a table's first column names the rows. */
  readonly labels?: boolean;
  /** How many lines to leave out at the top of a text. */
  readonly skip?: number;
  /** Called with a warning for each line or column that has two readings and was given the likelier one. */
  readonly onWarning?: (message: string) => void;
}

/** @internal The values of each option that has a few. */
export const CHOICES = {
  as: ["exact", "float64"],
  decimal: ["point", "comma"],
  delimiter: ["comma", "semicolon", "tab", "pipe", "space"],
  empty: ["zero"],
  duplicates: ["sum"],
  header: [true, false],
  labels: [true, false],
} as const satisfies { [Name in keyof ReadOptions]: readonly ReadOptions[Name][] };

/** @internal Refuses unknown options and values. */
export function checkReadOptions(options: unknown): asserts options is ReadOptions {
  const given = knownOptions("the options", options, [...Object.keys(CHOICES), "skip", "limits", "onWarning"]);
  for (const [name, value] of Object.entries(given)) {
    if (value === undefined) continue;
    if (name === "limits") readLimits(value);
    else if (name === "skip") wholeNumber(name, value, 0, 1e9);
    else if (name === "onWarning") {
      if (typeof value !== "function") throw new InputError(`onWarning must be a function, not ${quoted(value)}`);
    } else {
      const choices: readonly unknown[] = CHOICES[name as keyof typeof CHOICES];
      if (choices.includes(value)) continue;
      throw new InputError(`${name} must be ${choices.map(quoted).join(" or ")}, not ${quoted(value)}`);
    }
  }
}
