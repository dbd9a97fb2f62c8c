import { intersectionConstituents } from "ts-api-utils";
import ts from "typescript";
import type { Change } from "../../analysis/facts/findings.ts";
import { Obj, Ref } from "../../analysis/model/values.ts";
import { expressionAt } from "../../analysis/resolve/mentions.ts";
import { homeOf } from "../../analysis/resolve/origins.ts";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { alternativesOf, typesAlong } from "../../analysis/resolve/type-paths.ts";
import { callOf, declaredKey, unwrap } from "../../analysis/syntax/expressions.ts";
import { indexOf } from "../../analysis/syntax/file-index.ts";
import { queryOfNode } from "../../analysis/resolve/queries.ts";
import { searchOf, sourcesIn } from "../../analysis/resolve/sources.ts";
import { cached } from "../../cached.ts";
import { dependOn } from "../../tracking.ts";
import type { Alias } from "./reads/paths.ts";
import { isBareList, isGeneric, isInstance, isOnlyAsserted, isUntyped, runtimeTypesOf } from "./runtime-types.ts";

type Services = Pick<Resolver, "program" | "checker" | "declaredTypes" | "references">;

const membersOf = (type: ts.Type): ts.Declaration[] => type.getProperties().flatMap((each) => each.declarations ?? []);

/** The platform declares a class as an interface and a variable of one name: `Error`, `DOMRect`. */
function isOfClass(checker: ts.TypeChecker, { parent }: ts.Node): boolean {
  if (!ts.isInterfaceDeclaration(parent)) return ts.isClassLike(parent) || ts.isConstructorDeclaration(parent);
  const owner = checker.getSymbolAtLocation(parent.name);
  return !!owner?.valueDeclaration && checker.getTypeOfSymbol(owner).getConstructSignatures().length > 0;
}

/** Whether a spread is certain to drop something: a prototype, hidden slots, or the power to be called. */
function isInstanceOrFunction({ program, checker }: Services, type: ts.Type): boolean {
  const isInherited = (member: ts.Node): boolean =>
    isOfClass(checker, member) ||
    (ts.isMethodSignature(member) && program.isSourceFileDefaultLibrary(member.getSourceFile()));
  const isCallable = type.getCallSignatures().length + type.getConstructSignatures().length > 0;
  return isCallable || isInstance(type) || membersOf(type).some(isInherited);
}

const implementedByProgram = new WeakMap<ts.Program, ReadonlySet<ts.Declaration>>();

const IMPLEMENTED = queryOfNode("implemented", (asked, member: ts.Declaration) => [isImplemented(asked, member)]);

/** Whether a class of the project says that it has a member. */
function isImplemented({ program, checker }: Services, member: ts.Declaration): boolean {
  dependOn(IMPLEMENTED(member));
  const implemented = cached(implementedByProgram, program, () => {
    const classes = sourcesIn(program).flatMap((file) => indexOf(file).code.filter(ts.isClassLike));
    const named = classes
      .flatMap(({ heritageClauses }) => heritageClauses ?? [])
      .flatMap(({ token, types }) => (token === ts.SyntaxKind.ImplementsKeyword ? types : []));
    return new Set(named.flatMap((each) => membersOf(checker.getTypeAtLocation(each))));
  });
  return implemented.has(member);
}

/** An error's `message` and `stack` are not enumerable. */
function mayBeError(checker: ts.TypeChecker, type: ts.Type): boolean {
  const error = checker.resolveName("Error", undefined, ts.SymbolFlags.Type, false);
  if (type.getProperty("stack")) return true;
  return (
    !!error && !!type.getProperty("message") && checker.isTypeAssignableTo(checker.getDeclaredTypeOfSymbol(error), type)
  );
}

/** Whether the project itself describes an object by its fields, or as a table of some particular values. */
function isRecord(checker: ts.TypeChecker, type: ts.Type): boolean {
  const isOwn = (node: ts.Node): boolean => !homeOf(node.getSourceFile());
  const isField = (property: ts.Symbol): boolean =>
    !(property.flags & (ts.SymbolFlags.Method | ts.SymbolFlags.Accessor)) &&
    (property.declarations ?? []).every((each) => isOwn(each) && !ts.isAccessor(each)) &&
    !alternativesOf(checker, checker.getTypeOfSymbol(property)).some((each) => each.getCallSignatures().length > 0);
  const properties = type.getProperties();
  const entries = intersectionConstituents(type).flatMap((part) => checker.getIndexInfosOfType(part));
  const isDescribed = properties.length > 0 || entries.some((entry) => !isUntyped(entry.type));
  return (
    isDescribed && properties.every(isField) && entries.every(({ declaration }) => !declaration || isOwn(declaration))
  );
}

const literalsWithAccessors = searchOf("accessors of literals", (file) =>
  indexOf(file)
    .code.filter(ts.isAccessor)
    .map(({ parent }) => parent)
    .filter(ts.isObjectLiteralExpression),
);

const withAccessorsByProgram = new WeakMap<ts.Program, readonly ts.Node[]>();

/** Whether the project makes an object with a getter or a setter that may pass for a type. A spread runs each getter once. */
function mayHaveAccessor({ program, checker, references }: Services, type: ts.Type): boolean {
  const candidates = cached(withAccessorsByProgram, program, () => {
    const redefined = ["defineProperty", "defineProperties", "Proxy"]
      .flatMap(references.named)
      .flatMap((mention) => callOf(expressionAt(mention))?.arguments?.[0] ?? []);
    return [...new Set([...literalsWithAccessors(program), ...redefined])];
  });
  // By their names, since an object fits a generic type only once that is instantiated.
  const required = type.getProperties().filter(({ flags }) => !(flags & ts.SymbolFlags.Optional));
  // Typing a literal can mean resolving the call around it.
  const lacksName = (node: ts.Node): boolean =>
    ts.isObjectLiteralExpression(node) &&
    node.properties.every(({ name }) => declaredKey(name) !== undefined) &&
    required.some(({ name }) => !node.properties.some((each) => declaredKey(each.name) === name));
  const fits = (each: ts.Type): boolean =>
    required.length > 0
      ? required.every(({ name }) => each.getProperty(name))
      : each.getProperties().length > 0 && checker.isTypeAssignableTo(each, type);
  return candidates.some((node) => !lacksName(node) && fits(checker.getTypeAtLocation(node)));
}

/** Whether a value is an instance where it comes from, though the type that it ends up with asks only for fields. */
export function mayBeInstance(services: Services, { node, path }: Alias): boolean {
  const { checker } = services;
  const types = ts.isExpression(node) ? alternativesOf(checker, checker.getTypeAtLocation(node)) : [];
  return typesAlong(checker, types, path).some((type) => !isBareList(type) && isInstanceOrFunction(services, type));
}

/** How well a spread copies a value. It is `exact` only where all that is known of the value says "plain data". */
export type Fidelity = "exact" | "unproven" | "lossy";

export function fidelityOf(services: Services, types: readonly ts.Type[]): Fidelity {
  const { checker } = services;
  if (types.some((type) => isInstanceOrFunction(services, type))) return "lossy";
  const isPlain = (type: ts.Type): boolean =>
    isRecord(checker, type) &&
    !mayBeError(checker, type) &&
    !membersOf(type).some((member) => isImplemented(services, member)) &&
    !mayHaveAccessor(services, type);
  return types.length > 0 && types.every(isPlain) ? "exact" : "unproven";
}

/** The fidelity for the subject of a change, by its types and by where it came from. */
export function spreadFidelity(services: Services, subject: ts.Expression, change: Change): Fidelity {
  const { checker, declaredTypes } = services;
  const atoms = change.targets.map(({ atom }) => atom);
  if (atoms.some((atom) => atom instanceof Obj && atom.shape.instanceOf)) return "lossy";
  const fidelity = fidelityOf(services, runtimeTypesOf(services, subject, change));
  const isOpen =
    isOnlyAsserted(checker, subject) ||
    isGeneric(checker.getTypeAtLocation(unwrap(subject))) ||
    atoms.some((atom) => atom instanceof Ref && declaredTypes.inferred(atom).some(isUntyped));
  return fidelity === "exact" && isOpen ? "unproven" : fidelity;
}
