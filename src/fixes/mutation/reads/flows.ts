import ts from "typescript";
import type { FileAnalysis } from "../../../checks/file-analysis.ts";
import { DEEP } from "../../../analysis/model/values.ts";
import {
  accessedKey,
  callOf,
  declaredKey,
  isAccess,
  isAssignment,
  isWrapper,
  unwrap,
} from "../../../analysis/syntax/expressions.ts";
import { isFunctionLiteral } from "../../../analysis/syntax/functions.ts";
import { isFallback, isShortCircuit } from "../../../analysis/syntax/operators.ts";
import { ANY } from "../../../catalog/flows.ts";
import { above, ANYWHERE, below, isPrimitive, stepOf, type Carrier, type Path } from "./paths.ts";

/** Where a value goes from the expression that has it: into a larger one, into places, or out of sight. */
export interface Flow {
  readonly next?: Carrier;
  readonly stored?: readonly Carrier[];
  readonly isLost?: boolean;
}

/** The members of an array or typed array that give the same elements again, and not a copy of them. */
const VIEWS = /^(sort|reverse|fill|copyWithin|valueOf|values|keys|entries|subarray|buffer)$/;

function namesIn(name: ts.BindingName, path: Path): Carrier[] {
  if (ts.isIdentifier(name)) return [{ node: name, path }];
  return name.elements.flatMap((element) => {
    if (!ts.isBindingElement(element)) return [];
    const isKeyed = ts.isObjectBindingPattern(name) && !element.dotDotDotToken;
    const inner = below((isKeyed ? declaredKey(element.propertyName ?? element.name) : undefined) ?? ANY, path);
    return inner ? namesIn(element.name, element.dotDotDotToken ? ANYWHERE : inner) : [];
  });
}

const parametersIn = (call: ts.CallExpression | ts.NewExpression): Carrier[] =>
  (call.arguments ?? [])
    .map(unwrap)
    .filter(isFunctionLiteral)
    .flatMap(({ parameters }) => parameters.flatMap(({ name }) => namesIn(name, ANYWHERE)));

/** A call may return what it is given, hand it to a callback, or keep it in something else that it is given. */
function throughCall({ findings }: FileAnalysis, call: ts.CallExpression | ts.NewExpression): Flow {
  const keepers = (findings.changes.get(call) ?? []).map(({ subject }) => subject);
  return {
    next: { node: call, path: ANYWHERE },
    stored: [...parametersIn(call), ...keepers.flatMap((node) => (node ? { node, path: ANYWHERE } : []))],
    isLost: keepers.includes(undefined),
  };
}

function throughAccess(analysis: FileAnalysis, access: ts.AccessExpression, path: Path): Flow {
  const { checker } = analysis.resolver;
  const call = callOf(access);
  if (path.length === 0 && checker.getTypeAtLocation(access.expression).getNumberIndexType()) {
    const isView = VIEWS.test(accessedKey(access) ?? "values") && ts.isPropertyAccessExpression(access);
    return isView ? { next: { node: call ?? access, path: ANYWHERE } } : {};
  }
  if (call) return throughCall(analysis, call);
  const inner = below(stepOf(checker, access), path);
  return inner ? { next: { node: access, path: inner } } : {};
}

function flowOf(analysis: FileAnalysis, { node, path }: Carrier): Flow {
  const { parent } = node;
  const into = (outer: ts.Node, at: Path): Flow => ({ next: { node: outer, path: at } });
  if (isWrapper(parent) || ts.isAwaitExpression(parent)) return into(parent, path);
  if (ts.isConditionalExpression(parent)) return parent.condition === node ? {} : into(parent, path);
  if (isShortCircuit(parent)) return parent.left === node && !isFallback(parent) ? {} : into(parent, path);
  if (isAccess(parent)) return parent.expression === node ? throughAccess(analysis, parent, path) : {};
  if (ts.isCallOrNewExpression(parent)) return throughCall(analysis, parent);
  if (isAssignment(parent))
    return parent.right === node ? { ...into(parent, path), stored: [{ node: parent.left, path }] } : {};
  if (ts.isVariableDeclaration(parent) || ts.isParameter(parent) || ts.isBindingElement(parent)) {
    return { stored: namesIn(parent.name, path) };
  }
  if (ts.isSpreadElement(parent)) return path.length > 0 ? into(parent, ANYWHERE) : {};
  if (ts.isSpreadAssignment(parent)) return path.length > 0 ? into(parent.parent, path) : {};
  if (ts.isArrayLiteralExpression(parent)) return into(parent, above(ts.isSpreadElement(node) ? DEEP : ANY, path));
  if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent)) {
    return into(parent.parent, above(declaredKey(parent.name) ?? ANY, path));
  }
  if (ts.isForOfStatement(parent)) {
    const { initializer } = parent;
    const names = ts.isVariableDeclarationList(initializer)
      ? initializer.declarations.flatMap(({ name }) => namesIn(name, ANYWHERE))
      : [{ node: initializer, path: ANYWHERE }];
    return path.length > 0 ? { stored: names } : {};
  }
  if (ts.isBinaryExpression(parent)) {
    return parent.operatorToken.kind === ts.SyntaxKind.CommaToken && parent.right === node ? into(parent, path) : {};
  }
  const isOnlyLookedAt =
    (ts.isStatement(parent) && !ts.isThrowStatement(parent)) ||
    ts.isPrefixUnaryExpression(parent) ||
    ts.isTypeOfExpression(parent) ||
    ts.isVoidExpression(parent) ||
    ts.isArrowFunction(parent) ||
    ts.isExportSpecifier(parent) ||
    (ts.isTemplateSpan(parent) && !ts.isTaggedTemplateExpression(parent.parent.parent));
  return { isLost: !isOnlyLookedAt };
}

/** One step forward. A primitive carries nothing. */
export function flowFrom(analysis: FileAnalysis, carrier: Carrier): Flow {
  const flow = flowOf(analysis, carrier);
  const ends =
    flow.next && !ts.isSpreadElement(flow.next.node) && isPrimitive(analysis.resolver.checker, flow.next.node);
  return ends ? { ...flow, next: undefined } : flow;
}
