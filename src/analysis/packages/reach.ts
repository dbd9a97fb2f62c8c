import ts from "typescript";
import { GLOBAL_OBJECTS, SANDBOXES } from "../../catalog/by-name.ts";
import { isKind, isWorldKind, type WorldKind } from "../../catalog/kinds.ts";
import { libraryOf } from "../../catalog/lookup.ts";
import { cached, once } from "../../cached.ts";
import { isCode, type Files, type Format } from "./files.ts";
import { PACKAGE_LIMITS } from "./limits.ts";
import {
  behaviourOf,
  builtInModule,
  kindsOf,
  packageOf,
  propertyOf,
  spell,
  startsProcess,
  type Name,
} from "./platform.ts";
import type { Reach } from "./questions.ts";

/** What one file names outside itself. */
interface Mentions {
  readonly imports: Map<string, Format>;
  readonly kinds: Reach["kinds"];
}

function importOf(node: ts.Node): readonly [ts.Node | undefined, Format] | undefined {
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return [node.moduleSpecifier, "import"];
  if (!ts.isCallExpression(node)) return undefined;
  const { expression: callee, arguments: args } = node;
  if (callee.kind === ts.SyntaxKind.ImportKeyword) return [args[0], "import"];
  // Bundlers and `createRequire` give it names such as `__require`.
  return ts.isIdentifier(callee) && /^_*require\W?\d*$/.test(callee.text) ? [args[0], "require"] : undefined;
}

const isDeclaring = (node: ts.Node): boolean =>
  ts.isVariableDeclaration(node) ||
  ts.isParameter(node) ||
  ts.isBindingElement(node) ||
  ts.isFunctionDeclaration(node) ||
  ts.isClassDeclaration(node) ||
  ts.isImportSpecifier(node) ||
  ts.isImportClause(node);

function findMentions(tree: ts.SourceFile): Mentions {
  const imports = new Map<string, Format>();
  const declared = new Set<string>();
  const paths = new Set<string>();
  const waiting: ts.Node[] = [tree];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    const [specifier, format] = importOf(node) ?? [];
    if (specifier && format && ts.isStringLiteralLike(specifier)) imports.set(specifier.text, format);
    if (ts.isIdentifier(node)) paths.add(node.text);
    else if (ts.isPropertyAccessExpression(node) && ts.isIdentifier(node.expression)) {
      paths.add(`${node.expression.text}.${node.name.text}`);
    }
    const { name } = node as { name?: ts.Node };
    if (name && ts.isIdentifier(name) && isDeclaring(node)) declared.add(name.text);
    ts.forEachChild(node, (child) => {
      if (child !== name || !ts.isIdentifier(child)) waiting.push(child);
    });
  }
  const globals = [...paths].flatMap((dotted): Name[] => {
    const [first = "", ...rest] = dotted.split(".");
    if (GLOBAL_OBJECTS.has(first)) return rest.length > 0 ? [{ path: rest }] : [];
    return declared.has(first) ? [] : [{ path: [first, ...rest] }];
  });
  return { imports, kinds: kindsNamedIn(imports, globals) };
}

const mentions = new WeakMap<ts.SourceFile, Mentions>();

function kindsBehind(name: Name): WorldKind[] {
  if (SANDBOXES.has(name.path[0] ?? "")) return [];
  const called = [behaviourOf(name), behaviourOf(name, true)].flatMap((each) => (each ? kindsOf(each) : []));
  const kinds = [...called, ...[propertyOf(name)?.kind ?? []].flat()];
  return startsProcess(spell(name)) ? ["process"] : kinds.filter((kind) => kind !== "process" && kind !== "io");
}

/** A catalogued package need not be read: it reaches what its entries say. */
const cataloguedKinds = once((name: string): WorldKind[] | undefined => {
  const library = libraryOf(name);
  const kinds = new Set<WorldKind>();
  const parts = new Set<unknown>([library]);
  for (const part of parts) {
    if (typeof part !== "object" || part === null) continue;
    const { reads, writes } = part as Record<string, unknown>;
    for (const kind of [reads, writes].flat()) {
      if (typeof kind === "string" && isKind(kind) && isWorldKind(kind) && kind !== "process") kinds.add(kind);
    }
    for (const inner of Object.values(part)) parts.add(inner);
  }
  return library && [...kinds];
});

function kindsNamedIn(imports: Mentions["imports"], globals: readonly Name[]): Reach["kinds"] {
  const kinds: Partial<Record<WorldKind, string>> = {};
  // What a module's unlisted functions do is what the module is for.
  const modules = [...imports.keys()].flatMap((specifier) => builtInModule(specifier) ?? []);
  for (const name of [...globals, ...modules.map(({ module, path }) => ({ module, path: [...path, "*"] }))]) {
    for (const kind of kindsBehind(name)) kinds[kind] ??= name.module ?? spell(name);
  }
  return kinds;
}

/** Reads outwards from some files, until it finds the network or the budget is spent. Nothing more could change a verdict. */
export function reachOf(files: Files, entries: readonly string[]): Reach {
  let kinds: Reach["kinds"] = {};
  const queue = new Set(entries);
  let room: number = PACKAGE_LIMITS.reachBytes;
  let isWhole = true;
  let missing: string | undefined;
  for (const file of queue) {
    if (kinds.network !== undefined) return { kinds, isWhole: false };
    const tree = files.tree(file, room);
    isWhole &&= tree !== undefined;
    if (!tree) continue;
    room -= tree.end;
    const named = cached(mentions, tree, () => findMentions(tree));
    const own = files.manifestOf(file)?.name;
    kinds = { ...named.kinds, ...kinds };
    for (const [specifier, format] of named.imports) {
      if (builtInModule(specifier)) continue;
      const listed = packageOf(specifier) === own ? undefined : cataloguedKinds(packageOf(specifier));
      const next = listed ? undefined : files.resolve(specifier, file, format);
      if (listed) kinds = { ...Object.fromEntries(listed.map((kind) => [kind, specifier])), ...kinds };
      else if (next !== undefined && isCode(next)) queue.add(next);
      else if (next === undefined && specifier.startsWith(".")) isWhole = false;
      else if (next === undefined) missing ??= specifier;
    }
  }
  return { kinds, isWhole, missing };
}
