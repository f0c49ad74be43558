import { CertificateError, shown } from "./errors.js";
import { type Exact, type Gaussian, parseExact } from "./exact.js";
import type { Meter } from "./limits.js";
import { pause } from "./pause.js";

/** A value in the certificate, with its place for messages. */
export class Field {
  constructor(
    readonly value: unknown,
    private readonly meter: Meter,
    private readonly place: () => string,
  ) {}

  fail(cause: string): never {
    throw new CertificateError(`${this.place().replace(/^\./, "") || "the certificate"}: ${cause}`);
  }

  get(key: string): Field {
    if (typeof this.value !== "object" || this.value === null || Array.isArray(this.value)) this.expected("an object");
    return new Field((this.value as Record<string, unknown>)[key], this.meter, () => `${this.place()}.${key}`);
  }

  /** The fields of an object that has no others. */
  fields<Key extends string>(...keys: Key[]): Record<Key, Field> {
    const fields = Object.fromEntries(keys.map((key) => [key, this.get(key)]));
    const unknown = Object.keys(this.value as object).find((key) => !Object.hasOwn(fields, key));
    return unknown === undefined ? (fields as Record<Key, Field>) : this.fail(`unknown field ${shown(unknown)}`);
  }

  list<T>(read: (item: Field) => T, length?: number): T[] {
    if (!Array.isArray(this.value)) this.expected("an array");
    if (length !== undefined && this.value.length !== length)
      this.fail(`has ${this.value.length} entries, not ${length}`);
    return Array.from(this.value, (item, k) => read(new Field(item, this.meter, () => `${this.place()}[${k}]`)));
  }

  optional<T>(read: (field: Field) => T): T | undefined {
    return this.value === undefined ? undefined : read(this);
  }

  oneOf<const T>(...choices: T[]): T {
    return choices.includes(this.value as T)
      ? (this.value as T)
      : this.expected(choices.map((x) => JSON.stringify(x)).join(" or "));
  }

  whole(least: number, most = Infinity): number {
    const x = this.value as number;
    if (Number.isInteger(x) && x >= least && x <= most) return x;
    return this.expected(
      `a whole number${least > -Infinity ? ` from ${least}` : ""}${most < Infinity ? ` to ${most}` : ""}`,
    );
  }

  /** An exponent of two, which may be as large as a number's length and exponent together allow. */
  binaryExponent(): number {
    const x = this.whole(-Infinity);
    this.meter.check("exponent", Math.abs(x) / 4 - this.meter.limits.numberLength, `${this.place().slice(1)}, ${x},`);
    return x;
  }

  exact(): Exact {
    pause();
    if (typeof this.value !== "string") this.expected("a number in a string");
    return parseExact(this.value) ?? this.fail(`${shown(this.value)} is not a number of the form -0.5e-7, 1/3 or 2+1i`);
  }

  real(): Exact {
    const x = this.exact();
    return x.im === 0n ? x : this.expected("real");
  }

  gaussian(): Gaussian {
    const x = this.exact();
    return x.den === 1n ? x : this.expected("an integer or a Gaussian integer");
  }

  private expected(kind: string): never {
    this.fail(this.value === undefined ? "is missing" : `must be ${kind}`);
  }
}
