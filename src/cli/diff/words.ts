// What the text and the Markdown both say. Each has its own way of setting off what comes from the user's code.
import { WAYS } from "../../settings/layers.ts";
import { describeWays, listed, listOfMembers } from "../../wording/effects.ts";
import { describeEscape } from "../../wording/throws.ts";
import type { Path } from "../survey/steps.ts";
import { counted } from "../terminal.ts";
import type { Affected, Diff, EffectEntry, Entry, MemberEntry, ThrowEntry } from "./model.ts";

export interface Style {
  /** A name in a list or a path. */
  readonly name: (text: string) => string;
  /** A name in a sentence. */
  readonly quoted: (text: string) => string;
  /** A sentence that may hold names. */
  readonly prose: (text: string) => string;
}

const CALLERS_NAMED = 8;
const CALLERS_TRACED = 3;

function describePath(start: string, path: Path, { name }: Style): string {
  const steps = path.map((step) => ("omitted" in step ? `(${step.omitted} more)` : name(step.name)));
  return [name(start), ...steps].join(" → ");
}

function describeStatus({ status, layer }: Pick<Affected, "status" | "layer">, { quoted }: Style): string {
  if (status === "forbidden")
    return layer === undefined ? ", which is forbidden outside a boundary" : `, which ${quoted(layer)} forbids`;
  return { disabled: ", under a disable comment", tagged: ", under a tag", allowed: "" }[status];
}

function describeChange(entry: EffectEntry, style: Style): string {
  const effects = listed(
    entry.effects.map(({ phrase, kind, ways }) => {
      return `${phrase} (${style.prose(kind)})${ways.map((way) => describeWays(WAYS[way])).join("")}`;
    }),
  );
  const status = describeStatus(entry, style);
  switch (entry.change) {
    case "gained":
      return `${entry.function === "new" ? "is new, and" : "now"} ${effects}${status}`;
    case "source":
      return `has a new source: it ${effects}${status}`;
    case "forbidden":
      return `${effects} as before${status}${entry.status === "forbidden" ? " now" : ""}`;
    case "lost":
      if (entry.function === "removed") return `is gone, and so no longer ${effects}`;
      return `no longer ${effects}${entry.isUncertain ? ", unless by a call that cannot be followed" : ""}`;
  }
}

function describeThrows(entry: ThrowEntry, { quoted }: Style): string {
  const errors = listed(entry.errors.map((error) => describeEscape(error.by, error, quoted)));
  return `${entry.function === "new" ? "is new, and" : "now"} ${errors}`;
}

function describeGrowth({ members, type, status, isByName }: MemberEntry, style: Style): string {
  const what = `${members.length === 1 ? "a new member" : "new members"}${type === undefined ? "" : ` of ${style.quoted(type)}`}`;
  const excuse = status === "disabled" ? describeStatus({ status, layer: undefined }, style) : "";
  return `${isByName ? "may need" : "does not name"} ${listOfMembers(members.map(style.name))}, ${what}${excuse}`;
}

function describeListing(
  { form, subject, name, hasLastBranch, sharedWith, isByName }: MemberEntry,
  style: Style,
): string {
  const every = `every member${sharedWith.length > 0 ? ` but ${listed(sharedWith.map(style.name))}` : ""}`;
  const had = `had ${isByName ? "the name of " : ""}${every}`;
  if (form === "list" || form === "table")
    return `${subject === undefined || subject === name ? `this ${form}` : `the ${form} ${style.quoted(subject)}`} ${had}`;
  const place = `the ${form}${subject === undefined ? "" : ` on ${style.quoted(subject)}`}`;
  if (isByName) return `${place} ${had}`;
  if (!hasLastBranch) return `${place} had a branch for ${every}`;
  return `${place} sends that to the branch that took ${sharedWith.length > 0 ? `only ${listed(sharedWith.map(style.name))}` : "no member"}`;
}

/** What follows an entry's place and name. */
export function headlineOf(entry: Entry, style: Style): string {
  if (entry.change === "member") return describeGrowth(entry, style);
  if (entry.change === "throws") return describeThrows(entry, style);
  if (entry.change !== "report") return describeChange(entry, style);
  if (entry.rule === undefined) return "is no longer checked";
  return `has a new report of ${style.name(entry.rule)}${entry.status === "disabled" ? describeStatus({ ...entry, layer: undefined }, style) : ""}`;
}

function callerLines(entry: EffectEntry | ThrowEntry, style: Style): string[] {
  const { callers, status } = entry;
  if (callers.length === 0) return [];
  const names = callers.slice(0, CALLERS_NAMED).map(({ name }) => style.name(name));
  const count = counted(callers.length, "isShared" in entry ? "other function" : "caller");
  const all = `this change also affects ${count}: ${[...names, ...(callers.length > names.length ? ["…"] : [])].join(", ")}`;
  // Where the cause itself is allowed, the reader has to be told which function is not.
  const failing = status === "forbidden" ? [] : callers.filter(({ fails }) => fails);
  const traced = failing.slice(0, CALLERS_TRACED).map((caller) => {
    const place = style.name(`${caller.file}:${caller.line}`);
    return `${place} ${describePath(caller.name, caller.path, style)}${describeStatus(caller, style)}`;
  });
  const rest = failing.length - traced.length;
  return [all, ...traced, ...(rest > 0 ? [`and it is forbidden in ${rest} more`] : [])];
}

/** The lines below an entry's headline. */
export function detailsOf(entry: Entry, style: Style): string[] {
  if (entry.change === "member") return [describeListing(entry, style)];
  if (entry.change === "report") return [style.prose(entry.message)];
  const paths = (entry.change === "throws" ? entry.errors : entry.effects).map(
    ({ path }) => (entry.change === "lost" ? "was " : "") + describePath(entry.name, path, style),
  );
  return [...new Set(paths), ...callerLines(entry, style)];
}

export function summaryOf({ base, entries }: Diff, { name }: Style): string {
  if (entries.length === 0) return `No change of effects since ${name(base)}.`;
  const failing = entries.filter(({ fails }) => fails).length;
  const verdict = failing === 0 ? "none fails" : `${failing} ${failing === 1 ? "fails" : "fail"}`;
  return `${counted(entries.length, "change")} since ${name(base)}; ${verdict}.`;
}

const ADVICE = {
  effects: "To pass, move the effect to where it is allowed, or accept it with an `@impure` tag or a disable comment.",
  members:
    "Name a new member at each place, or leave it out on purpose with `@exhaustive except` and its name in a comment above.",
};

/** How to get past what fails. */
export const adviceOf = ({ entries }: Diff): string[] => [
  ...new Set(
    entries.filter(({ fails }) => fails).map(({ change }) => ADVICE[change === "member" ? "members" : "effects"]),
  ),
];
