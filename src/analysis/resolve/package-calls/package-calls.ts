import ts from "typescript";
import { cached } from "../../../cached.ts";
import { isDatabaseClient } from "../../../catalog/databases.ts";
import { findFunction, libraryOf } from "../../../catalog/lookup.ts";
import type { Behaviour, Flow } from "../../../catalog/types.ts";
import type { InferredEffect } from "../../packages/contacts.ts";
import { DECORATES, infer, type Inference } from "../../packages/inference.ts";
import { Packages } from "../../packages/packages.ts";
import type { Invocation, Kept, Rendered, Trace } from "../../packages/queries.ts";
import type { Signature } from "../../packages/signature.ts";
import { accessedKey, declaredKey, isAccess } from "../../syntax/expressions.ts";
import { hasSource } from "../bindings.ts";
import { homeOf } from "../origins.ts";
import { premisesOf } from "../premises.ts";
import { declaredRoutes, invocationAt, routeOf, type Route, type Services } from "./routes.ts";
import { calleeOf, type WrittenCall } from "./shapes.ts";
import { describeSignature } from "./signatures.ts";

/** What a package's code and declarations show of one call. */
export interface PackageCall extends Inference {
  readonly package: string;
  /** Where the call's callbacks are. `runs` has their numbers. */
  readonly callbacks: readonly Flow[];
}

export interface CallQuery {
  readonly site: ts.Node;
  /** The expression whose value is called. It need not be the site's own callee. */
  readonly callee?: ts.Node;
  readonly symbol?: ts.Symbol;
  readonly isNew: boolean;
}

const EMITTER = { package: "node", module: "events", owners: ["EventEmitter"], isStatic: false };
const COMMAND: InferredEffect = { kind: "network", evidence: "it is a method of a database's client" };

const isWritten = (node: ts.Node): node is WrittenCall =>
  ts.isCallOrNewExpression(node) || ts.isTaggedTemplateExpression(node);

function packageOfSymbol(symbol: ts.Symbol | undefined): string | undefined {
  const file = symbol?.declarations?.[0]?.getSourceFile();
  return file && homeOf(file)?.package;
}

export const nameOfType = (type: ts.Type): ts.Symbol | undefined => type.aliasSymbol ?? type.getSymbol();

/** Finds the installed code behind calls that neither the settings, the catalog nor a tag describe. */
export class PackageCalls {
  readonly #services: Services;
  readonly #known = new Map<ts.Node, Map<ts.Symbol | undefined, PackageCall | undefined>>();
  readonly #rendered = new Map<ts.Node, readonly Rendered[]>();

  constructor(services: Omit<Services, "packages">) {
    this.#services = { ...services, packages: new Packages(premisesOf(services.program).inputs) };
  }

  /** Nothing where the call leads into no package that has code. */
  at(query: CallQuery): PackageCall | undefined {
    const { site, callee, symbol } = query;
    if (symbol?.declarations?.some(hasSource)) return undefined;
    const written = isWritten(site) && calleeOf(site) === callee ? site : undefined;
    const bySymbol = cached(
      this.#known,
      written ?? callee ?? site.getSourceFile(),
      () => new Map<ts.Symbol | undefined, PackageCall | undefined>(),
    );
    return cached(bySymbol, symbol, () => this.#infer(query, written));
  }

  /** The arguments that a call leaves in its receiver or its package, in the place of earlier ones. */
  keptBy(site: ts.CallExpression, symbol: ts.Symbol | undefined): readonly Kept[] {
    const services = this.#services;
    const spelt = routeOf(services, site.expression);
    const { invocation } = invocationAt(services, site);
    for (const { module, steps } of [...(spelt ? [spelt] : []), ...declaredRoutes(services, symbol, site)]) {
      // The plain trace is kept for the other rules, and tells whether the dearer one is needed.
      const trace = steps.length > 0 ? services.packages.trace(module, steps, invocation) : undefined;
      if (!trace) continue;
      if (!trace.changesInput && !trace.changesPackage) return [];
      return services.packages.trace(module, steps, { ...invocation, asks: "kept" })?.kept ?? [];
    }
    return [];
  }

  /** What a package's hook reads of the world for its value in the first render. */
  renderedBy(site: ts.CallExpression): readonly Rendered[] {
    return cached(this.#rendered, site, () => {
      const services = this.#services;
      const route = routeOf(services, site.expression);
      // An application's store or context gives what the application has put there.
      if (!route?.steps.every(({ step }) => step === "get")) return [];
      const invocation: Invocation = { ...invocationAt(services, site).invocation, asks: "rendered" };
      return services.packages.trace(route.module, route.steps, invocation)?.rendered ?? [];
    });
  }

  /** What the catalog has for a method of a client that has no types, as Prisma's has none until it is generated. */
  describedWithoutTypes(callee: ts.Node | undefined): Behaviour | undefined {
    const access = callee && isAccess(callee) ? callee : undefined;
    const { module, steps = [] } = (access && routeOf(this.#services, access)) ?? {};
    const [type, made, ...members] = steps;
    const isOnInstance = type?.step === "get" && made?.step === "new" && members.every(({ step }) => step === "get");
    if (!access || !module || !isOnInstance || !libraryOf(module.manifest.name)) return undefined;
    const name = accessedKey(access) ?? "";
    const behaviour = findFunction([
      { package: module.manifest.name, module: "", owners: [type.key], isStatic: false, name },
    ]);
    return behaviour?.assumed ? undefined : behaviour;
  }

  #infer({ site, callee, symbol, isNew }: CallQuery, written: WrittenCall | undefined): PackageCall | undefined {
    const services = this.#services;
    const { checker, packages, expressionTypes } = services;
    const expression = callee && ts.isExpression(callee) ? callee : undefined;
    const route = expression && routeOf(services, expression);
    // What a catalogued function gives, as `useRef` does, is mostly not of its own package.
    const isRelayed = route && libraryOf(route.module.manifest.name) && route.steps.some(({ step }) => step === "call");
    const spelt = isRelayed && packageOfSymbol(symbol) !== route.module.manifest.name ? undefined : route;
    const access = expression && isAccess(expression) ? expression : undefined;
    const holder = (): readonly ts.Type[] => (access ? expressionTypes.likely(access.expression) : []);
    // A member that a mapped type generates is declared nowhere, so its holder has to name the package.
    const isMapped = symbol !== undefined && !symbol.declarations?.length;
    let declared: Route[] | undefined;
    const routes = (): Route[] =>
      (declared ??= declaredRoutes(
        services,
        isMapped ? holder().map(nameOfType).find(Boolean) : symbol,
        site,
        isMapped,
      ));
    const home = (spelt ?? routes().at(-1))?.module;
    if (!home) return undefined;
    if (ts.isDecorator(site) || ts.isDecorator(site.parent))
      return { ...DECORATES, package: home.manifest.name, callbacks: [] };

    const unseen: Invocation = { step: isNew ? "new" : "call", args: [], isOpen: true };
    const { invocation, callbacks } = written ? invocationAt(services, written) : { invocation: unseen, callbacks: [] };
    const along = ({ module, steps }: Route): Trace | undefined => packages.trace(module, steps, invocation);
    let found: Trace | undefined;
    const trace = (): Trace | undefined => {
      found = spelt && along(spelt);
      for (const route of found ? [] : routes()) if (route.steps.length > 0) found ??= along(route);
      return found;
    };
    const name = (access ? accessedKey(access) : (symbol?.name ?? declaredKey(expression))) ?? "";
    let signature: Signature | undefined;
    const inference = infer(
      {
        trace,
        reach: (from) => packages.reach(home, from),
        isNative: () => packages.isNative(home),
        signature: () => (signature ??= describeSignature(checker, { name, symbol, site: written, holder, isNew })),
      },
      name,
    );
    // A client's commands are often generated. Without types, only its package tells what they do.
    const isCommand = !symbol && access && inference.doubt && isDatabaseClient(home.manifest.name);
    if (isCommand && !findFunction([{ ...EMITTER, name }])?.mutates)
      return { ...inference, effects: [COMMAND], doubt: undefined, package: home.manifest.name, callbacks };
    // A package of the workspace is the team's own code, whose changes would count if its source were in the program.
    const isOwnChange =
      found?.changesInput === true && inference.effects.length === 0 && !home.file.includes("/node_modules/");
    const doubt = inference.doubt ?? (isOwnChange ? "it changes what it is given" : undefined);
    return { ...inference, doubt, package: home.manifest.name, callbacks };
  }
}
