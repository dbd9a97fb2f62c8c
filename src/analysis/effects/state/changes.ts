// Which parts of a module-level object some function changes. It stands on finished summaries and changes none.
import ts from "typescript";
import { cached } from "../../../cached.ts";
import { ANY } from "../../../catalog/flows.ts";
import { holdsDoubles } from "../../../settings/boundaries.ts";
import { allChanges } from "../../facts/findings.ts";
import { moduleVariableOf, Ref } from "../../model/values.ts";
import type { Resolver } from "../../resolve/resolver.ts";
import { chainFrom } from "../../resolve/stores.ts";
import { isPrimitive } from "../../resolve/type-paths.ts";
import { callOf, declaredKey, isWritten, withWrappers } from "../../syntax/expressions.ts";
import { codeOf, enclosingFunction, holderOf, isAsync, isStatic, type Code } from "../../syntax/functions.ts";
import { isModuleLevel, type Variable } from "../../syntax/variables.ts";
import { auditCode } from "../audit.ts";
import { Engine } from "../engine.ts";

/** From a variable to a property that is written. It ends in `ANY` where the contents change as a whole. */
export type ChangedPath = readonly string[];

const outermostFunctionOf = (node: ts.Node): Code | undefined => {
  const host = enclosingFunction(node);
  return host && (outermostFunctionOf(host) ?? (ts.isConstructorDeclaration(host) ? host.parent : host));
};

/** Whether a function runs only while its module loads: as a loop's callback, on the spot, or as a private helper. */
function runsOnLoad(resolver: Resolver, code: Code, callers: readonly Code[] = []): boolean {
  const { calls, references } = resolver;
  const holder = holderOf(code);
  const isRunNow = (use: ts.Node): boolean => {
    if (!callOf(use) && !calls.traversalAt(withWrappers(use).parent)) return false;
    const host = enclosingFunction(use);
    return host
      ? host === code || runsOnLoad(resolver, host, [...callers, code])
      : !ts.findAncestor(use, ts.isClassLike);
  };
  if (callers.includes(code) || ts.isClassLike(code) || isAsync(code)) return false;
  if (ts.isExpression(holder)) return isRunNow(holder);
  const uses =
    references.isPrivate(holder as Variable) && isModuleLevel(holder as Variable)
      ? references.to(holder as Variable)
      : [];
  return uses.length > 0 && uses.every(isRunNow);
}

export class StateChanges {
  readonly #engine: Engine;
  readonly #byVariable = new Map<Variable, readonly ChangedPath[]>();
  readonly #byCode = new Map<Code, ReadonlyMap<Variable, readonly ChangedPath[]>>();

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  /** What modules do as they load is where the state starts from, and what tests do is no part of the program. */
  to(variable: Variable): readonly ChangedPath[] {
    return cached(this.#byVariable, variable, () => {
      const { resolver, solver } = this.#engine;
      const home = variable.getSourceFile().fileName;
      const hosts = new Set<Code>();
      const names = new Set([variable]);
      const givesIt = (code: ts.Node): boolean =>
        solver.summaryOf(code).result.some((atom) => moduleVariableOf(atom) === variable);
      for (const use of usesOf(resolver, names)) {
        if (holdsDoubles(use.getSourceFile().fileName, home) || !this.#mayChange(use)) continue;
        const host = outermostFunctionOf(use);
        if (host && !runsOnLoad(resolver, host)) hosts.add(host);
        // Whoever gets it from a getter, or by another name, may change it too.
        const giver = host ?? ts.findAncestor(use, ts.isVariableDeclaration);
        if (giver && isNamed(holderOf(giver)) && givesIt(giver)) names.add(holderOf(giver) as Variable);
      }
      // A static method may call its class `this`.
      const statics = ts.isClassLike(variable)
        ? variable.members.filter(isStatic).flatMap((each) => codeOf(each) ?? [])
        : [];
      const own = statics.flatMap((code) => solver.summaryOf(code).mutations);
      return [
        ...[...hosts].flatMap((host) => this.#madeBy(host).get(variable) ?? []),
        ...own.flatMap(({ target, key }) => (target.root.kind === "receiver" ? [[...target.path, key ?? ANY]] : [])),
      ];
    });
  }

  /** Most uses only take a primitive out of the object, and their functions need not be walked. */
  #mayChange(use: ts.Node): boolean {
    const { calls, expressionTypes } = this.#engine.resolver;
    if (ts.findAncestor(use, ts.isTypeNode) && !ts.isExpressionWithTypeArguments(use.parent)) return false;
    const { end } = chainFrom(use);
    if (isWritten(end)) return true;
    const call = callOf(end);
    if (!call) return !expressionTypes.likely(end).every(isPrimitive);
    if (ts.isNewExpression(call)) return false;
    const { behaviour } = calls.at(call);
    return !behaviour || !!behaviour.mutates || !!behaviour.calls || this.#mayChange(call);
  }

  #madeBy(code: Code): ReadonlyMap<Variable, readonly ChangedPath[]> {
    return cached(this.#byCode, code, () => {
      const paths = new Map<Variable, ChangedPath[]>();
      for (const { targets, key, rebinds } of allChanges(auditCode(this.#engine, code))) {
        for (const { atom } of rebinds ? [] : targets) {
          const variable = moduleVariableOf(atom);
          if (variable && atom instanceof Ref) cached(paths, variable, () => []).push([...atom.path, key ?? ANY]);
        }
      }
      return paths;
    });
  }
}

const isNamed = (node: ts.Node): boolean => declaredKey((node as Partial<ts.NamedDeclaration>).name) !== undefined;

/** The set may grow meanwhile. */
function* usesOf({ references }: Resolver, names: ReadonlySet<Variable>): Generator<ts.Expression> {
  for (const name of names) yield* references.inProgram(name);
}
