import ts from "typescript";
import { cached } from "../../cached.ts";
import { sourceOf, type Witness } from "../facts/summary.ts";
import { declaredKey, isAccess, isThis } from "../syntax/expressions.ts";
import { isUse } from "../syntax/file-index.ts";
import { baseClassOf, initializerOf } from "../syntax/functions.ts";
import { rootDeclarationOf } from "../syntax/variables.ts";
import { moduleNamesIn } from "./imported-packages.ts";
import { diskOf, type Disk } from "./premises.ts";
import type { Resolver } from "./resolver.ts";
import { faultOfModule, type ModuleFault } from "./unresolved-modules.ts";

export interface BrokenImport {
  readonly from: ts.StringLiteralLike;
  /** What is wrong with the module, or that it lacks the name. */
  readonly fault: ModuleFault | "unexported";
  readonly name: string;
}

type Services = Pick<Resolver, "program" | "checker">;

const faults = new WeakMap<Disk, Map<ts.Node, ModuleFault | undefined>>();

function brokenModule({ program, checker }: Services, from: ts.StringLiteralLike): BrokenImport | undefined {
  const known = cached(faults, diskOf(program), () => new Map());
  const fault = cached(known, from, () =>
    checker.getSymbolAtLocation(from) ? undefined : faultOfModule(program, from),
  );
  return fault && { from, fault, name: from.text };
}

/** The module that `import("…")` or `require("…")` loads. */
function loadedBy(node: ts.Node | undefined): ts.StringLiteralLike | undefined {
  if (!node || !ts.isCallExpression(node)) return undefined;
  const [name] = node.arguments;
  const loads = node.expression.kind === ts.SyntaxKind.ImportKeyword || declaredKey(node.expression) === "require";
  return loads && name && ts.isStringLiteralLike(name) ? name : undefined;
}

/** An `export *` of a module, or of those that it exports so, whose names the compiler cannot list. */
function unlistedStarIn({ checker }: Services, module: ts.Symbol): ts.StringLiteral | undefined {
  const files = new Set(module.declarations?.filter(ts.isSourceFile));
  for (const file of files) {
    for (const from of moduleNamesIn(file)) {
      if (!ts.isExportDeclaration(from.parent) || from.parent.exportClause) continue;
      const next = checker.getSymbolAtLocation(from)?.declarations?.find(ts.isSourceFile);
      if (!next) return from;
      files.add(next);
    }
  }
  return undefined;
}

function brokenAlias(services: Services, declaration: ts.Declaration, name: string): BrokenImport | undefined {
  const from = moduleNamesIn(declaration.getSourceFile()).find((each) => each.end > declaration.pos);
  if (!from || ts.findAncestor(from, ts.isStatement) !== ts.findAncestor(declaration, ts.isStatement)) return undefined;
  const module = services.checker.getSymbolAtLocation(from);
  if (!module) return brokenModule(services, from);
  const star = unlistedStarIn(services, module);
  return star ? brokenModule(services, star) : { from, fault: "unexported", name };
}

/** The parts of an expression or a declaration that may supply the function which is called on it. */
function suppliersOf(node: ts.Node): readonly (ts.Node | undefined)[] {
  if (ts.isClassLike(node)) return [baseClassOf(node)];
  if (isThis(node)) return [ts.findAncestor(node, ts.isClassLike)];
  if (ts.isBindingElement(node)) return [rootDeclarationOf(node)];
  if (ts.isTaggedTemplateExpression(node)) return [node.tag];
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  if (ts.isBinaryExpression(node)) return [node.left, node.right];
  if (ts.isObjectLiteralExpression(node)) return node.properties;
  if (ts.isArrayLiteralExpression(node)) return node.elements;
  if (ts.isPropertyAccessExpression(node)) return [node.name, node.expression];
  return [initializerOf(node) ?? (node as { expression?: ts.Node }).expression];
}

function symbolOf({ checker }: Services, name: ts.Identifier): ts.Symbol | undefined {
  if (isUse(name)) return checker.resolveName(name.text, name, ts.SymbolFlags.Value, false);
  // Only a member of a namespace import, since any other would have the checker type its owner.
  const owner = isAccess(name.parent) && ts.isIdentifier(name.parent.expression) && name.parent.expression;
  const alias = owner ? checker.resolveName(owner.text, owner, ts.SymbolFlags.Value, false) : undefined;
  return alias?.declarations?.some(ts.isNamespaceImport)
    ? checker.tryGetMemberInModuleExports(name.text, checker.getAliasedSymbol(alias))
    : undefined;
}

/** The import that keeps the last call of a path from being followed, through any number of re-exports and variables. */
export function brokenImportBehind(services: Services, witness: Witness): BrokenImport | undefined {
  const { checker } = services;
  const { site, via } = sourceOf(witness);
  const isPassed = via !== undefined && ts.isCallOrNewExpression(site);
  const reached = new Set<ts.Node | undefined>(isPassed ? site.arguments : [site]);
  for (const node of reached) {
    if (!node) continue;
    const loaded = loadedBy(node);
    const broken = loaded && brokenModule(services, loaded);
    if (broken) return broken;
    if (!ts.isIdentifier(node)) for (const each of suppliersOf(node)) reached.add(each);

    const aliases = new Set(ts.isIdentifier(node) ? [symbolOf(services, node)] : []);
    for (const symbol of aliases) {
      const declaration = symbol?.valueDeclaration ?? symbol?.declarations?.[0];
      if (!symbol || !declaration) break;
      const next = symbol.flags & ts.SymbolFlags.Alias ? checker.getImmediateAliasedSymbol(symbol) : undefined;
      if (next?.declarations?.length) aliases.add(next);
      else {
        const lost = symbol.flags & ts.SymbolFlags.Alias ? brokenAlias(services, declaration, symbol.name) : undefined;
        if (lost) return lost;
        reached.add(declaration);
      }
    }
  }
  return undefined;
}
