import ts from "typescript";
import { cached } from "../../cached.ts";
import { read } from "../../analysis/effects/heap.ts";
import { Run } from "../../analysis/effects/run.ts";
import { unfold } from "../../analysis/effects/statics.ts";
import { Findings } from "../../analysis/model/findings.ts";
import { union, unionOf, type Ref, type Value } from "../../analysis/model/values.ts";
import { isWritten } from "../../analysis/syntax/expressions.ts";
import { enclosingFunction, holderOf, isStatic } from "../../analysis/syntax/functions.ts";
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

function follow({ engine, file, findings }: FileAnalysis, ref: Ref): Trail {
  const owner = classOf(ref);
  const [field, ...path] = ref.path;
  const isField = owner !== undefined && field !== undefined;
  if (!isField && ref.root.kind !== "module") return { value: ref.value, copied: findings.copied };
  const notes = new Findings();
  const run = new Run(engine, file, notes);
  const initial = isField
    ? path.reduce((holder, key) => read(run, holder, key), givenToField(run, owner, field))
    : unfold(run, ref);
  return { value: union(ref.value, initial), copied: new Set([...findings.copied, ...notes.copied]) };
}

const trails = new WeakMap<FileAnalysis, Map<Ref, Trail>>();

/**
 * A field and a module-level variable get their values far from the code that changes them. This adds those values to
 * what the audit saw at the change.
 */
export function trailOf(analysis: FileAnalysis, ref: Ref): Trail {
  const known = cached(trails, analysis, () => new Map<Ref, Trail>());
  return cached(known, ref, () => follow(analysis, ref));
}
