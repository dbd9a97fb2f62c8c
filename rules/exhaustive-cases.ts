import ts from "typescript";
import { analysisOf, type FileAnalysis } from "../src/analysis/analysis.ts";
import { contains, unwrap } from "../src/analysis/syntax/expressions.ts";
import { coverageFaults, type Fault } from "../src/checks/coverage/faults.ts";
import { gapsSeenIn } from "../src/checks/coverage/last-branches.ts";
import { memberName } from "../src/checks/exhaustiveness/naming.ts";
import { gapInSwitch } from "../src/checks/exhaustiveness/switches.ts";
import { uncheckedUnwraps } from "../src/checks/unwraps/unchecked-unwraps.ts";
import { memberRepairs } from "../src/fixes/missing-members/repairs.ts";
import { applying } from "../src/fixes/repair.ts";
import { optionsIfActive } from "../src/host/active-rules.ts";
import { createRule } from "../src/host/create-rule.ts";
import { checkTypedFile, UNCHECKED_MESSAGES } from "../src/host/typed-file.ts";
import { listOfMembers } from "../src/wording/effects.ts";
import { excerptOf, spanOfPlace } from "../src/wording/members.ts";
import { placeOf } from "../src/wording/paths.ts";

const messages = {
  ...UNCHECKED_MESSAGES,
  lookup:
    "{{table}} has no entry for {{members}}, which `{{subject}}` may be, and the result is used as if it were there. Add {{them}}, or handle `undefined`.",
  undefined:
    "These tests of `{{subject}}` leave out {{members}}, which would get `undefined`. Add a branch for {{them}}, or declare that there may be no answer.",
  throw:
    "This {{form}} on `{{subject}}` leaves out {{members}}, and throws on what is left. Add a branch for {{them}}.",
  tagged:
    "This {{form}} is tagged `@exhaustive`, and does not name {{members}}. Add {{them}}, or list {{them}} after `@exhaustive except`.",
  untyped:
    "This {{form}} is tagged `@exhaustive`, and no finite type says what it has to name. Give it one, or name the type in the tag: `@exhaustive Status`.",
  add: "Add {{members}}.",
  throwing: "Add {{members}}, throwing until implemented.",
  stacked: "Add {{members}} on top of the `default`.",
  idle: "Add {{members}}, going on to the code after the switch.",
};

function describe(fault: Fault, source: ts.SourceFile): Record<string, string> {
  const { place, missing } = fault;
  const lookup = fault.reason === "lookup" ? fault.lookup : undefined;
  const subject = lookup?.key ?? ("subject" in place ? place.subject : undefined);
  const isNamed = lookup && !contains(lookup.table, place.node);
  const where = place.node.getSourceFile() === source ? "" : ` (${placeOf(place.node)})`;
  return {
    form: place.form,
    table: isNamed ? `\`${excerptOf(unwrap(lookup.table))}\`${where}` : "This table",
    subject: subject ? excerptOf(unwrap(subject)) : "",
    members: listOfMembers(missing.map(memberName)),
    them: missing.length > 1 ? "them" : "it",
  };
}

export default createRule<[], keyof typeof messages>({
  name: "exhaustive-cases",
  meta: {
    type: "problem",
    docs: {
      description: "Require tables, lists, matchers and chains of tests to handle every member of a finite type",
    },
    hasSuggestions: true,
    messages,
    schema: [],
  },
  create(context) {
    /** A site gets one report, and a released rule keeps those that it had. */
    function isReportedElsewhere(analysis: FileAnalysis, fault: Fault): boolean {
      const { place } = fault;
      if (fault.reason === "lookup") {
        const { node } = fault.lookup;
        const isChecked = ts.isCallExpression(node) && optionsIfActive("no-unchecked-unwrap", context) !== undefined;
        return isChecked && uncheckedUnwraps(analysis).some(({ operation }) => operation === node);
      }
      if (fault.reason !== "tagged" || (place.form !== "switch" && place.form !== "chain")) return false;
      const options: { catchAll?: string; partial?: string } | undefined = optionsIfActive(
        "exhaustive-switch",
        context,
      );
      if (!options) return false;
      const policy = { deliberateToo: options.catchAll === "report", partialToo: options.partial !== "allow" };
      if (place.form === "switch") return gapInSwitch(analysis.resolver, place.node, policy) !== undefined;
      return gapsSeenIn(analysis.resolver, place.ladder).some(
        ({ isDeliberate }) => !isDeliberate || policy.deliberateToo,
      );
    }

    return checkTypedFile(context, ({ program, settings, source, locate }) => {
      const analysis = analysisOf({ program, settings, source });
      for (const fault of coverageFaults(analysis.resolver, source)) {
        if (isReportedElsewhere(analysis, fault)) continue;
        const data = describe(fault, source);
        context.report({
          loc: locate(fault.reason === "lookup" ? fault.lookup.node : spanOfPlace(fault.place)),
          messageId: fault.reason,
          data,
          suggest: memberRepairs(program, source, fault).map(({ messageId, edits }) => ({
            messageId,
            data,
            fix: applying(edits),
          })),
        });
      }
    });
  },
});
