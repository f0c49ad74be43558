// What input is refused before anything large is built from it.
import { CallSetting } from "./call-setting.js";
import { InputError, wholeNumber } from "./errors.js";
import { knownOptions } from "./options.js";

/** Bounds on the input, set above real use. Input beyond one of them is refused at once with an InputError. */
export interface Limits {
  /** The rows or columns of a dense matrix. The default is 5,000. */
  readonly order: number;
  /** The rows or columns of a matrix that stays sparse. The default is 2,000,000. */
  readonly sparseOrder: number;
  /** The digits that may be asked for. The default is 100,000. */
  readonly digits: number;
  /** The modulus of a number's decimal exponent. The default is 100,000. */
  readonly exponent: number;
  /** The characters of one number. The default is 1,000,000. */
  readonly numberLength: number;
  /** The depth of the brackets in a file or a formula. The default is 32. */
  readonly nesting: number;
  /** The bytes of a file, before and after it is decompressed. The default is 500,000,000. */
  readonly fileSize: number;
  /** The bytes of memory that a job is predicted to need. The default is 8,000,000,000. */
  readonly memory: number;
}

/** The option that raises or lowers the limits. */
export interface LimitsOption {
  /** Those that are left out keep their defaults. */
  readonly limits?: Partial<Limits>;
}

/** @internal */
export const DEFAULT_LIMITS: Limits = {
  order: 5000,
  sparseOrder: 2_000_000,
  digits: 100_000,
  exponent: 100_000,
  numberLength: 1_000_000,
  nesting: 32,
  fileSize: 500_000_000,
  memory: 8_000_000_000,
};

/** How far each can be raised: JavaScript's arrays, BigInts and stack end soon after, and sparse bounds need n < 2²². */
const CEILINGS: Limits = {
  order: 11_000,
  sparseOrder: 4_000_000,
  digits: 10_000_000,
  exponent: 100_000_000,
  numberLength: 100_000_000,
  nesting: 1000,
  fileSize: 2_000_000_000,
  memory: Number.MAX_SAFE_INTEGER,
};

/** @internal The command's flag for a limit. */
export function limitFlag(name: string): string {
  return `--max-${name.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** @internal Settles the option `limits`. */
export function readLimits(given: unknown): Limits {
  if (given === undefined) return DEFAULT_LIMITS;
  const limits = { ...DEFAULT_LIMITS };
  for (const [key, value] of Object.entries(knownOptions("limits", given, Object.keys(limits)))) {
    if (value === undefined) continue;
    const name = key as keyof Limits;
    limits[name] = wholeNumber(`${limitFlag(name)} (limits.${name})`, value, 1, CEILINGS[name]);
  }
  return limits;
}

const current = new CallSetting(DEFAULT_LIMITS);

/** @internal Runs the synchronous `read` under these limits, which saves passing them to every reader of a number. */
export function withLimits<T>(limits: Limits, read: () => T): T {
  return current.during(limits, read);
}

/** @internal The limits once the input is read: lowering those on its numbers must not refuse the work's own. */
export function workingLimits(limits: Limits): Limits {
  const most = (name: keyof Limits): number => Math.max(limits[name], DEFAULT_LIMITS[name]);
  return { ...limits, exponent: most("exponent"), numberLength: most("numberLength") };
}

/** @internal The limit on the exponent of a radius, which lies as far below its centre as digits may be asked for. */
export function radiusExponent({ exponent, digits }: Limits): number {
  return exponent + digits + Math.min(digits, 1000);
}

/** @internal Those of the enclosing `withLimits`, or else the defaults. */
export function currentLimits(): Limits {
  return current.value;
}

function bytesText(bytes: number): string {
  const power = Math.min(4, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  return `${Number((bytes / 1000 ** power).toPrecision(3))} ${["bytes", "kB", "MB", "GB", "TB"][power]}`;
}

/** @internal The error for `subject`, which is beyond a limit. */
export function beyondLimit(name: keyof Limits, subject: string, limits = current.value): InputError {
  const limit = name === "fileSize" || name === "memory" ? bytesText(limits[name]) : limits[name];
  const remedy = limits[name] < CEILINGS[name] ? `; raise it with ${limitFlag(name)} (limits.${name})` : "";
  return new InputError(`${subject} is beyond the limit of ${limit}${remedy}`);
}

/** @internal Refuses a `value` above a limit. `what` names it, as in "the order". */
export function checkLimit(name: keyof Limits, value: number, what: string, limits = current.value): void {
  if (value <= limits[name]) return;
  throw beyondLimit(name, `${what}, ${name === "fileSize" || name === "memory" ? bytesText(value) : value},`, limits);
}

/** @internal The option `digits`, which is 30 by default. */
export function readDigits(digits: unknown, limits = current.value): number {
  if (digits === undefined) return 30;
  if (Number.isInteger(digits)) checkLimit("digits", digits as number, "the number of digits", limits);
  return wholeNumber("digits", digits, 1, limits.digits);
}

/** @internal Refuses a dense job that is predicted to need too much memory. The prediction is rough, and on the low side. */
export function checkJob(limits: Limits, order: number, digits: number, vectors: boolean): void {
  // The guess, its residual and a product each take a double for every 6.6 digits; vectors are also printed.
  const perEntry = 64 + 24 * (digits / 6.6 + 2) + (vectors ? digits + 80 : 0);
  checkLimit(
    "memory",
    order * order * perEntry,
    `the memory predicted for order ${order} and ${digits} digits`,
    limits,
  );
}
