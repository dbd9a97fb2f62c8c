import type { Kind } from "../catalog/kinds.ts";
import type { Effect, Gap } from "../analysis/model/summary.ts";

/** What a function does when it reads, and when it writes. */
const PHRASES: Readonly<Record<Kind | Gap, readonly [reads: string, writes?: string]>> = {
  console: ["uses the console", "writes to the console"],
  fs: ["reads the file system", "writes to the file system"],
  network: ["uses the network"],
  process: ["reads the process or its environment", "acts on the process or its environment"],
  dom: ["reads the DOM", "changes the DOM"],
  storage: ["reads browser storage", "writes browser storage"],
  timer: ["uses a timer"],
  time: ["reads the clock"],
  random: ["draws a random value"],
  io: ["performs I/O"],
  state: ["reads state that changes", "changes shared state"],
  mutation: ["changes an argument or its receiver"],
  undescribed: ["calls into a package that nothing describes"],
  unresolved: ["makes a call that cannot be followed"],
};

export const quoted = (code: string): string => `\`${code}\``;

export function listed(items: readonly string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(", ")} and ${items.at(-1) ?? ""}` : items.join("");
}

export function phraseOf({ kind, writes }: Pick<Effect, "kind" | "writes">): string {
  const [reading, writing = reading] = PHRASES[kind];
  return writes ? writing : reading;
}

/** "reads the clock (time) and uses the network (network)" */
export function describeEffects(effects: readonly Effect[]): string {
  return listed(effects.map((effect) => `${phraseOf(effect)} (${effect.kind})`));
}
