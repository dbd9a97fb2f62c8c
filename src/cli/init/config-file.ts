// Reads as much of a config's text as it takes to say where new lines belong.
import path from "node:path";
import ts from "typescript";
import { someNode } from "../../analysis/syntax/search.ts";
import { printable, shownPath } from "../terminal.ts";
import { contentLines, indented, isList, type Fields, type Item, type Syntax } from "./syntax.ts";
import { listing } from "./text.ts";

const textOf = (file: string): string => ts.sys.readFile(file) ?? "";
const isScript = (file: string): boolean => /\.[cm]?[jt]s$/.test(file);
const isManifest = (file: string): boolean => path.basename(file) === "package.json";

const parse = (file: string): ts.SourceFile =>
  isScript(file)
    ? ts.createSourceFile(file, textOf(file), ts.ScriptTarget.Latest)
    : ts.parseJsonText(file, textOf(file));

export const isCommonJs = (file: string): boolean => !/\.m[jt]s$/.test(file) && !ts.isExternalModule(parse(file));

/** Whether a config imports or extends another, by its path. */
export function buildsOn(file: string, base: string): boolean {
  const stemOf = (name: string): string => name.replace(/\.[cm]?[jt]s$/, "");
  return someNode(
    parse(file),
    (node) => ts.isStringLiteral(node) && stemOf(path.resolve(path.dirname(file), node.text)) === stemOf(base),
  );
}

/** The object that an expression stands for: in `defineConfig(…)`, before `satisfies`, or behind a name. */
function objectOf(node: ts.Node | undefined, source: ts.SourceFile): ts.ObjectLiteralExpression | undefined {
  if (!node || ts.isObjectLiteralExpression(node)) return node;
  if (ts.isCallExpression(node)) return objectOf(node.arguments[0], source);
  if (ts.isBinaryExpression(node)) return objectOf(node.right, source);
  if (!ts.isIdentifier(node)) return "expression" in node ? objectOf(node.expression as ts.Node, source) : undefined;
  const declared = source.statements
    .flatMap((statement) => (ts.isVariableStatement(statement) ? statement.declarationList.declarations : []))
    .find(({ name, end }) => ts.isIdentifier(name) && name.text === node.text && end <= node.pos);
  return objectOf(declared?.initializer, source);
}

const keyOf = ({ name }: ts.ObjectLiteralElementLike): string | undefined =>
  name && "text" in name ? name.text : undefined;

function configObjectIn(file: string): ts.ObjectLiteralExpression | undefined {
  const source = parse(file);
  const exported = source.statements.findLast(
    (each) => ts.isExportAssignment(each) || (ts.isExpressionStatement(each) && objectOf(each, source)),
  );
  const object = objectOf(exported, source);
  if (!isManifest(file)) return object;
  const field = object?.properties.find((each) => keyOf(each) === "eslintConfig");
  return objectOf(field && ts.isPropertyAssignment(field) ? field.initializer : undefined, source);
}

/** What stands under a key, if the config has the key. */
type Lookup = (key: string) => { readonly syntax: Syntax; readonly indent: string } | undefined;

/** The items of a YAML list must be indented alike, and a list in brackets takes only JSON. */
function yamlLookup(file: string): Lookup {
  const lines = textOf(file).split("\n");
  return (key) => {
    const at = lines.findIndex((line) => line.replace(/["']/g, "").startsWith(`${key}:`));
    if (at < 0) return undefined;
    const first = lines.slice(at).find((line) => /^(\s*-|[^#]*\[)/.test(line)) ?? "";
    const indent = /^\s*(?=-)/.exec(first)?.[0];
    return { syntax: indent === undefined ? "json" : "yaml", indent: indent ?? "  " };
  };
}

function layoutOf(file: string): { syntax: Syntax; lookUp: Lookup; mayHaveMore: boolean } {
  const firstToken = ts.createScanner(ts.ScriptTarget.Latest, true, undefined, textOf(file)).scan();
  const isJson = firstToken === ts.SyntaxKind.OpenBraceToken;
  if (!isScript(file) && !isJson) return { syntax: "yaml", lookUp: yamlLookup(file), mayHaveMore: false };
  const syntax = isScript(file) ? "js" : isManifest(file) || /\.ya?ml$/.test(file) ? "json" : "jsonc";
  const keys = configObjectIn(file)?.properties.map(keyOf) ?? [undefined];
  const lookUp: Lookup = (key) => (keys.includes(key) ? { syntax, indent: "  " } : undefined);
  return { syntax, lookUp, mayHaveMore: keys.includes(undefined) };
}

export const nameOf = (file: string): string => printable(shownPath(file));

/**
 * Paragraphs that say what to add to a config that is one object. What belongs under a key that it has is given
 * apart, since a second such key would be refused, or would replace the first.
 */
export function additionsTo(file: string, fields: Readonly<Record<string, readonly Item[] | Fields>>): string[] {
  const { syntax, lookUp, mayHaveMore } = layoutOf(file);
  const fresh = Object.fromEntries(Object.entries(fields).filter(([key]) => !lookUp(key)));
  // YAML is printed with the indentation that it needs.
  const shown = (lines: string[], indent: string): string =>
    syntax === "yaml" ? indented(lines, indent).join("\n") : listing(lines);
  const whole = isManifest(file) ? `its "eslintConfig"` : "it";
  const caveat = mayHaveMore ? " (if it takes one of these keys from elsewhere, join the two)" : "";
  return [
    ...(Object.keys(fresh).length > 0
      ? [`Add these lines to ${whole}${caveat}:\n\n${shown(contentLines(fresh, syntax), "")}`]
      : []),
    ...Object.entries(fields).flatMap(([key, content]) => {
      const place = lookUp(key);
      const where = isList(content) ? `the end of its "${key}"` : `its "${key}"`;
      return place ? `Add these lines to ${where}:\n\n${shown(contentLines(content, place.syntax), place.indent)}` : [];
    }),
  ];
}
