import ts from "typescript";
import { dottedName, isPrimitiveLiteral, unwrap } from "../../syntax/expressions.ts";
import { isFunctionLiteral } from "../../syntax/functions.ts";
import type { WrittenTypes } from "./written-types.ts";
import { holds, match, signatureOf, type Search } from "./matching.ts";
import { allOf, expand, isOpen, type Solution, type Term, type Terms } from "./terms.ts";

export type Invocation = ts.CallExpression | ts.NewExpression;

/** A signature that a call may have, with what is known of the type that it belongs to. */
interface Overload {
  readonly signature: ts.Signature;
  readonly outer: Solution | undefined;
}

const declarationOf = ({ valueDeclaration }: ts.Symbol): Partial<ts.ParameterDeclaration> =>
  valueDeclaration && ts.isParameter(valueDeclaration) ? valueDeclaration : {};

/** The declared type of the parameter in a place. */
export function parameterAt(checker: ts.TypeChecker, { parameters }: ts.Signature, index: number): ts.Type | undefined {
  const last = parameters.at(-1);
  if (last && index >= parameters.length - 1 && declarationOf(last).dotDotDotToken) {
    const list = checker.getTypeOfSymbol(last);
    return checker.isArrayType(list) ? list.getNumberIndexType() : undefined;
  }
  return parameters[index] && checker.getTypeOfSymbol(parameters[index]);
}

function takes({ parameters }: ts.Signature, count: number): boolean {
  const last = parameters.at(-1);
  if (count > parameters.length) return !!last && !!declarationOf(last).dotDotDotToken;
  const next = parameters[count] && declarationOf(parameters[count]);
  return !next || !!(next.questionToken ?? next.initializer ?? next.dotDotDotToken);
}

/** The signatures that take as many arguments as a call has. */
export function overloadsAt(writtenTypes: WrittenTypes, call: Invocation): readonly Overload[] | undefined {
  const callees = writtenTypes.of(call.expression);
  if (!callees || callees.some(({ type }) => isOpen(type))) return undefined;
  const all = callees.flatMap(({ type, solution: outer }) =>
    (ts.isNewExpression(call) ? type.getConstructSignatures() : type.getCallSignatures()).map((signature) => ({
      signature,
      outer,
    })),
  );
  const args = call.arguments ?? [];
  const fitting =
    all.length < 2 || args.some(ts.isSpreadElement) ? all : all.filter((each) => takes(each.signature, args.length));
  return fitting.length > 0 ? fitting : undefined;
}

const isPlain = (argument: ts.Expression): boolean =>
  dottedName(argument) !== undefined || isPrimitiveLiteral(argument);

/** What an argument says about a type parameter. A function literal tells by what it returns. */
function learnFrom(writtenTypes: WrittenTypes, search: Search, declared: ts.Type, argument: ts.Expression): Terms {
  const literal = unwrap(argument);
  if (!isFunctionLiteral(literal)) return match(search, declared, writtenTypes.of(argument));
  const signature = signatureOf(search.checker.getNonNullableType(declared));
  return signature && match(search, signature.getReturnType(), writtenTypes.returnedBy(literal));
}

/** As the compiler does, this goes by the arguments before `place`, and by later ones that need no context. */
function infer(
  writtenTypes: WrittenTypes,
  call: Invocation,
  signature: ts.Signature,
  wanted: ts.Type,
  place: number,
): Terms {
  const { checker } = writtenTypes;
  const search = { checker, wanted, readsParameters: false };
  const sources: { declared: ts.Type; argument: ts.Expression }[] = [];
  for (const [index, argument] of (call.arguments ?? []).entries()) {
    const declared = ts.isSpreadElement(argument) ? undefined : parameterAt(checker, signature, index);
    if (!declared) return undefined;
    if (index === place || !holds(search, declared)) continue;
    if (index < place || isPlain(argument)) sources.push({ declared, argument });
    else if (!isFunctionLiteral(argument)) return undefined;
  }
  const values = sources.filter(({ argument }) => !isFunctionLiteral(argument));
  if (sources.length > 0) {
    return allOf(values.length > 0 ? values : sources, ({ declared, argument }) =>
      learnFrom(writtenTypes, search, declared, argument),
    );
  }
  const fromContext = { checker, wanted, readsParameters: true };
  const result = signature.getReturnType();
  return holds(fromContext, result) ? match(fromContext, result, writtenTypes.expectedOf(call)) : undefined;
}

function solutionFor(
  writtenTypes: WrittenTypes,
  call: Invocation,
  overload: Overload,
  place: number,
): Solution | undefined {
  const { signature, outer } = overload;
  const { typeParameters: parameters } = signature;
  if (!parameters) return outer;
  const solved = new Map<number, Terms>();
  const solve = (index: number): Terms => {
    const written = call.typeArguments?.[index];
    if (call.typeArguments) return written && writtenTypes.ofAnnotation(written);
    return parameters[index] && infer(writtenTypes, call, signature, parameters[index], place);
  };
  return { parameters, outer, solve: (index) => writtenTypes.remembered(solved, index, solve) };
}

export function resultOf(writtenTypes: WrittenTypes, call: Invocation): Terms {
  return allOf(overloadsAt(writtenTypes, call), (overload) => {
    const solution = solutionFor(writtenTypes, call, overload, Infinity);
    return expand(writtenTypes.checker, overload.signature.getReturnType(), solution);
  });
}

/** What a call expects of one of its arguments. */
export function expectedBy(writtenTypes: WrittenTypes, call: Invocation, place: number): Terms {
  if (call.arguments?.slice(0, place).some(ts.isSpreadElement)) return undefined;
  return allOf(overloadsAt(writtenTypes, call), (overload) => {
    const declared = parameterAt(writtenTypes.checker, overload.signature, place);
    return declared && expand(writtenTypes.checker, declared, solutionFor(writtenTypes, call, overload, place));
  });
}

/** A part of the signature of each function among some terms, such as the type of a parameter. */
export function signaturePart(
  checker: ts.TypeChecker,
  functions: Terms,
  pick: (signature: ts.Signature) => ts.Type | undefined,
): Terms {
  const callable = functions?.filter(({ type }) => isOpen(type) || type.getCallSignatures().length > 0);
  return allOf(callable?.length ? callable : undefined, ({ type, solution }: Term) => {
    const signature = signatureOf(type);
    const part = signature && pick(signature);
    return part && expand(checker, part, solution);
  });
}
