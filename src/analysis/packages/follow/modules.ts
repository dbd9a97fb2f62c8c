import ts from "typescript";
import type { Format } from "../files.ts";
import { behaviourOf, builtInModule } from "../platform.ts";
import { evaluate } from "./expressions.ts";
import { hasKeyword, inFrame } from "./functions.ts";
import { get, put, putLazily } from "./properties.ts";
import { declaredBy, define, Implicit, namesIn, type Scope } from "./scopes.ts";
import { executeAll } from "./statements.ts";
import { isNeeded, starsOf } from "./stars.ts";
import { derived, Host, Thing, truthOf, UNKNOWN, type Value } from "./values.ts";
import { readName } from "./variables.ts";
import type { Walk } from "./walk.ts";

function requireIn(walk: Walk, file: string): Thing {
  return walk.makeFunction(({ args: [specifier] }) => load(walk, specifier, file, "require"));
}

/** Gives a namespace the names that one statement exports. */
function exportFrom(walk: Walk, namespace: Thing, node: ts.Statement, scope: Scope): void {
  const local = (name: string) => (): Value => readName(walk, scope, name);
  if (ts.isExportAssignment(node)) putLazily(namespace, "default", () => evaluate(walk, node.expression, scope));
  else if (ts.isExportDeclaration(node)) {
    const { exportClause: clause, moduleSpecifier: from } = node;
    const foreign = (name?: string) => (): Value => from && importFrom(walk, from, name, scope.file);
    if (clause && ts.isNamespaceExport(clause)) putLazily(namespace, clause.name.text, foreign());
    else
      for (const { name, propertyName = name } of clause?.elements ?? [])
        putLazily(namespace, name.text, (from ? foreign : local)(propertyName.text));
  } else if (hasKeyword(node, ts.SyntaxKind.ExportKeyword)) {
    const own = (node as { name?: ts.Identifier }).name?.text ?? "default";
    const names = ts.isVariableStatement(node)
      ? node.declarationList.declarations.flatMap(({ name }) => namesIn(name))
      : [own];
    const isDefault = hasKeyword(node, ts.SyntaxKind.DefaultKeyword);
    for (const name of names)
      if (scope.declared.has(name)) putLazily(namespace, isDefault ? "default" : name, local(name));
  }
}

function run(walk: Walk, tree: ts.SourceFile, module: Thing): void {
  const { fileName: file, statements } = tree;
  const exports = walk.make();
  const wrapper: Scope = {
    parent: undefined,
    declared: new Map(),
    cells: new Map(),
    birth: walk.now,
    file,
    isLazy: false,
    home: undefined,
  };
  const scope: Scope = { ...wrapper, parent: wrapper, declared: declaredBy(tree), cells: new Map(), isLazy: true };
  put(module, "exports", exports);
  define(wrapper, "require", requireIn(walk, file));
  if (ts.isExternalModule(tree)) {
    put(exports, "__esModule", true).isHidden = true;
    for (const statement of statements) exportFrom(walk, exports, statement, scope);
    define(wrapper, Implicit.self, undefined);
  } else {
    for (const name of ["exports", Implicit.self]) define(wrapper, name, exports);
    for (const name of ["__dirname", "__filename"]) define(wrapper, name, derived([], "string"));
    define(wrapper, "module", module);
  }
  exports.fallback = starsOf(walk, tree);
  inFrame(walk, scope, "", () => executeAll(walk, statements.filter(isNeeded), scope));
}

/** What a file exports. */
export function loadFile(walk: Walk, file: string): Value {
  let module = walk.modules.get(file);
  if (!module) {
    const tree = walk.files.tree(file, walk.room);
    if (file.endsWith(".json")) return derived([], "object");
    if (!tree) return UNKNOWN;
    walk.room -= tree.end;
    walk.loading(() => {
      walk.modules.set(file, (module = walk.make()));
      run(walk, tree, module);
      return undefined;
    });
  }
  return get(walk, module, "exports");
}

/** React's hooks only pass on to a renderer, so its code cannot show which callbacks are handlers. The catalog does. */
function catalogued(walk: Walk, module: string, code: () => Value): Thing {
  const namespace = walk.make("Function");
  namespace.fallback = (key): Value => {
    const name = { module, path: [key] };
    const { calls, reads, writes, acts, assumed } = behaviourOf(name) ?? {};
    const isHook = key.startsWith("use") && acts;
    if (key === "__esModule") return undefined;
    const isDescribed = !assumed && (calls?.some(({ when }) => when === "handler") ?? reads ?? writes);
    return isHook || isDescribed ? new Host(name) : get(walk, code(), key);
  };
  return namespace;
}

export function load(walk: Walk, specifier: Value, from: string, format: Format): Value {
  if (typeof specifier !== "string") return UNKNOWN;
  const builtIn = builtInModule(specifier);
  if (builtIn) return new Host(builtIn);
  const code = (): Value => {
    const file = walk.files.resolve(specifier, from, format);
    return file === undefined ? UNKNOWN : loadFile(walk, file);
  };
  return specifier === "react" ? catalogued(walk, specifier, code) : code();
}

/** One export of a module, as an `import` sees it. The default of a CommonJS module is all that it exports. */
export function exportOf(walk: Walk, exports: Value, name: string | undefined): Value {
  if (name === undefined) return exports;
  if (name !== "default") return get(walk, exports, name);
  return truthOf(get(walk, exports, "__esModule")) === 1 ? (get(walk, exports, name) ?? exports) : exports;
}

export function importFrom(walk: Walk, specifier: ts.Expression, name: string | undefined, from: string): Value {
  return exportOf(walk, load(walk, (specifier as Partial<ts.StringLiteral>).text, from, "import"), name);
}
