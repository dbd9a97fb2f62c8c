import { holding } from "./execution.ts";

/** A receiver, and arguments for the methods whose names match. A method that matches nothing is given none. */
export interface Sample {
  readonly receiver: object;
  readonly calls: readonly (readonly [names: RegExp, ...given: unknown[]])[];
}

const item = (rank: number) => ({ rank, tags: [{}] });
type Item = ReturnType<typeof item>;

const byRank = (a: Item, b: Item) => a.rank - b.rank;
const PREDICATES = /^(every|some|filter|find.*|forEach)$/;
const global = (name: string) => Reflect.get(globalThis, name) as (new (...given: unknown[]) => object) | undefined;

function array(): Sample {
  const receiver = [item(3), item(1), item(2)];
  return {
    receiver,
    calls: [
      [PREDICATES, () => true],
      [/^(push|unshift|fill|includes|indexOf|lastIndexOf)$/, item(9)],
      [/^(map|flatMap)$/, () => item(9)],
      [/^flatMap$/, (element: Item) => element.tags],
      [/^reduce/, () => item(9), item(0)],
      [/^reduce/, (first: Item) => first],
      [/^(sort|toSorted)$/, byRank],
      [/^(splice|toSpliced)$/, 0, 1, item(9)],
      [/^concat$/, [item(8)], item(9)],
      [/^copyWithin$/, 0, 1],
      [/^with$/, 0, item(9)],
      [/^at$/, 0],
    ],
  };
}

function numberCalls(number: (value: number) => unknown): Sample["calls"] {
  return [
    [PREDICATES, () => true],
    [/^(fill|includes|indexOf|lastIndexOf)$/, number(9)],
    [/^map$/, () => number(9)],
    [/^reduce/, () => item(9), item(0)],
    [/^set$/, [number(9)]],
    [/^copyWithin$/, 0, 1],
    [/^with$/, 0, number(9)],
    [/^(at|slice|subarray)$/, 1],
    [/^setFromHex$/, "ff"],
    [/^setFromBase64$/, "/w=="],
  ];
}

const typedArray = (name: string) => (): Sample | undefined => {
  const number = name.startsWith("Big") ? BigInt : Number;
  const Type = global(name);
  return Type && { receiver: new Type([3, 1, 2].map((value) => number(value))), calls: numberCalls(number) };
};

const buffer = (): Sample => ({
  receiver: Buffer.from(Uint8Array.of(3, 1, 2, 8, 7, 6, 5, 4).buffer),
  calls: [
    ...numberCalls(Number),
    [/^writeBig/, 9n],
    [/^write(?!Big)./, 9, 0, 2],
    [/^read/, 0, 2],
    [/^write$/, "x"],
    [/^(copy|compare|equals)$/, Buffer.alloc(8)],
  ],
});

const keyedCalls = (key: Item): Sample["calls"] => [
  [/^(get|has|delete)$/, key],
  [/^(set|getOrInsert)$/, item(8), item(9)],
  [/^getOrInsertComputed$/, item(8), () => item(9)],
  [/^add$/, item(9)],
  [/^forEach$/, () => true],
  [/^(union|intersection|difference|symmetricDifference|is.*)$/, new Set([key, item(9)])],
];

const keyed = (make: (key: Item, value: Item) => object) => (): Sample => {
  const key = item(1);
  return { receiver: make(key, item(2)), calls: keyedCalls(key) };
};

function fields(receiver: { append(name: string, value: string): void }): Sample {
  receiver.append("b", "1");
  receiver.append("a", "2");
  return {
    receiver,
    calls: [
      [/^(append|set)$/, "c", "3"],
      [/^(delete|get|getAll|has)$/, "a"],
      [/^forEach$/, () => true],
    ],
  };
}

function iterator(): Sample {
  const elements = [item(1), item(2)];
  return {
    receiver: holding(elements, elements.values()),
    calls: [
      [PREDICATES, () => true],
      [/^map$/, () => item(9)],
      [/^flatMap$/, (element: Item) => element.tags],
      [/^reduce$/, () => item(9), item(0)],
      [/^(take|drop)$/, 1],
    ],
  };
}

const objectStatics = (receiver: object): Sample => ({
  receiver,
  calls: [
    [/^(keys|values|entries|ownKeys|is.*|getOwnProperty(Names|Symbols)|getPrototypeOf|create)$/, item(1)],
    [/^(seal|freeze|preventExtensions)$/, item(1)],
    [/^(get|has|hasOwn|deleteProperty|getOwnPropertyDescriptor)$/, item(1), "tags"],
    [/^getOwnPropertyDescriptors$/, item(1)],
    [/^assign$/, item(1), item(2)],
    [/^set$/, item(1), "rank", 2],
    [/^setPrototypeOf$/, item(1), null],
    [/^defineProperty$/, item(1), "rank", { value: 2 }],
    [/^defineProperties$/, item(1), { rank: { value: 2 } }],
    [/^fromEntries$/, [["a", item(1)]]],
    [/^groupBy$/, [item(1)], () => "key"],
    [/^apply$/, () => item(9), undefined, [item(1)]],
  ],
});

const TYPED_ARRAYS = "Int8 Uint8 Uint8Clamped Int16 Uint16 Int32 Uint32 Float16 Float32 Float64 BigInt64 BigUint64"
  .split(" ")
  .map((element) => `${element}Array`);

/** By the type of the receiver. Each call makes new values, or nothing where the runtime lacks the type. */
export const SAMPLES: Record<string, () => Sample | undefined> = {
  "Array<object>": array,
  "ReadonlyArray<object>": array,
  ...Object.fromEntries(TYPED_ARRAYS.map((name) => [name, typedArray(name)])),
  Buffer: buffer,
  DataView: () => ({
    receiver: new DataView(new ArrayBuffer(8)),
    calls: [
      [/^get/, 0],
      [/^setBig/, 0, 9n],
      [/^set(?!Big)/, 0, 9],
    ],
  }),
  ArrayBuffer: () => ({
    receiver: Reflect.construct(ArrayBuffer, [4, { maxByteLength: 8 }]) as object,
    calls: [[/^resize$/, 8]],
  }),
  "Map<object, object>": keyed((key, value) => new Map([[key, value]])),
  "ReadonlyMap<object, object>": keyed((key, value) => new Map([[key, value]])),
  "WeakMap<object, object>": keyed((key, value) => holding([[key, value]], new WeakMap([[key, value]]))),
  "Set<object>": keyed((key, other) => new Set([key, other])),
  "ReadonlySet<object>": keyed((key, other) => new Set([key, other])),
  "WeakSet<object>": keyed((key) => holding([key], new WeakSet([key]))),
  "ArrayIterator<object>": iterator,
  Date: () => ({
    receiver: new Date(2020, 5, 15, 12, 30, 30, 500),
    calls: [
      [/^set/, 1],
      [/toPrimitive/, "number"],
    ],
  }),
  URL: () => ({ receiver: new URL("https://example.test/?a=1"), calls: [] }),
  URLSearchParams: () => fields(new URLSearchParams()),
  Headers: () => fields(new Headers()),
  FormData: () => fields(new FormData()),
  ObjectConstructor: () => objectStatics(Object),
  "Omit<typeof Reflect, 'construct'>": () => objectStatics(Reflect),
  "Omit<ArrayConstructor, typeof Symbol.species>": () => ({
    receiver: Array,
    calls: [
      [/^(from|fromAsync|of|isArray)$/, new Set([item(1)])],
      [/^from/, [item(1)], () => item(9)],
    ],
  }),
  "Omit<Atomics, 'wait' | 'waitAsync' | 'notify' | 'pause'>": () => ({
    receiver: Atomics,
    calls: [
      [/^(?!compareExchange)/, Int32Array.of(3), 0, 6],
      [/^compareExchange$/, Int32Array.of(3), 0, 3, 6],
    ],
  }),
};
