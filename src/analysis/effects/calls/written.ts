import path from "node:path";
import ts from "typescript";
import { ANY } from "../../../catalog/flows.ts";
import { isWorldKind } from "../../../catalog/kinds.ts";
import { isKnown, witnessAt, type Operand } from "../../facts/summary.ts";
import { isRef, NOTHING, OPAQUE, Ref, unionOf, type Atom, type Value } from "../../model/values.ts";
import { hasSource } from "../../resolve/bindings.ts";
import { alternativesOf } from "../../resolve/type-paths.ts";
import { calledName, isAccess, isUndefined, shortName, unwrap } from "../../syntax/expressions.ts";
import { enclosingFunction, initializerOf } from "../../syntax/functions.ts";
import { isModuleLevel, variableName } from "../../syntax/variables.ts";
import { callBaseConstructor, callBaseMethod } from "../classes.ts";
import { evaluate } from "../expressions.ts";
import { isComputed } from "../heap.ts";
import { spreadOut } from "../operands.ts";
import { keyOfAccess } from "../patterns.ts";
import { isGlobal } from "../properties.ts";
import { NO_OPERAND, type Call, type Run } from "../run.ts";
import { withSource } from "../sources.ts";
import { eachOf, invoke } from "./dispatch.ts";
import { iterated } from "./implicit.ts";
import { callMethod } from "./methods.ts";
import { handedOn } from "./queries.ts";
import { presumeByName } from "./untyped.ts";

type WrittenCall = ts.CallExpression | ts.NewExpression | ts.TaggedTemplateExpression;

function operandsOf(run: Run, node: WrittenCall): Operand[] {
  const operandOf = (each: ts.Expression): Operand => ({
    value: handedOn(run, each, evaluate(run, each)),
    node: each,
    omitted: isUndefined(each),
  });
  const steppedThrough = (list: Operand, each: ts.Expression): Operand => ({
    ...list,
    value: iterated(run, each, list.value),
  });
  if (ts.isTaggedTemplateExpression(node)) {
    const spans = ts.isTemplateExpression(node.template) ? node.template.templateSpans : [];
    return [{ value: OPAQUE }, ...spans.map(({ expression }) => operandOf(expression))];
  }
  const operands: Operand[] = [];
  for (const each of node.arguments ?? []) {
    if (ts.isSpreadElement(each))
      operands.push(...spreadOut(run, steppedThrough(operandOf(each.expression), each.expression)));
    else operands.push(operandOf(each));
  }
  return operands;
}

/** The module that `import("x")` or `require("x")` gives. */
function moduleNamed(run: Run, specifier: ts.Node | undefined): Value {
  if (!specifier || !ts.isStringLiteralLike(specifier)) return OPAQUE;
  const { checker, bindings } = run.resolver;
  const symbol = checker.getSymbolAtLocation(specifier);
  const module = symbol ? bindings.ofSymbol(symbol) : bindings.untyped(specifier.text);
  return module instanceof Ref ? [module] : OPAQUE;
}

/** To load one of the project's modules runs its top level. Outside a function, that is as good as an import. */
function load(run: Run, site: ts.Node, module: Atom): void {
  const file = isRef(module) && module.root.kind === "external" ? module.root.symbol.valueDeclaration : undefined;
  if (!file || !ts.isSourceFile(file) || !hasSource(file)) return;
  const step = { site, name: `import ${path.basename(file.fileName)}` };
  for (const effect of run.engine.solver.summaryOf(file).effects) {
    const witness = witnessAt(step, undefined, effect.witness);
    if (!isKnown(effect)) run.record({ kind: "unresolved", writes: false, witness });
    else if (isWorldKind(effect.kind) && !effect.provisional) run.record({ ...effect, witness });
  }
}

function isRequire(run: Run, callee: ts.Expression): boolean {
  const variable = ts.isIdentifier(callee) ? run.resolver.bindings.variableOf(callee) : undefined;
  if (!variable) return ts.isIdentifier(callee) && callee.text === "require";
  const maker = isModuleLevel(variable) || variableName(variable) === "require" ? initializerOf(variable) : undefined;
  const made = maker && unwrap(maker);
  return !!made && ts.isCallExpression(made) && calledName(made) === "createRequire";
}

/** `"warn"` and `"error"` in `console[level]`, by the type of `level`. */
function literalKeysOf(run: Run, index: ts.Expression): string[] | undefined {
  const { checker } = run.resolver;
  const types = alternativesOf(checker, checker.getTypeAtLocation(index));
  return types.length > 0 && types.every((type) => type.isStringLiteral())
    ? types.map(({ value }) => value)
    : undefined;
}

function callAccess(run: Run, access: ts.AccessExpression, finish: (receiver: Operand) => Call): Value {
  const receiver = { value: evaluate(run, access.expression), node: access.expression };
  const key = keyOfAccess(run, access);
  const call = finish(receiver);
  if (access.expression.kind === ts.SyntaxKind.SuperKeyword && key !== ANY) return callBaseMethod(run, key, call);
  const isAmbient = isComputed(key) && receiver.value.some(isGlobal) && ts.isElementAccessExpression(access);
  const names = isAmbient ? literalKeysOf(run, access.argumentExpression) : undefined;
  if (!names) {
    const result = callMethod(run, key, call);
    presumeByName(run, key, call);
    return result;
  }
  return eachOf(run, names, (name) =>
    callMethod(run, name, { ...call, name: `${shortName(access.expression) ?? ""}.${name}` }),
  );
}

function follow(run: Run, node: WrittenCall): Value {
  const callee = unwrap(ts.isTaggedTemplateExpression(node) ? node.tag : node.expression);
  const isNew = ts.isNewExpression(node);
  const finish = (receiver: Operand): Call => {
    const args = operandsOf(run, node);
    run.earnWork();
    if (run.findings && !run.findings.calls.has(node)) run.findings.callAt(node).operands = args;
    return {
      site: node,
      name: (isNew ? "new " : "") + (shortName(callee) ?? (callee.kind === ts.SyntaxKind.SuperKeyword ? "super" : "")),
      via: undefined,
      passed: undefined,
      callee,
      args,
      receiver,
      mode: { isNew, optional: ts.isCallExpression(node) && node.questionDotToken !== undefined },
    };
  };
  if (isAccess(callee)) return callAccess(run, callee, finish);
  if (callee.kind === ts.SyntaxKind.SuperKeyword) {
    callBaseConstructor(run, finish(NO_OPERAND));
    return NOTHING;
  }
  if (callee.kind === ts.SyntaxKind.ImportKeyword || isRequire(run, callee)) {
    run.act();
    const modules = unionOf(operandsOf(run, node).slice(0, 1), (specifier) => moduleNamed(run, specifier.node));
    if (enclosingFunction(node)) for (const module of modules) load(run, node, module);
    return modules;
  }
  const value = evaluate(run, callee);
  return invoke(run, value, finish(NO_OPERAND));
}

/** A call, a `new` or a tagged template, as it stands in the source. */
export function evaluateCall(run: Run, node: WrittenCall): Value {
  return ts.isCallExpression(node) ? withSource(run, node, () => follow(run, node)) : follow(run, node);
}
