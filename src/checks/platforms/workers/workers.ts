// What workerd refuses while it loads a Worker's entry, and all that this imports.
import path from "node:path";
import ts from "typescript";
import type { ProgramAnalysis } from "../../../analysis/analysis.ts";
import { sourceOf, witnessAt, type KnownEffect } from "../../../analysis/facts/summary.ts";
import { packageOf } from "../../../analysis/packages/platform.ts";
import { dependenciesAround } from "../../../analysis/resolve/manifests.ts";
import type { Resolver } from "../../../analysis/resolve/resolver.ts";
import { dealiased } from "../../../analysis/resolve/symbols.ts";
import { runnerOf } from "../../../analysis/syntax/runners.ts";
import { cached } from "../../../cached.ts";
import { SPLITTING_BUNDLER, WORKER_IMPORT, WORKER_LOAD } from "../../../catalog/platforms/workers.ts";
import { importAtCall, importsIn, loadingCallsIn, type Import } from "../loading/imports.ts";
import { originsAt } from "../loading/sites.ts";
import type { PlaceCheck, Violation } from "../violation.ts";
import { pathIn, type Config } from "./configs.ts";
import { configsOf, isLoadedByFramework, isWorkerEntry } from "./entries.ts";
import { isExcused } from "./excuses.ts";
import { effectInPackage, Refusals } from "./refused.ts";

const known = new WeakMap<ProgramAnalysis, Refusals>();

/** The files that declare what an import takes, which a bundler keeps though it drops the index that passes them on. */
function declarersOf(checker: ts.TypeChecker, source: ts.SourceFile, names: Import["names"]): ts.SourceFile[] {
  const module = checker.getSymbolAtLocation(source);
  return names.flatMap((name) => {
    const exported = module && name !== undefined ? checker.tryGetMemberInModuleExports(name, module) : module;
    return dealiased(checker, exported)?.valueDeclaration?.getSourceFile() ?? [];
  });
}

/** A file's imports as the bundle has them, with the calls that load a module in no handler. */
function loadsOf(resolver: Resolver, configs: readonly Config[], isSplit: boolean, file: ts.SourceFile): Import[] {
  const called = loadingCallsIn(file)
    .filter((specifier) => isSplit || !runnerOf(specifier))
    .filter((specifier) => !isExcused(resolver, specifier.parent))
    .map((specifier) => importAtCall(resolver, specifier));
  return [...importsIn(resolver, file), ...called].flatMap((each) => {
    const config = configs.find(({ aliases }) => aliases.has(each.specifier.text));
    if (!config) return each;
    const target = pathIn(config, config.aliases.get(each.specifier.text) ?? "");
    const source = ["", ".ts", ".js"].map((end) => resolver.program.getSourceFile(target + end)).find(Boolean);
    return source ? { ...each, source } : [];
  });
}

export const refusedAtLoad: PlaceCheck = ({ program, resolver, file }) => {
  const isEntry = !resolver.settings.isTestFile(file.fileName) && isWorkerEntry(resolver, file);
  if (!isEntry && !isLoadedByFramework(resolver, file)) return [];
  const refusals = cached(known, program, () => new Refusals(program));
  const { packages } = refusals;
  const configs = configsOf(resolver, file);
  const isSplit = isEntry && dependenciesAround(ts.sys, path.posix.dirname(file.fileName)).includes(SPLITTING_BUNDLER);
  const isReplaced = (name: string): boolean => configs.some(({ aliases }) => aliases.has(packageOf(name)));
  const isKept = ({ witness }: KnownEffect): boolean =>
    !originsAt(resolver, sourceOf(witness)).some((origin) => isReplaced(origin.package));
  // A module is loaded once, so it is the first import of it that answers for it.
  const loaded = new Set([file]);
  const causes = new Set<string>();

  function behind({ specifier, source, names }: Import): KnownEffect[] {
    if (!source) {
      const refusal = packages.onImport(specifier, names);
      if (!refusal || refusal.files.some(isReplaced) || causes.has(refusal.files.at(-1) ?? "")) return [];
      causes.add(refusal.files.at(-1) ?? "");
      return [effectInPackage(refusal, specifier, specifier.text)];
    }
    // Behind a generated entry, each of the project's files answers for itself.
    if (!isEntry) return [];
    const kept = packages.isDroppable(source) ? declarersOf(resolver.checker, source, names) : [source];
    return kept.flatMap((each) => {
      if (loaded.has(each) || each.isDeclarationFile) return [];
      loaded.add(each);
      const inner = loadsOf(resolver, configs, isSplit, each).flatMap(behind);
      return [...inner, ...refusals.inFile(each).filter(isKept)].map((effect) => ({
        ...effect,
        witness: witnessAt({ site: specifier, name: specifier.text }, undefined, effect.witness),
      }));
    });
  }

  const imported = loadsOf(resolver, configs, isSplit, file).flatMap((each) => behind(each).slice(0, 1));
  const own = refusals.inFile(file).filter(isKept);
  return [
    ...imported.map((effect): Violation => ({ place: WORKER_IMPORT, site: effect.witness.site, effect })),
    ...own.map((effect): Violation => ({ place: WORKER_LOAD, site: effect.witness.site, effect })),
  ];
};
