// The platform as a package sees it: Node on Linux, in production with an empty environment, or with some chance a browser.
import { GLOBAL_OBJECTS } from "../../../catalog/by-name.ts";
import type { WorldKind } from "../../../catalog/kinds.ts";
import { findBuiltInMethod } from "../../../catalog/lookup.ts";
import { ODDS } from "../limits.ts";
import { isGetter } from "../names.ts";
import {
  availabilityOf,
  behaviourOf,
  isConstant,
  kindsOf,
  PROTOTYPE,
  propertyOf,
  spell,
  type Name,
} from "../platform.ts";
import { mayOnlyRead, overloadOf } from "./cases.ts";
import { hookModelOf } from "./hooks.ts";
import { modelOf } from "./models.ts";
import { get } from "./properties.ts";
import { noteRefusal } from "./refusals.ts";
import { applyBehaviour, callUnknown, callUnknownMethod } from "./unknowns.ts";
import {
  derived,
  Host,
  isFunction,
  mix,
  readingsOf,
  Thing,
  Unknown,
  UNKNOWN,
  type Call,
  type JsValue,
} from "./values.ts";
import type { Walk } from "./walk.ts";

const IN_BROWSER = 0.4;

const below = ({ module, path }: Name, key: string): Name => ({ module, path: [...path, key].slice(-6) });

function hostAt(walk: Walk, name: Name, chance: number): JsValue {
  const kind = propertyOf(name)?.kind;
  if (kind === undefined && isConstant(name)) return new Unknown({ chance: 1 - ODDS.rare });
  if (kind === undefined || (behaviourOf(name)?.assumed === undefined && behaviourOf(name)))
    return new Host(name, chance);
  if (kind !== "process") return new Host(name, chance, kind);
  // The rest of `process` describes the machine, and is read to choose an implementation.
  if (name.path.at(-1) === "platform") return "linux";
  if (name.path.at(-1) === "env") return new Host(name, 1, kind);
  return name.path.at(-1) === "argv"
    ? new Unknown({ type: "list", readings: [walk.track(kind, false, spell(name))] })
    : new Host(name, chance);
}

/** What a name means that no scope declares. With `isMember`, it is looked for on the global object. */
export function globalNamed(walk: Walk, name: string, isMember = false): JsValue {
  if (name === "undefined") return undefined;
  if (name === "NaN" || name === "Infinity") return Number(name);
  if (name === "globalThis" || name === "global") return walk.global;
  const { runtime } = walk.files;
  if (runtime && GLOBAL_OBJECTS.has(name)) return runtime.globals.has(name) ? walk.global : undefined;
  if (GLOBAL_OBJECTS.has(name))
    return mix([
      [walk.global, IN_BROWSER],
      [undefined, 1 - IN_BROWSER],
    ]);
  if (!isMember && walk.global.cells.has(name)) return get(walk, walk.global, name);
  const availability = availabilityOf(name);
  if (runtime?.globals.has(name)) return hostAt(walk, { path: [name] }, 1);
  if (runtime?.lacks.has(name)) return undefined;
  if (availability === undefined) return /^[A-Z][a-z]/.test(name) ? new Unknown({ chance: ODDS.rare }) : undefined;
  return hostAt(walk, { path: [name] }, availability === "everywhere" ? 1 : IN_BROWSER);
}

function memberOfWorld(
  walk: Walk,
  { name, world, chance }: Host & { world: string },
  key: string | undefined,
): JsValue {
  if (world === "process" && key === "NODE_ENV") return "production";
  if (world === "process" && walk.era === "load") return undefined;
  const inner = below(name, key ?? "*");
  // `document.cookie` is stored text, and no part of the page.
  if (spell(inner) === "document.cookie")
    return new Unknown({ type: "string", readings: [walk.track("storage", false, spell(inner))] });
  const readings = [walk.track(world, false, spell(inner))];
  if (world !== "process") return new Host(inner, Math.min(chance, ODDS.even), world, readings);
  // A variable that the caller names is there to be read. One that the package names is a switch, and mostly off.
  return new Unknown({ chance: key === undefined ? ODDS.usual : ODDS.rare, readings });
}

export function memberOfHost(walk: Walk, host: Host, key: string | undefined): JsValue {
  const { name, world, chance } = host;
  if (world) return memberOfWorld(walk, host as Host & { world: string }, key);
  if (key === undefined) return name.module === undefined ? UNKNOWN : new Host(below(name, "*"));
  if (name.module !== undefined && name.path.length === 0 && key === "default") return host;
  if (key === "__esModule") return name.module !== undefined;
  if (key === "then") return name.path[0] === "Promise" ? new Host(below(name, key)) : undefined;
  if (key === "length" || key === "name") return UNKNOWN;
  if (name.path.length > 0 && (key === "call" || key === "apply" || key === "bind") && name.path.join() !== "Reflect") {
    return new Host({ path: ["Function", PROTOTYPE, key] });
  }
  if (name.path.length === 0 && findBuiltInMethod("Object", key)) return new Host({ path: ["Object", PROTOTYPE, key] });
  const inner = below(name, key);
  if (name.path.at(-1) === PROTOTYPE && key !== "constructor") {
    const method = behaviourOf(inner) ?? findBuiltInMethod("Object", key);
    // It is a property, which the prototypes of the language have none of.
    if (!method)
      return name.module === undefined && findBuiltInMethod(name.path[0] ?? "", "toString") ? undefined : UNKNOWN;
    return new Host(inner, method.assumed ? ODDS.even : 1);
  }
  // `process.browser` and its like are left by bundlers, and not by Node.
  const isInDoubt = name.path.join() === "process" && /^(browser|type|__nwjs)$/.test(key);
  return isInDoubt ? undefined : hostAt(walk, inner, chance);
}

/** What an object has that inherits from the platform. It may as well be a field that was never set. */
export function inheritedFrom(walk: Walk, base: Host, key: string): JsValue {
  if (key === "__esModule") return undefined;
  const name = below(base.name, key);
  if (!base.name.path.includes(PROTOTYPE)) {
    // A copy of a module has its functions. A subclass, whose base may be a module too, has none of its types.
    const isInherited = /^[a-z]/.test(key) && (base.name.path.length === 0 || !behaviourOf(base.name, true));
    return isInherited ? memberOfHost(walk, base, key) : undefined;
  }
  const behaviour = key.startsWith("_") || key.startsWith("\0") ? undefined : behaviourOf(name);
  return behaviour ? new Host(name, behaviour.assumed ? ODDS.equal : 1) : new Unknown({ chance: ODDS.equal });
}

function callWorld(walk: Walk, { name, world }: Host & { world: string }, call: Call): JsValue {
  const key = name.path.at(-1) ?? "";
  const isRead = isGetter(key) || world === "process";
  const contact = walk.track(world, !isRead, spell(name));
  if (!isRead) contact.use = "used";
  walk.use(call.args);
  applyBehaviour(walk, { calls: [{ fn: { from: "arguments", start: 0 }, when: "later" }] }, call);
  return world === "dom"
    ? new Host(below(name, "()"), ODDS.usual, world, [contact])
    : new Unknown({ readings: [contact] });
}

export function callHost(walk: Walk, host: Host, call: Call): JsValue {
  const { name, world } = host;
  if (world) return callWorld(walk, host as Host & { world: string }, call);
  const api = spell(name);
  const isNew = call.target !== undefined;
  noteRefusal(walk, api, call);
  const model = (walk.notes.isFirstRender ? hookModelOf(api) : undefined) ?? modelOf(isNew ? `new ${api}` : api);
  const modelled = model?.(walk, call);
  if (modelled !== undefined) return modelled === NOTHING ? undefined : modelled;
  // `EventEmitter.call(this)` constructs, as `new` does.
  const general = behaviourOf(name, isNew) ?? behaviourOf(name, !isNew);
  if (!general) {
    return name.path.length > 1
      ? callUnknownMethod(walk, UNKNOWN, name.path.at(-1), call)
      : callUnknown(walk, host, call);
  }
  const behaviour = overloadOf(walk, general, call);
  // A socket that is made without an address leads nowhere yet.
  const isBlank = isNew && name.module !== undefined && call.args.every((each) => each instanceof Thing);
  const isPrompt = /(^|\.)setTimeout$/.test(api) && call.args.length > 0 && (call.args[1] ?? 0) === 0;
  const writesTo = (kind: WorldKind): boolean | undefined =>
    behaviour.writes?.includes(kind) === true && (mayOnlyRead(walk, behaviour, call) ? undefined : true);
  const readings = (isBlank || isPrompt ? [] : kindsOf(behaviour)).map((kind) => walk.track(kind, writesTo(kind), api));
  if (readings.length > 0) walk.use(call.args);
  // What is written into an argument, or given to a callback, goes out of sight.
  if (behaviour.mutates ?? call.args.some(isFunction)) for (const reading of readings) reading.use = "used";
  const result = applyBehaviour(walk, behaviour, call, RESULT_TYPES.get(name.path[0] ?? ""));
  if (isNew && call.self instanceof Thing) return call.self;
  const isHandle = name.module !== undefined || readings.some(({ kind }) => kind !== "time");
  if (isNew && isHandle) return new Host(below(name, PROTOTYPE));
  if (!(result instanceof Unknown)) return result;
  const traits = isNew ? derived([result], "object").traits : result.traits;
  return new Unknown({ ...traits, readings: [...readingsOf(result), ...readings] });
}

/** What a model gives for `undefined`, since that itself means that the model does not apply. */
export const NOTHING = new Unknown({ chance: 0 });

const RESULT_TYPES: ReadonlyMap<string, string> = new Map([
  ["Math", "number"],
  ["parseInt", "number"],
  ["parseFloat", "number"],
]);
