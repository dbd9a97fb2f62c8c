import ts from "typescript";
import { originsOf } from "../../../../src/analysis/resolve/origins.ts";
import { findConstructor, findFunction, findProperty } from "../../../../src/catalog/lookup.ts";
import type { Behaviour, Origin, Property } from "../../../../src/catalog/types.ts";
import { createProgram, PROJECT_ROOT } from "../../../support/project.ts";

export const WITH_DOM = { lib: ["esnext", "dom"] };
export const WITHOUT_DOM = { lib: ["esnext"] };

export interface Compiled {
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  readonly file: ts.SourceFile;
}

export function compile(text: string, options: object, name = "main.ts"): Compiled {
  const program = createProgram({ [name]: text }, options);
  const file = program.getSourceFile(`${PROJECT_ROOT}/${name}`);
  if (!file) throw new Error(`${name} is not in the program.`);
  return { program, checker: program.getTypeChecker(), file };
}

function originsAt(checker: ts.TypeChecker, node: ts.Node): Origin[] {
  const symbol = checker.getSymbolAtLocation(node);
  if (!symbol) throw new Error(`${node.getText()} does not resolve.`);
  return originsOf(checker, symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
}

function typeOrigins(checker: ts.TypeChecker, node: ts.Node): Origin[] {
  const type = checker.getTypeAtLocation(node);
  return (type.isIntersection() ? type.types : [type]).flatMap((part) =>
    part.getSymbol() ? originsOf(checker, part.symbol) : [],
  );
}

export function behaviourOf(
  checker: ts.TypeChecker,
  call: ts.CallExpression | ts.NewExpression,
): Behaviour | undefined {
  const callee = call.expression;
  const origins = originsAt(checker, callee);
  const receiver = ts.isPropertyAccessExpression(callee) ? () => typeOrigins(checker, callee.expression) : undefined;
  const behaviour = ts.isNewExpression(call) ? findConstructor(origins) : findFunction(origins, receiver);
  return behaviour?.byArity?.[call.arguments?.length ?? 0] ?? behaviour;
}

function describeBehaviour(behaviour: Behaviour | undefined): string {
  if (!behaviour) return "unknown";
  const facts = [
    ...(behaviour.reads ?? []).map((kind) => `reads ${kind}`),
    ...(behaviour.writes ?? []).map((kind) => `writes ${kind}`),
    ...(behaviour.mutates ?? []).map(({ target }) => `mutates ${target.from}`),
  ];
  return facts.join(", ") || (behaviour.acts ? "acts" : "pure");
}

const describeProperty = (property: Property | undefined): string => property?.kind ?? "plain";

/**
 * Writes what the catalog says of each expression statement in a comment after it, in place of the one that is there.
 * Only the outermost call or property of a statement is looked up. Nothing is run.
 */
export function annotate(text: string, options: object, name?: string): string {
  const { checker, file } = compile(text, options, name);
  const lines = text.split("\n");
  for (const { expression } of file.statements.filter(ts.isExpressionStatement)) {
    const verdict =
      ts.isCallExpression(expression) || ts.isNewExpression(expression)
        ? describeBehaviour(behaviourOf(checker, expression))
        : describeProperty(findProperty(originsAt(checker, expression)));
    const { line } = file.getLineAndCharacterOfPosition(expression.end);
    lines[line] = `${lines[line]?.replace(/ \/\/ .*/, "") ?? ""} // ${verdict}`;
  }
  return lines.join("\n");
}

/** The origin of every named declaration in the libs and packages of a program. */
export function allOrigins({ program, checker }: Compiled): { origin: Origin; declaration: ts.Declaration }[] {
  const found: { origin: Origin; declaration: ts.Declaration }[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isParameter(node) || ts.isTypeParameterDeclaration(node)) return;
    const declaration = node as ts.NamedDeclaration;
    if (declaration.name && !ts.isNamedTupleMember(node)) {
      const symbol = { declarations: [declaration] } as ts.Symbol;
      found.push(...originsOf(checker, symbol).map((origin) => ({ origin, declaration })));
    }
    if (!ts.isFunctionLike(node)) ts.forEachChild(node, visit);
  };
  for (const file of program.getSourceFiles()) visit(file);
  return found;
}
