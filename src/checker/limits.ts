// Refuses absurd input before it is expanded. Nothing here can make a claim pass.
import { CertificateError, shown } from "./errors.js";
import { pause } from "./pause.js";

/** Bounds on a certificate. One that is beyond any of them is refused with a CertificateError. */
export interface CheckerLimits {
  /** The order of the matrix. The default is 5,000. */
  readonly order: number;
  /** The field `digits`. The default is 100,000. */
  readonly digits: number;
  /** The modulus of a number's decimal exponent. The default is 100,000. */
  readonly exponent: number;
  /** The characters of one number. The default is 1,000,000. */
  readonly numberLength: number;
  /** The depth of the brackets. The default is 32. */
  readonly nesting: number;
  /** The bytes that any one step is predicted to need. The default is 8,000,000,000. */
  readonly memory: number;
  /** The products of 64-bit words that all steps are predicted to need. The default is 10^12, about half an hour. */
  readonly work: number;
}

const DEFAULTS: CheckerLimits = {
  order: 5000,
  digits: 100_000,
  exponent: 100_000,
  numberLength: 1_000_000,
  nesting: 32,
  memory: 8e9,
  work: 1e12,
};

/** @internal Holds one check to its limits. */
export class Meter {
  readonly limits: Record<keyof CheckerLimits, number> = { ...DEFAULTS };
  private work = 0;

  constructor(given: Partial<CheckerLimits> = {}) {
    if (typeof given !== "object" || given === null) throw new CertificateError("limits must be an object");
    for (const [name, value] of Object.entries(given)) {
      if (value === undefined) continue;
      if (!Object.hasOwn(DEFAULTS, name)) throw new CertificateError(`there is no limit ${shown(name)}`);
      if (typeof value !== "number" || !(value >= 1))
        throw new CertificateError(`${flagOf(name)} must be a number from 1 up`);
      this.limits[name as keyof CheckerLimits] = value;
    }
  }

  check(name: keyof CheckerLimits, value: number, subject: string): void {
    if (value <= this.limits[name]) return;
    throw new CertificateError(`${subject} is beyond the limit of ${this.limits[name]}; raise it with ${flagOf(name)}`);
  }

  /** Before a step that holds `count` integers of so many bits, in a few copies. */
  hold(step: string, count: number, bits: number): void {
    this.check("memory", count * (100 + bits), `the memory for ${step}`);
  }

  /** Before a step with `count` products of integers of these lengths. Long products cost less than their area. */
  multiply(step: string, count: number, bits: number, otherBits: number): void {
    const [short, long] = [Math.min(bits, otherBits) / 64 + 1, Math.max(bits, otherBits) / 64 + 1];
    pause();
    this.work += count * long * Math.min(short, 8 * Math.sqrt(short));
    this.check("work", this.work, `the work for ${step}`);
  }
}

function flagOf(name: string): string {
  return `--max-${name.replace("L", "-l")} (limits.${name})`;
}

/** @internal Looks at the length and the exponents of every string in a value, before any becomes a number. */
export function measureNumbers(value: unknown, meter: Meter): void {
  let [count, bits] = [0, 0];
  const visit = (part: unknown, depth: number): void => {
    if (typeof part === "object" && part !== null) {
      meter.check("nesting", depth, "the nesting");
      for (const inner of Object.values(part)) visit(inner, depth + 1);
    }
    if (typeof part !== "string") return;
    meter.check("numberLength", part.length, "the length of a number");
    let digits = part.length;
    for (const [, exponent] of part.matchAll(/\de[+-]?(\d+)/gi)) {
      meter.check("exponent", Number(exponent), `the exponent of ${shown(part)}`);
      digits += Number(exponent);
    }
    meter.multiply("reading the numbers", 1, 4 * digits, 4 * digits);
    [count, bits] = [count + 1, bits + 4 * digits];
    meter.hold("reading the numbers", count, bits / count);
  };
  visit(value, 1);
}
