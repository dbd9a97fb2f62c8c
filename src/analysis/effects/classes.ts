import ts from "typescript";
import { isObj, NOTHING, union, type Obj, type Value } from "../model/values.ts";
import { declaredKey, shortName, unwrap } from "../syntax/expressions.ts";
import { baseClassOf, codeOf, constructorOf, isFunctionLiteral, isStatic, parametersOf } from "../syntax/functions.ts";
import { callCode } from "./calls/code.ts";
import { callDeclared, callUnknown, eachOf, invoke } from "./calls/dispatch.ts";
import { instantiate } from "./calls/instantiate.ts";
import { applyDecorators, runWrappers } from "./decorators.ts";
import { evaluate } from "./expressions.ts";
import { bindParameters, symbolicArguments, walkBody } from "./functions.ts";
import { ensureCell, write } from "./heap.ts";
import { keyOfKnownName } from "./patterns.ts";
import { NO_OPERAND, type Call, type Run } from "./run.ts";
import { executeAll } from "./statements.ts";
import { resolveStatics } from "./statics.ts";
import { closureOf, variableCell } from "./variables.ts";

/** Runs the field initialisers of one side of a class. Those that are functions count as methods. */
function initialiseFields(run: Run, node: ts.ClassLikeDeclaration, holder: Obj, statics: boolean): void {
  for (const member of node.members) {
    if (statics && ts.isClassStaticBlockDeclaration(member)) executeAll(run, member.body.statements);
    if (!ts.isPropertyDeclaration(member) || isStatic(member) !== statics || !member.initializer) continue;
    if (isFunctionLiteral(unwrap(member.initializer))) continue;
    const value = evaluate(run, member.initializer);
    if (!codeOf(member)) write(run, holder, keyOfKnownName(run, member.name), value);
  }
}

/** What a class declaration itself runs: its base expression, its computed names, its decorators and its static initialisers. */
export function defineClass(run: Run, node: ts.ClassLikeDeclaration): Value {
  const value = closureOf(run, node);
  const base = baseClassOf(node);
  if (base) evaluate(run, base);
  for (const member of node.members) {
    if (member.name && ts.isComputedPropertyName(member.name)) evaluate(run, member.name.expression);
    for (const each of [...(ts.isFunctionLike(member) ? member.parameters : []), member]) applyDecorators(run, each);
  }
  applyDecorators(run, node);
  const [holder] = value.filter(isObj);
  if (holder && node.members.some((member) => isStatic(member) || ts.isClassStaticBlockDeclaration(member))) {
    const { frame } = run;
    run.frame = { ...frame, scope: { ...frame.scope, self: value } };
    initialiseFields(run, node, holder, true);
    run.frame = frame;
  }
  return value;
}

function initialiseInstance(run: Run, node: ts.ClassLikeDeclaration, instance: Obj): void {
  for (const parameter of parametersOf(node)) {
    const key = declaredKey(parameter.name);
    if (key === undefined || !ts.isParameterPropertyDeclaration(parameter, parameter.parent)) continue;
    const cell = ensureCell(run, instance, key, () => NOTHING);
    if (cell) run.store.set(cell, variableCell(run, run.frame.scope, parameter).value);
  }
  initialiseFields(run, node, instance, false);
}

/** `super(…)`, and the field initialisers that follow it. Where it is implicit, `new` is the site to report. */
export function callBaseConstructor(run: Run, written: Call, isImplicit = false): void {
  const { instance, findings } = run;
  const node = instance?.shape.instanceOf;
  const clause = node && baseClassOf(node);
  if (!instance || !node || !clause) return;
  const callee = unwrap(clause);
  const call = { ...written, name: `new ${shortName(callee) ?? "super"}`, callee, mode: { isNew: true } };
  // The base expression ran when the class was defined, and is not charged again.
  const bases = run.silently(() => resolveStatics(run, evaluate(run, clause)));
  if (isImplicit) run.findings = undefined;
  eachOf(run, bases, (base) => {
    const code = isObj(base) ? base.shape.code : undefined;
    if (isObj(base) && code && ts.isClassLike(code)) return instantiate(run, base, code, call, instance);
    return invoke(run, [base], call);
  });
  run.findings = findings;
  initialiseInstance(run, node, instance);
}

export function callBaseMethod(run: Run, key: string, call: Call): Value {
  const { members, callees } = run.resolver;
  const { roots } = run.engine;
  const member = ts.findAncestor(call.site, (node) => ts.isClassLike(node.parent));
  const base = member && members.baseOf(member.parent as ts.ClassLikeDeclaration);
  const codes = (base ? members.inClass(base, key, isStatic(member)) : []).flatMap((each) => codeOf(each) ?? []);
  if (codes.length > 0) return eachOf(run, codes, (code) => callCode(run, roots.function(code), code, call));
  const symbol = members.at(call.callee as ts.AccessExpression);
  return symbol ? callDeclared(run, callees.of(symbol, false), call) : callUnknown(run, call);
}

/** Builds an instance from arguments about which nothing is known. */
export function construct(run: Run, node: ts.ClassLikeDeclaration): Value {
  const constructor = constructorOf(node);
  const instance = run.make({ instanceOf: node });
  run.instance = instance;
  run.frame = run.newFrame(run.newScope(constructor ?? node, undefined, [instance]), undefined, undefined);
  bindParameters(run, node, symbolicArguments(run, node));
  runWrappers(run, node);
  if (!baseClassOf(node)) initialiseInstance(run, node, instance);
  else if (!constructor) {
    const args = [{ value: [run.engine.roots.argumentList(node)], spread: true }];
    callBaseConstructor(run, { site: baseClassOf(node) ?? node, name: "", args, receiver: NO_OPERAND, mode: {} }, true);
  }
  return union([instance], constructor ? walkBody(run, constructor) : NOTHING);
}
