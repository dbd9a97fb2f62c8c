import path from "node:path";
import ts from "typescript";
import { cached } from "../../cached.ts";
import type { Runtime } from "../../catalog/platforms/workers.ts";
import { attempt, parseRecord, type Entry } from "./disk.ts";
import type { Inputs } from "./inputs.ts";
import { PACKAGE_LIMITS } from "./limits.ts";
import { builtInModule, packageOf } from "./platform.ts";
import { leavesOut } from "./side-effects.ts";

export type Format = "import" | "require";

export interface Manifest {
  readonly folder: string;
  readonly name: string;
  readonly version: string;
}

/** The nearest manifest, whatever it has. */
interface PackageScope {
  readonly folder: string;
  readonly fields: Readonly<Record<string, unknown>>;
}

/** The compiler's own resolver, as "go to source definition" uses it: it passes over declarations. */
const RESOLUTION: ts.CompilerOptions = {
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  customConditions: ["node", "node-addons", "module-sync"],
  allowJs: true,
  resolveJsonModule: true,
  noDtsResolution: true,
};

/** The resolver finds only files, so an entry of `imports` that names one of Node's modules is shown to it as one. */
const BUILT_IN = /\/node:(.*)\.js$/;

function withBuiltInsAsFiles(target: unknown): unknown {
  if (typeof target === "string")
    return builtInModule(packageOf(target)) ? `./node:${target.replace(/^node:/, "")}.js` : target;
  if (typeof target !== "object" || target === null) return target;
  if (Array.isArray(target)) return target.map(withBuiltInsAsFiles);
  return Object.fromEntries(Object.entries(target).map(([key, inner]) => [key, withBuiltInsAsFiles(inner)]));
}

const PARSING: ts.CreateSourceFileOptions = {
  languageVersion: ts.ScriptTarget.ESNext,
  jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
};

export const isCode = (file: string): boolean => /\.[cm]?[jt]sx?$/.test(file) && !/\.d\.[cm]?ts$/.test(file);

/** The trees that were used last, the oldest first. */
const trees = new Map<string, ts.SourceFile>();
let keptBytes = 0;

/** Nothing, for nesting that is too deep for the parser. */
const parse = (file: string, text: string): ts.SourceFile | undefined =>
  attempt(() => ts.createSourceFile(file, text, PARSING));

function treeOf(file: string, inputs: Inputs): ts.SourceFile | undefined {
  const keyFor = (digest = ""): string => `${digest} ${file}`;
  const read = trees.has(keyFor(inputs.digestOf(file))) ? undefined : inputs.text(file);
  const key = keyFor(read?.digest ?? inputs.digestOf(file));
  const tree = trees.get(key) ?? (read && parse(file, read.text));
  if (!tree) return undefined;
  if (!trees.delete(key)) keptBytes += tree.end;
  trees.set(key, tree);
  for (const [oldest, { end }] of trees) {
    if (keptBytes <= PACKAGE_LIMITS.keptBytes) break;
    trees.delete(oldest);
    keptBytes -= end;
  }
  return tree;
}

/** Finds and parses shipped code. All that it looks at becomes one of its inputs. */
export class Files {
  /** Where the code is taken to run, if not in Node. */
  readonly runtime: Runtime | undefined;
  readonly #options: ts.CompilerOptions;
  readonly #inputs: Inputs;
  readonly #entries = new Map<string, Entry | undefined>();
  readonly #texts = new Map<string, string | undefined>();
  readonly #manifests = new Map<string, Manifest | undefined>();
  readonly #scopes = new Map<string, PackageScope | undefined>();
  readonly #resolutions: ts.ModuleResolutionCache;
  readonly #host: ts.ModuleResolutionHost = {
    // The resolver prefers TypeScript, which an installed package may ship beside the code that runs.
    fileExists: (name) =>
      BUILT_IN.test(name) || (!/\/node_modules\/.*\.[cm]?tsx?$/.test(name) && this.entry(name)?.isFile === true),
    directoryExists: (name) => BUILT_IN.test(`${name}.js`) || this.entry(name)?.isFile === false,
    // It reads only manifests, and would let `typesVersions` redirect the code too.
    readFile: (name) => {
      const manifest = parseRecord(this.text(name));
      const imports = withBuiltInsAsFiles(manifest.imports);
      const main = this.runtime?.mainFields.map((field) => manifest[field]).find((each) => typeof each === "string");
      return JSON.stringify({ ...manifest, main: main ?? manifest.main, imports, typesVersions: undefined });
    },
    realpath: (name) => this.#inputs.realPath(name),
  };

  constructor(runtime: Runtime | undefined, inputs: Inputs) {
    this.runtime = runtime;
    this.#options = runtime ? { ...RESOLUTION, customConditions: [...runtime.conditions] } : RESOLUTION;
    this.#resolutions = ts.createModuleResolutionCache("/", (name) => name, this.#options);
    this.#inputs = inputs;
  }

  entry(name: string): Entry | undefined {
    return cached(this.#entries, name, () => this.#inputs.entry(name));
  }

  text(name: string): string | undefined {
    return this.entry(name)?.isFile ? this.#inputs.text(name)?.text : undefined;
  }

  /** The file that a specifier leads to, or `node:name` where `imports` map it to one of Node's modules. */
  resolve(specifier: string, from: string, format: Format): string | undefined {
    const resolveAs = (mode: ts.ResolutionMode): string | undefined =>
      ts.resolveModuleName(specifier, from, this.#options, this.#host, this.#resolutions, undefined, mode)
        .resolvedModule?.resolvedFileName;
    const { ESNext, CommonJS } = ts.ModuleKind;
    try {
      const file =
        format === "import" ? (resolveAs(ESNext) ?? resolveAs(CommonJS)) : (resolveAs(CommonJS) ?? resolveAs(ESNext));
      const builtIn = BUILT_IN.exec(file ?? "")?.[1];
      return builtIn === undefined ? file && this.#replaced(file) : `node:${builtIn}`;
    } catch {
      // The resolver trusts the fields of a manifest to have their proper types.
      return undefined;
    }
  }

  /** A manifest's `browser` may put other files in the place of some, or `false`. */
  #replaced(file: string): string | undefined {
    const { folder, fields } = (this.runtime?.mainFields.includes("browser") ? this.#scopeOf(file) : undefined) ?? {};
    if (folder === undefined || typeof fields?.browser !== "object") return file;
    const isNamed = ([name]: [string, unknown]): boolean =>
      ["", ".js"].some((end) => path.posix.join(folder, name + end) === file);
    const [, other] = Object.entries(fields.browser ?? {}).find(isNamed) ?? [];
    if (other === undefined) return file;
    const names = typeof other === "string" ? ["", ".js"].map((end) => path.posix.join(folder, other + end)) : [];
    return names.find((name) => this.entry(name)?.isFile);
  }

  /** Whether a bundler drops a file when none of its own exports is used. */
  isDroppable(file: string): boolean {
    const scope = this.#scopeOf(file);
    const root = this.manifestOf(file)?.folder;
    // Bundlers differ on whether a manifest that only sets a format hides the package's own.
    return [scope, root === undefined ? undefined : this.#scopeOf(`${root}/package.json`)].some(
      (each) => each && leavesOut(each.fields.sideEffects, path.posix.relative(each.folder, file)),
    );
  }

  /** A file's text, if it is small enough to be parsed. */
  code(file: string): string | undefined {
    const fits = (this.entry(file)?.size ?? 0) <= PACKAGE_LIMITS.fileBytes;
    return fits ? cached(this.#texts, file, () => this.text(file)) : undefined;
  }

  /** A file's tree, if it is code that fits in `room` bytes. */
  tree(file: string, room: number): ts.SourceFile | undefined {
    const entry = this.entry(file);
    const fits = entry?.isFile === true && entry.size <= Math.min(room, PACKAGE_LIMITS.fileBytes);
    return fits && isCode(file) ? treeOf(file, this.#inputs) : undefined;
  }

  /** The package that a path is in. A manifest without a name only sets the format of its folder. */
  manifestOf(inner: string): Manifest | undefined {
    const folder = path.posix.dirname(inner);
    if (folder === inner || folder.endsWith("/node_modules")) return undefined;
    return cached(this.#manifests, folder, () => {
      const { name, version } = parseRecord(this.text(`${folder}/package.json`));
      const installed = /\/node_modules\/((?:@[^/]+\/)?[^/]+)$/.exec(folder)?.[1];
      const isRoot = installed !== undefined || !folder.includes("/node_modules/") || version !== undefined;
      const own = typeof name === "string" && isRoot ? name : installed;
      if (own === undefined) return this.manifestOf(folder);
      return { folder, name: own, version: typeof version === "string" ? version : "" };
    });
  }

  /** Whether a file's `import`s are Node's own, by its extension or by the `type` of the nearest manifest. */
  isNativeModule(file: string): boolean {
    return /\.[cm][jt]s$/.test(file) ? /\.m[jt]s$/.test(file) : this.#scopeOf(file)?.fields.type === "module";
  }

  #scopeOf(inner: string): PackageScope | undefined {
    const folder = path.posix.dirname(inner);
    return cached(this.#scopes, folder, () => {
      if (path.posix.dirname(folder) === folder || folder.endsWith("/node_modules")) return undefined;
      const text = this.text(`${folder}/package.json`);
      return text === undefined ? this.#scopeOf(folder) : { folder, fields: parseRecord(text) };
    });
  }

  /** The code that a declaration file stands for: the source that its map names, or the script beside it. */
  behind(declarations: string): string | undefined {
    const [, stem, flavour] = /^(.*)\.d\.([cm]?)ts$/.exec(declarations) ?? [];
    if (stem === undefined) return undefined;
    const isInstalled = declarations.includes("/node_modules/");
    const { sources, sourceRoot } = parseRecord(isInstalled ? undefined : this.text(`${declarations}.map`));
    const [source, ...others] = Array.isArray(sources) ? (sources as unknown[]) : [];
    const root = typeof sourceRoot === "string" ? sourceRoot : "";
    const mapped =
      typeof source === "string" && others.length === 0
        ? [path.resolve(path.dirname(declarations), root, source).replaceAll("\\", "/")]
        : [];
    return [...mapped, `${stem}.${flavour ?? ""}js`].find((file) => this.entry(file)?.isFile);
  }
}
