// `_(x)` and `_.chain(x)`: each function of lodash is a method too, with the wrapped value as its first argument.
import { CALLS_CALLBACKS, each, returns, table } from "../behaviours.ts";
import { arg, args, arrayOf, either, elementOf, member, RECEIVER } from "../flows.ts";
import type { Behaviour, Flow, Mutation, TypeTable } from "../types.ts";
import { acting } from "./common.ts";

export const wrapperOf = (value: Flow): Flow => ({ from: "fresh", type: "LoDashWrapper", fields: { 0: value } });
const VALUE = member(RECEIVER, "0");

function shifted(flow: Flow): Flow {
  if (flow.from === "argument") return flow.index === 0 ? VALUE : arg(flow.index > 0 ? flow.index - 1 : flow.index);
  if (flow.from === "arguments") return flow.start === 0 ? either(VALUE, flow) : args(flow.start - 1);
  if (flow.from === "either") return either(...flow.of.map(shifted));
  if (flow.from !== "fresh") return "of" in flow ? { ...flow, of: shifted(flow.of) } : flow;
  const fields = flow.fields && Object.entries(flow.fields).map(([key, at]) => [key, shifted(at)] as const);
  return { ...flow, fields: fields && Object.fromEntries(fields), copies: flow.copies && shifted(flow.copies) };
}

function shiftedMutation({ target, stores, keys, deep }: Mutation): Mutation {
  const places = keys && Object.entries(keys).map(([how, index]) => [how, index - 1] as const);
  return {
    target: shifted(target),
    stores: stores && shifted(stores),
    keys: places && (Object.fromEntries(places) as Mutation["keys"]),
    deep,
  };
}

/** A chain that is dropped may still have been meant to run, so every step acts. */
function asMethod({ reads, writes, calls, mutates, returns: result }: Behaviour, isWrapped: boolean): Behaviour {
  return {
    reads,
    writes,
    calls: calls?.map(({ fn, when, with: given }) => ({ fn: shifted(fn), when, with: given?.map(shifted) })),
    mutates: mutates?.map(shiftedMutation),
    returns: result && (isWrapped ? wrapperOf(shifted(result)) : shifted(result)),
    acts: reads ? undefined : true,
  };
}

/** The methods of arrays that a wrapper has, written as functions. */
const ARRAY_FUNCTIONS = table<Behaviour>(
  each("push unshift", { mutates: [{ target: arg(0), stores: args(1) }], returns: arg(0) }),
  each("pop shift", { mutates: [{ target: arg(0) }], returns: elementOf(arg(0)) }),
  {
    splice: { mutates: [{ target: arg(0), stores: args(3) }], returns: either(arg(0), arrayOf(elementOf(arg(0)))) },
    sort: {
      calls: [{ fn: arg(1), when: "now", with: [elementOf(arg(0)), elementOf(arg(0))] }],
      mutates: [{ target: arg(0) }],
      returns: arg(0),
    },
  },
);

const OWN_METHODS = table(
  each("toJSON value valueOf", acting(returns(VALUE))),
  each("chain commit", acting(returns(RECEIVER))),
);

/** Besides those that give a primitive, these end a chain that `_(x)` began. */
const UNWRAPPING = new Set(
  `clone cloneDeep defaultTo each eachRight find findLast first forEach forEachRight forIn forInRight forOwn forOwnRight
   get head identity last max maxBy min minBy nth pop reduce reduceRight sample shift`.split(/\s+/),
);

export function chainTypes(functions: Readonly<Record<string, Behaviour>>): Record<string, TypeTable> {
  const followed = Object.entries({ ...functions, ...ARRAY_FUNCTIONS }).filter(
    ([name, { returns: result }]) => result && result.from !== "function" && name !== "toString",
  );
  const methods = (isWrapped: (name: string, behaviour: Behaviour) => boolean): Record<string, Behaviour> =>
    Object.fromEntries(followed.map(([name, behaviour]) => [name, asMethod(behaviour, isWrapped(name, behaviour))]));
  const explicit = methods(() => true);
  const implicit = methods((name, { returns: result }) => result?.from !== "primitive" && !UNWRAPPING.has(name));
  const otherFunctions = acting(CALLS_CALLBACKS);
  return {
    LoDashExplicitWrapper: { functions: { ...explicit, ...OWN_METHODS }, otherFunctions },
    LoDashImplicitWrapper: { functions: { ...implicit, ...OWN_METHODS }, otherFunctions },
  };
}
