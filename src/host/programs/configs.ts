import path from "node:path";
import ts from "typescript";
import { compilerOfConfig, isOlder } from "../compiler/choice.ts";
import { adaptOptions, hasNewDefaults } from "../compiler/options.ts";
import { COMPONENT_EXTENSIONS } from "../file-kinds.ts";
import { brokenConfig, type Obstacle } from "../obstacles.ts";
import { refusalOf } from "./config-errors.ts";
import { stampingHost } from "./config-host.ts";
import { FileStamps, foldersAbove, keyOf, normalised } from "./disk.ts";
import { Poll } from "./polling.ts";

/** A tsconfig or jsconfig. It is the same object for as long as it says the same and includes the same files. */
export interface Config {
  readonly fileName: string;
  readonly parsed: ts.ParsedCommandLine;
  readonly keys: ReadonlySet<string>;
  /** Why it cannot be read at all, so that any file below it may be its own. */
  readonly fault: Obstacle | undefined;
  /** Why its files cannot be checked with what could be read of it. */
  readonly refusal: Obstacle | undefined;
  /** Whether the compiler that is installed for it has other defaults than ours. */
  readonly hasOtherDefaults: boolean;
}

const CONFIG_NAMES = ["tsconfig.json", "jsconfig.json"];

const COMPONENTS = COMPONENT_EXTENSIONS.map((extension) => ({
  extension,
  isMixedContent: true,
  scriptKind: ts.ScriptKind.Deferred,
}));

/** What JavaScript is read with where there is no jsconfig. */
const IMPLIED = {
  compilerOptions: { strict: true, target: "esnext", module: "preserve", jsx: "preserve", maxNodeModuleJsDepth: 0 },
  exclude: ["**/node_modules", "**/dist", "**/build", "**/out", "**/coverage", "**/*.min.js"],
};

interface Reading {
  readonly config: Config;
  readonly stamps: FileStamps;
}

const known = new Map<string, Reading & { readonly poll: Poll }>();

function read(fileName: string): Reading {
  const stamps = new FileStamps();
  const host = stampingHost(stamps);
  const text = host.readFile(fileName) ?? JSON.stringify(IMPLIED);
  const json = ts.parseJsonText(fileName, text);
  const folder = path.dirname(fileName);
  const parsed = ts.parseJsonSourceFileConfigFileContent(json, host, folder, {}, fileName, [], COMPONENTS);
  const compiler = compilerOfConfig(fileName) ?? ts;
  adaptOptions(parsed, fileName, compiler);
  const { error } = ts.parseConfigFileTextToJson(fileName, text);
  const fault = error && brokenConfig(fileName, ts.flattenDiagnosticMessageText(error.messageText, " "));
  const refusal = refusalOf(fileName, parsed, !isOlder(ts, compiler.version));
  const hasOtherDefaults = hasNewDefaults(compiler) !== hasNewDefaults(ts);
  const keys = new Set(parsed.fileNames.map(keyOf));
  return { config: { fileName, parsed, keys, fault, refusal, hasOtherDefaults }, stamps };
}

const contentOf = ({ parsed, fault, refusal }: Config): string =>
  JSON.stringify([
    parsed.fileNames,
    parsed.options,
    parsed.projectReferences,
    parsed.wildcardDirectories,
    fault,
    refusal,
  ]);

function readAgain(last: Reading): Reading {
  const { config, stamps } = last;
  if (stamps.takeChanges().length === 0 && !stamps.hasMissedNameAppeared()) return last;
  const fresh = read(config.fileName);
  return contentOf(fresh.config) === contentOf(config) ? { ...fresh, config } : fresh;
}

/** The config in a file, as it is now. One that does not exist is taken to include the JavaScript around it. */
export function configIn(fileName: string): Config {
  const last = known.get(fileName);
  const { config, stamps } = last ? (last.poll.ifDue(() => readAgain(last)) ?? last) : read(fileName);
  known.set(fileName, { config, stamps, poll: last?.poll ?? new Poll() });
  return config;
}

/** The config that a program was made from, by us or by a parser. */
export function configOfProgram(program: ts.Program): Config | undefined {
  const { configFilePath } = program.getCompilerOptions();
  return typeof configFilePath === "string" ? configIn(normalised(configFilePath)) : undefined;
}

export function forgetConfigs(isGone: (fileName: string) => boolean): void {
  for (const fileName of known.keys()) if (isGone(fileName)) known.delete(fileName);
}

/** These configs, each followed by those that it references. They are read only as far as they are asked for. */
function* withReferences(fileNames: Iterable<string>, seen = new Set<string>()): Generator<Config> {
  for (const fileName of fileNames) {
    if (seen.has(fileName) || !ts.sys.fileExists(fileName)) continue;
    seen.add(fileName);
    const config = configIn(fileName);
    yield config;
    yield* withReferences(config.parsed.projectReferences?.map(ts.resolveProjectReferencePath) ?? [], seen);
  }
}

function configNamesAbove(fileName: string): string[] {
  return foldersAbove(fileName).flatMap((folder) => CONFIG_NAMES.map((name) => normalised(path.join(folder, name))));
}

/** The configs that a file may belong to, in the order in which an editor tries them. */
export function configsFor(fileName: string, preferred: readonly string[] = []): Iterable<Config> {
  return withReferences([...preferred.map(normalised), ...configNamesAbove(fileName)]);
}

/** Stands for the jsconfig that the package of a file does not have. */
export function impliedConfigFor(fileName: string): Config {
  const folder = path.dirname(fileName);
  const manifest = ts.findConfigFile(folder, (name) => ts.sys.fileExists(name), "package.json");
  return configIn(normalised(path.join(manifest === undefined ? folder : path.dirname(manifest), "jsconfig.json")));
}

/** The configs above a folder and below it, and those that they reference. */
export function configsAt(folder: string): Config[] {
  const patterns = CONFIG_NAMES.map((name) => `**/${name}`);
  const below = ts.sys.readDirectory(folder, [".json"], IMPLIED.exclude, patterns);
  return [...withReferences([...configNamesAbove(path.join(folder, "file")), ...below])];
}

/** The source files in a folder that its configs include, components among them. */
export function filesOfProjectsAt(folder: string): string[] {
  const inside = normalised(path.join(folder, "file"));
  const configs = configsAt(folder);
  const all = (configs.length > 0 ? configs : [impliedConfigFor(inside)]).flatMap(({ parsed }) => parsed.fileNames);
  const prefix = keyOf(inside.slice(0, -"file".length));
  return [...new Set(all)].flatMap((name) => (keyOf(name).startsWith(prefix) ? path.resolve(name) : [])).sort();
}
