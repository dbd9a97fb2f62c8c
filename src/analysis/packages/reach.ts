import type ts from "typescript";
import { isKind, isWorldKind, type WorldKind } from "../../catalog/kinds.ts";
import { libraryOf } from "../../catalog/lookup.ts";
import { cached, once } from "../../cached.ts";
import { isCode, type Files } from "./files.ts";
import { PACKAGE_LIMITS } from "./limits.ts";
import { ANY_MEMBER, mentionsIn, type Import, type Mentions } from "./mentions.ts";
import {
  behaviourOf,
  builtInModule,
  isConstant,
  kindsOf,
  packageOf,
  propertyOf,
  spell,
  startsProcess,
  type Name,
} from "./platform.ts";
import type { Reach } from "./queries.ts";

function kindsBehind(name: Name): WorldKind[] {
  const behaviours = [behaviourOf(name), behaviourOf(name, true)].filter((each) => each !== undefined);
  // A table's defaults would make any name both a function and a class.
  const listed = behaviours.filter(({ assumed }) => !assumed);
  const called = (listed.length > 0 ? listed : behaviours.slice(0, 1)).flatMap(kindsOf);
  const kinds = [...called, ...[propertyOf(name)?.kind ?? []].flat()];
  return startsProcess(spell(name)) ? ["process"] : kinds.filter((kind) => kind !== "process" && kind !== "io");
}

/** A catalogued package need not be read: it reaches what its entries say. */
const cataloguedKinds = once((name: string): WorldKind[] | undefined => {
  const library = libraryOf(name);
  const kinds = new Set<WorldKind>();
  const parts = new Set<unknown>([library]);
  for (const part of parts) {
    if (typeof part !== "object" || part === null) continue;
    const { reads, writes } = part as Record<string, unknown>;
    for (const kind of [reads, writes].flat()) {
      if (typeof kind === "string" && isKind(kind) && isWorldKind(kind) && kind !== "process") kinds.add(kind);
    }
    for (const inner of Object.values(part)) parts.add(inner);
  }
  return library && [...kinds];
});

function kindsNamedIn(names: readonly Name[]): Reach["kinds"] {
  const kinds: Partial<Record<WorldKind, string>> = {};
  for (const name of names) for (const kind of kindsBehind(name)) kinds[kind] ??= name.module ?? spell(name);
  return kinds;
}

/** What a module's unlisted functions do is what the module is for. Its constants are no way to that. */
function kindsOfModule({ module, path }: Name, { members }: Import): Reach["kinds"] {
  const isUsed = members.some((member) => !isConstant({ module, path: [member] }));
  return kindsNamedIn(isUsed ? [{ module, path: [...path, ANY_MEMBER] }] : []);
}

const mentioned = new WeakMap<ts.SourceFile, Pick<Mentions, "imports"> & Pick<Reach, "kinds">>();

/** Reads outwards from some files, until it finds the network or the budget is spent. Nothing more could change a verdict. */
export function reachOf(files: Files, entries: readonly string[]): Reach {
  let kinds: Reach["kinds"] = {};
  const queue = new Set(entries);
  let room: number = PACKAGE_LIMITS.reachBytes;
  let isWhole = true;
  let missing: string | undefined;
  for (const file of queue) {
    if (kinds.network !== undefined) return { kinds, isWhole: false };
    const tree = files.tree(file, room);
    isWhole &&= tree !== undefined;
    if (!tree) continue;
    room -= tree.end;
    const named = cached(mentioned, tree, () => {
      const { imports, globals } = mentionsIn(tree);
      return { imports, kinds: kindsNamedIn(globals) };
    });
    const own = files.manifestOf(file)?.name;
    kinds = { ...named.kinds, ...kinds };
    for (const [specifier, taken] of named.imports) {
      const listed = packageOf(specifier) === own ? undefined : cataloguedKinds(packageOf(specifier));
      const next = builtInModule(specifier)
        ? specifier
        : listed
          ? undefined
          : files.resolve(specifier, file, taken.format);
      const builtIn = next === undefined ? undefined : builtInModule(next);
      if (builtIn) kinds = { ...kindsOfModule(builtIn, taken), ...kinds };
      else if (listed) kinds = { ...Object.fromEntries(listed.map((kind) => [kind, specifier])), ...kinds };
      else if (next !== undefined && isCode(next)) queue.add(next);
      else if (next === undefined && specifier.startsWith(".")) isWhole = false;
      else if (next === undefined) missing ??= specifier;
    }
  }
  return { kinds, isWhole, missing };
}
