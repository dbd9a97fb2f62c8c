import ts from "typescript";
import { isPlace, termOf } from "../analysis/logic/places.ts";
import { isAccess, unwrap } from "../analysis/syntax/expressions.ts";
import { memberOf, type Literal, type Member, type LabelValue } from "../checks/exhaustiveness/members.ts";
import { literalText } from "../checks/exhaustiveness/naming.ts";
import type { Edit } from "./edit.ts";
import { memberAccess, quoted, styleOf } from "./style.ts";
import { ValueNames } from "./value-names.ts";

export interface Labels {
  /** One expression for each member, which resolves inside the switch. */
  readonly texts: readonly string[];
  /** The changes to imports that they need. */
  readonly imports: readonly Edit[];
}

function isHidden({ valueDeclaration }: ts.Symbol): boolean {
  return (
    !valueDeclaration ||
    (ts.getCombinedModifierFlags(valueDeclaration) & ts.ModifierFlags.NonPublicAccessibilityModifier) !== 0
  );
}

/** The siblings of the labels that are there: `Plan.Team` beside `Plan.Free`, for an enum or a constant object. */
function siblingLabels(checker: ts.TypeChecker, node: ts.SwitchStatement): Map<LabelValue, string> {
  const style = styleOf(node.getSourceFile());
  const labels = node.caseBlock.clauses.filter(ts.isCaseClause).map(({ expression }) => unwrap(expression));
  const owners = new Map(
    labels
      .filter(isAccess)
      .filter(isPlace)
      .map(({ expression }) => [termOf(expression), expression]),
  );
  const siblings = new Map<LabelValue, string>();
  for (const owner of owners.values()) {
    for (const property of checker.getTypeAtLocation(owner).getProperties()) {
      const member =
        isHidden(property) || /^(#|__@)/.test(property.name)
          ? undefined
          : memberOf(checker, checker.getTypeOfSymbol(property));
      if (member && !siblings.has(member.value))
        siblings.set(member.value, memberAccess(owner.getText(), property.name, style));
    }
  }
  return siblings;
}

/** Nothing where a member has no name that can be reached from the switch, and no literal either. */
export function labelsFor(
  program: ts.Program,
  node: ts.SwitchStatement,
  members: readonly Member[],
): Labels | undefined {
  const style = styleOf(node.getSourceFile());
  const siblings = siblingLabels(program.getTypeChecker(), node);
  const names = new ValueNames(program, node.caseBlock);
  const texts: string[] = [];
  for (const { value, symbol } of members) {
    const name = siblings.get(value) ?? (symbol && names.spell(symbol));
    if (name === undefined && symbol !== undefined && value === symbol) return undefined;
    texts.push(name ?? (typeof value === "string" ? quoted(value, style) : literalText(value as Literal)));
  }
  return { texts, imports: names.edits() };
}
