// Reading another solver's answer, which may be anything.
import { InputError, located, quoted } from "../errors.js";
import { listOf, vectorOf } from "../matrix/checks.js";
import type { Point } from "../proof/disc.js";
import { readCentre } from "../scalar/exact/enclosed.js";
import { type Entry, fieldsOf, fractionOf, sameExact } from "../scalar/exact/entry.js";
import { formatFraction, joinParts } from "../scalar/exact/format.js";
import type { Exact, ExactReal } from "../scalar/exact/parse.js";

/**
 * All eigenvalues, in any order and as often as they occur. `vectors[j]` is a right eigenvector of `values[j]`, of any
 * length but zero, or null where the solver has none. The names `eigenvalues` and `eigenvectors` are read too.
 */
export type Answer =
  | ArrayLike<Entry>
  | {
      readonly values: ArrayLike<Entry>;
      readonly vectors?: ArrayLike<ArrayLike<Entry> | null | undefined>;
    };

/** @internal An `Answer` as exact numbers. A vector is undefined where the solver gave none. */
export interface ExactAnswer {
  readonly values: readonly Exact[];
  readonly vectors: readonly (readonly Exact[] | undefined)[];
}

/** @internal The answer's two lists, unread. Throws InputError if it has neither form. */
export function listsOf(answer: unknown): { values: ArrayLike<unknown>; vectors?: unknown } {
  if (Array.isArray(answer) || ArrayBuffer.isView(answer)) return { values: listOf("the answer", answer) };
  const { values, vectors, eigenvalues, eigenvectors, status } = fieldsOf(answer);
  // Vectors under the name that matches that of the values come first. A Map's method `values` is no list.
  if (values !== undefined && typeof values !== "function") {
    return { values: listOf("values", values), vectors: vectors ?? eigenvectors ?? undefined };
  }
  if (eigenvalues !== undefined) {
    return { values: listOf("eigenvalues", eigenvalues), vectors: eigenvectors ?? vectors ?? undefined };
  }
  const found = typeof status === "string" ? `the status ${quoted(status)}` : quoted(answer);
  throw new InputError(`the answer must be an array of eigenvalues or { values, vectors }, not ${found}`);
}

function entriesOf(list: readonly unknown[], name: string): Exact[] {
  return list.map((value, k) =>
    located(
      () => `${name} ${k + 1}`,
      () => readCentre(value),
    ),
  );
}

/** The entries of the vector for a value. mathjs gives `{ value, vector }`, in an order of its own. */
function vectorsFor(values: readonly Exact[], given: unknown): readonly unknown[] {
  const pairs = Array.isArray(given) ? given.map(fieldsOf) : [];
  if (pairs.length === 0 || !pairs.every((pair) => "value" in pair && "vector" in pair)) {
    return vectorOf("the list of vectors", given, values.length);
  }
  const vectors = new Array<unknown>(values.length).fill(undefined);
  const own = entriesOf(
    pairs.map(({ value }) => value),
    "the value of vector",
  );
  own.forEach((value, k) => {
    const isSame = (other: Exact): boolean => sameExact(other.re, value.re) && sameExact(other.im, value.im);
    const place = values.findIndex((other, j) => vectors[j] === undefined && isSame(other));
    if (place < 0) throw new InputError(`the value of vector ${k + 1} is not among the values`);
    vectors[place] = pairs[k].vector;
  });
  return vectors;
}

/** @internal The answer for a matrix of order n. Throws InputError if it is no list of n finite numbers and vectors. */
export function readAnswer(answer: unknown, n: number): ExactAnswer {
  const lists = listsOf(answer);
  const values = entriesOf(vectorOf("the list of eigenvalues", lists.values, n), "value");
  if (lists.vectors === undefined) return { values, vectors: values.map(() => undefined) };
  const vectors = vectorsFor(values, lists.vectors).map((given, j) => {
    if (given === undefined || given === null) return undefined;
    const vector = entriesOf(vectorOf(`vector ${j + 1}`, given, n), `vector ${j + 1}, entry`);
    if (vector.every(({ re, im }) => re === 0 && im === 0)) throw new InputError(`vector ${j + 1} is zero`);
    return vector;
  });
  return { values, vectors };
}

/** @internal The same number, with both parts as fractions. */
export function pointOf({ re, im }: Exact): Point {
  return { re: fractionOf(re), im: fractionOf(im) };
}

/** @internal A number for a message: a double as JavaScript prints it, and any other to so many digits. */
export function numberText({ re, im }: Exact, digits: number): string {
  const text = (x: ExactReal): string => (typeof x === "number" ? String(x) : formatFraction(x, digits));
  return im === 0 ? text(re) : joinParts(text(re), text(im));
}
