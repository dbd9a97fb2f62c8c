import { inspect } from "node:util";
import { ANY, DEEP_FRESH, elementOf, UNKNOWN } from "../../../../src/catalog/flows.ts";
import type { Behaviour, Flow } from "../../../../src/catalog/types.ts";

type Entries = [key: string, value: unknown][];
type Callable = (...given: unknown[]) => unknown;

const isObject = (value: unknown): value is object => Object(value) === value;
const isIterator = (value: object): value is IterableIterator<unknown> => "next" in value && Symbol.iterator in value;
const memoryOf = (value: unknown): unknown => (ArrayBuffer.isView(value) ? value.buffer : value);

/** All of a value's state, as text. */
function stateOf(value: unknown): string {
  const isFieldList = value instanceof FormData || value instanceof Headers || value instanceof URLSearchParams;
  return inspect(isFieldList ? [...value] : value, { showHidden: true, depth: 5 });
}

/** One real call, with a record of everything that went in and came out. */
class Trial {
  readonly #before = new Map<unknown, Entries>();
  readonly #drained = new Map<unknown, Entries>();
  readonly #callbacks = new Map<unknown, { given: unknown[]; result: unknown }[]>();
  readonly #behaviour: Behaviour;
  readonly #receiver: unknown;
  readonly #given: unknown[];

  constructor(behaviour: Behaviour, receiver: unknown, given: readonly unknown[]) {
    this.#behaviour = behaviour;
    this.#receiver = receiver;
    this.#given = given.map((value) => (typeof value === "function" ? this.#recorded(value as Callable) : value));
    for (const value of [receiver, ...this.#given]) this.#remember(value);
  }

  async faults(run: (given: unknown[]) => unknown): Promise<string[]> {
    const inputs = [this.#receiver, ...this.#given];
    const states = inputs.map(stateOf);
    const result: unknown = await run(this.#given);
    const { returns, mutates = [], calls = [] } = this.#behaviour;
    const faults = returns && this.#admits(returns, result) ? [] : [`returns ${inspect(result)}`];

    const targets = mutates.flatMap(({ target }) => this.#valuesOf(target));
    inputs.forEach((input, index) => {
      // Stepping an iterator is no mutation.
      const changed = stateOf(input) !== states[index] && !(isObject(input) && isIterator(input));
      if (changed !== targets.includes(input)) faults.push(`${changed ? "changes" : "keeps"} input ${String(index)}`);
    });

    for (const [callback, runs] of this.#callbacks) {
      const entry = calls.find(({ fn }) => this.#valuesOf(fn).includes(callback));
      if (runs.length > 0 && !entry) faults.push("calls a callback");
      for (const { given } of runs) {
        const wrong = entry?.with?.findIndex((flow, index) => !this.#admits(flow, given[index])) ?? -1;
        if (wrong >= 0) faults.push(`passes ${inspect(given[wrong])} as callback argument ${String(wrong)}`);
      }
    }
    return faults;
  }

  #recorded(callback: Callable): Callable {
    const runs: { given: unknown[]; result: unknown }[] = [];
    const wrapper = (...given: unknown[]): unknown => {
      const result = callback(...given);
      this.#remember(result);
      runs.push({ given, result });
      return result;
    };
    this.#callbacks.set(wrapper, runs);
    return wrapper;
  }

  #remember(value: unknown): void {
    if (!isObject(value) || this.#before.has(value)) return;
    const entries = this.#entriesOf(value);
    this.#before.set(value, entries);
    if (ArrayBuffer.isView(value)) this.#before.set(value.buffer, []);
    for (const [, inner] of entries) this.#remember(inner);
  }

  #entriesOf(value: unknown): Entries {
    if (!isObject(value)) return [];
    const known = this.#before.get(value) ?? this.#drained.get(value) ?? CONTENTS.get(value);
    if (known) return known;
    if (!(Symbol.iterator in value) || Array.isArray(value)) return Object.entries(value);
    const entries = [...(value as Iterable<unknown>)].map((element): Entries[number] => [ANY, element]);
    this.#drained.set(value, entries);
    return entries;
  }

  /** The existing values that a flow names. */
  #valuesOf(flow: Flow): unknown[] {
    switch (flow.from) {
      case "receiver":
        return [this.#receiver];
      case "argument":
        return [this.#given.at(flow.index)];
      case "arguments":
        return this.#given.slice(flow.start);
      case "callback":
        return this.#valuesOf(this.#behaviour.calls?.[flow.index]?.fn ?? UNKNOWN)
          .flatMap((callback) => this.#callbacks.get(callback) ?? [])
          .map(({ result }) => result);
      case "spread":
        return this.#valuesOf(elementOf(flow.of));
      case "member":
        return this.#valuesOf(flow.of).flatMap((holder) =>
          flow.orSelf && !Array.isArray(holder)
            ? [holder]
            : this.#entriesOf(holder).flatMap(([key, value]) => ([ANY, key].includes(flow.key) ? [value] : [])),
        );
      case "place":
        return this.#valuesOf(flow.of).map((list) => (list as unknown[]).at(this.#given[flow.keyArgument] as number));
      case "lookup":
        return this.#valuesOf(flow.of)
          .flatMap((map) => this.#entriesOf(map).map(([, pair]) => pair as [unknown, unknown]))
          .flatMap(([key, value]) => (key === this.#given[flow.keyArgument] ? [value] : []));
      default:
        return [];
    }
  }

  #admits(flow: Flow, value: unknown): boolean {
    const isNew = isObject(value) && !this.#before.has(value) && !this.#before.has(memoryOf(value));
    switch (flow.from) {
      case "unknown":
        return true;
      case "primitive":
        return !isObject(value);
      case "either":
        return flow.of.some((option) => this.#admits(option, value));
      case "deep-fresh":
        return !isObject(value) || (isNew && this.#entriesOf(value).every(([, inner]) => this.#admits(flow, inner)));
      case "fresh": {
        const { fields = {}, copies } = flow;
        const rest: Flow = copies ? elementOf(copies) : DEEP_FRESH;
        return (
          isNew && this.#entriesOf(value).every(([key, at]) => this.#admits(fields[key] ?? fields[ANY] ?? rest, at))
        );
      }
      default:
        return this.#valuesOf(flow).some((known) => memoryOf(known) === memoryOf(value));
    }
  }
}

/** What iterators and weak collections hold, which cannot be read from them without harm, or at all. */
const CONTENTS = new WeakMap<object, Entries>();

export function holding<Value extends object>(contents: readonly unknown[], value: Value): Value {
  CONTENTS.set(
    value,
    contents.map((element) => [ANY, element]),
  );
  return value;
}

/** Runs a real method, and lists each way in which it departs from its entry in the catalog. */
export function faultsOf(
  behaviour: Behaviour,
  receiver: object,
  name: string,
  given: readonly unknown[],
): Promise<string[]> {
  const method = methodOf(receiver, name);
  if (!method) throw new Error(`This runtime has no ${name}.`);
  const trial = new Trial(behaviour.byArity?.[given.length] ?? behaviour, receiver, given);
  return trial.faults((recorded) => method.apply(receiver, recorded));
}

export function methodOf(receiver: object, name: string): Callable | undefined {
  const symbol = /^\[Symbol\.(\w+)\]$/.exec(name)?.[1];
  const method: unknown = Reflect.get(receiver, symbol === undefined ? name : (Reflect.get(Symbol, symbol) as symbol));
  return typeof method === "function" ? (method as Callable) : undefined;
}
