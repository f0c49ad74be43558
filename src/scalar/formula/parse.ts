// From the text of a formula to its tree. jsep settles the precedence, and nothing is ever run.
import jsep from "jsep";
import { InputError, quoted } from "../../errors.js";
import { checkLimit } from "../../limits.js";
import { fractionOfDouble } from "../exact/fraction.js";
import { type Exact, exactOfFraction, notANumberError, parseNumber, parseSpelled } from "../exact/parse.js";
import { remembering } from "../exact/remember.js";
import { callTree } from "./calls.js";
import { gaussian } from "./gaussian.js";
import { argumentCount, constantNamed, functionNamed } from "./names.js";
import { notANumber, type Operand, tokenize } from "./tokens.js";
import { exact, type Formula, fraction, PI, TreeBuilder, UNIT } from "./tree.js";

type Node = jsep.CoreExpression;

/** The entries of a matrix mostly differ only in their numbers, which jsep does not see. */
const parseShape = remembering((source: string) => jsep(source));

/** Text that would pass for a formula, and far more often means something else. */
const LOOKALIKES: [RegExp, string][] = [
  [/^(\d{4}([-/])\d\d?\2\d\d?|\d\d?([-/])\d\d?\3(\d\d|\d{4}))$/, "a date"],
  [/^\(\s*[\d.]+\s*\)$/, "an accountant's negative number"],
  [/^[+-]?[\d.]+ ?\(\d+\)([ed][+-]?\d+)?$/i, "a measurement with its error; write x±r"],
  [/^[+-]?[\d.]+([ed][+-]?\d+)? ?\+- ?[\d.]+([ed][+-]?\d+)?$/i, "an uncertain number; write x±r or x+/-r"],
  [/^[+-]?\d*\.\d+[+-]\d{3}$/, "Fortran's exponent without its E"],
  [/^[+-]?\d+·\d+$/, "a decimal with a raised point"],
  [/[×·] ?10[+\-\u2212]\d+$/, "a power of ten that has lost its raised exponent"],
];

/**
 * The tree of a formula. A name for which `isVariable` holds is a variable, even if it is also a constant's. Throws
 * InputError for bad text, a division by zero, and sizes beyond the limits.
 */
export function parseFormula(text: string, isVariable: (name: string) => boolean = () => false): Formula {
  checkLimit("numberLength", text.length, "the length of the formula");
  const meaning =
    text.length < 100 && !/[a-cf-z*^]/.test(text) && LOOKALIKES.find(([pattern]) => pattern.test(text.trim()))?.[1];
  if (meaning) throw new InputError(`${quoted(text)} is not a number: it looks like ${meaning}`);
  const { source, operands } = tokenize(text);
  const tree = new TreeBuilder(text);
  const operandOf = (node: jsep.Expression): Operand => operands[Number((node as jsep.Identifier).name.slice(1))];

  function leaf({ kind, text: token, at }: Operand): Formula {
    tree.at = at;
    if (kind === "number") {
      if (/^\d{1,15}$/.test(token)) return fraction(BigInt(token));
      const { re } = parseNumber(token.replace(/`[`\d.]*/, "").replace("*^", "e"));
      return exact(gaussian(typeof re === "number" ? fractionOfDouble(re) : re));
    }
    if (isVariable(token)) return { kind: "variable", name: token };
    const constant = constantNamed(token);
    if (constant) return constant === "pi" ? PI : constant === "i" ? UNIT : callTree(tree, "exp", [fraction(1n)]);
    const cause = functionNamed(token)
      ? `${quoted(token)} needs its argument in brackets`
      : `unknown name ${quoted(token)}`;
    throw notANumber(text, cause, at);
  }

  function call({ text: token, at }: Operand, parts: Formula[]): Formula {
    const given = functionNamed(token.slice(0, -1)) ?? "same";
    // Python and Julia put a logarithm's base at different ends, so only Mathematica's form is read.
    const name = token === "Log[" && parts.length === 2 ? "logbase" : given;
    const count = argumentCount(name);
    if (parts.length !== count) {
      throw notANumber(
        text,
        `${quoted(token.slice(0, -1))} takes ${count === 1 ? "one argument" : "two arguments"}`,
        at,
      );
    }
    tree.at = at;
    return callTree(tree, name, parts);
  }

  function unary(operator: string, x: Formula): Formula {
    return operator === "-" ? tree.negated(x) : operator === "~" ? callTree(tree, "sqrt", [x]) : x;
  }

  /** jsep binds a sign more tightly than a power, but −2^2 is −4. */
  function power(base: Node, exponent: Node): Formula {
    if (base.type === "UnaryExpression") return unary(base.operator, power(base.argument as Node, exponent));
    const x = treeOf(base);
    const { at } = tree;
    const y = treeOf(exponent);
    tree.at = at;
    return callTree(tree, "pow", [x, y]);
  }

  /** A chain of sums, or of products and quotients. It is walked in a loop, since it may be very long. */
  function chain(top: jsep.BinaryExpression, [direct, opposite]: string): Formula {
    const links: [operator: string, operand: Node][] = [];
    let node = top as Node;
    while (node.type === "BinaryExpression" && (node.operator === direct || node.operator === opposite)) {
      links.push([node.operator, node.right as Node]);
      node = node.left as Node;
    }
    const [above, below]: Formula[][] = [[treeOf(node)], []];
    for (const [operator, operand] of links.reverse()) {
      const x = treeOf(operand);
      if (operator === "/") below.push(tree.divisor(x));
      else above.push(operator === "-" ? tree.negated(x) : x);
    }
    return direct === "+" ? tree.sum(above) : tree.product(above, below);
  }

  function treeOf(node: Node): Formula {
    if (node.type === "Identifier") return leaf(operandOf(node));
    if (node.type === "CallExpression") return call(operandOf(node.callee), (node.arguments as Node[]).map(treeOf));
    if (node.type === "MemberExpression") return callTree(tree, "factorial", [treeOf(node.object as Node)]);
    if (node.type === "UnaryExpression") return unary(node.operator, treeOf(node.argument as Node));
    if (node.type !== "BinaryExpression") throw new Error(`jsep gave a ${node.type}`);
    if (node.operator === "**") return power(node.left as Node, node.right as Node);
    return chain(node, "+-".includes(node.operator) ? "+-" : "*/");
  }

  return treeOf((source.length < 500 ? parseShape : jsep)(source) as Node);
}

/** The exact value of a number or of a rational formula, and the tree of any other formula. */
export function parseText(text: string): Exact | Formula {
  const spelled = parseSpelled(text);
  if (spelled) return spelled;
  // A lone word needs no place.
  const word = /^\s*[+-]?(\p{L}*)\s*$/u.exec(text.slice(0, 100))?.[1];
  if (word !== undefined && text.length <= 100 && !constantNamed(word) && !functionNamed(word))
    throw notANumberError(text);
  const formula = parseFormula(text);
  if (formula.kind !== "exact") return formula;
  return { re: exactOfFraction(formula.value.re), im: exactOfFraction(formula.value.im) };
}

/** The exact value of a number or of a rational formula. Any other formula is refused. */
export function parseExact(text: string): Exact {
  const value = parseText(text);
  if ("kind" in value)
    throw new InputError(`the number must be exact, but ${quoted(text)} is not known to be rational`);
  return value;
}
