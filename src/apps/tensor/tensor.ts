// Real tensors: reading them exactly, and storing them in an arithmetic.
import { InputError, located, wholeNumber } from "../../errors.js";
import { checkpoint } from "../../kernel/interrupt.js";
import { checkLimit } from "../../limits.js";
import { entriesOfData } from "../../matrix/binary.js";
import { listOf, vectorOf } from "../../matrix/checks.js";
import { Dense } from "../../matrix/dense.js";
import { type Datum, loadDatum, readNumber } from "../../matrix/real-data.js";
import { entriesIn, type Stored, type TensorSource } from "../../proof/tensor/contraction.js";
import type { RealArithmetic } from "../../scalar/arithmetic.js";
import { fieldsOf, type RealEntry } from "../../scalar/exact/entry.js";
import { log2Fraction, shiftFraction } from "../../scalar/exact/fraction.js";

/** Arrays within arrays, one level for each mode. */
export type NestedEntries = ArrayLike<RealEntry> | readonly NestedEntries[];

/** A real tensor of exact numbers or formulas: nested arrays, or flat data in which the last index runs fastest. */
export type TensorLike = NestedEntries | { readonly data: ArrayLike<RealEntry>; readonly shape: readonly number[] };

/** @internal The last index runs fastest. */
export interface Tensor {
  readonly shape: readonly number[];
  readonly entries: readonly Datum[];
}

const MOST_MODES = 24;
/** About what an entry takes, exactly and in intervals. */
const BYTES_PER_ENTRY = 600;

/** @internal The indices of the entry at a flat position. */
export function indicesOf(shape: readonly number[], position: number): number[] {
  return shape.map((side, mode) => Math.floor(position / entriesIn(shape.slice(mode + 1))) % side);
}

/** @internal A position as a message shows it. */
export const placeOf = (indices: readonly number[]): string => `(${indices.map((i) => i + 1).join(", ")})`;

function shapeOfNested(name: string, value: unknown): number[] {
  const shape: number[] = [];
  for (let part: unknown = listOf(name, value); shape.length <= MOST_MODES; part = (part as unknown[])[0]) {
    if (!Array.isArray(part) && !ArrayBuffer.isView(part)) break;
    shape.push((part as unknown[]).length);
  }
  return shape;
}

function flatten(name: string, value: unknown, shape: readonly number[], indices: number[] = []): unknown[] {
  const list = vectorOf(
    indices.length > 0 ? `part ${placeOf(indices)} of ${name}` : name,
    value,
    shape[indices.length],
  );
  if (indices.length + 1 === shape.length) return list;
  return list.flatMap((part, i) => flatten(name, part, shape, [...indices, i]));
}

/** @internal Reads a caller's `TensorLike`, exactly but for its irrational formulas. Error messages call it `name`. */
export function readTensor(name: string, value: unknown): Tensor {
  const { data: stored, dtype, shape: given, stride, strides, fortranOrder } = fieldsOf(value);
  const data = stored === undefined ? stored : entriesOfData(listOf(`the data of ${name}`, stored), dtype);
  if (stride ?? strides ?? fortranOrder)
    throw new InputError(`${name} must be plain data, with its last index fastest`);
  const sides = data === undefined ? shapeOfNested(name, value) : Array.from(listOf(`the shape of ${name}`, given));
  wholeNumber(`the number of modes of ${name}`, sides.length, 2, MOST_MODES);
  const shape = sides.map((side, mode) => wholeNumber(`side ${mode + 1} of ${name}`, side, 1, 1e9));
  checkLimit("memory", entriesIn(shape) * BYTES_PER_ENTRY, `the memory predicted for ${name}`);
  const flat =
    data === undefined ? flatten(name, value, shape) : vectorOf(`the data of ${name}`, data, entriesIn(shape));
  const entries = flat.map((entry, k) =>
    located(
      () => `entry ${placeOf(indicesOf(shape, k))} of ${name}`,
      () => readNumber(entry),
    ),
  );
  return { shape, entries };
}

/** @internal The tensors over 2^exponent, which brings their largest entry near one. */
export function scaledTogether(tensors: readonly Tensor[]): { tensors: Tensor[]; exponent: number } {
  const largest = (most: number, x: Datum): number => Math.max(most, log2Fraction(x.lower), log2Fraction(x.upper));
  const size = tensors.reduce((most, { entries }) => entries.reduce(largest, most), -Infinity);
  const exponent = size > -Infinity ? Math.round(size) : 0;
  const scaled = ({ lower, upper }: Datum): Datum => {
    const end = shiftFraction(lower, -exponent);
    return { lower: end, upper: upper === lower ? end : shiftFraction(upper, -exponent) };
  };
  return { tensors: tensors.map(({ shape, entries }) => ({ shape, entries: entries.map(scaled) })), exponent };
}

/** @internal The tensor in an arithmetic, with its entries in one column. */
export function store<T>(field: RealArithmetic<T>, { shape, entries }: Tensor): Stored<T> {
  checkpoint();
  return { shape, data: Dense.build(field, entries.length, 1, (k) => loadDatum(field, entries[k])) };
}

/** @internal The sum of the squared entries. */
export function squaredNorm<T>({ data }: Stored<T>): T {
  return data.field.bulk.dot(data.entries(), data.entries());
}

/** @internal The tensor as a proof takes it. */
export function sourceOf(tensor: Tensor): TensorSource {
  return (field) => store(field, tensor);
}

/** The tensor value·x⊗y⊗z⊗…, for factors of unit length. */
export interface RankOneTerm<T> {
  /** Not negative. */
  readonly value: T;
  /** One for each mode. All but the first have their largest entry positive. */
  readonly factors: T[][];
}

/** @internal Subtracts the term from the tensor. */
export function subtractTerm<T>({ data }: Stored<T>, { value, factors }: RankOneTerm<T>): void {
  const { mul, sub } = data.field;
  const entries = factors.reduce((part, x) => part.flatMap((a) => x.map((b) => mul(a, b))), [value]);
  entries.forEach((entry, k) => data.set(k, 0, sub(data.get(k, 0), entry)));
}
