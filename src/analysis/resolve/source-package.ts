import ts from "typescript";
import { sourceOf, type Witness } from "../model/summary.ts";
import { Ref } from "../model/values.ts";
import { isAccess, unwrap } from "../syntax/expressions.ts";
import { importedPackage, importsOf, isPlatform, moduleNamesIn } from "./imported-packages.ts";
import type { Resolver } from "./resolver.ts";

type Services = Pick<Resolver, "program" | "bindings" | "callees" | "members">;

function calledSymbolAt({ bindings, members }: Services, site: ts.Node): ts.Symbol | undefined {
  const callee = ts.isCallOrNewExpression(site) ? unwrap(site.expression) : undefined;
  if (!callee || !ts.isIdentifier(callee)) return callee && isAccess(callee) ? members.at(callee) : undefined;
  const binding = bindings.of(callee);
  return binding instanceof Ref && binding.root.kind === "external" ? binding.root.symbol : undefined;
}

/** The package that the last step of a path calls, whoever describes it. The platform is none. */
export function packageAtSource(resolver: Services, witness: Witness): string | undefined {
  const { site, via, inferred } = sourceOf(witness);
  if (inferred) return inferred.package;
  const symbol = via === undefined ? calledSymbolAt(resolver, site) : undefined;
  const names = symbol ? resolver.callees.originsOf(symbol).map((origin) => origin.package) : [];
  const [declaring] = names;
  const file = symbol?.declarations?.[0]?.getSourceFile();
  if (!file || declaring === undefined || names.some(isPlatform)) return undefined;
  const { program } = resolver;
  if (importsOf(program, declaring).length > 0) return declaring;
  // The user knows `@vue/reactivity` as `vue`.
  const imported = moduleNamesIn(site.getSourceFile()).map(({ text }) => text);
  return imported.find((name) => importedPackage(program, name).files.has(file)) ?? declaring;
}
