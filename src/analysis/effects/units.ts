import ts from "typescript";
import { ANY } from "../../catalog/flows.ts";
import { termOf } from "../logic/places.ts";
import { memberTerm, RECEIVER } from "../logic/terms.ts";
import type { Mutation, Summary } from "../model/summary.ts";
import { isObj, isRef, NOTHING, OPAQUE, unionOf, type Atom, type Value } from "../model/values.ts";
import type { Engine } from "./engine.ts";
import { nodeOf, variantOf, type Unit } from "./solver.ts";
import { declaredKey, isAccess, shortName, unwrap } from "../syntax/expressions.ts";
import { namesWithin } from "../syntax/file-index.ts";
import {
  initializerOf,
  isFunctionNode,
  nameNodeOf,
  thisContainerOf,
  type Code,
  type FunctionNode,
} from "../syntax/functions.ts";
import { someNode } from "../syntax/search.ts";
import { bindingPathOf, isModuleLevel, isParameter, rootDeclarationOf, type Variable } from "../syntax/variables.ts";
import { construct } from "./classes.ts";
import { evaluate } from "./expressions.ts";
import { bindParameters, symbolicArguments, walkBody } from "./functions.ts";
import { cellOf, read } from "./heap.ts";
import { Run } from "./run.ts";
import { Snapshot } from "./snapshot.ts";

function enterAlone(run: Run, code: Code, node: FunctionNode): void {
  const self = thisContainerOf(node) === node ? [run.engine.roots.receiver(node)] : undefined;
  run.frame = run.newFrame(run.newScope(node, undefined, self), undefined, undefined);
  bindParameters(run, code, symbolicArguments(run, code));
}

/** Walks a function or builds an instance, with no caller in sight. */
export function walkAlone(run: Run, code: Code): Value {
  run.findings?.walked.add(code);
  if (ts.isClassLike(code)) return construct(run, code);
  enterAlone(run, code, code);
  return walkBody(run, code);
}

function walkDefault(run: Run, declaration: Variable): Value {
  const host = rootDeclarationOf(declaration).parent;
  const initializer = initializerOf(declaration);
  if (!isFunctionNode(host) || !initializer) return NOTHING;
  enterAlone(run, ts.isConstructorDeclaration(host) ? host.parent : host, host);
  return evaluate(run, initializer);
}

function walkInitializer(run: Run, variable: Variable): Value {
  const initializer = initializerOf(rootDeclarationOf(variable));
  if (!initializer) return OPAQUE;
  return bindingPathOf(variable, ANY).reduce((value, key) => read(run, value, key), evaluate(run, initializer));
}

function walkUnit(run: Run, unit: ts.Node): Value {
  if (isFunctionNode(unit) || ts.isClassLike(unit)) return walkAlone(run, unit);
  return isParameter(unit as Variable) ? walkDefault(run, unit as Variable) : walkInitializer(run, unit as Variable);
}

/** What a changed property holds in the end, which may still be what it held before. */
function lastStored(run: Run, { target, key, stored }: Mutation): Value {
  return (key === undefined || key === ANY ? undefined : cellOf(run, target, key)?.value) ?? stored;
}

function testsType(node: ts.Node): boolean {
  if (ts.isCallExpression(node)) return /(^|\.)is[A-Z]\w*$/.test(shortName(node.expression) ?? "");
  return ts.isTypeOfExpression(node) || node.kind === ts.SyntaxKind.InstanceOfKeyword;
}

/** Whether a function copies values of several sorts, and as a last resort gives back a name. */
function copiesBySort(unit: ts.Node, result: Value): boolean {
  const last = isFunctionNode(unit) && ts.isBlock(unit.body) ? unit.body.statements.at(-1) : undefined;
  const givesName = last && ts.isReturnStatement(last) && last.expression && ts.isIdentifier(unwrap(last.expression));
  return givesName === true && new Set(result.filter(isObj).map(({ shape }) => shape.type)).size > 1;
}

const CLONE_NAME = /^[_#]?(deep)?(clone|copy)|(Clone|Copy)$/i;

const callsItself = (unit: ts.Node, name: string): boolean =>
  namesWithin(unit, name).length > 0 ||
  someNode(unit, (node) => isAccess(node) && termOf(node) === memberTerm(RECEIVER, name));

/** A clone tests what sort of value it has, and gives back only those that it cannot go into. */
function withoutLeaves(unit: ts.Node, result: Value): Value {
  const isArgument = (atom: Atom): boolean => isRef(atom) && atom.root.kind === "parameter" && !atom.parent;
  if (!result.some(isObj)) return result;
  const name = declaredKey(nameNodeOf(unit)) ?? "";
  // Which of its shallow copies have no parts to go into is a matter of tags, which values do not carry.
  if (CLONE_NAME.test(name) && callsItself(unit, name)) return OPAQUE;
  if (!result.some(isArgument)) return result;
  const isRecursive = namesWithin(unit, name).length > 0;
  const isClone = (isRecursive || copiesBySort(unit, result)) && someNode(unit, testsType);
  return isClone ? unionOf(result, (atom) => (isArgument(atom) ? OPAQUE : [atom])) : result;
}

export function summarise(engine: Engine, subject: Unit): Summary {
  const unit = nodeOf(subject);
  const run = new Run(engine, unit);
  run.variant = variantOf(subject);
  const value = walkUnit(run, unit);
  const isVariable = !isFunctionNode(unit) && !ts.isClassLike(unit) && isModuleLevel(unit as Variable);
  const snapshot = new Snapshot(engine, isVariable ? (unit as Variable) : undefined);
  const { effects, mutations, pending, capturedReads, acts, assumes, starts } = run.facts;
  const summary = {
    result: snapshot.take(withoutLeaves(unit, value)),
    effects,
    capturedReads,
    acts,
    assumes,
    starts,
    pending: pending.map((call) => ({
      ...call,
      args: call.args.map(({ value: given, spread, omitted }) => ({ value: snapshot.take(given), spread, omitted })),
      receiver: snapshot.take(call.receiver),
    })),
    mutations: mutations.map((mutation) => ({
      ...mutation,
      stored: mutation.target.isSymbolic ? snapshot.take(lastStored(run, mutation)) : storedInState(mutation),
    })),
  };
  snapshot.finish();
  return summary;
}

/** Of what goes into module state, a caller needs to know only whether it was its own. */
function storedInState({ stored }: Mutation): Value {
  return stored.length === 0 ? NOTHING : [...stored.filter((atom) => isRef(atom) && atom.isSymbolic), ...OPAQUE];
}
