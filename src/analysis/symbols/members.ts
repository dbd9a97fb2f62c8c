import ts from "typescript";
import { cached } from "../cached.ts";
import { accessedKey, declaredKey, unwrap } from "../syntax/expressions.ts";
import { baseClassOf, codeOf, hasModifier, holderOf, isPrivateMember, nameOf, type Code } from "../syntax/functions.ts";
import { indexOf } from "../syntax/file-index.ts";
import { textIndexOf, type TextIndex } from "../syntax/text-index.ts";
import { hasSource, type Bindings } from "./bindings.ts";
import type { ExpressionTypes } from "./expression-types.ts";
import { propertyOf, soleMemberOf } from "./type-paths.ts";

type Names = Readonly<Record<keyof TextIndex, ReadonlySet<string>>>;

/** Finds the members of classes and of accessed values. */
export class Members {
  readonly #program: ts.Program;
  readonly #checker: ts.TypeChecker;
  readonly #bindings: Bindings;
  readonly #types: ExpressionTypes;
  readonly #accessed = new Map<ts.Node, ts.Symbol | undefined>();
  readonly #byName = new Map<ts.ClassLikeDeclaration, Map<string, ts.ClassElement[]>>();
  readonly #mentionsDom = new Map<ts.SourceFile, boolean>();
  #elementKeys: ReadonlySet<string> | undefined;
  #names: Names | undefined;

  constructor(program: ts.Program, bindings: Bindings, types: ExpressionTypes) {
    this.#types = types;
    this.#program = program;
    this.#checker = program.getTypeChecker();
    this.#bindings = bindings;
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
      if (isBinding) return memberOf(node.parent);
      const written = soleMemberOf(this.#checker, this.#types.written(node.expression), key);
      if (written) return written;
      const named = ts.isPropertyAccessExpression(node) ? this.#checker.getSymbolAtLocation(node.name) : undefined;
      // A cast to `any` hides the member, but not the value.
      return named ?? memberOf(node.expression) ?? memberOf(unwrap(node.expression));
    });
  }

  mayBeAccessor(key: string): boolean {
    return this.#scan().accessors.has(key);
  }

  /** Whether the project may have a method of this name. */
  mayBeMethod(key: string): boolean {
    return this.#scan().methods.has(key);
  }

  /** Whether an accessor of this name is worth having the checker type an expression for. */
  mayBeWorldlyAccessor(key: string): boolean {
    return this.#scan().worldlyAccessors.has(key);
  }

  /** Whether a file has JSX, or names a global or a type of the live DOM. */
  mentionsDom(node: ts.Node): boolean {
    const file = node.getSourceFile();
    return cached(this.#mentionsDom, file, () => {
      const isForeign = (name: ts.Identifier): boolean => {
        const named = this.#checker.resolveName(name.text, name, ts.SymbolFlags.Type | ts.SymbolFlags.Value, false);
        const symbol = named && named.flags & ts.SymbolFlags.Alias ? this.#checker.getAliasedSymbol(named) : named;
        return symbol?.declarations?.some((declaration) => !hasSource(declaration)) === true;
      };
      return file.fileName.endsWith("x") || indexOf(file).domLikeNames.some(isForeign);
    });
  }

  /** Whether an element of the DOM has a property of this name. */
  mayBeOfElement(key: string): boolean {
    if (!this.#elementKeys) {
      const element = this.#checker.resolveName("HTMLInputElement", undefined, ts.SymbolFlags.Type, false);
      const properties = element ? this.#checker.getDeclaredTypeOfSymbol(element).getProperties() : [];
      // Names of one word (`value`, `id`) are too common to be worth asking about.
      this.#elementKeys = new Set(
        properties.map(({ name }) => name).filter((name) => /[A-Z]|^(style|dataset|checked)$/.test(name)),
      );
    }
    return this.#elementKeys.has(key);
  }

  /** Whether a subclass may replace a method. */
  isOverridable(code: Code): boolean {
    const member = holderOf(code);
    const owner = member.parent;
    if (!ts.isClassLike(owner) || isPrivateMember(member) || hasModifier(member, ts.ModifierFlags.Static)) return false;
    return (
      hasModifier(member, ts.ModifierFlags.Protected) ||
      hasModifier(owner, ts.ModifierFlags.Abstract) ||
      this.#scan().extended.has(nameOf(owner)?.replace("new ", "") ?? "")
    );
  }

  /** The declarations of a member in a class, or in the nearest base class that has it. */
  inClass(start: ts.ClassLikeDeclaration, key: string, isStatic: boolean): readonly ts.ClassElement[] {
    const classes = new Set([start]);
    let nearest: readonly ts.ClassElement[] | undefined;
    for (const each of classes) {
      const found = this.#membersOf(each).get(isStatic ? `static ${key}` : key);
      // `fetch!: Narrower` gives an inherited member another type, and nothing else.
      if (found?.some((member) => !ts.isPropertyDeclaration(member) || member.initializer)) return found;
      nearest ??= found;
      const base = this.baseOf(each);
      if (base) classes.add(base);
    }
    return nearest ?? [];
  }

  /** The class that a class extends, if it is named and has source. */
  baseOf(derived: ts.ClassLikeDeclaration): ts.ClassLikeDeclaration | undefined {
    const clause = baseClassOf(derived);
    const base = clause && unwrap(clause);
    const name = base && ts.isPropertyAccessExpression(base) ? base.name : base;
    const variable = name && ts.isIdentifier(name) ? this.#bindings.variableOf(name) : undefined;
    const code = variable && codeOf(variable);
    return code && ts.isClassLike(code) ? code : undefined;
  }

  #membersOf(node: ts.ClassLikeDeclaration): ReadonlyMap<string, ts.ClassElement[]> {
    return cached(this.#byName, node, () => {
      const members = new Map<string, ts.ClassElement[]>();
      for (const member of node.members) {
        const key = declaredKey(member.name);
        const prefix = hasModifier(member, ts.ModifierFlags.Static) ? "static " : "";
        if (key !== undefined) cached(members, prefix + key, () => []).push(member);
      }
      return members;
    });
  }

  #scan(): Names {
    if (!this.#names) {
      const indexes = this.#program.getSourceFiles().filter(hasSource).map(textIndexOf);
      const all = (part: keyof TextIndex): Set<string> => new Set(indexes.flatMap((index) => index[part]));
      this.#names = {
        accessors: all("accessors"),
        worldlyAccessors: all("worldlyAccessors"),
        methods: all("methods"),
        extended: all("extended"),
      };
    }
    return this.#names;
  }
}
