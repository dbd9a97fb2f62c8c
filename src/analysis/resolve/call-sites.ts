// Finds every call of a function in the program, or says that some cannot be seen.
import ts from "typescript";
import type { Behaviour } from "../../catalog/types.ts";
import { callOf, declaredKey, isAssignment, withWrappers } from "../syntax/expressions.ts";
import {
  baseClassOf,
  initializerOf,
  isDecorated,
  isFunctionLiteral,
  isPrivateMember,
  parametersOf,
  type Code,
  type FunctionNode,
} from "../syntax/functions.ts";
import { hasSource } from "./bindings.ts";
import { isPublic, isVisibleToTemplates } from "./entry-points.ts";
import { isMember } from "./references.ts";
import type { Resolver } from "./resolver.ts";

type Services = Pick<Resolver, "program" | "checker" | "references" | "members" | "calls">;
type Call = ts.CallExpression | ts.NewExpression;

export interface CallSite {
  readonly call: Call;
  /** Where the function is the callback of a built-in such as `map`, what that does. */
  readonly builtIn?: Behaviour;
}

/** Why the calls of a function cannot be listed: it is a package's `public` entry, or it `escapes` to unseen code. */
export type UnseenCallers = "public" | "escapes";

/** The project's functions that a call is sure to run. A method that a subclass may replace is not known. */
export function codesRunBy({ calls, members }: Services, call: Call): readonly Code[] {
  const { codes } = calls.at(call);
  return codes.some((code) => members.isOverridable(code)) ? [] : codes;
}

/** What a built-in does, if it calls one of its arguments before it returns, and keeps it no longer. */
export function builtInCalling({ calls }: Services, argument: ts.Node): Behaviour | undefined {
  const { parent: call } = argument;
  if (!ts.isCallExpression(call) || !calls.standardNameAt(call)) return undefined;
  const { behaviour } = calls.at(call);
  const [callback, other] = behaviour?.calls ?? [];
  if (callback?.when !== "now" || callback.fn.from !== "argument" || other) return undefined;
  return call.arguments[callback.fn.index] === argument ? behaviour : undefined;
}

export const isInType = (use: ts.Node): boolean =>
  ts.findAncestor(use, (node) => ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node)) !== undefined;

/** Whether a package may call a member: the class is decorated, or it extends or implements a type without source. */
function isCalledByFramework({ checker, members }: Services, member: ts.ClassElement, key: string): boolean {
  const isForeign = (owner: ts.ClassLikeDeclaration): boolean =>
    isDecorated(owner) ||
    (!!baseClassOf(owner) && !members.baseOf(owner)) ||
    (owner.heritageClauses ?? [])
      .flatMap(({ types }) => types.flatMap((type) => checker.getTypeAtLocation(type).getProperty(key) ?? []))
      .some(({ declarations = [] }) => !declarations.every(hasSource));
  return isDecorated(member) || members.lineageOf(member.parent as ts.ClassLikeDeclaration).some(isForeign);
}

/** Whether every use of a declaration spells its name, or that of the member of an interface which it implements. */
function isUsedByName(services: Services, holder: ts.Declaration): boolean {
  const { checker, references } = services;
  const name = ts.getNameOfDeclaration(holder);
  const key = declaredKey(name);
  if ((name && key === undefined && !ts.isExportAssignment(holder)) || ts.isAccessor(holder)) return false;
  if (isVisibleToTemplates(services, holder)) return false;
  if (ts.isClassElement(holder)) return isPrivateMember(holder) || !isCalledByFramework(services, holder, key ?? "");
  if (ts.isObjectLiteralExpression(holder.parent)) {
    const context = checker.getContextualType(holder.parent)?.getNonNullableType();
    const declarations = context?.getProperty(key ?? "")?.declarations;
    if (declarations?.every((each) => ts.isTypeElement(each) && hasSource(each))) return true;
    if (!ts.isVariableDeclaration(withWrappers(holder.parent).parent)) return false;
  }
  return !isDecorated(holder) && references.toOwnersOf(holder).every(isInType);
}

/** The parameters that an argument is given to, where they are all known. */
function parametersGiven(services: Services, call: ts.CallExpression, argument: ts.Node): ts.Declaration[] | undefined {
  const codes = codesRunBy(services, call);
  if (codes.length === 0 || call.arguments.some(ts.isSpreadElement)) return undefined;
  const index = call.arguments.indexOf(argument as ts.Expression);
  const parameters = codes.flatMap((code) => parametersOf(code)[index] ?? []);
  const areNamed = parameters.length === codes.length && !parameters.some((each) => each.dotDotDotToken);
  return areNamed ? parameters : undefined;
}

/** The calls that may run a function: under any name, through interfaces and base classes, and as a callback. */
export function callSitesOf(services: Services, code: FunctionNode): CallSite[] | UnseenCallers {
  const { references } = services;
  const sites: CallSite[] = [];
  const holders = new Set<ts.Declaration>();

  function follow(use: ts.Node): boolean {
    if (isInType(use)) return true;
    const value = withWrappers(use);
    const { parent } = value;
    const builtIn = builtInCalling(services, value);
    const call = builtIn ? (parent as Call) : callOf(use);
    if (call) return sites.push({ call, builtIn }) > 0;
    const isHeld = ts.isBindingElement(parent) || (initializerOf(parent) === value && !isAssignment(parent));
    const next = ts.isCallExpression(parent) ? parametersGiven(services, parent, value) : isHeld && [parent];
    for (const holder of next || []) holders.add(holder as ts.Declaration);
    return !!next;
  }

  const value = ts.isConstructorDeclaration(code) ? code.parent : code;
  const isExpression = isFunctionLiteral(value) || ts.isClassExpression(value);
  if (isExpression && !follow(value)) return "escapes";
  if (!isExpression || value.name) holders.add(value);
  for (const holder of holders) {
    if (isPublic(services, holder)) return "public";
    const isDispatched = isMember(holder) && !isPrivateMember(holder);
    const uses = [...references.inProgram(holder), ...(isDispatched ? references.dispatchedTo(holder) : [])];
    if (!isUsedByName(services, holder) || !uses.every(follow)) return "escapes";
  }
  return sites;
}
