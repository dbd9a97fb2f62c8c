import ts from "typescript";

type Wrapper =
  | ts.ParenthesizedExpression
  | ts.AssertionExpression
  | ts.NonNullExpression
  | ts.SatisfiesExpression
  | ts.ExpressionWithTypeArguments;

/** Syntax that leaves the value inside it as it is. */
export function isWrapper(node: ts.Node): node is Wrapper {
  switch (node.kind) {
    case ts.SyntaxKind.ParenthesizedExpression:
    case ts.SyntaxKind.AsExpression:
    case ts.SyntaxKind.TypeAssertionExpression:
    case ts.SyntaxKind.NonNullExpression:
    case ts.SyntaxKind.SatisfiesExpression:
    case ts.SyntaxKind.ExpressionWithTypeArguments:
      return true;
    default:
      return false;
  }
}

export function unwrap(node: ts.Expression): ts.Expression {
  let inner = node;
  while (isWrapper(inner)) inner = inner.expression;
  return inner;
}

/** The node with the parentheses and casts around it. Its parent is what uses the value. */
export function withWrappers(node: ts.Node): ts.Node {
  let outer = node;
  while (isWrapper(outer.parent)) outer = outer.parent;
  return outer;
}

export function isAccess(node: ts.Node): node is ts.AccessExpression {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
}

export const isThis = ({ kind }: ts.Node): boolean =>
  kind === ts.SyntaxKind.ThisKeyword || kind === ts.SyntaxKind.SuperKeyword;

function literalKey(node: ts.Expression): string | undefined {
  const key = unwrap(node);
  return ts.isStringLiteralLike(key) || ts.isNumericLiteral(key) ? key.text : undefined;
}

export const isIndex = (key: string): boolean => /^\d+$/.test(key);

/** The property that an access names, if it is spelt out. */
export function accessedKey(node: ts.AccessExpression): string | undefined {
  return ts.isPropertyAccessExpression(node) ? node.name.text : literalKey(node.argumentExpression);
}

export function declaredKey(name: ts.Node | undefined): string | undefined {
  if (name === undefined) return undefined;
  if (ts.isComputedPropertyName(name)) return literalKey(name.expression);
  return ts.isMemberName(name) || ts.isStringLiteralLike(name) || ts.isNumericLiteral(name) ? name.text : undefined;
}

export const attributeName = ({ name }: ts.JsxAttribute): string =>
  ts.isIdentifier(name) ? name.text : `${name.namespace.text}:${name.name.text}`;

/** `[Symbol.iterator]`, for a member that is declared under a well-known symbol. */
export function symbolKey(name: ts.Node | undefined): string | undefined {
  const spelling = name && ts.isComputedPropertyName(name) ? dottedName(name.expression) : undefined;
  return spelling?.startsWith("Symbol.") ? `[${spelling}]` : undefined;
}

/** `a` in `a.b[c].d`. */
export function baseOf(node: ts.Expression): ts.Expression {
  let base = unwrap(node);
  while (isAccess(base)) base = unwrap(base.expression);
  return base;
}

/** The access that takes a member of this node's value. */
export function accessOn(node: ts.Node): ts.AccessExpression | undefined {
  const outer = withWrappers(node);
  return isAccess(outer.parent) && outer.parent.expression === outer ? outer.parent : undefined;
}

/** The call that has this node as its callee. */
export function callOf(node: ts.Node): ts.CallExpression | ts.NewExpression | undefined {
  const outer = withWrappers(node);
  return ts.isCallOrNewExpression(outer.parent) && outer.parent.expression === outer ? outer.parent : undefined;
}

/** What a call, a `new` or a tagged template calls. */
export function calleeAt(site: ts.Node): ts.Expression | undefined {
  const callee = ts.isCallOrNewExpression(site) ? site.expression : ts.isTaggedTemplateExpression(site) && site.tag;
  return callee ? unwrap(callee) : undefined;
}

/** The last name in what a call calls, as it is written: `memo` in `React.memo(…)`. */
export function calledName(site: ts.Node): string | undefined {
  const callee = calleeAt(site);
  return callee && isAccess(callee) ? accessedKey(callee) : declaredKey(callee);
}

/** Whether an access calls its holder: `f.call`, `f.apply`. */
export const isForwarder = (node: ts.Node): boolean =>
  isAccess(node) && (accessedKey(node) === "call" || accessedKey(node) === "apply");

export interface MethodCall {
  readonly receiver: ts.Expression;
  readonly name: string;
  readonly args: readonly ts.Expression[];
}

export function methodCallOf(expression: ts.Expression): MethodCall | undefined {
  const node = unwrap(expression);
  if (!ts.isCallExpression(node)) return undefined;
  const callee = unwrap(node.expression);
  if (!isAccess(callee)) return undefined;
  const name = accessedKey(callee);
  return name === undefined ? undefined : { receiver: callee.expression, name, args: node.arguments };
}

/** The whole of the member chain that a node starts: `a.b().c()` for `a.b`. */
export function chainOf(node: ts.Node): ts.Node {
  let chain = node;
  for (let next; (next = accessOn(chain) ?? callOf(chain));) chain = next;
  return chain;
}

export type Assignment = ts.BinaryExpression & { readonly operatorToken: ts.AssignmentOperatorToken };

export function isAssignment(node: ts.Node): node is Assignment {
  if (!ts.isBinaryExpression(node)) return false;
  const { kind } = node.operatorToken;
  return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
}

export const isPlainAssignment = (node: ts.Node): node is ts.AssignmentExpression<ts.EqualsToken> =>
  ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;

export function isUpdate(node: ts.Node): node is ts.PrefixUnaryExpression | ts.PostfixUnaryExpression {
  return (
    (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) &&
    (node.operator === ts.SyntaxKind.PlusPlusToken || node.operator === ts.SyntaxKind.MinusMinusToken)
  );
}

/** Whether a name or access is written to, also as part of a destructuring assignment or a loop head. */
export function isWritten(reference: ts.Node): boolean {
  const node = withWrappers(reference);
  const { parent } = node;
  if (isAssignment(parent)) return parent.left === node;
  if (ts.isForInStatement(parent) || ts.isForOfStatement(parent)) return parent.initializer === node;
  if (ts.isArrayLiteralExpression(parent)) return isWritten(parent);
  if (ts.isSpreadElement(parent) || ts.isObjectLiteralElement(parent)) return isWritten(parent.parent);
  return isUpdate(parent);
}

/** What is assigned at those of some mentions that stand left of an assignment. */
export const assignedAt = (mentions: readonly ts.Node[]): ts.Expression[] =>
  mentions
    .map(withWrappers)
    .flatMap((use) => (isAssignment(use.parent) && use.parent.left === use ? use.parent.right : []));

export function isUndefined(node: ts.Expression): boolean {
  const inner = unwrap(node);
  return ts.isVoidExpression(inner) || (ts.isIdentifier(inner) && inner.text === "undefined");
}

export function isPrimitiveLiteral(node: ts.Expression): boolean {
  const inner = unwrap(node);
  if (ts.isPrefixUnaryExpression(inner)) return ts.isLiteralExpression(inner.operand);
  return (
    (ts.isLiteralExpression(inner) && !ts.isRegularExpressionLiteral(inner)) ||
    inner.kind === ts.SyntaxKind.TrueKeyword ||
    inner.kind === ts.SyntaxKind.FalseKeyword ||
    inner.kind === ts.SyntaxKind.NullKeyword ||
    isUndefined(inner)
  );
}

/** `[]`, `{}`, `Object.create(null)`, or a new `Map` or `Set` with nothing in it. */
export function isEmptyContainer(written: ts.Node): boolean {
  const node = ts.isExpression(written) ? unwrap(written) : written;
  if (ts.isCallExpression(node))
    return dottedName(node.expression) === "Object.create" && node.arguments[0]?.kind === ts.SyntaxKind.NullKeyword;
  if (ts.isNewExpression(node))
    return /^(Weak)?(Map|Set)$/.test(dottedName(node.expression) ?? "") && !node.arguments?.length;
  return ts.isArrayLiteralExpression(node)
    ? node.elements.length === 0
    : ts.isObjectLiteralExpression(node) && node.properties.length === 0;
}

/** The text of a name or a dotted path, without casts; nothing for any other expression. */
export function dottedName(node: ts.Expression): string | undefined {
  let keys = "";
  let base = unwrap(node);
  for (; isAccess(base); base = unwrap(base.expression)) {
    const key = accessedKey(base);
    if (key === undefined) return undefined;
    keys = `.${key}${keys}`;
  }
  if (ts.isIdentifier(base)) return base.text + keys;
  if (ts.isMetaProperty(base)) return `import.meta${keys}`;
  return base.kind === ts.SyntaxKind.ThisKeyword ? `this${keys}` : undefined;
}

/** A short name for whatever an expression calls or reads. */
export function shortName(node: ts.Expression): string | undefined {
  const inner = unwrap(node);
  if (ts.isCallOrNewExpression(inner)) {
    const callee = shortName(inner.expression);
    return callee && `${callee}(…)`;
  }
  return dottedName(inner) ?? (isAccess(inner) ? accessedKey(inner) : undefined);
}

export function contains(outer: ts.Node, inner: ts.Node): boolean {
  return outer.pos <= inner.pos && inner.end <= outer.end && outer.getSourceFile() === inner.getSourceFile();
}

export const byText = (a: string, b: string): number => Number(a > b) - Number(a < b);

/** An order of nodes that owes nothing to the order in which they were met. */
export function byPlace(a: ts.Node, b: ts.Node): number {
  return byText(a.getSourceFile().fileName, b.getSourceFile().fileName) || a.pos - b.pos || a.end - b.end;
}

/** Visits a subtree in source order, without recursion. Returning `false` skips a node's children. */
export function walk(root: ts.Node, visit: (node: ts.Node) => boolean | undefined): void {
  const stack = [root];
  let size = 1;
  const collect = (child: ts.Node): undefined => void (stack[size++] = child);
  while (size > 0) {
    const node = stack[--size] as ts.Node;
    const first = size;
    if (visit(node) === false || node.kind <= ts.SyntaxKind.LastToken) continue;
    ts.forEachChild(node, collect);
    for (let low = first, high = size - 1; low < high; low++, high--) {
      const child = stack[low] as ts.Node;
      stack[low] = stack[high] as ts.Node;
      stack[high] = child;
    }
  }
}
