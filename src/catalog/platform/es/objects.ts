import { COMPUTES, each, returns, table, writes } from "../../behaviours.ts";
import {
  arg,
  args,
  arrayOf,
  collectionOf,
  DEEP_FRESH,
  either,
  elementOf,
  fn,
  FRESH,
  member,
  objectOf,
  outer,
  pairOf,
  PRIMITIVE,
  RECEIVER,
  resultOf,
  spread,
  TRAPS,
  UNKNOWN,
} from "../../flows.ts";
import type { Behaviour, Flow, Mutation, TypeTable } from "../../types.ts";
import {
  ACTS,
  CALLS_LATER,
  CREATES,
  LISTS_PRIMITIVES,
  MUTATES,
  mutatesArgument,
  RETURNS_RECEIVER,
  valueOf,
} from "../common.ts";
import { GROUPING } from "./collections.ts";

const PROPERTY = elementOf(arg(0));
const DESCRIPTOR = objectOf({ value: PROPERTY });
const DEFINE: Mutation = { target: arg(0), keys: { namedBy: 1 }, stores: member(arg(2), "value") };

const OBJECT: TypeTable = {
  construct: { returns: arg(0), byArity: { 0: CREATES } },
  call: { returns: arg(0), byArity: { 0: CREATES } },
  functions: table(each("toString toLocaleString hasOwnProperty isPrototypeOf propertyIsEnumerable", COMPUTES), {
    valueOf: RETURNS_RECEIVER,
  }),
  statics: {
    functions: table<Behaviour>(
      each("is hasOwn isSealed isFrozen isExtensible", COMPUTES),
      each("keys getOwnPropertyNames getOwnPropertySymbols", LISTS_PRIMITIVES),
      each("seal preventExtensions", { returns: arg(0), acts: true }),
      {
        values: returns(arrayOf(PROPERTY)),
        entries: returns(arrayOf(pairOf(PRIMITIVE, PROPERTY))),
        fromEntries: returns(collectionOf(valueOf(elementOf(arg(0))))),
        groupBy: { calls: [GROUPING], returns: collectionOf(arrayOf(elementOf(arg(0)))) },
        create: CREATES,
        getPrototypeOf: returns(UNKNOWN),
        getOwnPropertyDescriptor: returns(DESCRIPTOR),
        getOwnPropertyDescriptors: returns(collectionOf(DESCRIPTOR)),
        freeze: { freezes: arg(0), returns: arg(0), acts: true },
        assign: { mutates: [{ target: arg(0), keys: { copiedFrom: 1 } }], returns: arg(0) },
        defineProperty: { mutates: [DEFINE], returns: arg(0) },
        defineProperties: {
          mutates: [{ target: arg(0), keys: { copiedFrom: 1 }, stores: member(elementOf(arg(1)), "value") }],
          returns: arg(0),
        },
        setPrototypeOf: mutatesArgument(0, arg(0)),
      },
    ),
  },
};

const invokes = (target: Flow, receiver: Flow, ...given: readonly Flow[]): Behaviour => ({
  calls: [{ fn: target, when: "now", receiver, with: given }],
  returns: resultOf(0),
});
const binds = (...given: readonly Flow[]): Behaviour => returns(fn(invokes(outer(RECEIVER), outer(arg(0)), ...given)));

const FUNCTION_METHODS = table<Behaviour>(each("toString [Symbol.hasInstance]", COMPUTES), {
  call: invokes(RECEIVER, arg(0), args(1)),
  apply: invokes(RECEIVER, arg(0), spread(arg(1))),
  bind: { ...binds(outer(args(1)), args(0)), byArity: { 1: binds(args(0)) } },
});

const REFLECT_FUNCTIONS = table<Behaviour>(each("has isExtensible", COMPUTES), {
  apply: invokes(arg(0), arg(1), spread(arg(2))),
  construct: { ...invokes(arg(0), FRESH, spread(arg(1))), returns: UNKNOWN, acts: true },
  // Reading through a proxy or a getter can be the whole purpose.
  get: { returns: PROPERTY, acts: true },
  getOwnPropertyDescriptor: returns(DESCRIPTOR),
  getPrototypeOf: returns(UNKNOWN),
  ownKeys: LISTS_PRIMITIVES,
  preventExtensions: { returns: PRIMITIVE, acts: true },
  set: { mutates: [{ target: arg(0), keys: { namedBy: 1 }, stores: arg(2) }], returns: PRIMITIVE },
  defineProperty: { mutates: [DEFINE], returns: PRIMITIVE },
  deleteProperty: { mutates: [{ target: arg(0), keys: { namedBy: 1 } }], returns: PRIMITIVE },
  setPrototypeOf: mutatesArgument(0),
});

const ERROR: TypeTable = { construct: CREATES, call: CREATES };

const DISPOSABLE_STACK: TypeTable = {
  construct: CREATES,
  functions: table<Behaviour>(each("dispose disposeAsync [Symbol.dispose] [Symbol.asyncDispose]", MUTATES), {
    use: { mutates: [{ target: RECEIVER, stores: arg(0) }], returns: arg(0) },
    adopt: {
      mutates: [{ target: RECEIVER, stores: arg(0) }],
      calls: [{ fn: arg(1), when: "now", with: [arg(0)] }],
      returns: arg(0),
    },
    // The stack is mostly disposed of by the function that made it.
    defer: { ...MUTATES, calls: [{ fn: arg(0), when: "now" }] },
    move: { ...MUTATES, returns: FRESH },
  }),
};

export const OBJECT_TYPES = table<TypeTable>(
  each("CallableFunction NewableFunction", { functions: FUNCTION_METHODS }),
  each("EvalError RangeError ReferenceError SyntaxError TypeError URIError AggregateError SuppressedError", ERROR),
  each("Disposable AsyncDisposable", { otherFunctions: { ...ACTS, returns: PRIMITIVE } }),
  each("DisposableStack AsyncDisposableStack", DISPOSABLE_STACK),
  // The program implements these itself, so calling one is like calling a parameter. `access` is a decorator's.
  each(
    `PropertyDescriptor ProxyHandler ClassAccessorDecoratorTarget
     ClassAccessorDecoratorResult access`,
    { otherFunctions: ACTS },
  ),
  each(
    `ClassDecoratorContext ClassMethodDecoratorContext ClassGetterDecoratorContext ClassSetterDecoratorContext
     ClassAccessorDecoratorContext ClassFieldDecoratorContext`,
    { functions: { addInitializer: { calls: CALLS_LATER, acts: true } } },
  ),
  {
    Object: OBJECT,
    // Code made from a string can do anything, as with `eval`. A value of type `Function` is not this constructor.
    Function: { construct: writes("io"), functions: FUNCTION_METHODS },
    Reflect: { statics: { functions: REFLECT_FUNCTIONS } },
    Error: { ...ERROR, statics: { functions: { isError: COMPUTES } } },
    // The traps decide what a write to a proxy changes.
    Proxy: {
      construct: returns(either(UNKNOWN, { from: "fresh", type: "Proxy", fields: { [TRAPS]: arg(1) } })),
      statics: { functions: { revocable: returns(UNKNOWN) } },
    },
    JSON: {
      functions: {
        parse: { calls: [{ fn: arg(1), when: "now", with: [PRIMITIVE, DEEP_FRESH] }], returns: DEEP_FRESH, acts: true },
        // Throws on a cycle, which makes it a check.
        stringify: {
          calls: [{ fn: arg(1), when: "now", with: [PRIMITIVE] }],
          converts: { value: arg(0), by: "toJSON" },
          returns: PRIMITIVE,
          acts: true,
        },
      },
    },
  },
);
