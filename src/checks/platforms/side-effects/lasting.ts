// What loading a file does that others may count on without using any of its exports.
import ts from "typescript";
import type { ProgramAnalysis } from "../../../analysis/analysis.ts";
import type { Change, Findings } from "../../../analysis/facts/findings.ts";
import { isKnown, sourceOf, witnessAt } from "../../../analysis/facts/summary.ts";
import { packageOf } from "../../../analysis/packages/platform.ts";
import { isPlatform } from "../../../analysis/resolve/imported-packages.ts";
import type { Resolver } from "../../../analysis/resolve/resolver.ts";
import { calleeAt, shortName, unwrap } from "../../../analysis/syntax/expressions.ts";
import { decoratorsOf } from "../../../analysis/syntax/functions.ts";
import { GLOBAL_OBJECTS } from "../../../catalog/by-name.ts";
import { LEFT_OUT, REGISTERING_DECORATORS, REGISTRATIONS } from "../../../catalog/platforms/side-effects.ts";
import { isPutOff, memberNameOf, originsAt, sitesOf } from "../loading/sites.ts";
import type { Violation } from "../violation.ts";
import { listingAround } from "./left-out.ts";
import {
  completesExport,
  foreignNameOf,
  hasOwnExports,
  isForValue,
  isOnOwnObject,
  listensForItself,
  probesStorage,
} from "./own.ts";

export type Lasting = Violation & { readonly definesElement?: true };

const isMarkedPure = (site: ts.Node): boolean =>
  /[@#]__PURE__/.test(site.getSourceFile().text.slice(site.pos, site.getStart()));

/** Lit's `@customElement("x-badge")`, under any name, whether or not its package is installed. */
function registersElement({ checker, calls }: Resolver, { expression }: ts.Decorator): boolean {
  const callee = calleeAt(unwrap(expression)) ?? expression;
  const isListed = (name: string, home: string): boolean =>
    Object.hasOwn(REGISTERING_DECORATORS, name) && REGISTERING_DECORATORS[name]?.includes(packageOf(home)) === true;
  const imported = checker.getSymbolAtLocation(callee)?.declarations?.find(ts.isImportSpecifier);
  const from = imported?.parent.parent.parent.moduleSpecifier;
  const name = (imported?.propertyName ?? imported?.name)?.text ?? "";
  return (
    (!!from && ts.isStringLiteral(from) && isListed(name, from.text)) ||
    calls.namedBy(callee).origins.some((origin) => isListed(origin.name, origin.package))
  );
}

function changeOf(resolver: Resolver, change: Change): Violation | undefined {
  if (completesExport(resolver, change)) return undefined;
  const { targets, witness, key } = change;
  const { site } = witness;
  const names = targets.map((target) => foreignNameOf(resolver, target, site.getSourceFile()));
  const [name] = names;
  if (name === undefined || names.includes(undefined) || isPutOff(witness)) return undefined;
  return { place: LEFT_OUT, site, name: GLOBAL_OBJECTS.has(name) && key ? `${name}.${key}` : name, witness };
}

/**
 * `Chart.register(…)`. Beside exports of the file's own, it is mostly there for their sake. A file that is imported for
 * its effects alone shows that a package's function has one, where its code is not followed.
 */
function setUpOfPackage(resolver: Resolver, { effects }: Findings, site: ts.Node): Violation | undefined {
  const file = site.getSourceFile();
  if (!ts.isCallExpression(site) || hasOwnExports(resolver, file)) return undefined;
  const callee = unwrap(site.expression);
  const { symbol, origins, behaviour } = resolver.calls.at(site);
  const call = resolver.packageCalls.at({ site, callee, symbol, isNew: false });
  const witness = witnessAt({ site, name: shortName(callee) ?? "" });
  if (call?.changesPackage) return { place: LEFT_OUT, site, name: call.package, witness };
  const name = origins.find((origin) => !isPlatform(origin.package))?.package;
  const own = effects.get(site) ?? [];
  const isUnread = own.some((effect) => !isKnown(effect)) || (behaviour !== undefined && own.length === 0);
  const isMeant = name !== undefined && isUnread && listingAround(resolver, file.fileName)?.isImportedBare(file);
  return isMeant ? { place: LEFT_OUT, site, name, witness } : undefined;
}

function lastingAt(program: ProgramAnalysis, findings: Findings, site: ts.Node): Lasting | undefined {
  const { resolver } = program;
  if (isMarkedPure(site)) return undefined;
  const effects = (findings.effects.get(site) ?? [])
    .filter(isKnown)
    .filter(({ kind, writes, ways, witness }) => writes && !ways && LEFT_OUT.deny.includes(kind) && !isPutOff(witness));
  const registration = effects.find(({ witness }) =>
    originsAt(resolver, sourceOf(witness)).some((origin) => REGISTRATIONS.has(memberNameOf(origin))),
  );
  if (registration) return { place: LEFT_OUT, site, effect: registration, definesElement: true };
  if (isForValue(resolver, findings, site)) return undefined;
  const changes = findings.changes.get(site) ?? [];
  const effect = effects.find(({ kind, witness }) => {
    const source = sourceOf(witness).site;
    // Changes say whose state it is.
    if ((kind === "state" && changes.length > 0) || (kind === "storage" && probesStorage(source))) return false;
    return !isOnOwnObject(resolver, source);
  });
  if (effect) return listensForItself(program, findings, site) ? undefined : { place: LEFT_OUT, site, effect };
  return changes.map((change) => changeOf(resolver, change)).find(Boolean) ?? setUpOfPackage(resolver, findings, site);
}

/** One for each statement or decorator. */
export function lastingEffectsOf(program: ProgramAnalysis, file: ts.SourceFile): Lasting[] {
  const { resolver } = program;
  const findings = program.runOf(file);
  const decorators = file.statements.filter(ts.isClassDeclaration).flatMap(decoratorsOf);
  const registered = decorators
    .filter((each) => registersElement(resolver, each))
    .map(({ expression: site }): Lasting => {
      const witness = witnessAt({ site, name: "customElements.define", via: shortName(calleeAt(site) ?? site) });
      return { place: LEFT_OUT, site, effect: { kind: "dom", writes: true, witness }, definesElement: true };
    });
  const all = [...registered, ...sitesOf(findings, file).flatMap((site) => lastingAt(program, findings, site) ?? [])];
  const homes = all.map(({ site }) => ts.findAncestor(site, (node) => ts.isStatement(node) || ts.isDecorator(node)));
  return all.filter((_, index) => homes.indexOf(homes[index]) === index);
}
