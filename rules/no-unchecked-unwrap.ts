import ts from "typescript";
import { analysisOf } from "../src/analysis/analysis.ts";
import { contains } from "../src/analysis/syntax/expressions.ts";
import type { Site } from "../src/checks/unwraps/sites.ts";
import { uncheckedUnwraps } from "../src/checks/unwraps/unchecked-unwraps.ts";
import { applying } from "../src/fixes/repair.ts";
import { unwrapRepairs } from "../src/fixes/unwraps.ts";
import { createRule } from "../src/host/create-rule.ts";
import { checkTypedFile, UNCHECKED_MESSAGES } from "../src/host/typed-file.ts";

const messages = {
  ...UNCHECKED_MESSAGES,
  position:
    "Nothing here shows that `{{subject}}` has an element at `{{operand}}`. Check its length first, or handle `undefined`.",
  element:
    "`{{subject}}` may be empty here, so `{{operation}}` may give nothing. Check its length first, or handle `undefined`.",
  fold: "`{{subject}}` may be empty here, and `{{name}}` with no seed then throws. Pass a seed, or check its length first.",
  match: "`{{name}}` may find nothing in `{{subject}}`. Handle `undefined` instead of asserting it away.",
  key: "Nothing here shows that `{{subject}}` has the key `{{operand}}`. Check with `has` first, or handle `undefined`.",
  throws:
    "`{{name}}` throws if {{container}} holds no {{payload}}, and nothing here checks that. Test it first, or handle both cases.",
  asserted: "`{{operation}}` takes for granted that {{container}} holds a value. Test it first, or handle both cases.",
  seed: "Start from `{{text}}`.",
  check: "Check `{{text}}`, and throw a clear error where it is missing.",
  optional: "Use `?.`, so that a missing value gives `undefined`.",
  drop: "Remove the `!`, since `undefined` is allowed here.",
};

type MessageId = keyof typeof messages;

const MAX_QUOTE_LENGTH = 60;

function quote(node: ts.Node | undefined): string {
  const text =
    node
      ?.getText()
      .replace(/\s*\n\s*(?=\.)/g, "")
      .replace(/\s+/g, " ") ?? "";
  return text.length > MAX_QUOTE_LENGTH ? `${text.slice(0, MAX_QUOTE_LENGTH)}…` : text;
}

/** `find` in `xs.find(f)`. */
function nameOf({ operation }: Site): ts.Node {
  let callee = operation;
  while (ts.isCallExpression(callee)) callee = callee.expression;
  return ts.isPropertyAccessExpression(callee) ? callee.name : callee;
}

function reasonFor({ needs, assertion }: Site): MessageId {
  if (needs === "success" || needs === "failure") return assertion ? "asserted" : "throws";
  return needs === "element" && !assertion ? "fold" : needs;
}

/** The operation with its `!`. At the end of a chain of several lines, only the last link. */
function spanOf(site: Site): ts.Node | { start: number; end: number } {
  const { operation, assertion = operation, subject } = site;
  if (!contains(assertion, operation) || !subject || subject.pos !== operation.pos) return assertion;
  const link = ts.isElementAccessExpression(operation) ? subject.end : nameOf(site).getStart();
  const isLong = operation.getSourceFile().text.slice(operation.getStart(), link).includes("\n");
  return isLong ? { start: link, end: assertion.end } : assertion;
}

export default createRule<[], MessageId>({
  name: "no-unchecked-unwrap",
  meta: {
    type: "problem",
    docs: { description: "Disallow taking a value that may be missing without a check that it is there" },
    hasSuggestions: true,
    messages,
    schema: [],
  },
  create(context) {
    return checkTypedFile(context, ({ program, settings, source, locate }) => {
      for (const site of uncheckedUnwraps(analysisOf({ program, settings, source }))) {
        const data = {
          operation: quote(site.operation),
          name: quote(nameOf(site)),
          subject: quote(site.subject),
          operand: quote(site.operand),
          container: site.subject ? `\`${quote(site.subject)}\`` : "what it is given",
          payload: site.needs === "failure" ? "error" : "value",
        };
        context.report({
          loc: locate(spanOf(site)),
          messageId: reasonFor(site),
          data,
          suggest: unwrapRepairs(program.getTypeChecker(), site).map(({ form, text, edits }) => ({
            messageId: form,
            data: { text },
            fix: applying(edits),
          })),
        });
      }
    });
  },
});
