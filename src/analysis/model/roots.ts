import ts from "typescript";
import type { WorldKind } from "../../catalog/kinds.ts";
import { cached } from "../../cached.ts";
import { Obj, Ref, type Declared } from "./values.ts";
import { parametersOf, type Code } from "../syntax/functions.ts";
import type { Variable } from "../syntax/variables.ts";

/**
 * Keeps one object for each root and capture-free function, so that they compare by identity. A program that inherits
 * summaries goes on with the roots that those have, so it holds no node alive.
 */
export class Roots {
  readonly #parameters = new WeakMap<Code, Ref[]>();
  readonly #argumentLists = new WeakMap<Code, Ref>();
  readonly #receivers = new WeakMap<ts.Node, Ref>();
  readonly #variables = new WeakMap<Variable, Ref>();
  readonly #externals = new WeakMap<object, Ref>();
  readonly #untyped = new Map<string, Ref>();
  readonly #worlds = new Map<WorldKind, Ref>();
  readonly #functions = new WeakMap<Code, Obj>();

  parameters(code: Code): readonly Ref[] {
    return cached(this.#parameters, code, () =>
      parametersOf(code).map(
        (variable, index) => new Ref({ kind: "parameter", code, index, variable, rest: !!variable.dotDotDotToken }),
      ),
    );
  }

  argumentList(code: Code): Ref {
    return cached(this.#argumentLists, code, () => new Ref({ kind: "parameter", code, index: 0, rest: true }));
  }

  receiver(code: ts.Node): Ref {
    return cached(this.#receivers, code, () => new Ref({ kind: "receiver", code }));
  }

  variable(variable: Variable, kind: "module" | "captured"): Ref {
    return cached(this.#variables, variable, () => new Ref({ kind, variable }));
  }

  /** `key` is the same for one symbol in any program. What it names may have been declared anew since. */
  external(key: object, symbol: Declared): Ref {
    const { root } = this.#externals.get(key) ?? {};
    const last = root?.kind === "external" ? root.symbol : undefined;
    if (last?.valueDeclaration !== symbol.valueDeclaration || last?.flags !== symbol.flags) this.#externals.delete(key);
    return cached(this.#externals, key, () => new Ref({ kind: "external", symbol }));
  }

  untyped(specifier: string): Ref {
    return cached(this.#untyped, specifier, () => new Ref({ kind: "untyped", specifier }));
  }

  world(effect: WorldKind): Ref {
    return cached(this.#worlds, effect, () => new Ref({ kind: "world", effect }));
  }

  /** A function or class as a value, with nothing known about what it captures. */
  function(code: Code): Obj {
    return cached(this.#functions, code, () => {
      const made = new Obj({ code }, 0);
      made.owner = ts.isClassLike(code) || ts.isFunctionDeclaration(code) ? code : (code.parent as ts.Declaration);
      return made;
    });
  }
}
