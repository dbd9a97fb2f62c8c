import { unionConstituents } from "ts-api-utils";
import ts from "typescript";
import { LOG_LEVELS, type Signature } from "../../packages/signature.ts";
import { accessedKey, accessOn, declaredKey } from "../../syntax/expressions.ts";
import { isPlatform } from "../imported-packages.ts";
import { homeOf } from "../origins.ts";
import type { WrittenCall } from "./shapes.ts";

const has = (type: ts.Type, name: string): boolean => type.getProperty(name) !== undefined;

function isPackagesOwn(type: ts.Type): boolean {
  if (type.isIntersection()) return type.types.some(isPackagesOwn);
  if (type.getCallSignatures().length > 0 || (type as { isThisType?: boolean }).isThisType) return true;
  const file = type.getSymbol()?.declarations?.[0]?.getSourceFile();
  const home = file && homeOf(file)?.package;
  if (!file?.isDeclarationFile || isPlatform(home ?? "")) return false;
  return type.getProperties().some(({ flags }) => flags & ts.SymbolFlags.Method);
}

function writtenTypeOf({ valueDeclaration }: ts.Symbol): string {
  const type = (valueDeclaration as { type?: ts.TypeNode } | undefined)?.type;
  return (type && ts.isTypeReferenceNode(type) ? declaredKey(type.typeName) : undefined) ?? "";
}

function resultOf(checker: ts.TypeChecker, returned: ts.Type, site: ts.Node | undefined): Signature["gives"] {
  if (
    returned.flags & ts.TypeFlags.Undefined ||
    unionConstituents(returned).some(({ flags }) => flags & ts.TypeFlags.Void)
  )
    return "nothing";
  const parts = unionConstituents(returned).filter(
    ({ flags }) => !(flags & (ts.TypeFlags.Undefined | ts.TypeFlags.Null)),
  );
  const all = (test: (type: ts.Type) => boolean): boolean =>
    parts.length > 0 && parts.every((each) => test(checker.getApparentType(each)));
  const isPromise = (type: ts.Type): boolean =>
    type.isIntersection() ? type.types.some(isPromise) : type.getSymbol()?.name.endsWith("Promise") === true;
  if (all((type) => has(type, "then"))) {
    // A query that is built further has not been sent yet.
    const next = site && accessOn(site);
    const isBuiltOn = next !== undefined && !/^(then|catch|finally)$/.test(accessedKey(next) ?? "");
    return isBuiltOn && !all(isPromise) ? "builder" : "promise";
  }
  const isStream = (type: ts.Type): boolean =>
    (has(type, "pipe") && has(type, "on")) ||
    has(type, "getReader") ||
    /^Async(Iter|Generator)/.test(type.getSymbol()?.name ?? "");
  // The result of work that is under way has little but promises and streams.
  const isPending = (type: ts.Type): boolean =>
    type
      .getProperties()
      .filter((each) => each.flags & ts.SymbolFlags.Property && /^Promise(Like)?$/.test(writtenTypeOf(each))).length >=
    3;
  if (all(isStream) || all(isPending)) return "stream";
  return parts.length > 0 && parts.every(isPackagesOwn) ? "builder" : "value";
}

/** A class would have code to follow. A `BufferWriter` or a `StringWriter` only fills memory. */
function isStreamWriter(type: ts.Type): boolean {
  const { name = "", flags = 0 } = type.getSymbol() ?? {};
  return !(flags & ts.SymbolFlags.Class) && /Stream(Writer)?$/.test(name);
}

function isNodeCallback(checker: ts.TypeChecker, parameter: ts.Symbol | undefined): boolean {
  const signatures = parameter
    ? checker.getNonNullableType(checker.getTypeOfSymbol(parameter)).getCallSignatures()
    : [];
  return (
    /^(cb|callback|done|fn)$/.test(parameter?.name ?? "") &&
    signatures.some(({ parameters: [first] }) => /^err(or)?$/.test(first?.name ?? ""))
  );
}

/** Resolving a call is costly, and needless where there is one signature whose result does not depend on the call. */
function signatureOf(
  checker: ts.TypeChecker,
  symbol: ts.Symbol | undefined,
  site: WrittenCall | undefined,
): ts.Signature | undefined {
  const declared = symbol ? checker.getTypeOfSymbol(symbol).getCallSignatures() : [];
  const [first] = declared;
  const isPlain = first && declared.length === 1 && !(first.getReturnType().flags & ts.TypeFlags.Instantiable);
  return isPlain || !site ? first : checker.getResolvedSignature(site);
}

export function describeSignature(
  checker: ts.TypeChecker,
  {
    name,
    symbol,
    site,
    holder,
    isNew,
  }: { name: string; symbol?: ts.Symbol; site?: WrittenCall; holder: () => readonly ts.Type[]; isNew: boolean },
): Signature {
  const args = site && !ts.isTaggedTemplateExpression(site) ? (site.arguments ?? []) : [];
  const isSeeded = (): boolean =>
    args.some((argument) => has(checker.getNonNullableType(checker.getTypeAtLocation(argument)), "seed"));
  if (isNew) return { name, gives: "builder", takesNodeCallback: false, isLogging: false, isWriting: false, isSeeded };
  const signature = signatureOf(checker, symbol, site);
  const isLogger = (type: ts.Type): boolean => LOG_LEVELS.slice(0, 3).every((level) => has(type, level));
  const gives = signature ? resultOf(checker, signature.getReturnType(), site) : "value";
  const isText = signature !== undefined && (signature.getReturnType().flags & ts.TypeFlags.StringLike) !== 0;
  return {
    name,
    gives,
    isSeeded,
    takesNodeCallback: isNodeCallback(checker, signature?.parameters.at(-1)),
    isLogging: LOG_LEVELS.includes(name) && !isText && holder().some(isLogger),
    isWriting: name === "write" && gives === "nothing" && holder().some(isStreamWriter),
  };
}
