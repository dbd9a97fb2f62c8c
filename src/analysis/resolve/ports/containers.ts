// A container pairs what is registered with what is injected by a key: a string, a constant or a class. The shapes are
// the same in NestJS, Angular, tsyringe, Inversify and awilix.
import ts from "typescript";
import { cached } from "../../../cached.ts";
import { PROVIDER_KEYS, REGISTERS_BY_NAME } from "../../../catalog/frameworks/containers.ts";
import { accessOn, calledName, callOf, declaredKey, dottedName, unwrap, walk } from "../../syntax/expressions.ts";
import { decoratorsOf, initializerOf } from "../../syntax/functions.ts";
import { hasSource } from "../bindings.ts";
import type { Resolver } from "../resolver.ts";
import { searchOf } from "../sources.ts";
import { valueSymbolAt } from "../symbols.ts";

type Services = Pick<Resolver, "program" | "checker" | "references">;

/** A key as it is written, or a name that stands for itself. */
type Key = ts.Node | string;

const stringsByFile = new WeakMap<ts.SourceFile, ReadonlyMap<string, readonly ts.Node[]>>();

/** The strings that may be keys, and the names in `register({ stock: … })`. */
function stringsIn(file: ts.SourceFile): ReadonlyMap<string, readonly ts.Node[]> {
  return cached(stringsByFile, file, () => {
    const strings = new Map<string, ts.Node[]>();
    walk(file, (node) => {
      const isKey =
        ts.isStringLiteralLike(node) && (ts.isCallExpression(node.parent) || ts.isPropertyAssignment(node.parent));
      const text = isKey ? node.text : isRegisteredByName(node) ? declaredKey(node.name) : undefined;
      if (text !== undefined) cached(strings, text, () => []).push(node);
      return !ts.isTypeNode(node);
    });
    return strings;
  });
}

const isRegisteredByName = (node: ts.Node): node is ts.PropertyAssignment =>
  ts.isPropertyAssignment(node) && calledName(node.parent.parent) === REGISTERS_BY_NAME;

/** The keys by which a parameter or a property may be filled in: those of its decorators, and its own name. */
export function keysOfInjection(declaration: ts.Declaration): Key[] {
  const written = decoratorsOf(declaration).flatMap(({ expression }) =>
    ts.isCallExpression(expression) ? expression.arguments.slice(0, 1) : [],
  );
  const name =
    written.length > 0 || ts.isVariableDeclaration(declaration)
      ? undefined
      : declaredKey(ts.getNameOfDeclaration(declaration));
  return name === undefined ? written : [name];
}

/** The arguments of a call, and of the methods that are called on its result in turn: `bind(key).to(Class)`. */
export function argumentsAlong(first: ts.CallExpression | ts.NewExpression): ts.Expression[] {
  const next = accessOn(first) && callOf(accessOn(first) ?? first);
  return [...(first.arguments ?? []), ...(next ? argumentsAlong(next) : [])];
}

/** `{ useClass: Class }` stands for the class. A list in it names what the provider itself is given. */
const provided = (node: ts.Expression): ts.Expression[] =>
  ts.isObjectLiteralExpression(node)
    ? [
        node,
        ...node.properties
          .flatMap((each) => initializerOf(each) ?? [])
          .filter((each) => !ts.isArrayLiteralExpression(each)),
      ]
    : [node];

/** What a use of a key registers under it. */
export function registeredAt(use: ts.Node): ts.Node[] {
  if (isRegisteredByName(use)) return [use.initializer];
  const { parent } = use;
  if (
    ts.isPropertyAssignment(parent) &&
    parent.initializer === use &&
    PROVIDER_KEYS.has(declaredKey(parent.name) ?? "")
  )
    return provided(parent.parent).filter((each) => each !== use);
  if (!ts.isCallExpression(parent) || parent.arguments[0] !== use) return [];
  const decorated = ts.isDecorator(parent.parent) ? parent.parent.parent : undefined;
  if (decorated) return ts.isClassLike(decorated) ? [decorated] : [];
  return argumentsAlong(parent).slice(1).flatMap(provided);
}

const strings = searchOf("strings", (file, text) => stringsIn(file).get(text) ?? []);

/** The classes, factories and values that the program registers under a key. */
export function registeredUnder({ program, checker, references }: Services, key: Key): ts.Node[] {
  const spelling = (text: string): readonly ts.Node[] => strings(program, text);
  if (typeof key === "string")
    return spelling(key)
      .filter((use) => isRegisteredByName(use) || calledName(use.parent) === REGISTERS_BY_NAME)
      .flatMap(registeredAt);
  const node = ts.isExpression(key) ? unwrap(key) : undefined;
  if (!node || (!ts.isStringLiteralLike(node) && dottedName(node) === undefined)) return [];
  const type = checker.getTypeAtLocation(node);
  const declaration = valueSymbolAt(checker, node)?.valueDeclaration;
  const named = declaration && hasSource(declaration) ? references.inProgram(declaration) : [];
  return [...named, ...(type.isStringLiteral() ? spelling(type.value) : [])].flatMap(registeredAt);
}
