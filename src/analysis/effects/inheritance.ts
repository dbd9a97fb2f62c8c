// An edit makes a new program, in which most summaries would come out as they were.
import { cached } from "../../cached.ts";
import { brokenAmong, type Query } from "../../tracking.ts";
import { FILE } from "../resolve/queries.ts";
import type { Code } from "../syntax/functions.ts";
import type { Engine } from "./engine.ts";
import { nodeOf, variantOf, type Solved } from "./solver.ts";

/** Hands on the summaries whose files, with all that those import, and whose queries have not changed. */
export function inheritSummaries(heir: Engine, last: Engine, hasChanged: (query: Query) => boolean): void {
  const own = Array.from(
    last.solver.finished,
    ([unit, solved]) => [nodeOf(unit), variantOf(unit)?.key, solved] as const,
  );
  const unused = [...last.variants.inherited].flatMap(([code, byKey]) =>
    Array.from(byKey, ([key, solved]) => [code, key, solved] as const),
  );
  const all = [...own, ...unused].filter(([node]) => !hasChanged(FILE(node.getSourceFile())));
  const broken = brokenAmong(
    all.flatMap(([, , { dependency }]) => (dependency ? [dependency] : [])),
    hasChanged,
  );
  const kept = all.filter(([, , { dependency }]) => !dependency || !broken.has(dependency));
  for (const [node, key, solved] of kept) if (key === undefined) heir.solver.inherit(node, solved);
  // What a variant's key means is read from the general summary.
  for (const [node, key, solved] of kept) {
    if (key !== undefined && heir.solver.isFinished(node))
      cached(heir.variants.inherited, node as Code, () => new Map<string, Solved>()).set(key, solved);
  }
}
