import { contains } from "../../analysis/syntax/expressions.ts";
import { listed, quoted } from "../../wording/effects.ts";
import { waysIn } from "../../settings/layers.ts";
import { faultsIn } from "../survey/faults.ts";
import { layerOf, namesOf } from "../survey/reach.ts";
import type { Routine } from "../survey/survey.ts";
import { printable } from "../terminal.ts";

/** A function's layer, and what that makes of it. */
export function layerNotes(routine: Routine): string[] {
  const layer = layerOf(routine);
  if (!layer) return [];
  const { node, program } = routine;
  const { name, allow, deny, through } = layer;
  const policy = [
    `allows ${allow.length > 0 ? listed(allow) : "no effect"}`,
    ...(deny.length > 0 ? [`denies ${listed(deny)}`] : []),
    ...(through === 0 ? [] : [`lets off ${listed(waysIn(through))}`]),
  ];
  const faults = faultsIn(program.ofFile(node.getSourceFile())).filter(({ site }) => contains(node, site));
  return [
    `It is in the layer ${quoted(name)}, which ${policy.join("; ")}.`,
    ...(faults.length > 0 ? [`Forbidden there: ${namesOf(routine, faults).join(", ")}.`] : []),
  ].map(printable);
}
