import ts from "typescript";
import type { WorldKind } from "../../catalog/kinds.ts";
import { cached } from "../../cached.ts";
import { Obj, Ref } from "./values.ts";
import { parametersOf, type Code } from "../syntax/functions.ts";

/** Keeps one object for each parameter, receiver and capture-free function, so that they compare by identity. */
export class Roots {
  readonly #parameters = new Map<Code, Ref[]>();
  readonly #argumentLists = new Map<Code, Ref>();
  readonly #receivers = new Map<ts.Node, Ref>();
  readonly #worlds = new Map<WorldKind, Ref>();
  readonly #functions = new Map<Code, Obj>();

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
