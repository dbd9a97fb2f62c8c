import ts from "typescript";
import type { Runtime } from "../../../catalog/platforms/workers.ts";
import { Packages } from "../../packages/packages.ts";
import { builtInModule } from "../../packages/platform.ts";
import type { Refusal } from "../../packages/queries.ts";
import { homeOf } from "../homes.ts";
import { premisesOf } from "../premises.ts";
import { invocationAt, routeOf, type Services } from "./routes.ts";

/** What a runtime refuses of the packages' code while it loads. Their builds for that runtime are read. */
export class PackageRefusals {
  readonly #services: Services;

  constructor(services: Omit<Services, "packages">, runtime: Runtime) {
    this.#services = { ...services, packages: new Packages(premisesOf(services.program).inputs, runtime) };
  }

  /** An `undefined` name stands for the whole module. */
  onImport(specifier: ts.StringLiteral, names: readonly (string | undefined)[]): Refusal | undefined {
    const { packages, checker } = this.#services;
    if (builtInModule(specifier.text)) return undefined;
    const types = checker.getSymbolAtLocation(specifier)?.declarations?.find(ts.isSourceFile);
    const module =
      packages.imported(specifier.text, specifier.getSourceFile().fileName) ??
      (types && !homeOf(types) ? packages.behind(types.fileName) : undefined);
    return module && packages.refusalOnImport(module, names);
  }

  /** The catalog is not asked, since it does not say which source of chance a function draws on. */
  inCall(call: ts.CallExpression | ts.NewExpression): Refusal | undefined {
    const services = this.#services;
    const route = routeOf(services, call.expression);
    return (
      route && services.packages.trace(route.module, route.steps, invocationAt(services, call).invocation)?.refusal
    );
  }

  /** Whether a bundler drops a file when none of its own exports is used. */
  isDroppable({ fileName }: ts.SourceFile): boolean {
    return this.#services.packages.isDroppable(fileName);
  }
}
