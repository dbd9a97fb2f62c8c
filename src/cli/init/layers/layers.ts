import { cached } from "../../../cached.ts";
import { boundaryTest } from "../../../settings/boundaries.ts";
import { narrowestOf } from "../../../settings/kinds.ts";
import { counted } from "../../terminal.ts";
import type { Measure } from "../measure.ts";
import { partsOf, type Part } from "./parts.ts";
import { policyOf, type Policy } from "./policy.ts";

/** A part of the project, with the files that no later part takes. */
export interface Placed extends Part {
  readonly members: readonly Measure[];
  readonly includes: (file: string) => boolean;
}

export interface ProposedLayer extends Policy {
  readonly name: string;
  readonly files: readonly string[];
  readonly members: readonly Measure[];
}

/** The parts that hold any of `core`, which are the files outside the boundaries. */
export function placeFiles(root: string, core: readonly Measure[], workspaces: readonly string[]): Placed[] {
  // A tool's config shapes no layer, though it belongs to one whose globs match it.
  const isToolConfig = boundaryTest(root, [], true);
  const parts = partsOf(
    core.filter(({ file }) => !isToolConfig(file) && !file.startsWith("../")),
    workspaces,
  ).map((part) => ({ ...part, includes: boundaryTest(root, part.globs, false) }));
  const members = new Map<Part | undefined, Measure[]>();
  for (const each of core)
    cached(
      members,
      parts.findLast(({ includes }) => includes(each.file)),
      () => [],
    ).push(each);
  return parts.map((part) => ({ ...part, members: members.get(part) ?? [] })).filter((part) => part.members.length > 0);
}

export function layersOf(parts: readonly Placed[], granted: readonly string[]): ProposedLayer[] {
  const uses = parts.flatMap(({ members }) => members).flatMap((each) => each.uses);
  const known = [...new Map(uses.map((use) => [`${use.kind} ${narrowestOf(use)}`, use])).values()];
  return parts.map(({ name, fullName, globs, members }) => ({
    name: name.trim() !== "" && parts.filter((each) => each.name === name).length === 1 ? name : fullName,
    files: globs,
    members,
    ...policyOf(members, granted, known),
  }));
}

/** The comment above a layer. It names no file, since a name could end the comment. */
export function summaryOf({ members, left }: ProposedLayer): string {
  const size = counted(members.length, "file");
  if (left.length === 0) return size;
  const holders = counted(new Set(left.map(({ holder }) => holder)).size, "place");
  return `${size}; left to report in ${holders}: ${[...new Set(left.map(narrowestOf))].sort().join(", ")}`;
}
