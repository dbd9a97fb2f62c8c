import ts from "typescript";
import { isPlace, termOf } from "../../analysis/logic/places.ts";
import { isAccess, unwrap } from "../../analysis/syntax/expressions.ts";
import { keyOf, type Key } from "../../checks/coverage/finite-types.ts";
import type { Gap } from "../../checks/coverage/model.ts";
import { memberOf, type Literal, type Member } from "../../checks/exhaustiveness/members.ts";
import { literalText, memberName } from "../../checks/exhaustiveness/naming.ts";
import type { Edit } from "../edit.ts";
import { memberAccess, newlineOf, quoted, styleOf } from "../style.ts";
import { ValueNames } from "../value-names.ts";

const TYPEOF_NAMES: readonly unknown[] = ["bigint", "number", "string", "symbol"];

/** A missing member, as it can be written at a place. */
export interface Label {
  readonly member: Member;
  readonly text: string;
  readonly isLiteral: boolean;
  /** A statement that throws, without its semicolon. */
  readonly throwing: string;
}

/** `Plan.Team` beside `Plan.Free`, for an enum or a constant object. */
function siblingsOf(checker: ts.TypeChecker, { place }: Gap): Map<Key, string> {
  const source = place.node.getSourceFile();
  const labels = place.labels.map(unwrap).filter((label) => label.getSourceFile() === source);
  const owners = new Map(
    labels
      .filter(isAccess)
      .filter(isPlace)
      .map(({ expression }) => [termOf(expression), expression]),
  );
  const siblings = [...owners.values()].flatMap((owner) =>
    checker
      .getTypeAtLocation(owner)
      .getProperties()
      .flatMap((property): [Key, string][] => {
        const { valueDeclaration: declaration, name } = property;
        const isHidden =
          /^(#|__@)/.test(name) ||
          (declaration && ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier);
        const member = isHidden ? undefined : memberOf(checker, checker.getTypeOfSymbol(property));
        return member ? [[keyOf(member), memberAccess(owner.getText(), name, styleOf(source))]] : [];
      }),
  );
  return new Map(siblings.reverse());
}

/** Nothing, where a member has no name that can be reached and no literal. `asKeys` spells an enum's member as its value. */
export function labelsOf(
  program: ts.Program,
  gap: Gap,
  asKeys = false,
): { labels: Label[]; imports: Edit[] } | undefined {
  const checker = program.getTypeChecker();
  const { node } = gap.place;
  const style = styleOf(node.getSourceFile());
  const siblings = siblingsOf(checker, gap);
  const names = new ValueNames(program, node);
  const error = checker.resolveName("Error", node, ts.SymbolFlags.Value, true) ? "globalThis.Error" : "Error";
  const labels: Label[] = [];
  for (const member of gap.missing) {
    const { value, symbol, isType } = member;
    const isNamed = symbol !== undefined && (!asKeys || value === symbol);
    const name = siblings.get(keyOf(member)) ?? (isNamed ? names.spell(symbol) : undefined);
    if ((isType && !TYPEOF_NAMES.includes(value)) || (isNamed && name === undefined)) return undefined;
    const text = name ?? (typeof value === "string" ? quoted(value, style) : literalText(value as Literal));
    const message = `Not implemented: ${typeof value === "string" && !symbol ? value : memberName(member)}`;
    labels.push({
      member,
      text,
      isLiteral: name === undefined,
      throwing: `throw new ${error}(${quoted(message, style)})`,
    });
  }
  return { labels, imports: names.edits() };
}

/** A block of one statement: over three lines at an indentation, or on one where there is none. */
export function blockOf(source: ts.SourceFile, statement: string, indent: string | undefined): string {
  const { indent: step, semicolon } = styleOf(source);
  const newline = newlineOf(source);
  return indent === undefined
    ? `{ ${statement}${semicolon} }`
    : `{${newline}${indent}${step}${statement}${semicolon}${newline}${indent}}`;
}
