import ts from "typescript";
import { read } from "../../analysis/effects/heap.ts";
import { Run } from "../../analysis/effects/run.ts";
import { unfold } from "../../analysis/effects/statics.ts";
import { Findings } from "../../analysis/model/findings.ts";
import { NOTHING, Ref, union, unionOf, type Atom, type Value } from "../../analysis/model/values.ts";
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

/**
 * A field and a module-level variable get their values far from the code that changes them. This adds those values to
 * what the audit saw at the change.
 */
export function trailOf({ engine, file, findings }: FileAnalysis, atom: Atom): Trail {
  const seen = { value: [atom], copied: findings.copied };
  if (!(atom instanceof Ref)) return seen;
  const owner = classOf(atom);
  const [field, ...path] = atom.path;
  if (atom.root.kind !== "module" && !(owner && field !== undefined)) return seen;
  const notes = new Findings();
  const run = new Run(engine, file, notes);
  const held = owner && field !== undefined ? givenToField(run, owner, field) : NOTHING;
  const initial = owner ? path.reduce((holder, key) => read(run, holder, key), held) : unfold(run, atom);
  return { value: union([atom], initial), copied: new Set([...findings.copied, ...notes.copied]) };
}
