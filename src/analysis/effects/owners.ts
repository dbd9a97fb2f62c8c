import ts from "typescript";
import { cached } from "../../cached.ts";
import type { Owner, Target } from "../facts/findings.ts";
import {
  atomsWithin,
  DEEP,
  isRef,
  moduleVariableOf,
  Obj,
  Ref,
  Slot,
  sourceOfAtom,
  type Atom,
} from "../model/values.ts";
import { isAccess, unwrap, withWrappers } from "../syntax/expressions.ts";
import { isModuleLevel, type Variable } from "../syntax/variables.ts";
import { evaluate } from "./expressions.ts";
import { isFrozen } from "./heap.ts";
import type { Write } from "./mutation.ts";
import { Run } from "./run.ts";
import { isModuleRef, resolveStatics, unfold } from "./statics.ts";

function moduleOwner(run: Run, variable: Variable): Owner {
  return run.isSettingUp && variable.getSourceFile() === run.unit ? "set-up" : "module";
}

export function ownerOf(run: Run, atom: Atom): Owner {
  if (atom instanceof Obj) {
    if (atom.born >= run.horizon) return "local";
    return run.instance && atomsWithin([run.instance]).has(atom) ? "receiver" : "captured";
  }
  const { root } = atom;
  switch (root.kind) {
    case "parameter":
      return "argument";
    case "receiver":
    case "captured":
      return root.kind;
    case "module":
      return moduleOwner(run, root.variable);
    case "external": {
      const declaration = root.symbol.valueDeclaration;
      const isOwn = declaration && (ts.isEnumDeclaration(declaration) || ts.isModuleDeclaration(declaration));
      return isOwn && moduleOwner(run, declaration) === "set-up" ? "set-up" : "global";
    }
    case "untyped":
      return "global";
    case "owned":
      return "local";
    case "opaque":
      return root.isState ? "component" : "unknown";
    default:
      return "unknown";
  }
}

/** An object that a module-level variable holds is that variable's state, and so is one that its memoizer gives. */
export function sharedFormOf(run: Run, atom: Atom): Atom {
  if (!(atom instanceof Obj)) return atom;
  if (!atom.owner) return atom.slot(Slot.sharedAs)[0] ?? atom;
  const { bindings } = run.resolver;
  if (!isModuleLevel(atom.owner)) return bindings.refTo(atom.owner, "captured");
  const variable = bindings.refTo(atom.owner, "module");
  return atom.isCallable && atom.fields.size === 0 ? variable : variable.child(DEEP);
}

/** A module's own variable may hold another module's value, which is not its own to set up. */
function importBehind(run: Run, atom: Atom): Atom | undefined {
  if (!run.findings || !(atom instanceof Ref) || ownerOf(run, atom) !== "set-up") return undefined;
  const [held, other] = unfold(run, atom);
  return held && !other && isModuleRef(held) && ownerOf(run, held) === "module" ? held : undefined;
}

/** Whether a later statement of its module freezes a variable's value, by whatever function. */
function isFrozenOnLoad({ engine, resolver }: Run, variable: Variable): boolean {
  return cached(engine.frozenOnLoad, variable, () =>
    resolver.references.to(variable).some((use) => {
      const { parent: call } = withWrappers(use);
      if (!ts.isCallExpression(call) || call.expression === use || !ts.isSourceFile(call.parent.parent)) return false;
      const blank = new Run(engine, call);
      evaluate(blank, call);
      return isFrozen(blank, resolver.bindings.refTo(variable, "module"));
    }),
  );
}

/** Whether a module-level value is frozen where it is made, or as its module loads. */
function isFrozenForGood(run: Run, atom: Atom): boolean {
  const variable = isRef(atom) && !atom.parent ? moduleVariableOf(atom) : undefined;
  if (variable && moduleOwner(run, variable) === "module" && isFrozenOnLoad(run, variable)) return true;
  return resolveStatics(run, [atom]).some((each) => isFrozen(run, each));
}

export function targetOf(run: Run, atom: Atom, { target: { node }, inCallee, key }: Write): Target {
  const frozen = isFrozen(run, atom) || (run.findings !== undefined && isModuleRef(atom) && isFrozenForGood(run, atom));
  // Once stored in shared state, a new object is still its maker's to fill, but not by way of that state.
  const isThroughState = !inCallee && node !== undefined && isAccess(unwrap(node as ts.Expression));
  const isPublished = run.findings && atom instanceof Obj && (isThroughState || atom.born < run.horizon);
  const published = isPublished ? atom.publishedAs : undefined;
  const seen = published ?? importBehind(run, atom) ?? atom;
  return { atom: seen, owner: ownerOf(run, seen), frozen: frozen && !key?.startsWith("#"), source: sourceOfAtom(seen) };
}
