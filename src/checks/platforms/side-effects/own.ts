// What a file does for the sake of its own values. That is needed only where they are, and so is never missed.
import ts from "typescript";
import type { ProgramAnalysis } from "../../../analysis/analysis.ts";
import type { PassedFunction } from "../../../analysis/facts/calls.ts";
import { allChanges, type Change, type Findings, type Target } from "../../../analysis/facts/findings.ts";
import { usageOf } from "../../../analysis/facts/usage.ts";
import { isRef, moduleVariableOf } from "../../../analysis/model/values.ts";
import type { Resolver } from "../../../analysis/resolve/resolver.ts";
import { dealiased } from "../../../analysis/resolve/symbols.ts";
import {
  assignedAt,
  baseOf,
  calledName,
  calleeAt,
  isWritten,
  unwrap,
  withWrappers,
} from "../../../analysis/syntax/expressions.ts";
import { hasModifier, initializerOf } from "../../../analysis/syntax/functions.ts";
import { someNode } from "../../../analysis/syntax/search.ts";
import { variableName } from "../../../analysis/syntax/variables.ts";
import { DOM_MAKERS, STORAGE_PROBE } from "../../../catalog/platforms/side-effects.ts";
import { listingAround } from "./left-out.ts";

/** The declarations in a file that it exports. */
function ownExportsOf({ checker }: Resolver, file: ts.SourceFile): ts.Declaration[] {
  const module = checker.getSymbolAtLocation(file);
  return (module ? checker.getExportsOfModule(module) : [])
    .flatMap((each) => dealiased(checker, each).valueDeclaration ?? [])
    .filter((each) => each.getSourceFile() === file);
}

/** Those of a file that its package imports for its effects alone are beside the point. */
export const hasOwnExports = (resolver: Resolver, file: ts.SourceFile): boolean =>
  (file.statements.some(ts.isExportAssignment) || ownExportsOf(resolver, file).length > 0) &&
  !listingAround(resolver, file.fileName)?.isOnlyImportedBare(file);

function isOfPackage({ atom }: Target): boolean {
  const root = atom && isRef(atom) ? atom.root : undefined;
  const home = root?.kind === "external" ? root.symbol.valueDeclaration?.getSourceFile() : undefined;
  return root?.kind === "untyped" || (!!home && ts.isExternalModule(home));
}

/** `export const Tabs = Root; Tabs.Item = Item`. Whoever uses that name keeps the file. */
export function completesExport(resolver: Resolver, { subject, targets, witness }: Change): boolean {
  const variable = subject && ts.isExpression(subject) ? resolver.bindings.variableOf(baseOf(subject)) : undefined;
  return (
    !!variable &&
    targets.every((target) => target.owner === "module" || isOfPackage(target)) &&
    ownExportsOf(resolver, witness.site.getSourceFile()).includes(variable)
  );
}

/** An element, a sheet or a target that the code has made, and that is not the page's until something adds it. */
export function isOnOwnObject({ bindings, references }: Resolver, site: ts.Node): boolean {
  const changed = calleeAt(site) ?? site;
  const base = ts.isExpression(changed) ? baseOf(changed) : undefined;
  const variable = base && base !== changed && ts.isIdentifier(base) ? bindings.variableOf(base) : undefined;
  if (variable?.getSourceFile() !== site.getSourceFile()) return false;
  const makes = (node: ts.Node): boolean => ts.isNewExpression(node) || DOM_MAKERS.test(calledName(node) ?? "");
  return [initializerOf(variable), ...assignedAt(references.to(variable))].some(
    (value) => value && someNode(value, makes),
  );
}

/** An item that is set and removed again, to see whether storage works. */
export function probesStorage(site: ts.Node): boolean {
  const block = ts.findAncestor(site, ts.isBlock);
  return !!block && STORAGE_PROBE.every((name) => someNode(block, (node) => calledName(node) === name));
}

/** The name of a value that is not the file's own. One that it gives as `export default` is, unlike one that it passes on. */
export function foreignNameOf({ bindings }: Resolver, target: Target, file: ts.SourceFile): string | undefined {
  const { owner, atom } = target;
  const ref = atom && isRef(atom) ? atom : undefined;
  const variable = (ref && moduleVariableOf(ref)) ?? target.variable;
  if (owner === "module") {
    const given = file.statements.filter(ts.isExportAssignment).map(({ expression }) => unwrap(expression));
    const isGiven = given.some((each) => ts.isIdentifier(each) && bindings.variableOf(each) === variable);
    return variable && variable.getSourceFile() !== file && !isGiven ? variableName(variable) : undefined;
  }
  if (owner !== "global") return undefined;
  const { root, path = [] } = ref ?? {};
  if (root?.kind === "untyped") return path.join(".") || root.specifier;
  if (root?.kind !== "external") return "globalThis";
  const { name, valueDeclaration: declaration } = root.symbol;
  const isOwn = declaration?.getSourceFile() === file && !hasModifier(declaration, ts.ModifierFlags.Ambient);
  return isOwn ? undefined : [name, ...path].join(".");
}

/** A listener that only keeps the file's own values up to date. */
export function listensForItself(program: ProgramAnalysis, { calls }: Findings, site: ts.Node): boolean {
  const { callbacks = [] } = calls.get(site) ?? {};
  const keepsToItself = ({ code }: PassedFunction): boolean => {
    const findings = program.runOf(code);
    const targets = allChanges(findings).flatMap((change) => change.targets);
    return (
      targets.some(({ owner }) => owner === "module") &&
      targets.every((target) => foreignNameOf(program.resolver, target, site.getSourceFile()) === undefined) &&
      [...findings.effects.values()].flat().every(({ kind, writes }) => !writes || kind === "state")
    );
  };
  return callbacks.length > 0 && callbacks.every(keepsToItself);
}

/** Whether a site is on the way to one of the file's values. */
export function isForValue({ checker }: Resolver, findings: Findings, site: ts.Node): boolean {
  if (ts.isDecorator(site.parent) || !ts.isExpression(site)) return false;
  return usageOf(checker, findings, isWritten(site) ? withWrappers(site).parent : site) !== "dropped";
}
