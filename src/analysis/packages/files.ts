import path from "node:path";
import ts from "typescript";
import { cached } from "../../cached.ts";
import { entryAt, parseRecord, readText, realPath, type Entry } from "./disk.ts";
import { PACKAGE_LIMITS } from "./limits.ts";

export type Format = "import" | "require";

export interface Manifest {
  readonly folder: string;
  readonly name: string;
  readonly version: string;
}

/** The compiler's own resolver, as "go to source definition" uses it: it passes over declarations. */
const RESOLUTION: ts.CompilerOptions = {
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  customConditions: ["node"],
  allowJs: true,
  resolveJsonModule: true,
  noDtsResolution: true,
};

const PARSING: ts.CreateSourceFileOptions = {
  languageVersion: ts.ScriptTarget.ESNext,
  jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
};

export const isCode = (file: string): boolean => /\.[cm]?[jt]sx?$/.test(file) && !/\.d\.[cm]?ts$/.test(file);

/** The trees that were used last, the oldest first. */
const trees = new Map<string, ts.SourceFile>();
let keptBytes = 0;

function parse(file: string, text: string): ts.SourceFile | undefined {
  try {
    return ts.createSourceFile(file, text, PARSING);
  } catch {
    // Nesting that is too deep for the parser.
    return undefined;
  }
}

function treeOf(file: string, { stamp }: Entry): ts.SourceFile | undefined {
  const key = `${stamp} ${file}`;
  const known = trees.get(key);
  const text = known ? undefined : readText(file);
  const tree = text === undefined ? known : parse(file, text);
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

/** Finds and parses shipped code, and notes all that it looks at, so that an answer can be told to be out of date. */
export class Files {
  readonly #entries = new Map<string, Entry | undefined>();
  readonly #texts = new Map<string, string | undefined>();
  readonly #manifests = new Map<string, Manifest | undefined>();
  readonly #resolutions = ts.createModuleResolutionCache("/", (name) => name, RESOLUTION);
  readonly #host: ts.ModuleResolutionHost = {
    // The resolver prefers TypeScript, which an installed package may ship beside the code that runs.
    fileExists: (name) => !/\/node_modules\/.*\.[cm]?tsx?$/.test(name) && this.entry(name)?.isFile === true,
    directoryExists: (name) => this.entry(name)?.isFile === false,
    // It reads only manifests, and would let `typesVersions` redirect the code too.
    readFile: (name) => JSON.stringify({ ...parseRecord(this.text(name)), typesVersions: undefined }),
    realpath: realPath,
  };

  entry(name: string): Entry | undefined {
    return cached(this.#entries, name, () => entryAt(name));
  }

  text(name: string): string | undefined {
    return this.entry(name)?.isFile ? readText(name) : undefined;
  }

  /** The state of each path that was looked at. */
  stamps(): [path: string, stamp: string][] {
    return [...this.#entries].map(([name, entry]) => [name, entry?.stamp ?? ""]);
  }

  resolve(specifier: string, from: string, format: Format): string | undefined {
    const resolveAs = (mode: ts.ResolutionMode): string | undefined =>
      ts.resolveModuleName(specifier, from, RESOLUTION, this.#host, this.#resolutions, undefined, mode).resolvedModule
        ?.resolvedFileName;
    const { ESNext, CommonJS } = ts.ModuleKind;
    try {
      return format === "import"
        ? (resolveAs(ESNext) ?? resolveAs(CommonJS))
        : (resolveAs(CommonJS) ?? resolveAs(ESNext));
    } catch {
      // The resolver trusts the fields of a manifest to have their proper types.
      return undefined;
    }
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
    return fits && isCode(file) ? treeOf(file, entry) : undefined;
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
