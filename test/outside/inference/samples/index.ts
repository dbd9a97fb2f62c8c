import { EFFECTS } from "./effects.ts";
import { UTILITIES } from "./utilities.ts";

export const SAMPLES: Readonly<Record<string, string>> = { ...EFFECTS, ...UTILITIES };
