import { isBuiltin } from "node:module";
import path from "node:path";
import ts from "typescript";
import { manifestAbove, matchesStar } from "./manifests.ts";
import { diskOf, type Disk } from "./premises.ts";

/**
 * Why a module name has no module in the program. It names a file of the project that is `missing`, or a workspace
 * package that is `unbuilt`. Or its file is there, but is `refused` as it is imported, or `unread`, as JavaScript is
 * without `allowJs`.
 */
export type ModuleFault = "missing" | "unbuilt" | "refused" | "unread" | "uninstalled";

/** What bundlers add to a name, and the compiler does not. */
const BUNDLER_ENDINGS = [
  ...["", ".vue", ".svelte", ".json", ".node", ".mjs", ".cjs", ".mts", ".cts", ".mdx", ".coffee"],
  ...["ios", "android", "native", "web"].flatMap((platform) =>
    ["ts", "tsx", "js", "jsx"].map((extension) => `.${platform}.${extension}`),
  ),
];

const isTypeScript = (fileName: string): boolean => /\.[cm]?tsx?$/.test(fileName);

/** Says that `logo.svg.ts` or `logo.d.svg.ts` exists where `logo.svg` does, so that an asset resolves as code would. */
function existsAsAsset(disk: Disk, fileName: string): boolean {
  const stem = fileName.replace(/(?:\.d(\.\w+))?\.ts$/, "$1");
  return disk.fileExists(fileName) || BUNDLER_ENDINGS.some((ending) => disk.fileExists(stem + ending));
}

type Manifest = Partial<Record<"imports" | "dependencies" | "devDependencies", Record<string, unknown>>>;

/** A package that is linked from the same repository, or that would be once it is installed. */
function isInWorkspace(disk: Disk, name: string, folder: string, { dependencies, devDependencies }: Manifest): boolean {
  const packageName = name.split("/", name.startsWith("@") ? 2 : 1).join("/");
  const manifest = ts.findConfigFile(folder, disk.fileExists, `node_modules/${packageName}/package.json`);
  if (manifest !== undefined) return !disk.realpath(manifest).split(/[/\\]/).includes("node_modules");
  const range = dependencies?.[packageName] ?? devDependencies?.[packageName];
  return typeof range === "string" && range.startsWith("workspace:");
}

function faultOfAbsent(disk: Disk, name: string, folder: string, options: ts.CompilerOptions): ModuleFault {
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- projects still set `baseUrl`
  const { paths = {}, baseUrl } = options;
  if (name.startsWith(".")) return "missing";
  const manifest: Manifest = manifestAbove(disk, folder);
  if (isInWorkspace(disk, name, folder, manifest)) return "unbuilt";
  const isAlias = Object.keys({ ...paths, ...manifest.imports }).some(
    (pattern) => pattern !== "*" && matchesStar(pattern, name),
  );
  const [top = "", below] = name.split("/");
  const isBelowBase = baseUrl !== undefined && below !== undefined && disk.directoryExists(path.join(baseUrl, top));
  return isAlias || isBelowBase ? "missing" : "uninstalled";
}

/** A package that is installed without types is not at fault, and nor is what only a bundler can load. */
export function faultOfModule(program: ts.Program, from: ts.StringLiteralLike): ModuleFault | undefined {
  const name = from.text;
  // `./worker?url`, `raw-loader!./page`
  if (isBuiltin(name) || name.includes("?") || name.includes("!")) return undefined;
  const { fileName } = from.getSourceFile();
  const disk = diskOf(program);
  const given = program.getCompilerOptions();
  const asBundler = { ...given, moduleResolution: ts.ModuleResolutionKind.Bundler };
  const resolve = (options: ts.CompilerOptions, host: ts.ModuleResolutionHost): ts.ResolvedModuleFull | undefined =>
    ts.resolveModuleName(name, fileName, options, host).resolvedModule;

  const found = resolve(given, disk) ?? resolve(asBundler, disk);
  if (found?.isExternalLibraryImport) return undefined;
  if (found) return isTypeScript(fileName) && isTypeScript(found.resolvedFileName) ? "refused" : "unread";
  if (resolve(asBundler, { ...disk, fileExists: (each) => existsAsAsset(disk, each) })) return undefined;
  return faultOfAbsent(disk, name, path.posix.dirname(fileName), given);
}
