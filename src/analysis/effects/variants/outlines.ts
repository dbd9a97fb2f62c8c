import { isNullish, OBJECT, type Known } from "../../logic/answers.ts";

/**
 * The little that is kept of a value which a function only hands on, and a spelling that tells such values apart.
 * Numbers and strings are dropped, or each call would need a summary of its own.
 */
export function outlineOf(known: Known | undefined, isInner = false): { known: Known | undefined; text: string } {
  if (!known) return { known, text: "?" };
  if (isNullish(known) || typeof known.literal?.value === "boolean")
    return { known, text: String(known.literal?.value) };
  const { keys, member } = known;
  if (!keys || isInner) return { known: {}, text: "+" };
  const members = new Map(keys.toSorted().map((key) => [key, outlineOf(member?.(key), true)]));
  return {
    known: { ...OBJECT, keys, member: (key) => (members.has(key) ? members.get(key)?.known : member?.(key)) },
    text: JSON.stringify([...members].map(([key, { text }]) => [key, text])),
  };
}
