// A port is a named type of the project whose value the code gets from elsewhere. This finds the one that a call is of.
import { isTypeReference } from "ts-api-utils";
import ts from "typescript";
import { cached } from "../../../cached.ts";
import { ANY } from "../../../catalog/flows.ts";
import { LIMITS } from "../../model/limits.ts";
import {
  accessedKey,
  calledName,
  declaredKey,
  dottedName,
  isAccess,
  isForwarder,
  unwrap,
} from "../../syntax/expressions.ts";
import { codeOf, hasModifier, initializerOf } from "../../syntax/functions.ts";
import { tagsOf } from "../../syntax/tags.ts";
import { isConstant } from "../../syntax/variables.ts";
import { claimedKinds } from "../callees.ts";
import { homeOf } from "../homes.ts";
import { listsItsKeys } from "../mapped-types.ts";
import type { Resolver } from "../resolver.ts";
import { dealiased } from "../symbols.ts";
import { alternativesOf, propertyOf, typesAlong } from "../type-paths.ts";
import { isFromElsewhere, isFromElsewhereAt } from "./provenance.ts";

type Services = Pick<
  Resolver,
  "bindings" | "calls" | "checker" | "expressionTypes" | "references" | "settings" | "typeRoles"
>;

interface Callee {
  /** What its implementations are given to: the declarations of a member, or that of a function type. */
  readonly slots: readonly ts.Declaration[];
  /** The named function type of a member. Its implementations stand in where the member has none of its own. */
  readonly functionType: ts.Declaration | undefined;
  /** The type that has the member. */
  readonly holder: ts.Type | undefined;
  readonly type: ts.Type;
  /** Not so where the code makes the value itself, or imports it by name. */
  readonly isFromElsewhere: boolean;
  /** Not so for a method of a concrete class, where only the overrides are implementations. */
  readonly isAbstract: boolean;
  /** The kinds that a tag on the member or its type lists. */
  readonly claimed: readonly string[] | undefined;
  /** Whether it gives a promise, a task or a stream. */
  readonly waits: () => boolean;
}

export interface Port extends Callee {
  /** What `Ports.at` finds it by. */
  readonly place: readonly [node: ts.Node, keys: readonly string[]];
}

const isOwn = (declaration: ts.Node): boolean => !homeOf(declaration.getSourceFile());

/** The interface, alias or class that names the type which a member is written in. */
export function typeNaming(member: ts.Node): ts.Declaration | undefined {
  const isPart = (node: ts.Node): boolean =>
    ts.isTypeNode(node) || ts.isPropertySignature(node) || ts.isHeritageClause(node);
  const outer = ts.findAncestor(member.parent, (node) => !isPart(node));
  // Effect's services are written in the call that a class extends.
  const named = outer && ts.isCallExpression(outer) ? ts.findAncestor(outer, ts.isHeritageClause)?.parent : outer;
  return named && (ts.isInterfaceDeclaration(named) || ts.isTypeAliasDeclaration(named) || ts.isClassLike(named))
    ? named
    : undefined;
}

const isAbstract = (node: ts.Node): boolean => hasModifier(node, ts.ModifierFlags.Abstract);

function isPortMember(member: ts.Declaration): boolean {
  if (!isOwn(member)) return false;
  if (ts.isTypeElement(member) && !ts.isClassLike(member.parent)) return typeNaming(member) !== undefined;
  if (ts.isClassLike(member.parent))
    return isAbstract(member) || ts.isMethodDeclaration(member) || codeOf(member) !== undefined;
  return ts.isObjectLiteralExpression(member.parent);
}

export const hasFreeArguments = (checker: ts.TypeChecker, type: ts.Type): boolean =>
  argumentsOf(checker, type).some((each) => each.isTypeParameter() && !(each as { isThisType?: boolean }).isThisType);

export const argumentsOf = (checker: ts.TypeChecker, type: ts.Type): readonly ts.Type[] =>
  type.aliasTypeArguments ?? (isTypeReference(type) ? checker.getTypeArguments(type) : []);

export class Ports {
  readonly #services: Services;
  readonly #known = new Map<ts.Node, Map<string, Port | undefined>>();

  constructor(services: Services) {
    this.#services = services;
  }

  /** The port that is called where an expression, or what is below it by `keys`, is called. */
  at(node: ts.Node, keys: readonly string[] = []): Port | undefined {
    const known = cached(this.#known, node, () => new Map<string, Port | undefined>());
    return cached(known, keys.join("."), () => {
      // Constants may name each other in a circle.
      known.set(keys.join("."), undefined);
      if (!ts.isExpression(node)) return undefined;
      const key = keys.at(-1);
      const found = key === undefined ? this.#named(unwrap(node)) : this.#member(node, keys.slice(0, -1), key);
      return found && { ...found, place: [node, keys] };
    });
  }

  /** Whether calling it is a call through a port, and not of an implementation that the code chose itself. */
  isInjected(node: ts.Node, keys?: readonly string[]): boolean {
    const port = this.at(node, keys);
    return !!port && port.isAbstract && port.isFromElsewhere;
  }

  #named(node: ts.Expression): Callee | undefined {
    const { bindings, expressionTypes } = this.#services;
    if (isAccess(node))
      return isForwarder(node) ? this.at(node.expression) : this.at(node.expression, [accessedKey(node) ?? ANY]);
    if (ts.isCallExpression(node) && calledName(node) === "bind" && isAccess(node.expression))
      return this.at(node.expression.expression);
    const variable = ts.isIdentifier(node) ? bindings.variableOf(node) : undefined;
    if (variable && codeOf(variable) && isConstant(variable)) return undefined;
    if (variable && ts.isBindingElement(variable) && ts.isObjectBindingPattern(variable.parent)) {
      return this.#member(variable.parent, [], declaredKey(variable.propertyName ?? variable.name) ?? ANY);
    }
    const value = variable && isConstant(variable) ? initializerOf(variable) : undefined;
    const renamed =
      value && (dottedName(value) !== undefined || calledName(unwrap(value)) === "bind") ? this.at(value) : undefined;
    return (
      renamed ?? this.#ofFunctionType(expressionTypes.likely(node), variable, isFromElsewhere(this.#services, node))
    );
  }

  #member(node: ts.Node, path: readonly string[], key: string): Callee | undefined {
    const { checker, expressionTypes } = this.#services;
    const holders = expressionTypes.likely(node, path);
    const holder = holders
      .flatMap((type) => (type.isIntersection() ? type.types : type))
      .find((type) => propertyOf(checker, type, key));
    const members = holders.flatMap((type) => propertyOf(checker, type, key) ?? []);
    const declarations = [...new Set(members.flatMap((member) => member.declarations ?? []))];
    const [first] = declarations;
    const types = members[0]
      ? alternativesOf(checker, checker.getTypeOfSymbol(members[0]))
      : typesAlong(checker, holders, [key]);
    const slots = declarations.filter(isPortMember);
    const [type] = types;
    // A factory may spread a package's client into its result. That member's effects are known, and need no search.
    const literal = holder?.getSymbol()?.valueDeclaration;
    if (type && slots.length === 0 && literal && ts.isObjectLiteralExpression(literal) && isOwn(literal)) {
      const isGiven = path.length > 0 || isFromElsewhere(this.#services, node);
      return {
        ...this.#described(type, []),
        claimed: [],
        slots,
        functionType: undefined,
        holder,
        isFromElsewhere: isGiven,
        isAbstract: true,
      };
    }
    if (slots.length === 0 || !type) {
      const isGiven = !first || isFromElsewhereAt(this.#services, first);
      return declarations.every(isOwn) ? this.#ofFunctionType(types, first, isGiven) : undefined;
    }
    if (path.length === 0 && this.#isTypeParameter(node)) return undefined;
    // An abstract class is a port to its users. To itself and its subclasses, only its abstract members are.
    const isSelf =
      path.length === 0 && (node.kind === ts.SyntaxKind.ThisKeyword || node.kind === ts.SyntaxKind.SuperKeyword);
    const isConcrete = (slot: ts.Node): boolean =>
      ts.isClassLike(slot.parent) && !isAbstract(isSelf ? slot : slot.parent);
    const functionType = this.#functionTypeOf(type, first);
    return {
      ...this.#described(type, [
        ...slots,
        functionType,
        ...slots.map(typeNaming).filter((each) => each && !ts.isClassLike(each)),
      ]),
      slots,
      functionType,
      holder,
      isFromElsewhere: path.length > 0 || isFromElsewhere(this.#services, node),
      isAbstract: !slots.every(isConcrete) || (!!holder && listsItsKeys(checker, holder)),
    };
  }

  /** `R extends Repository` is for the caller to choose, as a callback is. */
  #isTypeParameter(node: ts.Node): boolean {
    const { bindings, checker } = this.#services;
    const variable = ts.isIdentifier(node) ? bindings.variableOf(node) : undefined;
    const annotation = variable && ts.isParameter(variable) ? variable.type : undefined;
    return annotation !== undefined && checker.getTypeFromTypeNode(annotation).isTypeParameter();
  }

  /** The project's own name for a type of functions or tasks. `Mapper<A, B>` in generic code is only a callback. */
  #functionTypeOf(type: ts.Type, declaration: ts.Node | undefined): ts.Declaration | undefined {
    const { checker, typeRoles } = this.#services;
    const isCalled = type.getCallSignatures().length > 0 || typeRoles.effectNameOf(type) !== undefined;
    if (!isCalled || hasFreeArguments(checker, type)) return undefined;
    const annotation = (declaration as Partial<ts.PropertySignature> | undefined)?.type;
    const written =
      annotation && ts.isTypeReferenceNode(annotation)
        ? dealiased(checker, checker.getSymbolAtLocation(annotation.typeName))
        : undefined;
    return [written, type.aliasSymbol, type.getSymbol()]
      .flatMap((symbol) => symbol?.declarations ?? [])
      .find((each) => isOwn(each) && (ts.isTypeAliasDeclaration(each) || ts.isInterfaceDeclaration(each)));
  }

  #ofFunctionType(types: readonly ts.Type[], declaration: ts.Node | undefined, isGiven: boolean): Callee | undefined {
    const [type] = types;
    const slot = type && this.#functionTypeOf(type, declaration);
    if (!slot) return undefined;
    const signatures = type.getCallSignatures().flatMap(({ declaration: each }) => each ?? []);
    const described = this.#described(type, [slot, ...signatures]);
    return {
      ...described,
      slots: [slot],
      functionType: undefined,
      holder: undefined,
      isFromElsewhere: isGiven,
      isAbstract: true,
    };
  }

  #described(type: ts.Type, tagged: readonly (ts.Node | undefined)[]): Pick<Port, "type" | "claimed" | "waits"> {
    const { checker, settings, typeRoles } = this.#services;
    const isPending = (each: ts.Type): boolean =>
      typeRoles.effectNameOf(each) !== undefined ||
      each
        .getProperties()
        .some(({ name }) => name === "then" || name === "getReader" || name.startsWith("__@asyncIterator"));
    const waits = (each: ts.Type, levels: number): boolean =>
      isPending(each) ||
      (levels > 0 &&
        each
          .getCallSignatures()
          .some((signature) =>
            alternativesOf(checker, signature.getReturnType()).some((result) => waits(result, levels - 1)),
          ));
    // A tag on code with a body is applied where that code is called.
    const claims = tagged.map((each) =>
      each && !codeOf(each) ? claimedKinds(tagsOf(each), settings.kinds) : undefined,
    );
    return { type, claimed: claims.find((each) => each), waits: () => waits(type, LIMITS.curriedLevels) };
  }
}
