// The classes, objects and functions that the program declares, passes, returns or assigns as a port's type.
import ts from "typescript";
import { cached, once } from "../../../cached.ts";
import { holdsDoubles } from "../../../settings/boundaries.ts";
import { dependOn, tracked } from "../../../tracking.ts";
import { byPlace, calledName, declaredKey, dottedName, unwrap } from "../../syntax/expressions.ts";
import { codeOf, holderOf, initializerOf, isFunctionLiteral, isFunctionNode } from "../../syntax/functions.ts";
import { isShortCircuit } from "../../syntax/operators.ts";
import { resultsOf } from "../../syntax/statements.ts";
import { hasSource } from "../bindings.ts";
import { homeOf } from "../homes.ts";
import { derivedQuery, FILE, filesOf, type Answer } from "../queries.ts";
import type { Resolver } from "../resolver.ts";
import { dealiased } from "../symbols.ts";
import { registeredAt } from "./containers.ts";
import { Holders, isSignature, type Found } from "./holders.ts";
import { literalMembersNamed } from "./literals.ts";
import { hasFreeArguments, typeNaming, type Port } from "./ports.ts";
import { allOfGiven, givenAt, valuesGivenTo, type Given } from "./sinks.ts";

type Services = Pick<
  Resolver,
  "bindings" | "checker" | "expressionTypes" | "members" | "ports" | "program" | "references" | "typeRoles"
>;

/** Many calls are of one member of one type. */
const isSameMember = (a: Port, b: Port): boolean =>
  a.holder === b.holder &&
  a.functionType === b.functionType &&
  a.slots.length === b.slots.length &&
  a.slots.every((slot, index) => slot === b.slots[index]);

const isMemberSlot = (node: ts.Node): boolean =>
  ts.isTypeElement(node) || ts.isClassElement(node) || ts.isObjectLiteralElement(node);

/** The elements of a list or a table that is written out, at any depth, or else the expression itself. */
function leavesOf(node: ts.Node): ts.Node[] {
  const inner = ts.isExpression(node) ? unwrap(node) : node;
  if (ts.isArrayLiteralExpression(inner)) return inner.elements.flatMap(leavesOf);
  if (ts.isConditionalExpression(inner)) return [inner.whenTrue, inner.whenFalse].flatMap(leavesOf);
  return isShortCircuit(inner) ? [inner.left, inner.right].flatMap(leavesOf) : [inner];
}

/** What is made of some functions rests on their files. */
function answerWith(found: readonly ts.Node[]): Answer {
  const files = filesOf(found);
  for (const file of files) dependOn(FILE(file));
  return [...found, ...files];
}

// Far more files mention a port's type than implement it.
const IMPLEMENTED_BY = derivedQuery("implementations", ({ implementations, ports }, node: ts.Node, keys) => {
  const port = ports.at(node, keys);
  return port ? implementations.answerFor(port) : [false];
});
const PASSED = derivedQuery("passed", ({ implementations }, parameter: ts.ParameterDeclaration) =>
  answerWith(implementations.searchPassed(parameter)),
);

export class Implementations {
  readonly #services: Services;
  readonly #direct = new Map<ts.Node, Given>();
  readonly #known = new Map<ts.Node, readonly Found[]>();
  readonly #portsOfType = new Map<ts.Type, Port[]>();
  readonly #ofPort = once((port: Port): readonly ts.Node[] => {
    const own = this.#fittingIn(port.slots, port);
    return own.length === 0 && port.functionType ? this.#fittingIn([port.functionType], port) : own;
  });
  readonly #answerFor = once((port: Port) => answerWith(this.#ofPort(port)));
  readonly #plain = once((node: ts.Node): Found => ({ node }));
  readonly #storedIn = once((field: ts.Declaration) => valuesGivenTo(this.#services, field));
  readonly #literalMembers = once((key: string) => literalMembersNamed(this.#services, key));
  readonly #holdersOf = once((key: string) => new Holders(this.#services, key));
  readonly #realBeside = once((home: ts.SourceFile) => {
    const isRealFile = once((file: ts.SourceFile) => !holdsDoubles(file.fileName, home.fileName));
    return (node: ts.Node): boolean => isRealFile(node.getSourceFile());
  });

  constructor(services: Services) {
    this.#services = services;
  }

  /** In source order. Those that do not fit the type at the call are left out: `Store<Order>` is no `Store<User>`. */
  of(port: Port): readonly ts.Node[] {
    dependOn(IMPLEMENTED_BY(...port.place));
    return tracked(() => this.#ofPort(this.#firstLike(port))).result;
  }

  answerFor(port: Port): Answer {
    return this.#answerFor(this.#firstLike(port));
  }

  /** The functions that callers pass for a parameter. */
  passedFor(parameter: ts.ParameterDeclaration): ts.Node[] {
    dependOn(PASSED(parameter));
    return tracked(() => this.searchPassed(parameter)).result;
  }

  searchPassed(parameter: ts.ParameterDeclaration): ts.Node[] {
    return valuesGivenTo(this.#services, parameter)
      .filter(this.#realBeside(parameter.getSourceFile()))
      .flatMap(leavesOf)
      .flatMap((node) => this.#functionsIn({ node }, parameter).map((found) => found.node))
      .sort(byPlace);
  }

  ofSlots(slots: readonly ts.Node[]): ts.Node[] {
    return slots.flatMap((slot) => this.#foundFor(slot).map(({ node }) => node)).sort(byPlace);
  }

  #firstLike(port: Port): Port {
    const known = cached(this.#portsOfType, port.type, () => []);
    const same = known.find((each) => isSameMember(each, port));
    if (!same) known.push(port);
    return same ?? port;
  }

  #fittingIn(slots: readonly ts.Node[], port: Port): ts.Node[] {
    const fits = this.#testFor(port);
    const nodes = new Set<ts.Node>();
    for (const found of slots.flatMap((slot) => this.#foundFor(slot)))
      if (!nodes.has(found.node) && fits(found)) nodes.add(found.node);
    return [...nodes].sort(byPlace);
  }

  #testFor(port: Port): (found: Found) => boolean {
    const { checker } = this.#services;
    const wanted = port.holder ?? port.type;
    const symbol = wanted.aliasSymbol ?? wanted.getSymbol();
    const isDeclaring = port.slots.some((slot) => symbol?.declarations?.includes(typeNaming(slot) ?? slot));
    const isGeneric =
      (wanted.aliasTypeArguments ?? (wanted as Partial<ts.TypeReference>).target?.typeParameters ?? []).length > 0;
    if ((isDeclaring && !isGeneric) || hasFreeArguments(checker, wanted)) return () => true;
    return ({ node, holder }) => {
      const made = holder?.getSymbol()?.valueDeclaration;
      if (holder && port.holder && made && ts.isClassLike(made))
        return hasFreeArguments(checker, holder) || checker.isTypeAssignableTo(holder, wanted);
      return !isGeneric || checker.isTypeAssignableTo(checker.getTypeAtLocation(node), port.type);
    };
  }

  #foundFor(slot: ts.Node): readonly Found[] {
    return cached(this.#known, slot, () => {
      const isReal = this.#realBeside(slot.getSourceFile());
      const givenTo = this.#searchWith(isReal);
      const slots = new Set([slot]);
      const found: Found[] = [];
      for (const each of slots) {
        for (const candidate of givenTo(each).flatMap((given) => this.#functionsIn(given, each))) {
          // What only hands another port's function on implements nothing itself.
          const { node } = candidate;
          const value = ts.isExpression(node) ? node : codeOf(node) ? undefined : initializerOf(node);
          const passed = value && dottedName(value) !== undefined ? this.#services.ports.at(value) : undefined;
          if (passed?.isAbstract && passed.isFromElsewhere) for (const other of passed.slots) slots.add(other);
          else if (isReal(node)) found.push(candidate);
        }
      }
      return found;
    });
  }

  /** A function type is also written for a table of such functions, and a class is given for its instances. */
  #functionsIn(found: Found, slot: ts.Node): Found[] {
    const { expressionTypes, typeRoles } = this.#services;
    const { node } = found;
    if (!ts.isExpression(node)) return ts.isClassLike(node) ? [] : [found];
    if (ts.isObjectLiteralExpression(node) && !isMemberSlot(slot)) {
      const parts = node.properties.flatMap((each) => (codeOf(each) ? each : leavesOf(initializerOf(each) ?? each)));
      return parts.flatMap((part) => this.#functionsIn({ node: part }, slot));
    }
    const isCalled = (type: ts.Type): boolean =>
      type.getCallSignatures().length > 0 || typeRoles.effectNameOf(type) !== undefined;
    // Without `strictBindCallApply`, a bound function has no type.
    return isFunctionLiteral(node) || calledName(node) === "bind" || expressionTypes.likely(node).some(isCalled)
      ? [found]
      : [];
  }

  /** One search keeps its own answers, since those that a circle of types cuts short depend on where it began. */
  #searchWith(isReal: (node: ts.Node) => boolean): (slot: ts.Node) => readonly Found[] {
    const answers = new Map<ts.Node, readonly Found[]>();
    const behind = (found: Found): readonly Found[] => {
      const { node } = found;
      const isField = (ts.isPropertyDeclaration(node) && !node.initializer) || ts.isParameter(node);
      if ((!isField && !isSignature(node)) || homeOf(node.getSourceFile())) return [found];
      if (!isField || isSignature(node)) return givenTo(node);
      return this.#storedIn(node).filter(isReal).map(this.#plain);
    };
    const givenTo = (slot: ts.Node): readonly Found[] =>
      cached(answers, slot, () => {
        answers.set(slot, []);
        const { values, slots } = cached(this.#direct, slot, () => this.#givenDirectly(slot));
        const candidates = new Set(values.filter(isReal).flatMap(leavesOf).map(this.#plain));
        const key = isMemberSlot(slot) ? declaredKey((slot as ts.NamedDeclaration).name) : undefined;
        if (key !== undefined && !ts.isObjectLiteralExpression(slot.parent)) {
          const holders = this.#holdersOf(key);
          for (const { node } of givenTo(slot.parent)) for (const each of holders.membersOf(node)) candidates.add(each);
        }
        const inherited = slots.map(givenTo);
        const all = new Set<Found>();
        for (const each of [...[...candidates].map(behind), ...inherited]) for (const found of each) all.add(found);
        return [...all];
      });
    return givenTo;
  }

  #givenDirectly(slot: ts.Node): Given {
    const services = this.#services;
    if (ts.isTypeLiteralNode(slot)) return givenAt(services, slot);
    if (isMemberSlot(slot)) {
      const literals = this.#literalMembers(declaredKey((slot as ts.NamedDeclaration).name) ?? "").get(slot) ?? [];
      return { values: isSignature(slot) ? literals : [slot, ...literals], slots: [] };
    }
    const uses = services.references.inProgram(holderOf(slot) as ts.Declaration);
    const registered = ts.isClassLike(slot) ? uses.flatMap(registeredAt) : this.#modelsOf(slot);
    return allOfGiven([...uses.map((use) => givenAt(services, use)), { values: registered, slots: [] }]);
  }

  /** What a function type is taken from: `typeof load`, or `ReturnType<typeof createLoader>`. */
  #modelsOf(slot: ts.Node): ts.Node[] {
    const type = ts.isTypeAliasDeclaration(slot) ? slot.type : undefined;
    const isResult = type && ts.isTypeReferenceNode(type) && declaredKey(type.typeName) === "ReturnType";
    const query = isResult ? type.typeArguments?.[0] : type;
    const { checker } = this.#services;
    const symbol =
      query && ts.isTypeQueryNode(query) ? dealiased(checker, checker.getSymbolAtLocation(query.exprName)) : undefined;
    const code =
      symbol?.valueDeclaration && hasSource(symbol.valueDeclaration) ? codeOf(symbol.valueDeclaration) : undefined;
    if (!code || !isFunctionNode(code)) return [];
    return isResult ? resultsOf(code) : [code];
  }
}
