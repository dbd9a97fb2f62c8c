import ts from "typescript";
import { cached } from "../../cached.ts";
import { ANY } from "../../catalog/flows.ts";
import { STATE_WRAPPERS } from "../../catalog/packages/frameworks/reactivity.ts";
import { evaluate } from "../../analysis/effects/expressions.ts";
import { read } from "../../analysis/effects/heap.ts";
import { Run } from "../../analysis/effects/run.ts";
import { unfold } from "../../analysis/effects/statics.ts";
import { constantValueOf } from "../../analysis/logic/aliases.ts";
import { Findings, type Change } from "../../analysis/model/findings.ts";
import { isRef, union, unionOf, type Atom, type Ref, type Value } from "../../analysis/model/values.ts";
import { accessedKey, isAccess, isWritten, unwrap } from "../../analysis/syntax/expressions.ts";
import { enclosingFunction, holderOf, initializerOf, isStatic } from "../../analysis/syntax/functions.ts";
import { calledName } from "../../analysis/syntax/react.ts";
import type { FileAnalysis } from "../file-analysis.ts";

/** What a changed value may be, and those of its holders that are reached by way of a shallow copy. */
export interface Trail {
  readonly value: Value;
  readonly copied: ReadonlySet<Ref>;
}

/** The class whose instance a reference starts from. */
export function classOf({ root }: Ref): ts.ClassLikeDeclaration | undefined {
  const member = root.kind === "receiver" ? holderOf(root.code) : undefined;
  return member && ts.isClassLike(member.parent) && !isStatic(member) ? member.parent : undefined;
}

/** What a class puts in one of its fields: when it is built, and in any of its methods. */
function givenToField(run: Run, owner: ts.ClassLikeDeclaration, key: string): Value {
  const { members, references } = run.resolver;
  const { solver } = run.engine;
  const setters = members
    .inClass(owner, key, false)
    .flatMap((field) => references.to(field).filter(isWritten))
    .flatMap((use) => enclosingFunction(use) ?? [])
    .filter((code) => !ts.isConstructorDeclaration(code));
  const writes = setters
    .flatMap((code) => solver.summaryOf(code).mutations)
    .filter((each) => each.key === key && each.target.root.kind === "receiver" && !each.target.parent);
  return union(
    read(run, solver.summaryOf(owner).result, key),
    unionOf(writes, ({ stored }) => stored),
  );
}

const readAlong = (run: Run, start: Value, path: readonly string[]): Value =>
  path.reduce((holder, key) => read(run, holder, key), start);

/** Vue's `ref(x)` and `reactive(x)` wrap `x` and make no copy, so a change to such state is a change to a part of `x`. */
export function trailBehindState(
  { engine, file, resolver }: FileAnalysis,
  { subject, path }: Change,
): Trail | undefined {
  const keys = [...path];
  let node = subject && ts.isExpression(subject) ? unwrap(subject) : undefined;
  for (; node && isAccess(node); node = unwrap(node.expression)) keys.unshift(accessedKey(node) ?? ANY);
  const maker = node && ts.isIdentifier(node) ? constantValueOf(node) : undefined;
  const steps = maker && ts.isCallExpression(maker) ? STATE_WRAPPERS.get(calledName(maker) ?? "") : undefined;
  const [wrapped] = maker && ts.isCallExpression(maker) ? maker.arguments : [];
  if (!steps?.every((step) => step === keys.shift()) || !wrapped) return undefined;
  const notes = new Findings();
  const run = new Run(engine, file, notes);
  // State that is made once, of a constant that is there for it alone, shares nothing.
  const isShared = (atom: Atom): boolean =>
    isRef(atom) &&
    atom.root.kind === "module" &&
    (!!enclosingFunction(wrapped) || !resolver.references.isUsedOnce(atom.root.variable));
  return { value: readAlong(run, evaluate(run, wrapped), keys).filter(isShared), copied: notes.copied };
}

function follow({ engine, file, findings }: FileAnalysis, ref: Ref): Trail {
  const owner = classOf(ref);
  const [field, ...path] = ref.path;
  const isField = owner !== undefined && field !== undefined;
  const parameter = ref.root.kind === "parameter" ? ref.root.variable : undefined;
  const hasDefault = parameter !== undefined && initializerOf(parameter) !== undefined;
  if (!isField && !hasDefault && ref.root.kind !== "module") return { value: ref.value, copied: findings.copied };
  const notes = new Findings();
  const run = new Run(engine, file, notes);
  const initial = isField
    ? readAlong(run, givenToField(run, owner, field), path)
    : hasDefault
      ? readAlong(run, engine.solver.summaryOf(parameter).result, ref.path)
      : unfold(run, ref);
  return { value: union(ref.value, initial), copied: new Set([...findings.copied, ...notes.copied]) };
}

const trails = new WeakMap<FileAnalysis, Map<Ref, Trail>>();

/**
 * A field, a module-level variable and a parameter with a default get their values far from the code that changes them. This adds those values to
 * what the audit saw at the change.
 */
export function trailOf(analysis: FileAnalysis, ref: Ref): Trail {
  const known = cached(trails, analysis, () => new Map<Ref, Trail>());
  return cached(known, ref, () => follow(analysis, ref));
}
