import ts from "typescript";
import type { Origins } from "../facts/findings.ts";
import { classOf, union, unionOf, type Ref, type Value } from "../model/values.ts";
import { isWritten } from "../syntax/expressions.ts";
import { enclosingFunction, initializerOf } from "../syntax/functions.ts";
import type { Engine } from "./engine.ts";
import { evaluate } from "./expressions.ts";
import { read } from "./heap.ts";
import { Recorder } from "./recorder.ts";
import { Run } from "./run.ts";
import { isModuleRef, unfold } from "./statics.ts";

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

function originsIn(engine: Engine, file: ts.SourceFile, find: (run: Run) => Value): Origins {
  const recorder = new Recorder();
  return { value: find(new Run(engine, file, recorder)), copied: recorder.copied };
}

export const originsOfExpression = (engine: Engine, node: ts.Expression, path: readonly string[]): Origins =>
  originsIn(engine, node.getSourceFile(), (run) => readAlong(run, evaluate(run, node), path).filter(isModuleRef));

/** Adds to a reference what it was given elsewhere. `copied` is what the audit of the file has seen to be. */
export function originsOfRef(engine: Engine, file: ts.SourceFile, ref: Ref, copied: ReadonlySet<Ref>): Origins {
  const owner = classOf(ref);
  const [field, ...path] = ref.path;
  const isField = owner !== undefined && field !== undefined;
  const parameter = ref.root.kind === "parameter" ? ref.root.variable : undefined;
  const hasDefault = parameter !== undefined && initializerOf(parameter) !== undefined;
  if (!isField && !hasDefault && ref.root.kind !== "module") return { value: ref.value, copied };
  const found = originsIn(engine, file, (run) => {
    if (isField) return readAlong(run, givenToField(run, owner, field), path);
    return hasDefault ? readAlong(run, engine.solver.summaryOf(parameter).result, ref.path) : unfold(run, ref);
  });
  return { value: union(ref.value, found.value), copied: new Set([...copied, ...found.copied]) };
}
