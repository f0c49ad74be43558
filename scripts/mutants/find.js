// Finds the terms of the bounds in a source file, and puts each behind a switch of `switches.js`.
import ts from "typescript";

/** The small factor of a product. To drop it would only widen, so the other one is dropped. */
const SMALL = /error|radius|residual/i;
/** The terms of the few bounds that are summed in plain doubles. */
const IN_DOUBLES = /^(\w+\.)?(rounding|reach)$/;
/** Functions that return a lower bound, for which zero is always true. */
const FROM_BELOW = /Down$|^least|^tolerance$|^clearance$|Gap$/;

const textOf = (node) => node.getText().replace(/\s+/g, " ").replace(/\( /g, "(").replace(/,? \)/g, ")");
const isName = (node, ...names) => node !== undefined && ts.isIdentifier(node) && names.includes(node.text);
const isError = (node) => ts.isIdentifier(node) && /error$/i.test(node.text);

/** The name of the method or top-level declaration that holds a node. */
function ownerOf(node) {
  const member = ts.findAncestor(node, ts.isClassElement);
  if (member) return `${member.parent.name.text}.${member.name?.getText() ?? "constructor"}`;
  const statement = ts.findAncestor(node, ({ parent }) => parent && ts.isSourceFile(parent));
  return (statement.name ?? statement.declarationList.declarations[0].name).getText();
}

function returnsUpperBound(node) {
  const { type } = ts.findAncestor(node.parent, ts.isFunctionLike);
  return /^Magnitude( \| undefined)?$/.test(type?.getText()) && !FROM_BELOW.test(ownerOf(node));
}

/** The mutants of a call, as [node, switch, description]. */
function* ofCall(call) {
  const { expression: callee, arguments: args } = call;
  const [a, b] = args;
  const term = (node) => [node, "zero", `term ${textOf(node)}`];
  const factor = (node, change) => [node, change, `factor ${textOf(node)}`];
  if (isName(callee, "addUp", "hypotUp")) yield* args.map(term);
  if (isName(callee, "subDown")) yield term(b);
  if (isName(callee, "mulUp")) yield factor(SMALL.test(textOf(b)) && !SMALL.test(textOf(a)) ? a : b, "atMostOne");
  if (isName(callee, "timesUp", "divDown")) yield factor(b, "atMostOne");
  if (isName(callee, "divUp", "mulDown")) yield factor(b, "atLeastOne");
  if (isName(callee, "magnitude") && ts.isBinaryExpression(a) && a.operatorToken.getText() === "*") {
    // A factor (1 − slack) belongs to a lower bound.
    if (textOf(a.right).startsWith("(1 - ")) yield factor(a.right, "atLeastOne");
    else yield* [a.left, a.right].map((node) => factor(node, "atMostOne"));
  }
  if (!/Up$|Down$|^greater$|^lesser$|^isLess$/.test(textOf(callee))) {
    for (const node of args.filter(isError)) yield [node, "zero", `argument ${textOf(node)} of ${textOf(callee)}`];
  }
  if (isName(callee, "greater", "lesser")) yield [callee, "other", `swap ${textOf(call)}`];
  if (isName(callee, "isLess") && !ts.isForStatement(ts.findAncestor(call, ts.isStatement))) {
    // The condition of an `if` is a reason to give up. Any other is a hypothesis, which then always holds.
    const givesUp = ts.isIfStatement(ts.findAncestor(call, ts.isStatement));
    yield [call, ts.isPrefixUnaryExpression(call.parent) === givesUp ? "yes" : "no", `test ${textOf(call)}`];
  }
  if (!ts.isPropertyAccessExpression(callee) || callee.name.text !== "reduce") return;
  const list = callee.expression;
  if (isName(a, "greater", "lesser")) yield [a, "other", `swap ${textOf(call)}`];
  if (b && /\baddUp\b/.test(textOf(a))) yield term(b);
  if (!isName(a, "addUp")) return;
  if (ts.isArrayLiteralExpression(list)) yield* list.elements.map(term);
  else for (const end of ["first", "last"]) yield [list, end, `${end} of ${textOf(list)}`];
}

function* ofNode(node) {
  if (ts.isCallExpression(node)) yield* ofCall(node);
  const isBody = ts.isArrowFunction(node) && !ts.isBlock(node.body);
  const returned = ts.isReturnStatement(node) ? node.expression : isBody ? node.body : undefined;
  if (returned && returnsUpperBound(returned)) yield [returned, "zero", `result ${textOf(returned)}`];
  if (ts.isShorthandPropertyAssignment(node) && isError(node.name)) yield [node, "zero", `result ${textOf(node)}`];
  if (ts.isBinaryExpression(node) && ["+", "-"].includes(node.operatorToken.getText())) {
    for (const side of [node.left, node.right]) {
      if (IN_DOUBLES.test(textOf(side))) yield [side, "zero", `term ${textOf(side)}`];
    }
  }
  if (ts.isPropertyAssignment(node) && isName(node.name, "error", "imageError", "radius")) {
    yield [node.initializer, "zero", `result ${textOf(node)}`];
  }
}

/** The file's mutants, numbered from `firstId`, and its text with their switches. */
export function instrument(file, text, firstId) {
  const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);
  const [mutants, insertions, seen] = [[], [], new Map()];
  (function visit(parent) {
    for (const [node, change, description] of ofNode(parent)) {
      if (isName(node, "ZERO", "undefined")) continue;
      const [id, owner, start] = [firstId + mutants.length, ownerOf(node), node.getStart()];
      const count = (seen.get(owner + description) ?? 0) + 1;
      seen.set(owner + description, count);
      const line = source.getLineAndCharacterOfPosition(start).line + 1;
      mutants.push({ id, file, line, owner, term: count > 1 ? `${description} #${count}` : description });
      const label = ts.isShorthandPropertyAssignment(node) ? `${node.name.text}:` : "";
      // Where switches start at one place, the longest is the outermost.
      insertions.push({ at: start, rank: text.length - node.end, text: `${label} MUTANTS.${change}(${id}, ` });
      insertions.push({ at: node.end, rank: -1, text: ")" });
    }
    ts.forEachChild(parent, visit);
  })(source);
  insertions.sort((a, b) => a.at - b.at || a.rank - b.rank);
  const pieces = insertions.map(({ at, text: added }, k) => text.slice(insertions[k - 1]?.at ?? 0, at) + added);
  return { mutants, text: pieces.join("") + text.slice(insertions.at(-1)?.at ?? 0) };
}
