import ts from "typescript";
import type { MutationFault } from "../../checks/readonly-mutation/readonly-mutation.ts";
import { Ref } from "../../analysis/model/values.ts";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { alternativesOf } from "../../analysis/resolve/type-paths.ts";
import { unwrap } from "../../analysis/syntax/expressions.ts";

const UNTYPED = ts.TypeFlags.Any | ts.TypeFlags.Unknown;

/** All that is known of what a changed value really is: its type, that under its casts, and that where it came from. */
export function runtimeTypesOf(
  { checker, declaredTypes }: Resolver,
  subject: ts.Expression,
  { change }: MutationFault,
): ts.Type[] {
  const seen = [subject, unwrap(subject)].flatMap((node) => alternativesOf(checker, checker.getTypeAtLocation(node)));
  const origins = change.targets.flatMap(({ atom }) => (atom instanceof Ref ? declaredTypes.inferred(atom) : []));
  return [...seen, ...origins].filter(
    ({ flags }) => flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection) && !(flags & UNTYPED),
  );
}

function ownerOf({ declarations }: ts.Symbol): string | undefined {
  const owner = declarations?.[0]?.parent;
  return owner && ts.isInterfaceDeclaration(owner) ? owner.name.text : undefined;
}

const LIST = /^(Readonly|(Big)?(Int|Uint|Float)\d+(Clamped)?)?Array$/;

/** The built-in list that a type is or extends: `Array`, or a typed array such as `Uint8Array`. */
export function listNameOf(type: ts.Type): string | undefined {
  const join = type.getProperty("join");
  const name = join && ownerOf(join);
  return name !== undefined && LIST.test(name) ? name.replace("Readonly", "") : undefined;
}

const isInstance = (type: ts.Type): boolean =>
  (type.isIntersection() ? type.types : [type]).some((part) => (part.getSymbol()?.flags ?? 0) & ts.SymbolFlags.Class);

/** Whether a list has nothing but its elements, so that a built-in copy has all that it has. */
export function isBareList(type: ts.Type): boolean {
  const isBuiltIn = (property: ts.Symbol): boolean =>
    /^(\d+|length|at)$/.test(property.name) || LIST.test(ownerOf(property) ?? "");
  return listNameOf(type) !== undefined && !isInstance(type) && type.getProperties().every(isBuiltIn);
}

/** How well a spread copies an object: one with methods may have them from a prototype. */
export function spreadFidelity(program: ts.Program, type: ts.Type): "exact" | "likely" | "lossy" {
  const members = type.getProperties().flatMap(({ declarations = [] }) => declarations);
  const isForeign = (member: ts.Node): boolean =>
    ts.isClassLike(member.parent) ||
    (ts.isMethodSignature(member) && program.isSourceFileDefaultLibrary(member.getSourceFile()));
  const isCallable = type.getCallSignatures().length + type.getConstructSignatures().length > 0;
  if (isCallable || isInstance(type) || members.some(isForeign)) return "lossy";
  return members.some((member) => ts.isMethodSignature(member) || ts.isAccessor(member)) ? "likely" : "exact";
}
