import ts from "typescript";
import type { ScriptElement } from "../components/markup.ts";
import { isComponentFile, isJavaScriptFile, isMisreadUtf16, isSameText, isTypeScriptFile } from "../file-kinds.ts";
import { missingReference, OBSTACLES, type Obstacle } from "../obstacles.ts";
import { lackOfBuiltIns } from "./config-errors.ts";
import { configOfProgram, configsFor, impliedConfigFor, type Config } from "./configs.ts";
import { foldersAbove, keyOf, normalised } from "./disk.ts";
import { projectOf } from "./open-projects.ts";
import { noteLinted } from "./polling.ts";
import { forgetUnsaved, keepUnsaved, unsavedAt } from "./unsaved.ts";

export interface TypeInformation {
  readonly program: ts.Program;
  readonly source: ts.SourceFile;
}

/** A composite project has to list all its files, so its program need not be built to find that out. */
function imports(config: Config, fileName: string): boolean {
  const { options, fileNames } = config.parsed;
  return !options.composite && fileNames.length > 0 && !!projectOf(config).program.getSourceFile(fileName);
}

function watches({ parsed }: Config, fileName: string): boolean {
  return Object.keys(parsed.wildcardDirectories ?? {}).some((folder) =>
    keyOf(fileName).startsWith(keyOf(`${folder}/`)),
  );
}

/** A file that is yet to be saved, and not a block that a processor has cut from another: `README.md/0.ts`. */
function isNew(fileName: string): boolean {
  return ![fileName, ...foldersAbove(fileName)].some((name) => ts.sys.fileExists(name));
}

/** The config for a file that none lists. */
function hostOf(fileName: string, configs: readonly Config[]): Config | undefined {
  if (configs.length === 0) return isTypeScriptFile(fileName) ? undefined : impliedConfigFor(fileName);
  const around = configs.find((config) => watches(config, fileName));
  // Only a framework's own compiler needs a tsconfig to list its components.
  if (isComponentFile(fileName)) return around ?? configs[0];
  if (isNew(fileName)) return isTypeScriptFile(fileName) || around?.parsed.options.allowJs ? around : undefined;
  return configs.find((config) => imports(config, fileName));
}

/** A tsconfig that only refers to others is of no use while one of them is yet to be generated. */
function gapInSolution({ fileName, parsed }: Config): Obstacle | undefined {
  const references = parsed.fileNames.length > 0 ? [] : (parsed.projectReferences ?? []);
  const missing = references.map(ts.resolveProjectReferencePath).find((name) => !ts.sys.fileExists(name));
  return missing === undefined ? undefined : missingReference(fileName, missing);
}

function configOf(fileName: string, preferred: readonly string[]): Config | Obstacle {
  const tried: Config[] = [];
  for (const config of configsFor(fileName, preferred)) {
    if (config.fault || config.keys.has(keyOf(fileName))) return config.fault ?? config;
    tried.push(config);
  }
  const host = hostOf(fileName, tried);
  if (host) return gapInSolution(host) ?? host;
  // What would have included the file may be in the part that is missing.
  return tried.map((config) => config.refusal ?? gapInSolution(config)).find(Boolean) ?? OBSTACLES.stray;
}

/**
 * A file's program and syntax tree, with no help from a linter.
 * @param text What the file holds, where that may differ from the disk. Other files see it too from then on.
 * @param preferred Config files to try before the nearest.
 * @param scripts Where a component's scripts are, if that is not where we would look for them.
 */
export function ownProgramFor(
  givenName: string,
  text?: string,
  preferred: readonly string[] = [],
  scripts?: readonly ScriptElement[],
): TypeInformation | Obstacle {
  const fileName = normalised(givenName);
  const isComponent = isComponentFile(fileName);
  if (!isComponent && !isTypeScriptFile(fileName) && !isJavaScriptFile(fileName)) return OBSTACLES.otherLanguage;
  if (text !== undefined && isMisreadUtf16(text)) return OBSTACLES.utf16;
  const saved = ts.sys.readFile(fileName);
  const wanted = text ?? saved;
  if (wanted === undefined) return OBSTACLES.missing;

  const isSaved = saved !== undefined && isSameText(saved, wanted);
  noteLinted(fileName, !isSaved && unsavedAt(fileName)?.text !== wanted);
  const config = configOf(fileName, preferred);
  if ("cause" in config) return config;
  const project = projectOf(config);
  project.refresh(fileName);
  if (isSaved && !scripts) forgetUnsaved(fileName);
  else keepUnsaved(fileName, wanted, scripts);
  if (!project.program.getSourceFile(fileName)) project.guests.add(fileName);

  const { program } = project;
  const source = program.getSourceFile(fileName);
  if (!source) return OBSTACLES.stray;
  return (isComponent ? project.componentAt(source.fileName).obstacle : undefined) ?? { program, source };
}

/** The types, unless their tsconfig leaves the analysis blind. Other plugins' rules are given such a program as it is. */
export function fitForAnalysis(types: TypeInformation | Obstacle): TypeInformation | Obstacle {
  if ("cause" in types) return types;
  const config = configOfProgram(types.program);
  return config?.fault ?? config?.refusal ?? lackOfBuiltIns(types.program) ?? types;
}
