// One tsconfig's program, with every file of the repository that imports from it, and what the config says of each.
import path from "node:path";
import ts from "typescript";
import { analysisOf, type FileAnalysis } from "../../analysis/analysis.ts";
import { hasSource } from "../../analysis/resolve/bindings.ts";
import { workspaceRootOf } from "../../analysis/resolve/manifests.ts";
import { cached } from "../../cached.ts";
import { isDeclarationFile } from "../../host/file-kinds.ts";
import type { Config } from "../../host/programs/configs.ts";
import { normalised } from "../../host/programs/disk.ts";
import { projectOf } from "../../host/programs/open-projects.ts";
import type { Settings } from "../../settings/types.ts";
import { ActiveRules } from "../diff/snapshot/rules.ts";
import { outputFolderOf, sourceFilesBelow } from "../project/files.ts";
import type { Covered, Project } from "../project/project.ts";
import { templatesBelow } from "./templates.ts";

/** Tests and scripts that the tsconfig leaves out, and other packages that import its source, have uses to mend too. */
function importersOf(program: ts.Program, { root }: Settings, config: Config): string[] {
  const isOwn = (name: string | undefined): boolean => {
    const file = name === undefined ? undefined : program.getSourceFile(name);
    return !!file && hasSource(file);
  };
  const options = {
    ...program.getCompilerOptions(),
    module: ts.ModuleKind.Preserve,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    allowJs: true,
  };
  const cache = ts.createModuleResolutionCache(root, String, options);
  const importsOwn = (fileName: string): boolean =>
    ts
      .preProcessFile(ts.sys.readFile(fileName) ?? "", true, true)
      .importedFiles.some(({ fileName: specifier }) =>
        isOwn(ts.resolveModuleName(specifier, fileName, options, ts.sys, cache).resolvedModule?.resolvedFileName),
      );
  const folders = new Set([workspaceRootOf(ts.sys, root) ?? root, path.posix.dirname(config.fileName)]);
  const outside = [...folders].flatMap((folder) =>
    sourceFilesBelow(folder).filter((name) => outputFolderOf(folder, name) === undefined),
  );
  return [...new Set(outside)].filter(
    (name) => !program.getSourceFile(name) && !isDeclarationFile(name) && importsOwn(name),
  );
}

/** A file that the config covers, in the program as it stands. */
export interface OpenFile {
  readonly analysis: FileAnalysis;
  readonly rules: ActiveRules;
}

export class Workbench {
  /** The file whose template may use a name. */
  readonly templateWith: ReturnType<typeof templatesBelow>;
  readonly #config: Config;
  readonly #covered: ReadonlyMap<string, Covered>;
  readonly #rules = new WeakMap<ts.SourceFile, ActiveRules>();

  private constructor(config: Config, covered: readonly Covered[]) {
    this.#config = config;
    this.templateWith = templatesBelow(path.posix.dirname(config.fileName));
    this.#covered = new Map(covered.map((each) => [normalised(each.fileName), each]));
  }

  static async open(project: Project, config: Config, settings: Settings): Promise<Workbench> {
    const own = projectOf(config);
    const guests = importersOf(own.program, settings, config);
    for (const name of guests) own.guests.add(name);
    const names = own.program
      .getSourceFiles()
      .filter(hasSource)
      .map(({ fileName }) => path.resolve(fileName));
    const candidates = await project.consider(names);
    return new Workbench(
      config,
      candidates.filter((each) => "settings" in each),
    );
  }

  /** With the drafts that have been applied. */
  get program(): ts.Program {
    return projectOf(this.#config).program;
  }

  get fileNames(): string[] {
    return [...this.#covered.keys()];
  }

  /** Nothing, for a file that is not linted. */
  fileAt(program: ts.Program, fileName: string): OpenFile | undefined {
    const covered = this.#covered.get(normalised(fileName));
    const source = program.getSourceFile(normalised(fileName));
    if (!covered || !source) return undefined;
    const file = { program, source, settings: covered.settings };
    return {
      analysis: analysisOf(file),
      rules: cached(this.#rules, source, () => new ActiveRules(file, covered.policy)),
    };
  }
}
