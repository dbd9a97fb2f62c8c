// A carrier is a function that takes a source from its callers, for its own readings and for its callees'.
import ts from "typescript";
import { hasSource } from "../../analysis/resolve/bindings.ts";
import { isPublic } from "../../analysis/resolve/entry-points.ts";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { contains, declaredKey, unwrap, withWrappers } from "../../analysis/syntax/expressions.ts";
import { namesWithin } from "../../analysis/syntax/file-index.ts";
import {
  hasModifier,
  holderOf,
  isDecorated,
  isFunctionLiteral,
  isFunctionNode,
  parametersOf,
  type FunctionNode,
} from "../../analysis/syntax/functions.ts";
import { isConstant, isModuleLevel, variableName } from "../../analysis/syntax/variables.ts";
import { cached } from "../../cached.ts";
import type { Behaviour } from "../../catalog/types.ts";
import { ENTRY_NAMES, IMPLICIT_METHODS } from "../../catalog/passing.ts";
import { familyOf, signaturesIn } from "./family.ts";
import { isObstacle, type Obstacle } from "./obstacle.ts";
import { usesOf, type Use } from "./uses.ts";

/** A function that gets a parameter, at `index` in all of its `signatures`. */
export interface Taker {
  readonly style: "parameter";
  readonly scope: FunctionNode;
  readonly signatures: readonly ts.SignatureDeclaration[];
  readonly index: number;
  /** It has callers out of sight, which must still work. */
  readonly hasDefault: boolean;
  readonly uses: readonly Use[];
}

/** A constant whose type is not its own to change. It becomes a function from the sources to what it was. */
export interface Curried {
  readonly style: "curried";
  readonly scope: ts.Expression;
  readonly variable: ts.VariableDeclaration;
  readonly hasDefault: false;
  readonly uses: readonly Use[];
}

export type Carrier = Taker | Curried;

const requiredOf = (signature: ts.SignatureDeclaration): number => {
  const parameters = parametersOf(signature);
  const first = parameters.findIndex((each) => each.questionToken ?? each.initializer ?? each.dotDotDotToken);
  return first < 0 ? parameters.length : first;
};

/** Why no code of the project decides what a function is called with. */
function fixedCallOf(code: FunctionNode, holder: ts.Node): string | undefined {
  const name = ts.getNameOfDeclaration(holder as ts.Declaration);
  if (ts.isAccessor(code)) return "An accessor takes no parameter.";
  if (isDecorated(holder) || code.parameters.some(isDecorated)) return "A framework calls this, by its decorator.";
  if (namesWithin(code.body, "arguments").length > 0) return "The function reads `arguments`.";
  const isImplicit = name && !ts.isExportAssignment(holder) && IMPLICIT_METHODS.has(declaredKey(name) ?? "then");
  return isImplicit && !ts.isVariableDeclaration(holder) && !ts.isFunctionDeclaration(holder)
    ? "The language calls this method by itself."
    : undefined;
}

export class Carriers {
  readonly #resolver: Resolver;
  readonly #wantsDefaults: boolean;
  readonly #known = new Map<ts.Node, Carrier | Obstacle>();

  /** With `wantsDefaults`, no caller has to change. */
  constructor(resolver: Resolver, wantsDefaults = false) {
    this.#resolver = resolver;
    this.#wantsDefaults = wantsDefaults;
  }

  /** The outermost function around a node that can take a parameter. Those inside it then share that. */
  around(node: ts.Node): Carrier | Obstacle {
    const scopes: ts.Node[] = [];
    for (let outer = node.parent; !ts.isSourceFile(outer); outer = outer.parent) {
      const isInBody =
        isFunctionNode(outer) && contains(outer.body, node) && (!isFunctionLiteral(outer) || holderOf(outer) !== outer);
      if (isInBody || this.#isComposition(outer)) scopes.unshift(outer);
    }
    const found = scopes.map((scope) => () => cached(this.#known, scope, () => this.#carrierOf(scope)));
    const field = ts.findAncestor(node, ts.isPropertyDeclaration);
    const why = field
      ? "The value of a field takes no parameter. Move it into the constructor."
      : ts.findAncestor(node, isFunctionNode)
        ? "The function has no name, and is handed to code that decides what it is called with."
        : "This runs when its module is loaded, where nothing can be passed in.";
    return (found.find((each) => !isObstacle(each())) ?? found[0])?.() ?? { at: node, why };
  }

  /** `const f = flow(g, h)`, which makes the same function whenever it is evaluated. */
  #isComposition(node: ts.Node): boolean {
    const value = ts.isVariableDeclaration(node) && isModuleLevel(node) && node.initializer && unwrap(node.initializer);
    const behaviour = value ? this.#resolver.calls.at(value).behaviour : undefined;
    return !!behaviour && composes(behaviour);
  }

  #carrierOf(scope: ts.Node): Carrier | Obstacle {
    if (!isFunctionNode(scope)) return this.#curried(scope as ts.VariableDeclaration);
    const holder = (ts.isConstructorDeclaration(scope) ? scope.parent : holderOf(scope)) as ts.Declaration;
    const why = fixedCallOf(scope, holder);
    if (why !== undefined) return { at: scope, why };
    const isCast =
      isFunctionLiteral(scope) &&
      !!ts.findAncestor(scope.parent, (node) => (node === holder ? "quit" : !ts.isParenthesizedExpression(node)));
    const own = isCast ? undefined : signaturesIn(this.#resolver, ts.isConstructorDeclaration(scope) ? scope : holder);
    if (own && !ts.isBinaryExpression(holder)) return this.#taker(scope, holder, own);
    return ts.isVariableDeclaration(holder)
      ? this.#curried(holder)
      : { at: scope, why: "The function has to fit a type that others share." };
  }

  #curried(variable: ts.VariableDeclaration): Curried | Obstacle {
    const {
      uses,
      obstacles: [obstacle],
    } = usesOf(this.#resolver, [variable]);
    const isFree =
      !this.#wantsDefaults && isConstant(variable) && uses.length > 0 && !isPublic(this.#resolver, variable);
    if (!isFree || !variable.initializer)
      return { at: variable, why: "The function has to fit its type, for callers that are out of sight." };
    return obstacle ?? { style: "curried", scope: variable.initializer, variable, hasDefault: false, uses };
  }

  #taker(scope: FunctionNode, holder: ts.Declaration, own: readonly ts.SignatureDeclaration[]): Taker | Obstacle {
    const resolver = this.#resolver;
    const { above, beside } = familyOf(resolver, holder);
    const foreign = above.find((each) => !hasSource(each));
    if (foreign) return { at: scope, why: "A package declares this method, and calls it as it is." };
    const shared = above.find((each) => !signaturesIn(resolver, each));
    if (shared) return { at: shared, why: "The function has to fit this type, which others share." };
    const needed = [...own, ...above.flatMap((each) => signaturesIn(resolver, each) ?? [])];

    const isUnused = (): boolean =>
      !resolver.references.isPrivate(holder) &&
      [holder, ...above].every((each) => resolver.references.inProgram(each).length === 0);
    const hasDefault = this.#wantsDefaults || [holder, ...above].some((each) => isPublic(resolver, each)) || isUnused();
    const isEntry = hasModifier(holder, ts.ModifierFlags.Default) || ENTRY_NAMES.is(variableName(holder));
    if (hasDefault && isEntry && isUnused())
      return { at: scope, why: "Nothing in the project calls this, so a platform does, with arguments of its own." };
    const lengths = needed.map((each) => parametersOf(each).length);
    const index = hasDefault ? Math.max(...lengths) : Math.min(...needed.map(requiredOf));
    const hasRoom = (each: ts.SignatureDeclaration): boolean =>
      parametersOf(each).length === index && !each.parameters.at(-1)?.dotDotDotToken;
    if (hasDefault && !needed.every(hasRoom))
      return { at: scope, why: "The function is public, and has no last place for a parameter with a default." };

    // An implementation that stops short of the new parameter can stay as it is.
    const lengthOf = (each: ts.Declaration): number =>
      Math.max(
        0,
        ...resolver.checker
          .getTypeAtLocation(each)
          .getNonNullableType()
          .getCallSignatures()
          .map(({ parameters }) => parameters.length),
      );
    const longer = beside.filter((each) => lengthOf(each) > index);
    const stuck = longer.find((each) => hasDefault || !signaturesIn(resolver, each));
    if (stuck)
      return { at: stuck, why: "This other implementation would get the new argument in the place of one of its own." };
    const signatures = [...needed, ...longer.flatMap((each) => signaturesIn(resolver, each) ?? [])];
    const { uses, obstacles } = usesOf(resolver, [holder, ...above, ...longer]);
    // With a default, only a use that passes arguments of its own can go wrong, and those are mended or refused.
    const [obstacle] = hasDefault ? obstacles.filter(({ at }) => mayPassMore(at)) : obstacles;
    return obstacle ?? { style: "parameter", scope, signatures, index, hasDefault, uses };
  }
}

/** A component is called with more than its props, and a listener with its event. */
const mayPassMore = (use: ts.Node): boolean => {
  const { parent } = withWrappers(use);
  return ts.isJsxOpeningLikeElement(parent) || (ts.isCallExpression(parent) && parent.expression !== use);
};

const composes = ({ returns }: Behaviour): boolean =>
  returns?.from === "function" && !!returns.behaviour.calls?.some(({ chain }) => chain);
