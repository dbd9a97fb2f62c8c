import ts from "typescript";
import { markSetUp } from "../../analysis/syntax/components.ts";
import { isComponentFile, isJavaScriptFile, isMisreadUtf16, isSameText, isTypeScriptFile } from "../file-kinds.ts";
import { OBSTACLES, type Obstacle } from "../obstacles.ts";
import { configsFor, impliedConfigFor, type Config } from "./configs.ts";
import { foldersAbove, keyOf, normalised } from "./disk.ts";
import { projectOf } from "./open-projects.ts";
import { noteLinted } from "./polling.ts";
import { forgetUnsaved, keepUnsaved } from "./unsaved.ts";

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

function configOf(fileName: string, preferred: readonly string[]): Config | undefined {
  const tried: Config[] = [];
  for (const config of configsFor(fileName, preferred)) {
    if (config.fault || config.keys.has(keyOf(fileName))) return config;
    tried.push(config);
  }
  return hostOf(fileName, tried);
}

/**
 * A file's program and syntax tree, with no help from a linter.
 * @param text What the file holds, where that may differ from the disk. Other files see it too from then on.
 * @param preferred Config files to try before the nearest.
 */
export function ownProgramFor(
  givenName: string,
  text?: string,
  preferred: readonly string[] = [],
): TypeInformation | Obstacle {
  const fileName = normalised(givenName);
  const isComponent = isComponentFile(fileName);
  if (!isComponent && !isTypeScriptFile(fileName) && !isJavaScriptFile(fileName)) return OBSTACLES.otherLanguage;
  if (text !== undefined && isMisreadUtf16(text)) return OBSTACLES.utf16;
  const saved = ts.sys.readFile(fileName);
  const wanted = text ?? saved;
  if (wanted === undefined) return OBSTACLES.missing;

  noteLinted(fileName);
  const config = configOf(fileName, preferred);
  if (!config || config.fault) return config?.fault ?? OBSTACLES.stray;
  const project = projectOf(config);
  project.refresh(fileName);
  if (saved !== undefined && isSameText(saved, wanted)) forgetUnsaved(fileName);
  else keepUnsaved(fileName, wanted);
  if (!project.program.getSourceFile(fileName)) project.guests.add(fileName);

  const { program } = project;
  const source = program.getSourceFile(fileName);
  if (!source) return OBSTACLES.stray;
  const setUp = isComponent ? project.componentAt(fileName).scripts.find(({ isSetUp }) => isSetUp) : undefined;
  if (setUp) markSetUp(source, setUp);
  return { program, source };
}
