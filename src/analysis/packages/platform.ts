// Asks the catalog about a name in untyped code. What the platform does is written there, and nowhere else.
import { isBuiltin } from "node:module";
import { GLOBAL_INSTANCES, MODULE_NAMESPACES } from "../../catalog/by-name.ts";
import { findConstructor, findFunction, findProperty, libraryOf } from "../../catalog/lookup.ts";
import type { WorldKind } from "../../catalog/kinds.ts";
import { isDataMember } from "../../catalog/platform/node/modules.ts";
import type { Behaviour, Origin, Property } from "../../catalog/types.ts";
import { cached, once } from "../../cached.ts";

/** Something of the platform or of a catalogued package: a path from a module, or without one from the global object. */
export interface Name {
  readonly module?: string;
  readonly path: readonly string[];
}

/** The step from a class to its instances. */
export const PROTOTYPE = "prototype";

export const packageOf = (specifier: string): string => /^(@[^/]+\/)?[^/]+/.exec(specifier)?.[0] ?? specifier;

/** A module of Node. Those that only repeat a global are that global. */
export function builtInModule(specifier: string): Name | undefined {
  if (!isBuiltin(specifier) && !specifier.startsWith("node:")) return undefined;
  const name = specifier.replace(/^node:/, "");
  return name === "process" || name === "console" ? { path: [name] } : { module: `node:${name}`, path: [] };
}

export function spell({ module, path }: Name): string {
  return [...(module === undefined ? [] : [module.replace(/^node:/, "")]), ...path].join(".");
}

/** The type under which the catalog lists the members of an object. */
const typeNameOf = (name: string): string => GLOBAL_INSTANCES.get(name) ?? MODULE_NAMESPACES.get(name) ?? name;

function homesOf({ module, path }: Name): Pick<Origin, "package" | "module">[] {
  if (module?.startsWith("node:")) return [{ package: "node", module: module.slice("node:".length) }];
  if (module !== undefined) return [{ package: packageOf(module), module }];
  const [first = ""] = path;
  const inNode = { package: "node", module: first === "process" || first === "Buffer" ? first.toLowerCase() : "" };
  return [{ package: "lib:es", module: "" }, inNode, { package: "lib:dom", module: "dom" }];
}

const listsType = ({ package: name, module }: Pick<Origin, "package" | "module">, type: string): boolean => {
  const library = libraryOf(name);
  return [library, library?.modules?.[module]].some((table) => Object.hasOwn(table?.types ?? {}, type));
};

/** Where a name may be declared. The catalog's defaults would cover any global, so those must be listed. */
function originsOf(name: Name): Origin[] {
  const { module, path } = name;
  const [member = "default", holder, outer] = path.toReversed();
  const isMethod = holder === PROTOTYPE;
  const written = isMethod ? outer : (holder ?? (module?.startsWith("node:") === false ? module : undefined));
  const owner = written === undefined ? undefined : typeNameOf(written);
  return homesOf(name).flatMap((home): Origin[] => {
    const origin = { ...home, name: member, owners: [], isStatic: false };
    if (owner !== undefined && listsType(home, owner)) {
      // `console` is the one object of its type, while `Math` and `Date` may be either that or a class.
      return (isMethod || (owner !== written && holder !== undefined) ? [false] : [true, false]).map((isStatic) => ({
        ...origin,
        owners: [owner],
        isStatic,
      }));
    }
    if (module !== undefined) return [isMethod ? { ...origin, owners: [owner ?? "default"] } : origin];
    const { functions = {}, properties = {} } = libraryOf(home.package) ?? {};
    const isListed = Object.hasOwn(functions, member) || Object.hasOwn(properties, member) || listsType(home, member);
    return holder === undefined && isListed ? [origin] : [];
  });
}

const behaviours = new Map<string, Behaviour | undefined>();
const properties = new Map<string, Property | undefined>();
const keyOf = ({ module = "", path }: Name): string => `${module} ${path.join(".")}`;

export function behaviourOf(name: Name, isNew = false): Behaviour | undefined {
  return cached(behaviours, `${String(isNew)} ${keyOf(name)}`, () => {
    const behaviour = (isNew ? findConstructor : findFunction)(originsOf(name));
    // Every global function is listed, so a default means that this one is no function.
    return name.module === undefined && name.path.length === 1 && behaviour?.assumed ? undefined : behaviour;
  });
}

export function propertyOf(name: Name): Property | undefined {
  return cached(properties, keyOf(name), () => findProperty(originsOf(name)));
}

/** Whether a name is a constant of one of Node's modules, or a table of them: `fs.constants`, `http.METHODS`. */
export const isConstant = ({ module, path }: Name): boolean =>
  module?.startsWith("node:") === true && !path.includes(PROTOTYPE) && isDataMember(path.at(-1) ?? "");

/** Where a global is defined: wherever JavaScript runs, only in browsers, or nowhere that the catalog knows. */
export const availabilityOf = once((global: string): "everywhere" | "browsers" | undefined => {
  const origins = originsOf({ path: [typeNameOf(global)] });
  if (global === "process" || origins.some((origin) => origin.package !== "lib:dom")) return "everywhere";
  return origins.length > 0 ? "browsers" : undefined;
});

export const kindsOf = ({ reads = [], writes = [] }: Behaviour): WorldKind[] => [...reads, ...writes];

/** Modules that start processes or threads. The rest of the kind `process` only asks about this one. */
export const startsProcess = (api: string): boolean => /^(child_process|cluster|worker_threads)\b/.test(api);

/** Contact that no package makes in passing, the most telling first. */
export const IO_KINDS = ["network", "process", "fs", "storage"] as const;

export const isIo = ({ kind, api }: { readonly kind: WorldKind; readonly api: string }): boolean =>
  kind === "process" ? startsProcess(api) : IO_KINDS.some((each) => each === kind);
