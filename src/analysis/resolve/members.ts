import ts from "typescript";
import { cached } from "../../cached.ts";
import { dependOn } from "../../tracking.ts";
import { holdsDoubles } from "../../settings/boundaries.ts";
import { constantValueOf } from "../logic/aliases.ts";
import { accessedKey, assignedAt, byPlace, declaredKey, isWritten, symbolKey, unwrap } from "../syntax/expressions.ts";
import { indexOf } from "../syntax/file-index.ts";
import {
  baseClassOf,
  codeOf,
  hasModifier,
  holderOf,
  isFunctionLiteral,
  isPrivateMember,
  type Code,
} from "../syntax/functions.ts";
import type { Bindings } from "./bindings.ts";
import type { ExpressionTypes } from "./expression-types.ts";
import type { MemberNames } from "./member-names.ts";
import { filesOf, queryOfNode } from "./queries.ts";
import { propertyOf, soleMemberOf } from "./type-paths.ts";

type Class = ts.ClassLikeDeclaration;

const EXTENDED = queryOfNode("extended", ({ members }, base: Class) => [members.subclassesOf(base).length > 0]);
const SUBCLASSES = queryOfNode("subclasses", ({ members }, base: Class) => filesOf(members.subclassesOf(base)));
const OVERRIDES = queryOfNode("overrides", ({ members }, code: Code) => filesOf(members.overridesOf(code)));

/** Finds the members of classes and of accessed values. */
export class Members {
  readonly #checker: ts.TypeChecker;
  readonly #bindings: Bindings;
  readonly #types: ExpressionTypes;
  readonly #accessed = new Map<ts.Node, ts.Symbol | undefined>();
  readonly #byName = new Map<ts.ClassLikeDeclaration, Map<string, ts.ClassElement[]>>();
  readonly #lineages = new Map<ts.ClassLikeDeclaration, readonly ts.ClassLikeDeclaration[]>();
  readonly #replacements = new Map<Code, readonly Code[]>();
  readonly #overrides = new Map<Code, readonly Code[]>();
  readonly #names: MemberNames;
  #subclasses: Map<ts.Node, ts.ClassLikeDeclaration[]> | undefined;

  constructor(checker: ts.TypeChecker, bindings: Bindings, types: ExpressionTypes, names: MemberNames) {
    this.#checker = checker;
    this.#bindings = bindings;
    this.#types = types;
    this.#names = names;
  }

  /** The member that an access or a destructured name refers to. This makes the checker type an expression. */
  at(node: ts.AccessExpression | ts.BindingElement): ts.Symbol | undefined {
    return cached(this.#accessed, node, () => {
      const isBinding = ts.isBindingElement(node);
      const key = isBinding ? declaredKey(node.propertyName ?? node.name) : accessedKey(node);
      if (key === undefined) return undefined;
      const memberOf = (holder: ts.Node): ts.Symbol | undefined =>
        this.#types
          .of(holder)
          .map((type) => propertyOf(this.#checker, type, key))
          .find((member) => member);
      const written = soleMemberOf(this.#checker, this.#types.written(isBinding ? node.parent : node.expression), key);
      if (written) return written;
      if (isBinding) return memberOf(node.parent);
      const named = ts.isPropertyAccessExpression(node) ? this.#checker.getSymbolAtLocation(node.name) : undefined;
      // A cast to `any` hides the member, but not the value.
      return named ?? memberOf(node.expression) ?? memberOf(unwrap(node.expression));
    });
  }

  /** Whether a subclass may replace a method. */
  isOverridable(code: Code): boolean {
    const member = holderOf(code);
    const owner = member.parent;
    if (!ts.isClassLike(owner) || isPrivateMember(member) || hasModifier(member, ts.ModifierFlags.Static)) return false;
    if (hasModifier(member, ts.ModifierFlags.Protected) || hasModifier(owner, ts.ModifierFlags.Abstract)) return true;
    dependOn(EXTENDED(owner));
    return this.#derivedFrom(owner).length > 0;
  }

  /** The functions that its own file writes out in the place of a member: `this.format = () => …`. */
  replacementsOf(code: Code): readonly Code[] {
    return cached(this.#replacements, code, () => {
      const member = holderOf(code);
      const key = ts.isClassElement(member) ? declaredKey(member.name) : undefined;
      const accesses = key === undefined ? [] : (indexOf(code.getSourceFile()).accesses.get(key) ?? []);
      const isOwn = (access: ts.PropertyAccessExpression): boolean =>
        isWritten(access) && this.at(access)?.valueDeclaration === member;
      return assignedAt(accesses.filter(isOwn)).map(unwrap).filter(isFunctionLiteral);
    });
  }

  /** The methods by which the project's own subclasses, at any depth, replace a method. Test doubles do not count. */
  overridesOf(code: Code): readonly Code[] {
    return cached(this.#overrides, code, () => {
      const member = holderOf(code);
      const key = ts.isClassElement(member) && this.isOverridable(code) ? declaredKey(member.name) : undefined;
      if (key === undefined) return [];
      dependOn(OVERRIDES(code));
      const classes = new Set(this.#derivedFrom(member.parent as Class));
      for (const each of classes) for (const derived of this.#derivedFrom(each)) classes.add(derived);
      return [...classes]
        .filter((each) => !holdsDoubles(each.getSourceFile().fileName, code.getSourceFile().fileName))
        .flatMap((each) => this.#membersOf(each).get(key) ?? [])
        .flatMap((each) => (ts.isSetAccessor(each) ? [] : (codeOf(each) ?? [])))
        .sort(byPlace);
    });
  }

  /** The project's classes that extend a class directly, or by way of a mixin: `extends Audited(Base)`. */
  subclassesOf(base: ts.ClassLikeDeclaration): readonly ts.ClassLikeDeclaration[] {
    dependOn(SUBCLASSES(base));
    return this.#derivedFrom(base);
  }

  #derivedFrom(base: Class): readonly Class[] {
    return (this.#subclasses ??= this.#findSubclasses()).get(base) ?? [];
  }

  #findSubclasses(): Map<ts.Node, ts.ClassLikeDeclaration[]> {
    const found = new Map<ts.Node, ts.ClassLikeDeclaration[]>();
    for (const derived of this.#names.indexes.flatMap(({ subclasses }) => subclasses)) {
      const parts = new Set([baseClassOf(derived) ?? []].flat().map(unwrap));
      for (const part of parts) {
        const base = this.#classNamedBy(part);
        if (base) cached(found, base, () => []).push(derived);
        else if (ts.isCallExpression(part)) for (const each of part.arguments) parts.add(unwrap(each));
        else parts.add(constantValueOf(part) ?? part);
      }
    }
    return found;
  }

  /** The declarations of a member in a class, or in the nearest base class that has it. */
  inClass(start: ts.ClassLikeDeclaration, key: string, isStatic: boolean): readonly ts.ClassElement[] {
    let nearest: readonly ts.ClassElement[] | undefined;
    for (const each of this.lineageOf(start)) {
      const found = this.#membersOf(each).get(isStatic ? `static ${key}` : key);
      // `fetch!: Narrower` gives an inherited member another type, and nothing else.
      if (found?.some((member) => !ts.isPropertyDeclaration(member) || member.initializer)) return found;
      nearest ??= found;
    }
    return nearest ?? [];
  }

  /** A class and those of its bases that have source, nearest first. */
  lineageOf(start: ts.ClassLikeDeclaration): readonly ts.ClassLikeDeclaration[] {
    return cached(this.#lineages, start, () => {
      const classes = new Set([start]);
      for (const each of classes) classes.add(this.baseOf(each) ?? each);
      return [...classes];
    });
  }

  /** The class that a class extends, if it is named and has source. */
  baseOf(derived: ts.ClassLikeDeclaration): ts.ClassLikeDeclaration | undefined {
    const clause = baseClassOf(derived);
    return clause && this.#classNamedBy(unwrap(clause));
  }

  #classNamedBy(base: ts.Expression): ts.ClassLikeDeclaration | undefined {
    const name = ts.isPropertyAccessExpression(base) ? base.name : base;
    const variable = this.#bindings.variableOf(name);
    const code = variable && codeOf(variable);
    return code && ts.isClassLike(code) ? code : undefined;
  }

  #membersOf(node: ts.ClassLikeDeclaration): ReadonlyMap<string, ts.ClassElement[]> {
    return cached(this.#byName, node, () => {
      const members = new Map<string, ts.ClassElement[]>();
      for (const member of node.members) {
        const key = declaredKey(member.name) ?? symbolKey(member.name);
        const prefix = hasModifier(member, ts.ModifierFlags.Static) ? "static " : "";
        if (key !== undefined) cached(members, prefix + key, () => []).push(member);
      }
      return members;
    });
  }
}
