// Which matrices to make, and the form in which a solver gets them.
import { InputError, wholeNumber } from "../../errors.js";
import { listOf } from "../../matrix/checks.js";
import { readChoice } from "../../options.js";
import type { Format } from "../../proof/solver-check/format.js";
import type { Complex } from "../../scalar/complex.js";
import { formatDecimal } from "../../scalar/exact/format.js";
import { fractionOfDouble } from "../../scalar/exact/fraction.js";
import { bitLength } from "../../scalar/exact/integer.js";
import { type Precision, readFormat } from "../format.js";
import type { Choices } from "./choices.js";
import type { Cell, Draft } from "./draft.js";
import { FAMILIES, type Family } from "./families.js";

/** Real symmetric, complex Hermitian, any real or any complex matrices. The last two include some of the first two. */
export type Kind = "symmetric" | "hermitian" | "general" | "complex";

/** Which matrices to make. */
export interface MatrixOptions<K extends Kind = Kind, P extends Precision = Precision> {
  /** The default is "general". */
  readonly kind?: K;
  /** By default, all that exist for the kind and the precision. */
  readonly families?: readonly Family[];
  /** The default is 1. */
  readonly minOrder?: number;
  /** At most 64. The default is 8, or `minOrder` if that is greater. */
  readonly maxOrder?: number;
  /** The solver's precision, which entries and their range are fitted to. The default is "float64". */
  readonly precision?: P;
}

/** An entry as a solver gets it: a double or, for a precision in digits, the exact decimal; two of them if complex. */
export type EntryFor<K extends Kind, P extends Precision> = K extends "hermitian" | "complex"
  ? Complex<P extends { readonly digits: number } ? string : number>
  : P extends { readonly digits: number }
    ? string
    : number;

/** A matrix that the kit has made. */
export interface TestMatrix<E = number> {
  readonly family: Family;
  readonly matrix: E[][];
  /** If they are known: all eigenvalues exactly, as often as they occur. */
  readonly spectrum?: Complex<number>[];
}

/** @internal Any `EntryFor`. */
export type Presented = EntryFor<Kind, Precision>;

/** @internal The names in `MatrixOptions`. */
export const MATRIX_OPTIONS = ["kind", "families", "minOrder", "maxOrder", "precision"] as const;

/** @internal Every `Kind`. */
export const KINDS: readonly Kind[] = ["symmetric", "hermitian", "general", "complex"];

const MOST_ORDER = 64;
/** The families that need an order of at least two. */
const PAIRED: readonly Family[] = ["repeated", "clustered", "defective"];

/** m/2^k is m·5^k/10^k. */
function exactDecimal(x: number): string {
  const { num, den } = fractionOfDouble(x);
  const places = bitLength(den) - 1;
  return formatDecimal(num * 5n ** BigInt(places), -places);
}

/** @internal The matrices that some `MatrixOptions` ask for. */
export class Source {
  readonly kind: Kind;
  readonly format: Format;
  readonly minOrder: number;
  readonly isHermitian: boolean;
  readonly isComplex: boolean;
  private readonly maxOrder: number;
  private readonly families: readonly Family[];

  constructor({ kind = "general", families, minOrder = 1, maxOrder, precision }: MatrixOptions) {
    this.kind = readChoice("kind", kind, KINDS);
    this.isHermitian = kind === "symmetric" || kind === "hermitian";
    this.isComplex = kind === "hermitian" || kind === "complex";
    this.format = readFormat(precision);
    this.minOrder = wholeNumber("the least order", minOrder, 1, MOST_ORDER);
    this.maxOrder = wholeNumber("the greatest order", maxOrder ?? Math.max(8, minOrder), minOrder, MOST_ORDER);
    const all = Object.keys(FAMILIES) as Family[];
    const named = Array.from(listOf("families", families ?? []), (family) =>
      readChoice("a family", family ?? null, all),
    );
    if (families?.length === 0) throw new InputError("families must not be empty");
    for (const family of named) {
      const obstacle = this.obstacle(family);
      if (obstacle) throw new InputError(`there are no ${family} matrices ${obstacle}`);
    }
    this.families = families ? named : all.filter((family) => !this.obstacle(family));
  }

  /** The matrix that these choices make. */
  draft(choices: Choices): Draft & { readonly family: Family } {
    const family = choices.among("family", this.families);
    const least = Math.max(this.minOrder, PAIRED.includes(family) ? 2 : 1);
    const n = least + choices.upTo("order", this.maxOrder - least);
    // General solvers often branch on symmetry.
    const isHermitian = this.isHermitian || (family !== "defective" && choices.upTo("symmetry", 5) === 5);
    const { bits, range = { least: -1074, most: 1024 } } = this.format;
    const order = { choices, n, isComplex: this.isComplex, isHermitian, bits: Math.min(bits, 53), ...range };
    return { family, ...FAMILIES[family](order) };
  }

  /**
   * New rows for a solver, which may overwrite them. In a decimal format the double nearest to a short decimal stands
   * for that decimal, so that shrinking can reach 1e-12, unless a known spectrum needs the entries as they are.
   */
  present(rows: Draft["rows"], hasSpectrum = false): Presented[][] {
    const decimal = (x: number): string => (!hasSpectrum && Number(x.toPrecision(2)) === x ? `${x}` : exactDecimal(x));
    // Adding zero clears the sign of a zero.
    const part = (x: number): number | string => (this.format.radix === 10 ? decimal(x) : x + 0);
    const entry = ({ re, im }: Cell): unknown => (this.isComplex ? { re: part(re), im: part(im) } : part(re));
    return rows.map((row) => row.map(entry)) as Presented[][];
  }

  /** The `TestMatrix` that these choices make. */
  testMatrix(choices: Choices): TestMatrix<Presented> {
    const { family, rows, spectrum } = this.draft(choices);
    return { family, matrix: this.present(rows, spectrum !== undefined), ...(spectrum && { spectrum: [...spectrum] }) };
  }

  private obstacle(family: Family): string | undefined {
    if (family === "defective" && this.isHermitian) return `of the kind ${this.kind}`;
    if ((family === "huge" || family === "tiny") && !this.format.range) return "for a precision with no limit on range";
    return PAIRED.includes(family) && this.maxOrder < 2 ? "of order 1" : undefined;
  }
}
