import ts from "typescript";
import { accessedKey, isAccess, isAssignment, unwrap } from "../syntax/expressions.ts";
import { isFunctionLiteral } from "../syntax/functions.ts";

/**
 * An expression in a spelling that can be searched and rewritten as text: no spaces, comments or casts, and strings
 * encoded so that they hold no names. A name with `'` in it is a ghost, the value that a variable used to have.
 */
export type Term = string;

/** Stands for each element of a list. */
export const EACH: Term = "§each";
/** Stands for what a function returns. */
export const RESULT: Term = "§result";

const MAX_WIDTH = 600;
const NAME_PART = /[\w$#'"§\u0080-\uffff]/;

export function isTooWide(node: ts.Node): boolean {
  return node.end - node.pos > MAX_WIDTH && node.getWidth() > MAX_WIDTH;
}

export function stringTerm(text: string): Term {
  return `"${text.replace(/[^a-zA-Z0-9]/g, (character) => `_${String(character.charCodeAt(0))}_`)}"`;
}

export function memberTerm(owner: Term, key: string): Term {
  if (/^\d+$/.test(key)) return `${owner}[${key}]`;
  return /^#?[\w$\u0080-\uffff]+$/.test(key) ? `${owner}.${key}` : `${owner}[${stringTerm(key)}]`;
}

/** The number of elements, whether the collection calls it `length` or `size`. */
export const lengthTerm = (owner: Term): Term => `${owner}.length`;

/** The expression that a function consists of. */
export function soleResultOf({ body }: ts.FunctionLikeDeclaration): ts.Expression | undefined {
  if (!body || !ts.isBlock(body)) return body;
  const [only, more] = body.statements;
  return only && !more && ts.isReturnStatement(only) ? only.expression : undefined;
}

/** Two callbacks that differ only in what they call their parameters are one term. */
function functionTerm(node: ts.ArrowFunction | ts.FunctionExpression): Term {
  const result = soleResultOf(node);
  const names = node.parameters.flatMap(({ name }, index) => namesIn(name, `§${String(index)}`));
  return `{${names.reduce((term, [name, value]) => rename(term, name.text, value), spell(result ?? node.body))}}`;
}

function spell(outer: ts.Node): Term {
  const node = ts.isExpression(outer) ? unwrap(outer) : outer;
  if (ts.isMemberName(node)) return node.text;
  if (ts.isStringLiteralLike(node) || ts.isTemplateLiteralToken(node)) return stringTerm(node.text);
  if (ts.isNumericLiteral(node)) return node.text;
  if (isTooWide(node)) return `§at${String(node.pos)}_${String(node.end)}`;
  if (isAccess(node)) {
    const [owner, key] = [spell(node.expression), accessedKey(node)];
    if (key !== undefined) return key === "size" ? lengthTerm(owner) : memberTerm(owner, key);
    return `${owner}[${spell((node as ts.ElementAccessExpression).argumentExpression)}]`;
  }
  if (ts.isCallExpression(node)) return `${spell(node.expression)}(${node.arguments.map(spell).join(",")})`;
  if (isAssignment(node)) return spell(node.left);
  if (isFunctionLiteral(node)) return functionTerm(node);
  if (ts.isPrefixUnaryExpression(node)) return `(${ts.tokenToString(node.operator) ?? ""}${spell(node.operand)})`;
  const parts: Term[] = [];
  ts.forEachChild(node, (child) => void parts.push(spell(child)));
  if (ts.isBinaryExpression(node)) return `(${parts.join(" ")})`;
  return ts.tokenToString(node.kind) ?? `<${String(node.kind)} ${parts.join(" ")}>`;
}

const terms = new WeakMap<ts.Node, Term>();

export function termOf(node: ts.Expression): Term {
  let term = terms.get(node);
  if (term === undefined) terms.set(node, (term = spell(node)));
  return term;
}

/** The names that a pattern binds, each with the part of `value` that it takes. A rest or a default takes no part. */
export function namesIn(pattern: ts.BindingName, value: Term): [name: ts.Identifier, value: Term][] {
  if (ts.isIdentifier(pattern)) return [[pattern, value]];
  return pattern.elements.flatMap((element: ts.ArrayBindingElement, index) => {
    if (ts.isOmittedExpression(element)) return [];
    const name = element.propertyName ?? element.name;
    const written = ts.isIdentifier(name) || ts.isStringLiteral(name) ? name.text : undefined;
    const key = ts.isArrayBindingPattern(pattern) ? String(index) : written === "size" ? "length" : written;
    const isPart = key !== undefined && !element.dotDotDotToken && !element.initializer;
    return namesIn(element.name, isPart ? memberTerm(value, key) : `§at${String(element.pos)}`);
  });
}

function nextMention(term: Term, part: Term, from: number): number {
  for (let at = term.indexOf(part, from); at >= 0; at = term.indexOf(part, at + 1)) {
    const [before, after] = [term[at - 1] ?? " ", term[at + part.length] ?? " "];
    const isOpenEnded = /[.[(]$/.test(part);
    if (before !== "." && !NAME_PART.test(before) && (isOpenEnded || !NAME_PART.test(after))) return at;
  }
  return -1;
}

/** Whether `part` occurs whole. A part that ends in `.`, `[` or `(` matches whatever goes on from there. */
export function mentions(term: Term, part: Term): boolean {
  return nextMention(term, part, 0) >= 0;
}

export function rename(term: Term, part: Term, replacement: Term): Term {
  let renamed = "";
  let from = 0;
  for (let at; (at = nextMention(term, part, from)) >= 0; from = at + part.length) {
    renamed += term.slice(from, at) + replacement;
  }
  return from === 0 ? term : renamed + term.slice(from);
}

/** `a` in `a.b[c]`. */
export function rootOf(term: Term): Term {
  return /^[^.[(]*/.exec(term)?.[0] ?? term;
}
