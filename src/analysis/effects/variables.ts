import ts from "typescript";
import { cached } from "../../cached.ts";
import { witnessAt, type Step, type Witness } from "../facts/summary.ts";
import { isRef, NOTHING, OPAQUE, Ref, Slot, sole, union, type Cell, type Scope, type Value } from "../model/values.ts";
import { dottedName, isAccess, unwrap } from "../syntax/expressions.ts";
import { codeOf, initializerOf, isFunctionNode, thisContainerOf, type Code } from "../syntax/functions.ts";
import { containerOf, isConstant, isModuleLevel, rootDeclarationOf, type Variable } from "../syntax/variables.ts";
import { cellOf } from "./heap.ts";
import { rebind } from "./mutation.ts";
import { copyOfList } from "./operands.ts";
import { readAmbient } from "./properties.ts";
import { constantCaptured } from "./reach/look-ahead.ts";
import type { Run } from "./run.ts";
import { noteRead } from "./state/reads.ts";

export function findScope(start: Scope | undefined, node: ts.Node): Scope | undefined {
  let scope = start;
  while (scope && scope.node !== node) scope = scope.parent;
  return scope;
}

/** The cell of a name, if it is a variable of a function that is being walked. */
export function localCellOf(run: Run, name: ts.Identifier): Cell | undefined {
  const binding = run.resolver.bindings.of(name);
  return binding instanceof Ref
    ? undefined
    : findScope(run.frame.scope, binding.container)?.cells.get(binding.variable);
}

export function closureOf(run: Run, code: Code, scope: Scope = run.frame.scope): Value {
  const closure = run.make({ code, settled: run.variant?.forClosures });
  closure.scope = scope;
  if (run.findings ?? run.leads) run.closures.push(closure);
  return [closure];
}

/** A variable that is used before its declaration is reached has nothing yet, unless it is a hoisted function. */
export function variableCell(run: Run, scope: Scope, variable: Variable): Cell {
  return cached(scope.cells, variable, () => {
    const code = ts.isVariableDeclaration(variable) ? undefined : codeOf(variable);
    return {
      value: code ? closureOf(run, code, scope) : NOTHING,
      born: scope.born,
      isField: false,
      readAt: 0,
      owner: undefined,
    };
  });
}

export function declare(run: Run, variable: Variable, value: Value): void {
  if (isModuleLevel(variable)) {
    run.escape(value, "outside");
    return;
  }
  const { cells } = run.frame.scope;
  const cell = cells.get(variable);
  if (cell) {
    run.store.set(cell, value);
    if (run.loopDepth > 0) cell.born = run.store.tick();
  } else cells.set(variable, { value, born: run.store.now, isField: false, readAt: 0, owner: undefined });
}

export function isChangingState(run: Run, variable: Variable): boolean {
  const { references } = run.resolver;
  const { caches } = run.engine;
  return references.isChanging(variable) && !caches.isCache(variable);
}

export function readState(run: Run, witness: Witness): void {
  const { activity } = run;
  run.record({ kind: "state", writes: false, witness });
  run.activity = activity;
}

export function readCaptured(run: Run, variable: Variable, witness: Witness): void {
  const { capturedReads, effectSites } = run.facts;
  effectSites.push(witness.site);
  if (!capturedReads.some((each) => each.variable === variable)) capturedReads.push({ variable, witness });
}

/** A variable of an enclosing function that is not part of this run. */
export function capturedValue(run: Run, variable: Variable): Value {
  const { bindings } = run.resolver;
  const { roots } = run.engine;
  const code = isConstant(variable) ? codeOf(variable) : undefined;
  if (code) return [roots.function(code)];
  return (
    (run.readsConstants ? constantCaptured(run, variable) : undefined) ?? bindings.refTo(variable, "captured").value
  );
}

/** Whether a module-level constant is only another name for something: `const { env } = process`. */
function isAlias(variable: Variable): boolean {
  const root = rootDeclarationOf(variable);
  const initializer = isConstant(variable) ? initializerOf(root) : undefined;
  const inner = initializer && unwrap(initializer);
  return inner !== undefined && (ts.isIdentifier(inner) || isAccess(inner)) && dottedName(inner) !== undefined;
}

/** Reads something of which the program has only one: a global, an import or a module-level variable. */
export function readShared(run: Run, ref: Ref, step: Step): Value {
  if (ref.root.kind !== "module") return readAmbient(run, ref, step);
  if (ref.parent) return ref.value;
  const { variable } = ref.root;
  if (isChangingState(run, variable)) readState(run, witnessAt(step));
  const filled = cellOf(run, ref, Slot.value);
  if (filled) return run.store.get(filled);
  const aliased = isAlias(variable) ? sole(run.engine.solver.summaryOf(variable).result) : undefined;
  if (run.reads) noteRead(run, aliased && isRef(aliased) ? aliased : ref, step);
  if (!aliased || !isRef(aliased) || aliased.root.kind === "opaque") return ref.value;
  if (aliased.root.kind !== "world") return [aliased];
  // `const port = process.env.PORT` was read once, and is a string by now.
  const isLive = run.resolver.declaredTypes
    .inferred(ref)
    .some((type) => type.flags & ts.TypeFlags.Object && !run.resolver.checker.isArrayLikeType(type));
  return isLive ? readAmbient(run, aliased, step) : [ref];
}

function argumentsObject(run: Run, name: ts.Identifier): Value {
  const code = thisContainerOf(name);
  if (!code || !isFunctionNode(code)) return NOTHING;
  return code === run.unit ? [copyOfList(run, [run.engine.roots.argumentList(code)])] : OPAQUE;
}

export function readName(run: Run, name: ts.Identifier): Value {
  if (name.text === "undefined") return NOTHING;
  if (name.text === "arguments") return argumentsObject(run, name);
  const binding = run.resolver.bindings.of(name);
  const step = { site: name, name: name.text };
  if (binding instanceof Ref) return readShared(run, binding, step);

  const { variable, container } = binding;
  const scope = findScope(run.frame.scope, container);
  if (!scope) {
    if (isChangingState(run, variable)) readCaptured(run, variable, witnessAt(step));
    const captured = capturedValue(run, variable);
    const filled = captured[0] && cellOf(run, captured[0], Slot.value);
    return filled ? run.store.get(filled) : captured;
  }
  const cell = variableCell(run, scope, variable);
  const value = run.store.get(cell);
  if (cell.born >= run.horizon || !isChangingState(run, variable)) return value;
  readState(run, witnessAt(step));
  // Another closure may have given it anything.
  return union(value, capturedValue(run, variable));
}

export function assignName(run: Run, name: ts.Identifier, value: Value, site: ts.Node): void {
  const variable = run.resolver.bindings.variableOf(name);
  const binding = run.resolver.bindings.of(name);
  const scope = variable && !isModuleLevel(variable) ? findScope(run.frame.scope, containerOf(variable)) : undefined;
  const witness = witnessAt({ site, name: name.text });
  if (scope && variable) rebind(run, { variable, cell: variableCell(run, scope, variable) }, value, witness);
  else if (binding instanceof Ref) rebind(run, binding, value, witness);
  else rebind(run, run.resolver.bindings.refTo(binding.variable, "captured"), value, witness);
}

export function selfIn(start: Scope | undefined): Value | undefined {
  let scope = start;
  while (scope && !scope.self) scope = scope.parent;
  return scope?.self;
}

export function readThis(run: Run, node: ts.Node): Value {
  const container = thisContainerOf(node);
  return selfIn(run.frame.scope) ?? (container ? [run.engine.roots.receiver(container)] : NOTHING);
}
