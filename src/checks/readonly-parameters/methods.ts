import { ofCopy, ofElements, type Levels } from "./collections.ts";

/** Where a method that a readonly collection has too passes on its receiver's types. */
export interface Passing {
  /** For each parameter of its callback. */
  readonly parameters: readonly Levels[];
  readonly result: Levels;
}

const NOTHING: Levels = 0;

/** Nothing for a method whose use of nested elements is not listed. */
export function passingOf(method: string, levels: Levels): Passing | undefined {
  const element = ofElements(levels);
  const visitor = [element, NOTHING, levels];
  switch (method) {
    case "every":
    case "findIndex":
    case "findLastIndex":
    case "flatMap":
    case "forEach":
    case "map":
    case "some":
      return { parameters: visitor, result: NOTHING };
    case "find":
    case "findLast":
      return { parameters: visitor, result: element };
    case "filter":
      return { parameters: visitor, result: ofCopy(levels) };
    case "reduce":
    case "reduceRight":
      // The accumulator may have the type of an element.
      return { parameters: [element, ...visitor], result: element };
    case "at":
      return { parameters: [], result: element };
    case "slice":
    case "toReversed":
      return { parameters: [], result: ofCopy(levels) };
    default:
      return element === NOTHING || method === "join" ? { parameters: [], result: NOTHING } : undefined;
  }
}
