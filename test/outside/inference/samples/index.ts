import { EFFECTS } from "./effects.ts";
import { MIXED } from "./mixed.ts";
import { MORE_EFFECTS } from "./more-effects.ts";
import { MORE_UTILITIES } from "./more-utilities.ts";
import { UTILITIES } from "./utilities.ts";

export const SAMPLES: Readonly<Record<string, string>> = {
  ...EFFECTS,
  ...UTILITIES,
  ...MORE_EFFECTS,
  ...MORE_UTILITIES,
  ...MIXED,
};
