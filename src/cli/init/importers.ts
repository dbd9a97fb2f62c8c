import path from "node:path";
import ts from "typescript";
import { walk } from "../../analysis/syntax/expressions.ts";
import { once } from "../../cached.ts";
import { isComponentFile } from "../../host/file-kinds.ts";
import { configsFor } from "../../host/programs/configs.ts";
import { keyOf } from "../../host/programs/disk.ts";
import { globMatcher } from "../../settings/globs.ts";
import { absolute, relative } from "../../settings/paths.ts";
import { manifestIn } from "./manifest.ts";

interface Loaded {
  readonly names: string[];
  /** What a bundler expands: ``import(`./pages/${name}.ts`)``, `import.meta.glob("./pages/*.ts")`. */
  readonly globs: string[];
}

/** The text of a module name, with a `*` for each part that is computed. */
function shapeOf(name: ts.Expression): string {
  if (ts.isStringLiteralLike(name)) return name.text;
  if (ts.isTemplateExpression(name))
    return [name.head, ...name.templateSpans.map(({ literal }) => literal)].map(({ text }) => text).join("*");
  return ts.isBinaryExpression(name) ? shapeOf(name.left) + shapeOf(name.right) : "*";
}

function moduleNamesAt(node: ts.Node): readonly ts.Expression[] {
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node))
    return node.moduleSpecifier ? [node.moduleSpecifier] : [];
  if (ts.isExternalModuleReference(node)) return [node.expression];
  if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument)) return [node.argument.literal];
  if (!ts.isCallExpression(node) || !node.arguments[0]) return [];
  const [callee, name] = [node.expression, node.arguments[0]];
  if (ts.isPropertyAccessExpression(callee) && ts.isMetaProperty(callee.expression))
    return ts.isArrayLiteralExpression(name) ? name.elements : [name];
  return callee.kind === ts.SyntaxKind.ImportKeyword || (ts.isIdentifier(callee) && callee.text === "require")
    ? [name]
    : [];
}

/** The modules that a file loads, in any way and at any time. */
export function loadedBy(source: ts.SourceFile): Loaded {
  const loaded: Loaded = { names: [], globs: [] };
  walk(source, (node) => {
    for (const name of moduleNamesAt(node).map(shapeOf)) (name.includes("*") ? loaded.globs : loaded.names).push(name);
    return true;
  });
  return loaded;
}

/** The compiler looks for `Card.vue.ts` where a bundler takes `Card.vue`. */
function componentBehind(fileName: string): string {
  const bare = fileName.slice(0, -".ts".length);
  return isComponentFile(bare) && ts.sys.fileExists(bare) ? bare : fileName;
}

const HOST: ts.ModuleResolutionHost = { ...ts.sys, fileExists: (name) => ts.sys.fileExists(componentBehind(name)) };

const resolverOf = once((options: ts.CompilerOptions | undefined) => {
  const lenient = { ...options, module: ts.ModuleKind.Preserve, moduleResolution: ts.ModuleResolutionKind.Bundler };
  const cache = ts.createModuleResolutionCache(process.cwd(), keyOf, lenient);
  return (name: string, from: string): string | undefined => {
    // A bundler's query, as in `./worker?url`, is no part of the name.
    const { resolvedModule } = ts.resolveModuleName(name.split("?", 1).join(), from, lenient, HOST, cache);
    return resolvedModule && componentBehind(resolvedModule.resolvedFileName);
  };
});

function optionsFor(fileName: string): ts.CompilerOptions | undefined {
  const configs = [...configsFor(fileName)];
  return (configs.find(({ keys }) => keys.has(keyOf(fileName))) ?? configs[0])?.parsed.options;
}

/** The names under which other workspaces would import a file, once it is built. */
function publicNamesOf(fileName: string): string[] {
  const manifest = ts.findConfigFile(path.dirname(fileName), (each) => ts.sys.fileExists(each), "package.json");
  const folder = manifest && path.dirname(manifest);
  const name = folder && manifestIn(folder).name;
  if (!folder || !name) return [];
  return [`${name}/${relative(folder, fileName).replace(/^src\/|\.\w+$/g, "")}`.replace(/\/index$/, "")];
}

/** Tells whether any of these files loads another. They are read when it is first asked. */
export function importTest(fileNames: readonly string[]): (fileName: string) => boolean {
  const everything = once(() => {
    const targets = new Set<string>();
    const globs: ((fileName: string) => boolean)[] = [];
    for (const from of fileNames) {
      const loaded = loadedBy(ts.createSourceFile(from, ts.sys.readFile(from) ?? "", ts.ScriptTarget.Latest));
      const resolve = resolverOf(optionsFor(from));
      for (const name of loaded.names) targets.add(name).add(resolve(name, from) ?? name);
      for (const glob of loaded.globs.filter((each) => each.includes("/") && !each.startsWith("!"))) {
        // After an alias such as `@/`, any folder may be meant. The extension may be that of the built file.
        const [, start = "", rest = ""] = /^((?:\.\.?\/)+|[^/]*\/)(.*?)(?:\.[cm]?js)?$/s.exec(glob) ?? [];
        const folder = start.startsWith(".") ? absolute(path.dirname(from), start) : undefined;
        const matches = globMatcher("/", `${folder ? "" : "**/"}${rest}{,.*}`);
        if (folder ?? !rest.startsWith("*")) globs.push((fileName) => matches(relative(folder ?? "/", fileName)));
      }
    }
    return { targets, globs };
  });
  return (fileName) => {
    const { targets, globs } = everything(undefined);
    const names = [fileName, ...publicNamesOf(fileName)];
    return names.some((name) => targets.has(name)) || globs.some((matches) => matches(fileName));
  };
}
