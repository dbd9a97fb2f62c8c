import ts from "typescript";
import type { Change, Target } from "../../analysis/facts/findings.ts";
import { termOf } from "../../analysis/logic/places.ts";
import { isWithin, rootOf } from "../../analysis/logic/terms.ts";
import { Ref } from "../../analysis/model/values.ts";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { contains, isAccess, isAssignment, unwrap, withWrappers } from "../../analysis/syntax/expressions.ts";
import { enclosingFunction, isFunctionNode, nameOf } from "../../analysis/syntax/functions.ts";
import { isComponent } from "../../analysis/syntax/react.ts";
import { containerOf } from "../../analysis/syntax/variables.ts";
import { ANY } from "../../catalog/flows.ts";
import { isHookName } from "../../catalog/frameworks/react.ts";
import { isTemplate } from "./names.ts";
import type { Operation } from "./operations.ts";
import { readAgain } from "./read-again.ts";

/** A target that others go on to use, or the later use that shows it. */
export interface Observer {
  readonly target: Target;
  readonly read?: ts.Node;
}

/** A parameter is its function's to change, unless it is a hook's, named as defaults, or only the way to the value. */
function isLent({ root, depth, path }: Ref, subject: ts.Expression): boolean {
  if (root.kind !== "parameter") return false;
  if (isHookName(nameOf(root.code) ?? "") || isTemplate(subject)) return true;
  const isUnpacked = !root.variable || !ts.isIdentifier((root.variable as ts.ParameterDeclaration).name);
  return depth > Number(isUnpacked) && path.at(-1) !== ANY && isAccess(unwrap(subject));
}

/** A closure with a name is a method of the function that made it. A component's variables last one render. */
function isClosureState(subject: ts.Expression): boolean {
  const root = rootOf(termOf(subject));
  const home = root.kind === "variable" && root.declaration ? containerOf(root.declaration) : undefined;
  const closure = ts.findAncestor(subject, (node) => isFunctionNode(node) && containerOf(node) === home);
  return !!home && !!closure && nameOf(closure) !== undefined && !isComponent(home);
}

/** Whether others use a value once the function that changes it has returned. */
function isSomeoneElses({ owner, atom }: Target, subject: ts.Expression): boolean {
  if (owner === "receiver") return !(atom instanceof Ref) || atom.parent !== undefined;
  if (owner === "argument") return atom instanceof Ref && isLent(atom, subject);
  return owner === "captured" ? isClosureState(subject) : owner === "module" || owner === "component";
}

/** Sorting a constant again changes nothing, where nothing else names it. */
function isSoleUse({ references }: Pick<Resolver, "references">, { atom }: Target, { name }: Operation): boolean {
  const variable = atom instanceof Ref && atom.root.kind === "module" && !atom.parent ? atom.root.variable : undefined;
  return name === "sort" && !!variable && references.isUsedOnce(variable);
}

/** Whether a use of a variable keeps the value itself, or may come at any later time. */
function outlastsSetUp(use: ts.Expression): boolean {
  const { parent } = withWrappers(use);
  const isHeld = ts.isObjectLiteralElement(parent)
    ? !ts.isSpreadAssignment(parent)
    : ts.isArrayLiteralExpression(parent);
  return isHeld || enclosingFunction(use) !== undefined;
}

/** A module's own constant is needed after a merge into it if it is exported, held in another, or read by a function. */
function isNeededAfterSetUp({ references }: Resolver, { owner, atom }: Target, { call, material }: Operation): boolean {
  if (owner !== "set-up" || material !== "record" || !(atom instanceof Ref) || atom.root.kind !== "module")
    return false;
  const { variable } = atom.root;
  const isElsewhere = (use: ts.Expression): boolean => !contains(call, use) && !contains(variable, use);
  return !references.isPrivate(variable) || references.to(variable).filter(isElsewhere).some(outlastsSetUp);
}

/** `this.rows = this.rows.sort()` says that the old value is done with. */
function isReplaced(site: ts.Node, subject: ts.Expression): boolean {
  const replaces = (node: ts.Node): boolean | "quit" =>
    ts.isStatement(node) ? "quit" : isAssignment(node) && isWithin(termOf(subject), termOf(node.left));
  return ts.findAncestor(site, replaces) !== undefined;
}

/** Who is left with the changed value, and did not ask for it. */
export function observerOf(
  resolver: Resolver,
  { subject, path, targets, witness }: Change,
  operation: Operation,
): Observer | undefined {
  if (!subject || !ts.isExpression(subject) || isReplaced(witness.site, subject)) return undefined;
  const target = targets.find((each) => isSomeoneElses(each, subject) && !isSoleUse(resolver, each, operation));
  if (target) return { target };
  const read = path.length === 0 ? readAgain(resolver, witness.site, subject, operation) : undefined;
  if (read) return targets[0] && { target: targets[0], read };
  const constant = targets.find((each) => isNeededAfterSetUp(resolver, each, operation));
  return constant && { target: constant };
}
