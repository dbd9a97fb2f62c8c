import { reads, returns } from "../behaviours.ts";
import { arg, fn, outer } from "../flows.ts";
import type { Library } from "../types.ts";

export const NANOID: Library = {
  packages: ["nanoid"],
  functions: {
    nanoid: reads("random"),
    random: reads("random"),
    customAlphabet: returns(fn(reads("random"))),
    customRandom: returns(fn({ calls: [{ fn: outer(arg(2)), when: "now" }] })),
  },
};
