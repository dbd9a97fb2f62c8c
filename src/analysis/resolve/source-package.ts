import ts from "typescript";
import { sourceOf, type Witness } from "../facts/summary.ts";
import { importedPackage, importsOf, isPlatform, moduleNamesIn } from "./imported-packages.ts";
import { homeOf } from "./origins.ts";
import type { Resolver } from "./resolver.ts";

type Services = Pick<Resolver, "program" | "checker" | "calls">;

/** What a file imports, and then what the project's files among those do, such as the one that sets up a client. */
function modulesNear(checker: ts.TypeChecker, file: ts.SourceFile): string[] {
  const names = moduleNamesIn(file);
  const neighbours = names.flatMap(
    (name) => checker.getSymbolAtLocation(name)?.declarations?.filter(ts.isSourceFile) ?? [],
  );
  return [...names, ...neighbours.filter((each) => !homeOf(each)).flatMap(moduleNamesIn)].map(({ text }) => text);
}

/** The package that the last step of a path calls, whoever describes it. The platform is none. */
export function packageAtSource(resolver: Services, witness: Witness): string | undefined {
  const { program, checker, calls } = resolver;
  const { site, via, inferred } = sourceOf(witness);
  const { symbol, origins = [] } = via === undefined ? calls.at(site) : {};
  const names = symbol ? origins.map((origin) => origin.package) : [];
  const declaring = inferred?.package ?? (names.some(isPlatform) ? undefined : names[0]);
  const file = symbol?.declarations?.[0]?.getSourceFile();
  if (declaring === undefined || !file || !homeOf(file) || importsOf(program, declaring).length > 0) return declaring;
  // The user knows `@vue/reactivity` as `vue`, and `.prisma` as `@prisma/client`.
  const leadsThere = (name: string): boolean => !name.startsWith(".") && importedPackage(program, name).files.has(file);
  return modulesNear(checker, site.getSourceFile()).find(leadsThere) ?? declaring;
}
