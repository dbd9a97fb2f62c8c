import ts from "typescript";
import { CURSORS, PASSING_LIMITS } from "../../catalog/by-name.ts";
import type { WorldKind } from "../../catalog/kinds.ts";
import { findProperty, isOwnedPropertyName } from "../../catalog/lookup.ts";
import type { Property } from "../../catalog/types.ts";
import { witnessAt, type Operand, type Step } from "../facts/summary.ts";
import {
  isCallable,
  isObj,
  NOTHING,
  Obj,
  OWNED,
  Ref,
  Slot,
  union,
  unionOf,
  type Atom,
  type Value,
} from "../model/values.ts";
import { hasSource, untypedOrigin } from "../resolve/bindings.ts";
import type { Resolver } from "../resolve/resolver.ts";
import {
  accessedKey,
  accessOn,
  callOf,
  declaredKey,
  dottedName,
  isAccess,
  isAssignment,
  isPrimitiveLiteral,
  shortName,
  withWrappers,
} from "../syntax/expressions.ts";
import { enclosingFunction, holderOf, isFunctionNode, thisContainerOf } from "../syntax/functions.ts";
import { someNode } from "../syntax/search.ts";
import { invoke } from "./calls/dispatch.ts";
import { proxiesIn, runTrap } from "./calls/implicit.ts";
import { keep } from "./calls/keeping.ts";
import { callOverrides } from "./calls/overrides.ts";
import { isComputed, readAtom, type FieldKey } from "./heap.ts";
import { mutate } from "./mutation.ts";
import { leadToGetter } from "./reach/leads.ts";
import { NO_OPERAND, type Call, type Run } from "./run.ts";
import { isModuleRef, resolveStatics } from "./statics.ts";
import { readShared } from "./variables.ts";

/** Where a property is named. */
export type Mention = ts.AccessExpression | ts.BindingElement | ts.ObjectLiteralElement;

export const IMPORT_META = new Ref({ kind: "untyped", specifier: "import.meta" });
const IMPORT_META_ENV: Property = { kind: "process", buildTime: ["DEV", "PROD", "MODE", "SSR", "NODE_ENV"] };

export const isGlobal = (atom: Atom): atom is Ref & { root: { kind: "external" | "untyped" } } =>
  atom instanceof Ref && (atom.root.kind === "external" || atom.root.kind === "untyped");

function stepAt(site: Mention, key: string): Step {
  return { site, name: (isAccess(site) ? shortName(site) : undefined) ?? key };
}

/** The `this` of an object literal's method has a type only by way of the call around it, which is costly to resolve. */
export function isLiteralsReceiver(atom: Atom | undefined): boolean {
  return (
    atom instanceof Ref &&
    atom.root.kind === "receiver" &&
    !atom.parent &&
    ts.isObjectLiteralExpression(holderOf(atom.root.code).parent)
  );
}

export function isLiteralsThis(node: ts.Node): boolean {
  const container = node.kind === ts.SyntaxKind.ThisKeyword ? thisContainerOf(node) : undefined;
  return container !== undefined && ts.isObjectLiteralExpression(holderOf(container).parent);
}

/** The member that a mention names: by the declared type of its holder where that tells, else by the checker. */
export function memberOf(run: Run, holder: Atom | undefined, key: string, mention?: ts.Node): ts.Symbol | undefined {
  const { declaredTypes, members } = run.resolver;
  const declared = holder instanceof Ref ? declaredTypes.member(holder, key) : undefined;
  if (declared ?? isLiteralsReceiver(holder)) return declared;
  if (!mention) return undefined;
  if (isAccess(mention)) return isLiteralsThis(mention.expression) ? undefined : members.at(mention);
  return ts.isBindingElement(mention) ? members.at(mention) : undefined;
}

function ambientProperty(run: Run, ref: Ref): Property | undefined {
  const { root } = ref;
  if (root.kind === "world") return { kind: root.effect };
  if (ref.parent === IMPORT_META) return ref.key === "env" ? IMPORT_META_ENV : undefined;
  if (root.kind === "untyped") return ref.parent && findProperty([untypedOrigin(root.specifier, ref.path)]);
  const symbol = root.kind === "external" ? run.resolver.declaredTypes.symbolOf(ref) : undefined;
  return symbol && run.resolver.callees.property(symbol);
}

/** The names that are taken from a value at once, by an access or by destructuring. */
export function keysTakenFrom(site: ts.Node): (string | undefined)[] {
  const access = accessOn(site);
  if (access) return [accessedKey(access)];
  const { parent } = withWrappers(site);
  const pattern = ts.isBindingElement(site) ? site.name : ts.isVariableDeclaration(parent) ? parent.name : undefined;
  if (!pattern || !ts.isObjectBindingPattern(pattern)) return [undefined];
  return pattern.elements.map((each) =>
    each.dotDotDotToken ? undefined : declaredKey(each.propertyName ?? each.name),
  );
}

/** In `document.cookie`, the member tells better than `document` what the effect is. */
function isSuperseded(run: Run, site: ts.Node): boolean {
  const { members, callees } = run.resolver;
  const access = accessOn(site);
  const member = access && members.at(access);
  if (!access || !member) return false;
  if (!callOf(access)) return callees.property(member)?.kind !== undefined;
  const callee = callees.of(member, false);
  return callee.from === "catalog" ? !!(callee.behaviour.reads ?? callee.behaviour.writes) : callee.from === "claim";
}

function readWorld(run: Run, kind: WorldKind, { buildTime = [] }: Property, step: Step): Value {
  const isCheck =
    ts.isTypeOfExpression(withWrappers(step.site).parent) ||
    keysTakenFrom(step.site).every((key) => key !== undefined && buildTime.includes(key));
  if (!isCheck && !isSuperseded(run, step.site)) {
    const access = accessOn(step.site);
    const name = (access && !callOf(access) ? shortName(access) : undefined) ?? step.name;
    run.record({ kind, writes: false, witness: witnessAt({ ...step, name }) });
  }
  return [run.engine.roots.world(kind)];
}

/** Reads a global, an export of a package, or a member of one. */
export function readAmbient(run: Run, ref: Ref, step: Step): Value {
  const property = callOf(step.site) ? undefined : ambientProperty(run, ref);
  return property?.kind ? readWorld(run, property.kind, property, step) : [ref];
}

/** Whether the catalog may have something to say about a property. Asking for every one would cost too much. */
function mayBeCatalogued({ memberNames, typeRoles }: Resolver, holder: Atom, key: string, mention: Mention): boolean {
  if (holder instanceof Obj) {
    if (!holder.shape.instanceOf || holder.fields.has(key)) return false;
  } else if (holder.root.kind === "world" || (isOwnedPropertyName(key) && typeRoles.hasCallableTypes)) return true;
  return key !== "length" && memberNames.mentionsDom(mention) && memberNames.isOfPlatform(key);
}

function propertyOf(run: Run, holder: Atom, key: FieldKey, mention: Mention): Property | undefined {
  if (isComputed(key)) return undefined;
  const { memberNames, declaredTypes, checker, callees } = run.resolver;
  let member = mayBeCatalogued(run.resolver, holder, key, mention) ? memberOf(run, holder, key, mention) : undefined;
  // A file can be given a node without naming the DOM.
  if (!member && holder instanceof Ref && (memberNames.isOfElement(key) || memberNames.mentionsDom(mention))) {
    const isInferred =
      holder.root.kind === "module" && memberNames.isOfPlatform(key) && memberNames.mentionsDom(holder.root.variable);
    const type = (isInferred ? declaredTypes.inferred(holder) : declaredTypes.of(holder)).at(0);
    member = type && checker.getPropertyOfType(type, key);
  }
  return member && callees.property(member);
}

function accessorsOf(run: Run, holder: Atom, key: FieldKey, mention: Mention, side: "getter" | "setter"): Value {
  const { members, memberNames } = run.resolver;
  const { roots } = run.engine;
  if (!memberNames.has("accessors", key)) return NOTHING;
  const isWanted = side === "getter" ? ts.isGetAccessor : ts.isSetAccessor;
  const functionsIn = (declarations: readonly ts.Node[]): Value =>
    declarations.flatMap((each) =>
      isWanted(each) && isFunctionNode(each) && hasSource(each) ? roots.function(each) : [],
    );
  return unionOf(isModuleRef(holder) ? resolveStatics(run, [holder]) : [holder], (atom) => {
    if (atom instanceof Ref || atom.shape.deep) {
      const typed = memberNames.has("activeAccessors", key) ? mention : undefined;
      const declarations = memberOf(run, holder, key, typed)?.declarations ?? [];
      // An object literal only lends its type to a parameter: the argument may be any other.
      const isInjected = atom instanceof Ref && atom.isSymbolic && atom.root.kind !== "receiver";
      return functionsIn(isInjected ? declarations.filter(({ parent }) => ts.isClassLike(parent)) : declarations);
    }
    const { instanceOf, code } = atom.shape;
    const owner = instanceOf ?? (code && ts.isClassLike(code) ? code : undefined);
    return owner ? functionsIn(members.inClass(owner, key, !instanceOf)) : atom.slot(Slot[side](key));
  });
}

function callGetters(run: Run, holder: Atom, getters: Value, key: FieldKey, call: Call): Value {
  const result = invoke(run, getters, { ...call, callee: undefined });
  const codes =
    holder instanceof Ref && !isModuleRef(holder) ? getters.filter(isObj).flatMap(({ shape }) => shape.code ?? []) : [];
  return union(
    result,
    unionOf(codes, (code) => callOverrides(run, holder, key, code, call)),
  );
}

function readFrom(run: Run, holder: Atom, { node }: Operand, key: FieldKey, mention: Mention): Value {
  const getters = accessorsOf(run, holder, key, mention, "getter");
  const mayBePort = run.leads && holder instanceof Ref && run.resolver.memberNames.has("activeAccessors", key);
  if (getters.length > 0 || (mayBePort && !isGlobal(holder))) {
    const call = { ...stepAt(mention, key), callee: mention, args: [], receiver: { value: [holder], node }, mode: {} };
    if (getters.length > 0) return callGetters(run, holder, getters, key, call);
    leadToGetter(run, call);
  }
  for (const proxy of proxiesIn(run, holder)) runTrap(run, proxy, "get", stepAt(mention, key));
  const value = readAtom(run, holder, key);
  if (isGlobal(holder)) {
    return unionOf(value, (atom) => (atom instanceof Ref ? readShared(run, atom, stepAt(mention, key)) : [atom]));
  }
  const property = propertyOf(run, holder, key, mention);
  if (property?.owned) return OWNED;
  if (property?.kind) return readWorld(run, property.kind, property, stepAt(mention, key));
  return key === "length" && holder instanceof Ref ? NOTHING : value;
}

/** Reads a property as the program does: a getter runs, and the state of the world is an effect. */
export function readProperty(run: Run, holder: Operand, key: FieldKey, mention: Mention): Value {
  return unionOf(holder.value, (atom) => readFrom(run, atom, holder, key, mention));
}

/** Whether a limit such as `Error.stackTraceLimit` is put back, as it is unless a constant is all that it gets. */
function isPassingLimit(key: FieldKey, mention: ts.Node): boolean {
  const host = PASSING_LIMITS.has(key) ? enclosingFunction(mention) : undefined;
  const putsBack = (node: ts.Node): boolean =>
    isAssignment(node) &&
    isAccess(node.left) &&
    accessedKey(node.left) === key &&
    !isPrimitiveLiteral(node.right) &&
    dottedName(node.right) !== "Infinity";
  return host !== undefined && someNode(host, putsBack);
}

/** Returns whether the write is something other than a change to plain data, and has been dealt with. */
function writeSpecial(run: Run, holder: Atom, key: FieldKey, stored: Value, mention: ts.AccessExpression): boolean {
  const step = stepAt(mention, key);
  for (const proxy of proxiesIn(run, holder)) runTrap(run, proxy, "set", step);
  const setters = accessorsOf(run, holder, key, mention, "setter");
  if (setters.length > 0) {
    const receiver = { value: [holder], node: mention.expression };
    invoke(run, setters, { ...step, args: [{ value: stored }], receiver, mode: {} });
    return true;
  }
  const property = isGlobal(holder) ? ambientProperty(run, holder.child(key)) : propertyOf(run, holder, key, mention);
  if (property?.kind) run.record({ kind: property.kind, writes: true, witness: witnessAt(step) });
  else if (property?.owned ?? (CURSORS.has(key) || isPassingLimit(key, mention))) run.act();
  else return false;
  if (property?.owned) {
    run.assume();
    const call = { ...step, args: [], receiver: NO_OPERAND, mode: {} };
    keep(run, { value: stored.filter(isCallable) }, call, { timing: "handler" });
  }
  run.escape(stored, "outside");
  return true;
}

export function writeProperty(
  run: Run,
  holder: Value,
  key: FieldKey,
  stored: Value,
  mention: ts.AccessExpression,
): void {
  const plain = holder.filter((atom) => !writeSpecial(run, atom, key, stored, mention));
  if (plain.length === 0 && holder.length > 0) return;
  const index = ts.isElementAccessExpression(mention) ? shortName(mention.argumentExpression) : undefined;
  const witness = witnessAt(
    stepAt(mention, isComputed(key) ? `${shortName(mention.expression) ?? ""}[${index ?? "…"}]` : key),
  );
  mutate(run, { target: { value: plain, node: mention.expression }, key, stored, witness });
}
