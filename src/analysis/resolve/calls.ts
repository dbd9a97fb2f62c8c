import ts from "typescript";
import { cached } from "../../cached.ts";
import { findBuiltInMethod } from "../../catalog/lookup.ts";
import { FROM_THE_END, traversalOf, type Traversal } from "../../catalog/traversals.ts";
import type { Behaviour, Origin } from "../../catalog/types.ts";
import { Ref, sole } from "../model/values.ts";
import { accessedKey, calleeAt, declaredKey, isAccess, unwrap } from "../syntax/expressions.ts";
import {
  codeOf,
  isFunctionLiteral,
  isFunctionNode,
  nameNodeOf,
  type Code,
  type FunctionNode,
} from "../syntax/functions.ts";
import { isConstant } from "../syntax/variables.ts";
import { untypedOrigin } from "./bindings.ts";
import type { Resolver } from "./resolver.ts";
import { dealiased } from "./symbols.ts";

/** What a written call names, by declarations alone. The interpreter's findings say what it turns out to run. */
export interface Called {
  /** As it is declared, whatever an import or a constant has named it since. */
  readonly name: string;
  readonly symbol?: ts.Symbol;
  /** Where it is declared, if that is outside the project. */
  readonly origins: readonly Origin[];
  readonly behaviour?: Behaviour;
  readonly codes: readonly Code[];
}

const NAMELESS: Called = { name: "", origins: [], codes: [] };

/** The one reader of callees. */
export class Calls {
  readonly #resolver: Pick<Resolver, "bindings" | "callees" | "checker" | "members">;
  readonly #known = new Map<ts.Node, Called>();
  readonly #constructed = new Map<ts.Node, Called>();

  constructor(resolver: Pick<Resolver, "bindings" | "callees" | "checker" | "members">) {
    this.#resolver = resolver;
  }

  /** Anything but a call, a `new` or a tagged template calls nothing with a name. */
  at(site: ts.Node): Called {
    const callee = calleeAt(site);
    return callee ? this.namedBy(callee, ts.isNewExpression(site)) : NAMELESS;
  }

  /** The function that a name or a member stands for. */
  namedBy(written: ts.Expression, isNew = false): Called {
    const node = unwrap(written);
    const known = isNew ? this.#constructed : this.#known;
    return cached(known, node, () => {
      // Constants may name each other in a circle.
      known.set(node, NAMELESS);
      if (isFunctionLiteral(node)) return { ...NAMELESS, codes: [node] };
      if (ts.isIdentifier(node)) return this.#ofName(node, isNew);
      return isAccess(node) ? this.#ofMember(node, accessedKey(node), isNew) : NAMELESS;
    });
  }

  /** The one function of the project that a name or a member stands for, if running it gives its result. */
  functionNamedBy(node: ts.Expression): FunctionNode | undefined {
    const code = sole(this.namedBy(node).codes.filter((each) => !ts.isSetAccessor(each)));
    return code && isFunctionNode(code) && !code.asteriskToken ? code : undefined;
  }

  /** `Object.assign` or `RegExp.test`, for a call of one of ECMAScript's own functions. */
  standardNameAt(site: ts.Node): string | undefined {
    const origin = this.at(site).origins.find((each) => each.package === "lib:es");
    return origin && [...origin.owners.slice(0, 1), origin.name].join(".");
  }

  /** How a call goes through a collection. One that nothing describes is taken for the array method of its name. */
  traversalAt(site: ts.Node): Traversal | undefined {
    const { behaviour, codes, name } = this.at(site);
    const described = behaviour ?? (codes.length > 0 ? undefined : findBuiltInMethod("Array", name));
    return described && traversalOf(described);
  }

  /** Whether a library's function starts from the end of a list, or turns it round. */
  goesBackward(site: ts.Node): boolean {
    const { behaviour, symbol, name } = this.at(site);
    const isUntypedMethod = !symbol && isAccess(calleeAt(site) ?? site) && !!findBuiltInMethod("Array", name);
    return (!!behaviour || isUntypedMethod) && FROM_THE_END.occursIn(name);
  }

  #ofName(name: ts.Identifier, isNew: boolean): Called {
    const { bindings, callees, checker } = this.#resolver;
    const binding = bindings.of(name);
    const { root, path } = binding instanceof Ref ? binding : { root: undefined, path: [] };
    if (root?.kind === "external") return this.#ofSymbol(root.symbol.within(checker), isNew);
    if (root?.kind === "untyped") {
      const callee = callees.ofUntyped(root.specifier, path, isNew);
      const origin = untypedOrigin(root.specifier, path);
      const behaviour = callee.from === "catalog" ? callee.behaviour : undefined;
      return { name: path.at(-1) ?? name.text, origins: [origin], behaviour, codes: [] };
    }
    const variable = bindings.variableOf(name);
    const code = variable && codeOf(variable);
    const own = { ...NAMELESS, name: (code && declaredKey(nameNodeOf(code))) ?? name.text, codes: code ? [code] : [] };
    if (!variable || code || !isConstant(variable)) return own;
    const value = ts.isVariableDeclaration(variable) ? variable.initializer : undefined;
    const renamed = ts.isBindingElement(variable)
      ? this.#ofMember(variable, declaredKey(variable.propertyName ?? variable.name), isNew)
      : value && this.namedBy(value, isNew);
    return renamed && renamed.origins.length + renamed.codes.length > 0 ? renamed : own;
  }

  #ofMember(node: ts.AccessExpression | ts.BindingElement, name = "", isNew = false): Called {
    const { checker, members } = this.#resolver;
    const symbol = dealiased(checker, members.at(node));
    return symbol ? { ...this.#ofSymbol(symbol, isNew), name } : { ...NAMELESS, name };
  }

  #ofSymbol(symbol: ts.Symbol, isNew: boolean): Called {
    const { callees } = this.#resolver;
    const callee = callees.of(symbol, isNew);
    const origins = callees.originsOf(symbol);
    return {
      name: origins[0]?.name ?? symbol.name,
      symbol,
      origins,
      behaviour: callee.from === "catalog" ? callee.behaviour : undefined,
      codes: callee.from === "source" ? callee.codes : [],
    };
  }
}
