import path from "node:path";
import ts from "typescript";
import type { Edit } from "./edit.ts";
import { indentationAt, newlineOf, quoted, startsLine, styleOf } from "./style.ts";

/** A name that an import declaration brings into a file. */
export interface ImportBinding {
  readonly name: ts.Identifier;
  readonly declaration: ts.ImportClause | ts.NamespaceImport | ts.ImportSpecifier;
  readonly statement: ts.ImportDeclaration;
}

export interface NewImport {
  readonly from: string;
  readonly exported: string;
  readonly local: string;
}

const bindingsByFile = new WeakMap<ts.SourceFile, ImportBinding[]>();

function bindingsIn(statement: ts.ImportDeclaration): ImportBinding[] {
  const clause = statement.importClause;
  const named = clause?.namedBindings;
  const others = !named ? [] : ts.isNamespaceImport(named) ? [named] : named.elements;
  return [
    ...(clause?.name ? [{ name: clause.name, declaration: clause, statement }] : []),
    ...others.map((declaration) => ({ name: declaration.name, declaration, statement })),
  ];
}

export function importBindingsOf(source: ts.SourceFile): readonly ImportBinding[] {
  let bindings = bindingsByFile.get(source);
  if (!bindings)
    bindingsByFile.set(source, (bindings = source.statements.filter(ts.isImportDeclaration).flatMap(bindingsIn)));
  return bindings;
}

const specifierText = ({ moduleSpecifier }: ts.ImportDeclaration): string => (moduleSpecifier as ts.StringLiteral).text;

/** How one file of a project imports another, with an extension like that of its other imports. */
export function specifierFor(program: ts.Program, from: ts.SourceFile, to: ts.SourceFile): string {
  const relative = path.posix.relative(path.posix.dirname(from.fileName), to.fileName);
  const file = relative.startsWith("../") ? relative : `./${relative}`;
  const models = from.statements
    .filter(ts.isImportDeclaration)
    .map(specifierText)
    .filter((text) => text.startsWith("."));
  const options = program.getCompilerOptions();
  const mayNameSource = options.allowImportingTsExtensions === true || options.rewriteRelativeImportExtensions === true;
  if (mayNameSource && models.some((text) => /\.[cm]?tsx?$/.test(text))) return file;
  const { module = ts.ModuleKind.ESNext } = options;
  const isNodeModule = module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
  const needsExtension = isNodeModule && from.impliedNodeFormat === ts.ModuleKind.ESNext;
  const keepsExtension = needsExtension || /\.[cm][jt]s$/.test(file) || models.some((text) => /\.[cm]?js$/.test(text));
  return file.replace(/\.([cm]?)[jt]sx?$/, keepsExtension ? ".$1js" : "");
}

const insertion = (position: number, text: string): Edit => ({ start: position, end: position, text });

function withoutTypeKeyword(source: ts.SourceFile, node: ts.Node): Edit {
  const start = node.getStart(source);
  return { start, end: start + (/^type[ \t]*/.exec(node.getText(source))?.[0].length ?? 0), text: "" };
}

/** `import type { A, B }` becomes `import { A, type B }`. */
function promotions(
  source: ts.SourceFile,
  statement: ts.ImportDeclaration,
  promoted: ReadonlySet<ImportBinding>,
): Edit[] {
  const bindings = importBindingsOf(source).filter((binding) => binding.statement === statement);
  const { importClause } = statement;
  if (!importClause || !ts.isTypeOnlyImportDeclaration(importClause)) {
    return bindings
      .filter((each) => promoted.has(each))
      .map(({ declaration }) => withoutTypeKeyword(source, declaration));
  }
  const others = bindings.filter((each) => !promoted.has(each));
  return [
    withoutTypeKeyword(source, importClause),
    ...others.map(({ declaration }) => insertion(declaration.getStart(source), "type ")),
  ];
}

function addition(source: ts.SourceFile, from: string, imports: readonly NewImport[]): Edit {
  const style = styleOf(source);
  const names = imports.map(({ exported, local }) => (exported === local ? local : `${exported} as ${local}`));
  const statements = source.statements.filter(ts.isImportDeclaration);
  const first = importBindingsOf(source).find(
    ({ declaration, statement }) =>
      specifierText(statement) === from &&
      ts.isImportSpecifier(declaration) &&
      !ts.isTypeOnlyImportDeclaration(declaration.parent.parent),
  )?.declaration;
  if (first) {
    const start = first.getStart(source);
    const gap = startsLine(source, start) ? newlineOf(source) + indentationAt(source, start) : " ";
    return insertion(start, names.map((name) => `${name},${gap}`).join(""));
  }
  const last = statements.findLast((each) => specifierText(each) === from) ?? statements.at(-1);
  const end = last?.end ?? 0;
  const lineEnd = ts.getTrailingCommentRanges(source.text, end)?.at(-1)?.end ?? end;
  const endsLine = /^[ \t]*(\r|\n|$)/.test(source.text.slice(lineEnd, lineEnd + 80));
  const text = `import { ${names.join(", ")} } from ${quoted(from, style)}${endsLine ? style.semicolon : ";"}`;
  return insertion(lineEnd, newlineOf(source) + indentationAt(source, last?.getStart(source) ?? 0) + text);
}

/** Turns imports of types into imports of values, and adds new ones, to a file that has imports. */
export function importEdits(
  source: ts.SourceFile,
  promoted: ReadonlySet<ImportBinding>,
  added: readonly NewImport[],
): Edit[] {
  const statements = new Set([...promoted].map(({ statement }) => statement));
  const modules = new Set(added.map(({ from }) => from));
  return [
    ...[...modules].map((from) =>
      addition(
        source,
        from,
        added.filter((each) => each.from === from),
      ),
    ),
    ...[...statements].flatMap((statement) => promotions(source, statement, promoted)),
  ];
}
