import type ts from "typescript";
import { cached } from "../../cached.ts";
import type { Ref } from "../model/values.ts";
import type { ExpressionTypes } from "./expression-types.ts";
import { alternativesOf, isPrimitive, rootType, soleMemberOf, typesAlong } from "./type-paths.ts";

const NO_TYPES: readonly ts.Type[] = [];

/** The types of references, from annotations alone. This is far cheaper than asking about an expression. */
export class DeclaredTypes {
  readonly #checker: ts.TypeChecker;
  readonly #expressions: ExpressionTypes;
  readonly #inferred = new WeakMap<Ref, readonly ts.Type[]>();
  readonly #types = new Map<Ref, readonly ts.Type[]>();
  readonly #members = new Map<readonly ts.Type[], Map<string, ts.Symbol | undefined>>();

  constructor(checker: ts.TypeChecker, expressions: ExpressionTypes) {
    this.#expressions = expressions;
    this.#checker = checker;
  }

  /** Empty where nothing is written down. */
  of(ref: Ref): readonly ts.Type[] {
    // Each walk makes such roots anew, so an entry would only keep them alive.
    if (ref.root.kind === "result") return NO_TYPES;
    let types = this.#types.get(ref);
    if (!types) {
      const root = ref.parent ? undefined : rootType(this.#checker, ref.root, false);
      if (ref.parent) types = typesAlong(this.#checker, this.of(ref.parent), [ref.key]);
      else types = root ? alternativesOf(this.#checker, root) : [];
      this.#types.set(ref, types);
    }
    return types;
  }

  /** As `of`, but inferred where nothing is written down. */
  inferred(ref: Ref): readonly ts.Type[] {
    const declared = this.of(ref);
    if (declared.length > 0) return declared;
    return cached(this.#inferred, ref, () => {
      const { root, path } = ref;
      const written = "variable" in root && root.variable ? this.#expressions.written(root.variable, path) : [];
      const type = written.length > 0 ? undefined : rootType(this.#checker, root, true);
      return type ? typesAlong(this.#checker, alternativesOf(this.#checker, type), path) : written;
    });
  }

  /** Whether annotations show a reference to be a primitive, or a part of one. */
  isPrimitive(ref: Ref): boolean {
    if (!ref.isSymbolic) return false;
    const types = this.of(ref);
    return types.length > 0 ? types.every(isPrimitive) : ref.parent !== undefined && this.isPrimitive(ref.parent);
  }

  /** A member of a reference, where its type leaves no choice. */
  member(ref: Ref, key: string): ts.Symbol | undefined {
    const types = this.of(ref);
    if (types.length === 0) return undefined;
    const members = cached(this.#members, types, () => new Map<string, ts.Symbol | undefined>());
    return cached(members, key, () => soleMemberOf(this.#checker, types, key));
  }

  /** The symbol that declares a reference: a global, an export, or a member of its parent. */
  symbolOf(ref: Ref): ts.Symbol | undefined {
    if (ref.parent) return this.member(ref.parent, ref.key);
    return ref.root.kind === "external" ? ref.root.symbol.within(this.#checker) : undefined;
  }
}
