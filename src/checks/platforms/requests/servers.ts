import path from "node:path";
import ts from "typescript";
import { homeOf } from "../../../analysis/resolve/homes.ts";
import { importsOf } from "../../../analysis/resolve/imported-packages.ts";
import { dependenciesAround } from "../../../analysis/resolve/manifests.ts";
import { sourcesIn } from "../../../analysis/resolve/sources.ts";
import { cached, lazily } from "../../../cached.ts";
import { namesIn } from "../../../catalog/names.ts";
import { SERVERS, type Server } from "../../../catalog/platforms/requests.ts";
import { loadingCallsIn } from "../loading/imports.ts";

const isJavaScript = ({ flags }: ts.SourceFile): boolean => !!(flags & ts.NodeFlags.JavaScriptFile);

type Role = Exclude<keyof Server, "isImplicit">;

/** The servers that a program uses. */
export class Servers {
  readonly #all: readonly Server[];

  constructor(program: ts.Program) {
    const first = program.getRootFileNames().find((name) => !name.includes("/node_modules/"));
    const dependencies = first === undefined ? [] : dependenciesAround(ts.sys, path.posix.dirname(first));
    const required = lazily(() => sourcesIn(program).filter(isJavaScript).flatMap(loadingCallsIn));
    const isUsed = (name: string): boolean =>
      importsOf(program, name).length > 0 || required().some(({ text }) => text === name);
    this.#all = SERVERS.filter(({ packages, isImplicit }) =>
      namesIn(packages).some((name) => isUsed(name) || (isImplicit && dependencies.includes(name))),
    );
  }

  get areAny(): boolean {
    return this.#all.length > 0;
  }

  get areImplicit(): boolean {
    return this.#all.some(({ isImplicit }) => isImplicit);
  }

  uses(name: string): boolean {
    return this.#all.some(({ packages }) => namesIn(packages).includes(name));
  }

  has(role: Role, name: string | undefined): boolean {
    return name !== undefined && this.#all.some((server) => namesIn(server[role]).includes(name));
  }

  /** Whether a symbol is one of a server's own, with a name that has a role there. */
  declares(role: Role, { name, declarations = [] }: ts.Symbol): boolean {
    const homes = declarations.map((each) => homeOf(each.getSourceFile())?.package ?? "");
    return this.#all.some(
      (server) =>
        namesIn(server[role]).includes(name) &&
        [...namesIn(server.packages), ...namesIn(server.typesFrom)].some((each) => homes.includes(each)),
    );
  }
}

const byProgram = new WeakMap<ts.Program, Servers>();

export const serversOf = (program: ts.Program): Servers => cached(byProgram, program, () => new Servers(program));
