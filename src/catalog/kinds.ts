/** Contact with the world outside the program. In a list of kinds, `io` stands for all of these. */
export const WORLD_KINDS = [
  "console",
  "fs",
  "network",
  "process",
  "dom",
  "storage",
  "timer",
  "time",
  "random",
  "io",
] as const;

export const KINDS = [...WORLD_KINDS, "state", "mutation"] as const;

/** The one built-in kind that narrows others: the network, or what an embedded database counts as. */
export const DATABASE = "database";

export type WorldKind = (typeof WORLD_KINDS)[number];
export type Kind = (typeof KINDS)[number];

export function isKind(word: string): word is Kind {
  return (KINDS as readonly string[]).includes(word);
}

export function isWorldKind(kind: Kind): kind is WorldKind {
  return kind !== "state" && kind !== "mutation";
}
