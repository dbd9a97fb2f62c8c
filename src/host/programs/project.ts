import path from "node:path";
import ts from "typescript";
import { cached } from "../../cached.ts";
import { componentOf, type Component } from "../components/component.ts";
import { isComponentFile } from "../file-kinds.ts";
import { configIn, type Config } from "./configs.ts";
import { FileStamps, stampOf } from "./disk.ts";
import { parsedFiles } from "./parsed-files.ts";
import { Poll } from "./polling.ts";
import { lastingResolution } from "./resolution.ts";
import { forgetOverwritten, unsavedAt, unsavedVersion } from "./unsaved.ts";

/** The service asks for every file at every edit, but reads only those whose version has changed. */
function lazySnapshot(content: string | (() => string)): ts.IScriptSnapshot {
  // A parsed file keeps its snapshot and may outlive this project, so the snapshot lets go of the function.
  const text = (): string => (content = typeof content === "string" ? content : content());
  return {
    getText: (start, end) => text().slice(start, end),
    getLength: () => text().length,
    getChangeRange: () => undefined,
  };
}

const isManifest = (name: string): boolean => name.endsWith("/package.json");

/** These are most of a program, and an install changes a manifest too. So a keystroke does not wait for a look at them. */
const isInPackage = (name: string): boolean => /\/node_modules\/(@[^/]+\/)?[^/@]/.test(name) && !isManifest(name);

const ownPrograms = new WeakMap<ts.Program, object>();

/** Whether a program is one of ours, and so has the defaults of the compiler that is installed for its config. */
export const isOwnProgram = (program: ts.Program): boolean => ownPrograms.has(program);

/** The same for the programs that one project goes through. A parser's keep their options until the tsconfig changes. */
export const lineageOf = (program: ts.Program): object => ownPrograms.get(program) ?? program.getCompilerOptions();

/** A language service on one config. It takes in edits; when imports may resolve differently, it is replaced. */
export class Project {
  readonly config: Config;
  /** Files that the config does not list, and that are checked with it all the same. */
  readonly guests: Set<string>;
  readonly #service: ts.LanguageService;
  readonly #stamps = new FileStamps();
  readonly #references = new Map<string, Config>();
  readonly #components = new Map<string, { readonly version: string; readonly component: Component }>();
  readonly #poll = new Poll();
  readonly #pollOfPackages = new Poll("settled");
  readonly #onGrowth: () => void;
  readonly #lineage: object;
  #diskVersion = 0;
  #program: ts.Program | undefined;

  /** Takes the place of `outdated`, and the files that it has parsed. Calls `onGrowth` before it parses another. */
  constructor(config: Config, onGrowth: () => void, outdated?: Project) {
    this.config = config;
    this.#onGrowth = onGrowth;
    this.#lineage = outdated ? outdated.#lineage : {};
    this.guests = new Set([...(outdated?.guests ?? [])].filter((name) => unsavedAt(name) ?? stampOf(name)));
    this.#service = ts.createLanguageService(this.#host(), parsedFiles().registry);
    if (!outdated) return;
    forgetOverwritten();
    this.#program = this.#service.getProgram();
    outdated.close();
  }

  get program(): ts.Program {
    const program = this.#service.getProgram() as ts.Program;
    ownPrograms.set(program, this.#lineage);
    return (this.#program = program);
  }

  /** Takes in the files that have changed on disk, and says whether the changes go beyond that. */
  isOutdated(): boolean {
    if ([...this.#references].some(([fileName, config]) => configIn(fileName) !== config)) return true;
    const isEdit = (name: string): boolean =>
      !isManifest(name) && !!this.#program?.getSourceFile(name) && stampOf(name) !== undefined;
    const goesBeyond = (isWanted: (name: string) => boolean): boolean => {
      const changed = this.#stamps.takeChanges(isWanted);
      this.#diskVersion += changed.length;
      return !changed.every(isEdit) || this.#stamps.hasMissedNameAppeared(isWanted);
    };
    const look = (): boolean => {
      forgetOverwritten();
      return goesBeyond((name) => !isInPackage(name));
    };
    return !!this.#poll.ifDue(look) || !!this.#pollOfPackages.ifDue(() => goesBeyond(isInPackage));
  }

  /** Takes in a change to one file, whether or not a look at the others is due. */
  refresh(fileName: string): void {
    this.#diskVersion += this.#stamps.takeChangesAmong([fileName]).length;
  }

  componentAt(fileName: string): Component {
    const version = this.#versionOf(fileName);
    const last = this.#components.get(fileName);
    const component =
      last?.version === version
        ? last.component
        : componentOf(fileName, this.#textOf(fileName), unsavedAt(fileName)?.scripts);
    this.#components.set(fileName, { version, component });
    return component;
  }

  close(): void {
    this.#service.dispose();
  }

  #versionOf(fileName: string): string {
    const onDisk = this.#stamps.stamp(fileName);
    return unsavedAt(fileName)?.version ?? onDisk ?? "";
  }

  #textOf(fileName: string): string {
    return unsavedAt(fileName)?.text ?? ts.sys.readFile(fileName) ?? "";
  }

  #snapshotOf(fileName: string): ts.IScriptSnapshot | undefined {
    if (this.#versionOf(fileName) === "") return undefined;
    return lazySnapshot(() => {
      this.#onGrowth();
      return isComponentFile(fileName) ? this.componentAt(fileName).code : this.#textOf(fileName);
    });
  }

  #host(): ts.LanguageServiceHost & Pick<ts.WatchCompilerHost<never>, "useSourceOfProjectReferenceRedirect"> {
    const { fileName: configName, parsed } = this.config;
    const sightings = this.#stamps;
    const options = { ...parsed.options, allowNonTsExtensions: true };
    return {
      // Each program learns of the links to referenced projects as it resolves, which a kept answer would not tell it.
      ...(parsed.projectReferences?.length ? {} : lastingResolution(path.dirname(configName), options)),
      getProjectVersion: () => [this.#diskVersion, unsavedVersion(), this.guests.size].join(),
      getCompilationSettings: () => options,
      getScriptFileNames: () => [...new Set([...parsed.fileNames, ...this.guests])],
      getScriptVersion: (name) => this.#versionOf(name),
      getScriptSnapshot: (name) => this.#snapshotOf(name),
      getScriptKind: (name) => (isComponentFile(name) ? this.componentAt(name).scriptKind : ts.ScriptKind.Unknown),
      getProjectReferences: () => parsed.projectReferences,
      getParsedCommandLine: (name) =>
        sightings.probe(name, "fileExists") ? cached(this.#references, name, () => configIn(name)).parsed : undefined,
      // A referenced project is read as source, so nothing has to be built.
      useSourceOfProjectReferenceRedirect: () => true,
      jsDocParsingMode: parsedFiles().jsDocParsingMode,
      getCurrentDirectory: () => path.dirname(configName),
      getDefaultLibFileName: ts.getDefaultLibFilePath,
      useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
      fileExists: (name) => sightings.probe(name, "fileExists"),
      directoryExists: (name) => sightings.probe(name, "directoryExists"),
      readFile: (name) => (sightings.stamp(name) === undefined ? undefined : ts.sys.readFile(name)),
      getDirectories: (name) => (sightings.stamp(name) === undefined ? [] : ts.sys.getDirectories(name)),
      realpath: (name) => ts.sys.realpath?.(name) ?? name,
    };
  }
}
