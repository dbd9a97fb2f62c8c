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

export type WorldKind = (typeof WORLD_KINDS)[number];
export type Kind = (typeof KINDS)[number];

export function isKind(word: string): word is Kind {
  return (KINDS as readonly string[]).includes(word);
}

export function isWorldKind(kind: Kind): kind is WorldKind {
  return kind !== "state" && kind !== "mutation";
}

export function covers(list: readonly Kind[], kind: Kind): boolean {
  return list.includes(kind) || (isWorldKind(kind) && list.includes("io"));
}
