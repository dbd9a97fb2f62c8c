// Which files a Worker starts from: by its config, by their own form, or by way of an entry that a framework generates.
import path from "node:path";
import ts from "typescript";
import { sourcesOf } from "../../../analysis/resolve/entry-points.ts";
import { moduleNamesIn } from "../../../analysis/resolve/imported-packages.ts";
import { dependenciesAround } from "../../../analysis/resolve/manifests.ts";
import type { Resolver } from "../../../analysis/resolve/resolver.ts";
import { declaredKey, unwrap } from "../../../analysis/syntax/expressions.ts";
import { oncePer } from "../../../cached.ts";
import {
  CLIENT_ONLY,
  FRAMEWORK_OUTPUT,
  GENERATED_ENTRIES,
  HANDLER_TYPE,
  PAGES_FUNCTIONS,
} from "../../../catalog/platforms/workers.ts";
import { loadedBy, loadingCallsIn } from "../loading/imports.ts";
import { configsFrom, pathIn, type Config } from "./configs.ts";

export const configsOf = ({ program }: Resolver, { fileName }: ts.SourceFile): readonly Config[] =>
  configsFrom(program, path.posix.dirname(fileName));

/** `export default { … } satisfies ExportedHandler` */
function exportsHandler({ bindings }: Resolver, file: ts.SourceFile): boolean {
  const given = file.statements.find(ts.isExportAssignment)?.expression;
  if (!given || !file.text.includes(HANDLER_TYPE)) return false;
  const { type } = (bindings.variableOf(unwrap(given)) ?? given) as { type?: ts.TypeNode };
  return !!type && ts.isTypeReferenceNode(type) && declaredKey(type.typeName) === HANDLER_TYPE;
}

function isPagesFunction({ checker }: Resolver, file: ts.SourceFile): boolean {
  const { path: folder, exports, tools } = PAGES_FUNCTIONS;
  const module = folder.test(file.fileName) ? checker.getSymbolAtLocation(file) : undefined;
  return (
    !!module &&
    checker.getExportsOfModule(module).some(({ name }) => exports.test(name)) &&
    dependenciesAround(ts.sys, path.posix.dirname(file.fileName)).some((name) => tools.includes(name))
  );
}

/** A config may name what the entry is built to. */
function isMainOf(resolver: Resolver, config: Config, file: ts.SourceFile): boolean {
  return config.mains.some((main) => {
    const named = resolver.program.getSourceFile(pathIn(config, main));
    if (named ?? FRAMEWORK_OUTPUT.test(main)) return named === file;
    return file.statements.some(ts.isExportAssignment) && sourcesOf(resolver, config.folder, main).includes(file);
  });
}

export const isWorkerEntry = (resolver: Resolver, file: ts.SourceFile): boolean =>
  configsOf(resolver, file).some((config) => isMainOf(resolver, config, file)) ||
  exportsHandler(resolver, file) ||
  isPagesFunction(resolver, file);

const loadedByFramework = oncePer((resolver: Resolver, config: Config): ReadonlySet<ts.SourceFile> => {
  const { program, references, settings } = resolver;
  const specifiers = config.mains.flatMap((main) => {
    const file = program.getSourceFile(pathIn(config, main));
    return file ? [...moduleNamesIn(file), ...loadingCallsIn(file)].map(({ text }) => text) : main;
  });
  const entry = GENERATED_ENTRIES.find(({ specifier }) => specifiers.some((each) => specifier.test(each)));
  const isOnServer = ({ fileName }: ts.SourceFile): boolean => !CLIENT_ONLY.test(fileName);
  const routes = (entry ? references.sources : []).filter(({ fileName }) =>
    entry?.loads.test(path.posix.relative(config.folder, fileName)),
  );
  const served = routes.filter((file) => isOnServer(file) && !settings.isTestFile(file.fileName));
  return loadedBy(resolver, served, isOnServer);
});

export const isLoadedByFramework = (resolver: Resolver, file: ts.SourceFile): boolean =>
  configsOf(resolver, file).some((config) => loadedByFramework(resolver, config).has(file));
