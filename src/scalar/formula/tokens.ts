// Splits a formula into tokens, checks their order, and writes them again in the syntax that jsep reads. So jsep never
// sees the user's text, no digit is lost to a double, and every error has a place.
import { InputError, quoted } from "../../errors.js";
import { beyondLimit, currentLimits } from "../../limits.js";
import { constantNamed, functionNamed } from "./names.js";

/** A number, a name or an opening bracket. `at` counts characters from 1. */
export interface Operand {
  readonly kind: "number" | "name" | "call";
  /** For a call: its name and its bracket, or the bracket alone. */
  readonly text: string;
  readonly at: number;
}

const NUMBER = /(?:\d+(?:\.(?!\^)\d*)?|\.\d+)(?:``?[\d.]*)?(?:(?:[ed]|\*\^)[+-]?\d+)?/;
const NAME = /\p{L}[\p{L}\d_]*(?:\.\p{L}[\p{L}\d_]*){0,2}/u;
const TOKEN = new RegExp(String.raw`\s*(?:(${NUMBER.source})|(${NAME.source})(\s*[([])?|(\*\*|//|\.[*/^]|\S))`, "iuy");

const BINARY = new Map(
  Object.entries({ "+": "+", "-": "-", "*": "*", ".*": "*", "×": "*", "·": "*", "/": "/", "./": "/", "//": "/" }),
);
for (const power of ["^", ".^", "**"]) BINARY.set(power, "**");
/** jsep has no root, so its "~" stands in. */
const UNARY = new Map(Object.entries({ "+": "+", "-": "-", "√": "~" }));
const CLOSERS: Record<string, string> = { "(": ")", "[": "]" };

/** The error for text that is no formula. */
export function notANumber(text: string, cause: string, at: number): InputError {
  return new InputError(`${quoted(text)} is not a number: ${cause} at character ${at}`);
}

/** What is known inside one pair of brackets. */
interface Level {
  readonly closer: string;
  readonly at: number;
  readonly isCall: boolean;
  /** The last binary operator that is no power, and how many powers have followed it. */
  operator: string;
  powers: number;
  /** Whether the last power is of a number. (x − 1)^2(x + 1) is plain, but Julia reads 2^2(3) as 2^6. */
  hasNumberBase?: boolean;
}

/** The formula in jsep's syntax, where the identifier `t3` stands for `operands[3]`, and `.f` for a factorial. */
export function tokenize(text: string): { source: string; operands: Operand[] } {
  const { nesting } = currentLimits();
  const operands: Operand[] = [];
  const levels: Level[] = [{ closer: "", at: 0, isCall: false, operator: "", powers: 0 }];
  let [source, last, at, depth, signs] = ["", "", 0, 0, 0];
  let hasValue = false;
  let level = levels[0];
  const refuse = (cause: string): never => {
    throw notANumber(text, cause, at);
  };

  function deepen(): void {
    if (++depth > nesting) throw beyondLimit("nesting", `the depth of ${quoted(text)} at character ${at}`);
  }

  function binary(operator: string): void {
    if (operator === "**") {
      level.powers++;
      level.hasNumberBase = /^[\d.]/.test(last) || constantNamed(last) !== undefined;
      deepen();
    } else {
      depth -= level.powers;
      [level.operator, level.powers] = [operator, 0];
    }
    source += operator === "," ? operator : ` ${operator} `;
    hasValue = false;
  }

  /** A product without a sign, as in 2pi. It is refused where the languages read it differently. */
  function multiply(token: string, isNumber: boolean, touches: boolean): void {
    const followsNumber = touches && /^[\d.]/.test(last);
    if (isNumber || (followsNumber && /^[ed]$/i.test(token))) refuse("an operator is missing");
    const isRaisedUnit =
      followsNumber && /^([ij]|im)$/i.test(token) && /^\s*(\.?\^|\*\*)/.test(text.slice(end, end + 9));
    if (
      level.operator === "/" ||
      (level.powers > 0 && followsNumber && (token !== "(" || level.hasNumberBase)) ||
      isRaisedUnit
    ) {
      refuse("a product without * is ambiguous");
    }
    binary("*");
  }

  function operand(kind: Operand["kind"], token: string, touches: boolean): void {
    if (hasValue) multiply(token, kind === "number", touches);
    source += `t${operands.push({ kind, text: token, at }) - 1}`;
    [hasValue, signs] = [kind !== "call", 0];
    if (kind !== "call") return;
    levels.push((level = { closer: CLOSERS[token.slice(-1)], at, isCall: token !== "(", operator: "", powers: 0 }));
    source += "(";
    deepen();
  }

  function symbol(token: string, touches: boolean): void {
    if (token === "(") return operand("call", token, touches);
    if (hasValue && token === "√") multiply(token, false, touches);
    if (!hasValue) {
      if (!UNARY.has(token) || ++signs > 2) refuse(`${quoted(token)} is out of place`);
      source += `${UNARY.get(token)} `;
    } else if (token === level.closer) {
      depth -= level.powers + 1;
      levels.pop();
      level = levels[levels.length - 1];
      source += ")";
    } else if (token === "!" && last !== "!") source += ".f";
    else if (token === "," && level.isCall) binary(token);
    // MATLAB takes a chain of powers from the left.
    else if (token === ".^" && level.powers > 0) refuse("a chain of .^ is ambiguous");
    // Julia's fractions bind more tightly than a division.
    else if (token === "//" && level.operator === "/") refuse("// after / is ambiguous");
    else binary(BINARY.get(token) ?? refuse(`${quoted(token)} is out of place`));
  }

  let end = 0;
  for (;;) {
    TOKEN.lastIndex = end;
    const match = TOKEN.exec(text);
    if (!match) break;
    const [whole, number, name, bracket, other] = match as unknown as [string, ...(string | undefined)[]];
    const token = whole.trimStart();
    const touches = token.length === whole.length;
    at = end + whole.length - token.length + 1;
    end += whole.length;
    if (number !== undefined) operand("number", number, touches);
    else if (name === undefined) symbol(other === "\u2212" ? "-" : token, touches);
    else if (bracket && functionNamed(name)) operand("call", name + bracket.trim(), touches);
    else {
      // A constant or a variable may stand before a bracket, as a factor.
      if (bracket && (name.length > 1 ? !constantNamed(name) : bracket.length === 1 && /^[eij]$/i.test(name)))
        refuse(`unknown function ${quoted(name)}`);
      end -= bracket?.length ?? 0;
      operand("name", name, touches);
    }
    last = name ?? token;
  }
  at = levels.length > 1 && hasValue ? level.at : text.length + 1;
  if (!hasValue || levels.length > 1) refuse(hasValue ? "a bracket is left open" : "a value is missing");
  return { source, operands };
}
