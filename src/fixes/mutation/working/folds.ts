// A lone change is written into its copy: `{ ...user, city }` and `[...xs, x]`, and not a copy and then a change.
import ts from "typescript";
import type { Resolver } from "../../../analysis/resolve/resolver.ts";
import { alternativesOf } from "../../../analysis/resolve/type-paths.ts";
import {
  contains,
  isAccess,
  isAssignment,
  isPlainAssignment,
  isUpdate,
  unwrap,
  withWrappers,
} from "../../../analysis/syntax/expressions.ts";
import { isFunctionLiteral } from "../../../analysis/syntax/functions.ts";
import { someNode } from "../../../analysis/syntax/search.ts";
import { commentsIn } from "../../text.ts";
import { copyingFormOf } from "../copies.ts";
import { losesIndex, propertyText, type Fold } from "./copy-text.ts";
import type { Region } from "./region.ts";
import { routeTo } from "./routes.ts";
import type { Write } from "./writes.ts";

/** `hasContext` says that the copy goes where a type is expected, so that no literal in it is widened. */
interface Context {
  readonly resolver: Resolver;
  readonly statement: ts.ExpressionStatement;
  readonly hasContext: boolean;
  readonly mayHaveHoles: () => boolean;
}

/** Whether a value has the wanted type also where nothing says what is wanted. */
function standsAlone({ resolver: { checker }, hasContext }: Context, value: ts.Expression, wanted: ts.Type): boolean {
  const node = unwrap(ts.isSpreadElement(value) ? value.expression : value);
  const isLiteral = ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node) || isFunctionLiteral(node);
  const own = checker.getTypeAtLocation(node);
  const given = ts.isSpreadElement(value) ? (own.getNumberIndexType() ?? own) : own;
  const isFresh = ts.isLiteralExpression(node) || ts.isConditionalExpression(node) || ts.isTemplateExpression(node);
  return (
    hasContext ||
    (!isLiteral && checker.isTypeAssignableTo(isFresh ? checker.getBaseTypeOfLiteralType(given) : given, wanted))
  );
}

const keepsComments = (statement: ts.Node, start: number, end: number): boolean =>
  commentsIn(statement).every((comment) => comment.pos >= start && comment.end <= end);

function valueAfter(operation: ts.Expression, before: string): string | undefined {
  if (isUpdate(operation)) return `${before} ${operation.operator === ts.SyntaxKind.PlusPlusToken ? "+" : "-"} 1`;
  if (!isAssignment(operation)) return undefined;
  const { right } = operation;
  const operator = operation.operatorToken.getText().slice(0, -1);
  if (operator === "") return right.getText();
  // It would add a key that the assignment leaves out.
  if (operator === "&&") return undefined;
  return `${before} ${operator} ${ts.isLeftHandSideExpression(right) ? right.getText() : `(${right.getText()})`}`;
}

function foldOfField(context: Context, access: ts.AccessExpression): Fold | undefined {
  const { resolver, statement } = context;
  const { checker } = resolver;
  const operation = statement.expression;
  const step = routeTo(access).steps.at(-1);
  const right = isAssignment(operation) ? operation.right : undefined;
  if (!step || step.key === "__proto__" || withWrappers(access).parent !== operation) return undefined;
  if (!keepsComments(statement, right?.getStart() ?? 0, right?.end ?? 0)) return undefined;
  const isPlain = isPlainAssignment(operation);
  const isNumber = checker.getTypeAtLocation(access).flags & (ts.TypeFlags.Number | ts.TypeFlags.String);
  if (isPlain ? !standsAlone(context, operation.right, checker.getTypeAtLocation(access)) : !isNumber) return undefined;
  if (step.index && !isPlain && someNode(step.index, (node) => ts.isCallExpression(node) || isUpdate(node)))
    return undefined;
  const owners = alternativesOf(checker, checker.getTypeAtLocation(unwrap(access.expression)));
  if (!context.hasContext && losesIndex(checker, owners, step)) return undefined;
  const name = propertyText(step, access.getSourceFile());
  return (value, form) => {
    const after = valueAfter(operation, step.index ? `${value}[${step.index.getText()}]` : `${value}.${name}`);
    if (form.kind !== "record" || after === undefined) return undefined;
    return `{ ...${value}, ${after === name && !step.index ? name : `${name}: ${after}`} }`;
  };
}

function foldOfCall(context: Context, call: ts.CallExpression, subject: ts.Expression): Fold | undefined {
  const { resolver, statement, mayHaveHoles } = context;
  const { checker } = resolver;
  const callee = unwrap(call.expression);
  const isMethod = isAccess(callee) && unwrap(callee.expression) === unwrap(subject);
  const [first] = call.arguments;
  const start = isMethod ? call.arguments.pos : first && unwrap(first) === unwrap(subject) ? first.end : undefined;
  if (start === undefined || ts.isOptionalChain(call) || !keepsComments(statement, start, call.end)) return undefined;
  const rest = call.getSourceFile().text.slice(start, call.end - 1);
  const { name, behaviour } = resolver.calls.at(call);
  const { returns, mutates: [change] = [] } = behaviour ?? {};
  if (!isMethod) {
    const givesSubject = returns?.from === "argument" && returns.index === 0;
    return givesSubject ? (_value, _form, plain) => `${callee.getText()}(${plain}${rest})` : undefined;
  }
  const types = alternativesOf(checker, checker.getTypeAtLocation(unwrap(subject)));
  const element = types[0]?.getNumberIndexType();
  const last = call.arguments.at(-1);
  return (value, form, plain) => {
    const isDense = form.kind === "array" && !mayHaveHoles();
    // Where the compiler rejects the call, as on a readonly list, only its name says what it does.
    const places = change?.places ?? { push: "last", unshift: "first" }[name];
    if (places === "last" || places === "first") {
      const fits = element && call.arguments.every((each) => standsAlone(context, each, element));
      if (!isDense || !fits || !last) return undefined;
      const items = rest.slice(0, last.end - start);
      const tail = rest.slice(items.length);
      return places === "first"
        ? `[${items}, ...${value}${tail}]`
        : `[...${value},${/^\s/.test(rest) ? "" : " "}${rest}]`;
    }
    const twin = isDense ? copyingFormOf(resolver, name, types) : undefined;
    if (twin !== undefined) return `${value}.${twin}(${rest})`;
    const givesReceiver = returns?.from === "receiver" || name === "sort" || name === "reverse";
    return givesReceiver && !(form.kind === "list" && form.needsCast) ? `${plain}.${name}(${rest})` : undefined;
  };
}

/** The fold of a region whose first statement is its one change. */
export function foldOf(
  resolver: Resolver,
  { statements: [statement], writes, uses }: Region,
  options: Pick<Context, "hasContext" | "mayHaveHoles">,
): Fold | undefined {
  const [{ site, route, steps, change }] = writes as [Write];
  const isLone = writes.length === 1 && route?.steps.length === steps.length && !change.inCallee;
  if (!isLone || !ts.isExpressionStatement(statement)) return undefined;
  // A value that is stored in itself would be the original, and no closure may wait.
  const isWhole = uses.some(
    (use) => use.base !== route.base && contains(statement, use.base) && use.steps.length <= steps.length,
  );
  const waits =
    steps.some(({ index }) => index) &&
    someNode(statement, (node) => ts.isAwaitExpression(node) || ts.isYieldExpression(node));
  if (isWhole || waits) return undefined;
  const context = { resolver, statement, ...options };
  if (isAccess(site)) return foldOfField(context, site);
  const isStatement = ts.isCallExpression(site) && site === statement.expression;
  return isStatement ? foldOfCall(context, site, change.subject as ts.Expression) : undefined;
}
