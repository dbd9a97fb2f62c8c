// Writes the tags that a whole chain of callers needs.
import ts from "typescript";
import { isKnown, passesThrough, type Effect } from "../../analysis/facts/summary.ts";
import { docHostOf } from "../../analysis/syntax/tags.ts";
import { cached } from "../../cached.ts";
import { forbiddenEffects } from "../../checks/impure-calls/impure-calls.ts";
import { forbiddenChanges } from "../../checks/shared-mutation/shared-mutation.ts";
import type { Edit } from "../../fixes/edit.ts";
import type { FileEdits } from "../../fixes/passing/roots.ts";
import { allowByTag } from "../../fixes/tags/allow.ts";
import { addTag } from "../../fixes/tags/doc-comments.ts";
import { narrowestOf } from "../../settings/kinds.ts";
import { hostNameOf } from "../../wording/paths.ts";
import { siteSpan } from "../../wording/spans.ts";
import { shownPath } from "../terminal.ts";
import type { Held, Job, Outcome } from "./job.ts";
import type { OpenFile } from "./workbench.ts";

/** A tag holds for all calls, so it can bring a report to a caller whose arguments had spared it. */
const MAX_ROUNDS = 10;

type Fault = Pick<Effect, "kind" | "narrow" | "witness">;

function faultsIn({ analysis, rules }: OpenFile): Fault[] {
  const under = (rule: string, find: (options: object) => readonly Fault[]): Fault[] => {
    const options = rules.optionsOf(rule);
    return (options ? find(options) : []).filter(
      ({ witness }) => !rules.isDisabled(rule, siteSpan(witness.site).start),
    );
  };
  return [
    ...under("no-impure-calls", () => forbiddenEffects(analysis)),
    ...under("no-shared-mutation", ({ allowThis = true }: { allowThis?: boolean }) =>
      forbiddenChanges(analysis, allowThis),
    ),
  ];
}

/** The edit that allows some kinds at a site. At the top level it is for the one statement, and not for the file. */
function tagAt(site: ts.Node, kinds: readonly string[]): Edit | string {
  const repair = allowByTag(site, kinds);
  const [edit] = repair?.edits ?? [];
  if (!edit || repair?.messageId === "replacePure")
    return "Its function is tagged `@pure`, and only its author can take that back.";
  if (repair?.messageId !== "addModuleTag") return edit;
  const holder = ts.findAncestor(
    site,
    (node) => ts.isVariableDeclaration(node) || ts.isExpressionStatement(node) || ts.isExportAssignment(node),
  );
  return holder
    ? addTag(docHostOf(holder), `@impure ${kinds.join(", ")}`)
    : "No statement here can have a tag. `@impureModule` would open the whole file.";
}

/** What a fault is known by from one round to the next, as lines move. */
const keyOf = ({ kind, witness: { site } }: Fault): string =>
  [site.getSourceFile().fileName, hostNameOf(site), kind, site.getText()].join("\0");

export function writeTags({ workbench, drafts, selection, wants, progress }: Job): Outcome {
  const passedOver = new Set<string>();
  const held: Held[] = [];
  let done = 0;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const { program } = workbench;
    const edits: FileEdits = new Map();
    for (const name of workbench.fileNames) {
      progress.advance(`Analysing ${shownPath(name)}`);
      const open = workbench.fileAt(program, name);
      if (!open) continue;
      const hosts = new Map<number, { site: ts.Node; kinds: Set<string> }>();
      for (const fault of faultsIn(open).filter((each) => !passedOver.has(keyOf(each)))) {
        const { site } = fault.witness;
        const effect = { ...fault, writes: false };
        const isChosen =
          isKnown(effect) &&
          wants(effect) &&
          (round > 0 || passesThrough(fault.witness, (step) => selection.has(step.site)));
        const tag = isChosen ? (drafts.lockAt(site) ?? tagAt(site, [narrowestOf(fault)])) : undefined;
        if (typeof tag === "object")
          cached(hosts, tag.start, () => ({ site, kinds: new Set<string>() })).kinds.add(narrowestOf(fault));
        else passedOver.add(keyOf(fault));
        if (typeof tag === "string") held.push({ site, at: site, why: tag });
      }
      const tags = [...hosts.values()].map(({ site, kinds }) => tagAt(site, [...kinds].sort()) as Edit);
      if (tags.length > 0) edits.set(open.analysis.file, tags);
      done += tags.length;
    }
    if (edits.size === 0) break;
    drafts.apply(edits);
  }
  return { done, held };
}
