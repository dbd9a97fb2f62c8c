import { isObjectFlagSet, isObjectType } from "ts-api-utils";
import ts from "typescript";
import { GLOBAL_OBJECTS } from "../../catalog/by-name.ts";
import { ANY } from "../../catalog/flows.ts";
import type { Change, Target } from "../../analysis/model/findings.ts";
import { sourceOf, type Witness } from "../../analysis/model/summary.ts";
import { Ref } from "../../analysis/model/values.ts";
import type { Project } from "../../analysis/effects/engine.ts";
import { alternativesOf, builtInNameOf, typesAlong } from "../../analysis/resolve/type-paths.ts";
import { dottedName, isAccess, unwrap, withWrappers } from "../../analysis/syntax/expressions.ts";
import { completesResult } from "./forced-writes.ts";
import { isMismatch } from "./mismatches.ts";
import { forbids } from "./readonly-types.ts";
import { currentViewOf, viewsOf, type View } from "./readonly-views.ts";

export const isOwn = ({ owner }: Target): boolean => owner === "local" || owner === "set-up";

const isMapped = (type: ts.Type): boolean => isObjectType(type) && isObjectFlagSet(type, ts.ObjectFlags.Mapped);

const hasDeclaredRoot = ({ atom }: Target): boolean =>
  atom instanceof Ref && ("variable" in atom.root || atom.root.kind === "receiver");

/** What the code at the site takes the changed value for. */
function seenAs(project: Project, { path }: Change, node: ts.Node | undefined): View {
  return node ? currentViewOf(project, node, path) : [];
}

/** What a computed key may be, if its type lists that. */
function keysAt({ expressionTypes }: Project, { key, witness: { site, next } }: Change): string[] {
  const types =
    key === ANY && !next && ts.isElementAccessExpression(site) ? expressionTypes.of(site.argumentExpression) : [];
  return types.every((type) => type.isStringLiteral()) ? types.map(({ value }) => value) : [];
}

/** The keys of a `Partial` count only where most of them are readonly. */
function forbidsKeys(project: Project, change: Change, types: View, family?: string): boolean {
  const { checker, expressionTypes } = project;
  const { key, keysFrom } = change;
  const properties = (keysFrom ? expressionTypes.of(keysFrom) : []).flatMap((type) => type.getProperties());
  if (properties.length === 0) {
    if (!forbids(checker, types, key, family)) return false;
    const keys = keysAt(project, change);
    return keys.length === 0 || keys.some((each) => forbids(checker, types, each, family));
  }
  const forbidden = properties.filter(({ name }) => forbids(checker, types, name, family));
  return forbidden.some(({ flags }) => !(flags & ts.SymbolFlags.Optional)) || forbidden.length * 2 >= properties.length;
}

/** A type that lists its properties, and has a writable index for any others, says that a computed key is another. */
function hasOtherKeys({ checker }: Project, type: ts.Type): boolean {
  return checker.getIndexInfoOfType(type, ts.IndexKind.String)?.isReadonly === false && type.getProperties().length > 0;
}

/** Whether a value of one of these types must not have the change. */
function isForbidden(project: Project, change: Change, types: View): boolean {
  if (!types.some((type) => forbidsKeys(project, change, [type]))) return false;
  const { subject } = change;
  const seen = seenAs(project, change, subject);
  if (change.key === ANY && !change.keysFrom && seen.some((type) => hasOtherKeys(project, type))) return false;
  const families = new Set(seen.map((type) => builtInNameOf(project.checker, type)));
  const [family] = families.size === 1 ? families : [];
  // A test may have ruled out the readonly alternatives.
  const narrowed = types.length > 1 ? seenAs(project, change, subject && unwrap(subject as ts.Expression)) : [];
  const isNarrowed = narrowed.length > 0 && narrowed.every((type) => types.includes(type));
  return forbidsKeys(project, change, isNarrowed ? narrowed : types, family);
}

/** Whether the change is a plain assignment or method call, and the subject's own type forbids it. */
export function isRejectedByCompiler(project: Project, change: Change): boolean {
  const { subject, witness, inCallee, path } = change;
  const access = ts.isCallExpression(witness.site) ? unwrap(witness.site.expression) : witness.site;
  if (inCallee || path.length > 0 || !isAccess(access) || access.expression !== subject) return false;
  const variable = ts.isIdentifier(subject) ? project.bindings.variableOf(subject) : undefined;
  const made = variable && ts.isVariableDeclaration(variable) && !variable.type ? variable.initializer : undefined;
  // A literal or a new collection is mutable, and needs no question to the checker.
  const isCollection =
    made && ts.isNewExpression(made) && /^(Weak)?(Map|Set|Array)$/.test(dottedName(made.expression) ?? "");
  const isPlain =
    made && (isCollection === true || ts.isArrayLiteralExpression(made) || ts.isObjectLiteralExpression(made));
  return !isPlain && isForbidden(project, change, seenAs(project, change, subject));
}

/** A symbol is how a hidden property is added, which no declared one stands in the way of. */
function isUnderSymbol({ expressionTypes }: Project, { key, witness }: Change): boolean {
  const { site } = sourceOf(witness);
  const argument = ts.isCallExpression(site) ? site.arguments[1] : undefined;
  const index = ts.isElementAccessExpression(site) ? site.argumentExpression : argument;
  return key === ANY && !!index && expressionTypes.of(index).some(({ flags }) => flags & ts.TypeFlags.ESSymbolLike);
}

/** An interface with `readonly count` and `increment()` lets the one change the other. `Readonly<Counter>` does not. */
function isMethodsRight(project: Project, { subject, inCallee, targets }: Change): boolean {
  if (inCallee?.root.kind !== "receiver") return false;
  // What the receiver was built around, as in `new Mover(ship).go()`, is not its own.
  const isBorrowed = ({ atom }: Target): boolean =>
    atom instanceof Ref && !atom.isVague && inCallee.depth > 0 && atom.key !== inCallee.key;
  return !targets.some(isBorrowed) && !(subject && viewsOf(project, subject, [], false).flat().some(isMapped));
}

function isFillingIn(witness: Witness): boolean {
  const { parent } = withWrappers(sourceOf(witness).site);
  return ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.QuestionQuestionEqualsToken;
}

/** A class that declares no constructor takes its arguments as the one that it inherits does. */
function typesInCallee({ checker, declaredTypes }: Project, inCallee: Ref): View {
  const { root, path } = inCallee;
  if (root.kind !== "parameter" || root.variable || !ts.isClassLike(root.code)) return declaredTypes.inferred(inCallee);
  const owner = checker.getTypeAtLocation(root.code).getSymbol();
  const [signature] = owner ? checker.getTypeOfSymbol(owner).getConstructSignatures() : [];
  const parameter = signature?.parameters[Number(path[0])];
  return parameter
    ? typesAlong(checker, alternativesOf(checker, checker.getTypeOfSymbol(parameter)), path.slice(1))
    : [];
}

export const isForbiddenInCallee = (project: Project, change: Change): boolean =>
  !!change.inCallee && isForbidden(project, change, typesInCallee(project, change.inCallee));

/**
 * A method that writes to its own receiver, or a function that fills in a part of what it is given. If its own types
 * forbid that, it is reported there, and each call would only repeat the report.
 */
export function isCalleesAffair(project: Project, change: Change): boolean {
  const { key, witness, inCallee } = change;
  if (!inCallee) return false;
  const isInternal =
    inCallee.root.kind === "receiver" || isFillingIn(witness) || inCallee.depth > Number(key === undefined);
  return isInternal && isForbiddenInCallee(project, change);
}

function forbiddenAmong(project: Project, change: Change, shared: readonly Target[]): Target | undefined {
  const { subject, path, inCallee } = change;
  const declared = shared.find(
    ({ atom }) => atom instanceof Ref && isForbidden(project, change, project.declaredTypes.inferred(atom)),
  );
  if (declared || !subject) return declared;
  // Where a value has no declaration to go by, what the compiler infers is all there is.
  const views = viewsOf(project, subject, path, !shared.every(hasDeclaredRoot) && (!inCallee || path.length === 0));
  return views.some((view) => isForbidden(project, change, view)) ? shared[0] : undefined;
}

/** `Symbol.dispose ??= …` and `(globalThis as any).crypto = …` add what the declarations say is there. */
function isPolyfill({ targets, witness, subject }: Change): boolean {
  const isOnGlobalObject = subject && ts.isExpression(subject) && GLOBAL_OBJECTS.has(dottedName(subject) ?? "");
  const areGlobal = targets.every(({ owner }) => owner === "global");
  return areGlobal && (isOnGlobalObject === true || isFillingIn(witness));
}

/** The target of a change that is frozen, or whose type forbids the change. */
export function readonlyTargetOf(project: Project, change: Change): Target | undefined {
  const { targets, inCallee, rebinds, subject } = change;
  // Where nothing is handed over, the callee alone is at fault.
  if (rebinds || (inCallee && !inCallee.isSymbolic)) return undefined;
  if (isPolyfill(change)) return undefined;
  const frozen = targets.find((target) => target.frozen && !isMismatch(project, change, target));
  if (frozen || isMethodsRight(project, change) || completesResult(project, change)) return frozen;
  const shared = targets.filter((target) => !isOwn(target));
  if (shared.length === 0) {
    return subject?.kind !== ts.SyntaxKind.ThisKeyword && isRejectedByCompiler(project, change)
      ? targets[0]
      : undefined;
  }
  const target = forbiddenAmong(project, change, shared);
  if (!target || isUnderSymbol(project, change) || isMismatch(project, change, target)) return undefined;
  return isCalleesAffair(project, change) ? undefined : target;
}
