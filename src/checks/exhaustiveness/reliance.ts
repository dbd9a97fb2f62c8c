import ts from "typescript";
import { termOf } from "../../analysis/logic/places.ts";
import { isWithin, type Term } from "../../analysis/logic/terms.ts";
import { anyExits, breaksOf, siblingsOf } from "../../analysis/syntax/exits.ts";
import { walk, withWrappers } from "../../analysis/syntax/expressions.ts";
import { equalityOf } from "../../analysis/syntax/operators.ts";
import { isAssertedNever } from "./endings.ts";
import { labelDomain, type Member, type LabelValue } from "./members.ts";
import { isMention, narrowedWith } from "./subject.ts";
import { runFrom } from "./switches.ts";

/** The outermost mentions of some places in a node, from a position on. */
function mentionsIn(root: ts.Node, places: ReadonlySet<Term>, from = 0): ts.Expression[] {
  const mentions: ts.Expression[] = [];
  walk(root, (node) => {
    if (node.end <= from) return false;
    if (!isMention(node) || !places.has(termOf(node))) return true;
    mentions.push(node);
    return false;
  });
  return mentions;
}

const isTag = (node: ts.Expression, places: ReadonlySet<Term>): boolean =>
  [...places].some((place) => termOf(node) !== place && isWithin(termOf(node), place));

/** A `never` assertion wants its subject to be `never`, unless that is a tag, which `never` would not have. */
function defaultUsesSubject(checker: ts.TypeChecker, fallback: ts.DefaultClause, places: ReadonlySet<Term>): boolean {
  const clauses = runFrom(fallback);
  const { text } = fallback.getSourceFile();
  if (clauses.some(({ pos, end }) => text.slice(pos, end).includes("@ts-expect-error"))) return true;
  return clauses
    .flatMap((clause) => mentionsIn(clause, places))
    .some((mention) => isTag(mention, places) || !isAssertedNever(checker, mention));
}

/** The constants that a mention is compared with. */
function comparands(mention: ts.Expression): ts.Expression[] {
  let operand = withWrappers(mention);
  if (ts.isTypeOfExpression(operand.parent)) operand = withWrappers(operand.parent);
  const { parent } = operand;
  if (ts.isSwitchStatement(parent))
    return parent.caseBlock.clauses.filter(ts.isCaseClause).map((each) => each.expression);
  return ts.isBinaryExpression(parent) && equalityOf(parent)
    ? [parent.left, parent.right].filter((side) => side !== operand)
    : [];
}

/** Taking a `never` apart, or computing with it, does not compile. Handing it on does. */
function needsValue(mention: ts.Expression, places: ReadonlySet<Term>): boolean {
  const { parent } = withWrappers(mention);
  const isHandedOn =
    ts.isReturnStatement(parent) ||
    ts.isTemplateSpan(parent) ||
    (ts.isCallOrNewExpression(parent) && parent.expression !== mention) ||
    comparands(mention).length > 0;
  return !isHandedOn || isTag(mention, places);
}

/** Whether a mention is in a condition, and so narrows what the code after it sees. */
function narrows(mention: ts.Expression): boolean {
  const holder = ts.findAncestor(
    mention,
    (node) => !ts.isExpression(node.parent) || ts.isConditionalExpression(node.parent),
  );
  const parent = holder?.parent;
  if (parent && ts.isConditionalExpression(parent)) return parent.condition === holder;
  return comparands(mention).length > 0 || (parent !== undefined && ts.isIfStatement(parent));
}

function laterCodeNeeds(
  program: ts.Program,
  node: ts.SwitchStatement,
  places: ReadonlySet<Term>,
  missing: ReadonlySet<LabelValue>,
): boolean {
  const checker = program.getTypeChecker();
  const last = node.caseBlock.clauses.at(-1);
  const isLeft = breaksOf(node).length > 0 || (last !== undefined && !anyExits(last.statements));
  const hasSuccessor = (siblingsOf(node)?.at(-1) ?? node) !== node;
  if (!isLeft && hasSuccessor && program.getCompilerOptions().allowUnreachableCode === false) return true;
  const scope = ts.findAncestor(node.parent, (each) => ts.isIterationStatement(each, false) || ts.isFunctionLike(each));
  const mentions = mentionsIn(scope ?? node.getSourceFile(), places, node.end);
  const comparesMissing = (label: ts.Expression): boolean =>
    labelDomain(checker, label).members.some(({ value }) => missing.has(value));
  if (mentions.flatMap(comparands).some(comparesMissing)) return true;
  const firstNarrowing = isLeft ? mentions.findIndex(narrows) : -1;
  if (isLeft && firstNarrowing < 0) return false;
  return mentions.slice(firstNarrowing + 1).some((mention) => needsValue(mention, places));
}

/** Whether the `default` and the code after a switch would still compile if its missing members threw. */
export function canThrowOnMissing(program: ts.Program, node: ts.SwitchStatement, missing: readonly Member[]): boolean {
  const checker = program.getTypeChecker();
  const places = narrowedWith(checker, node.expression);
  const fallback = node.caseBlock.clauses.find(ts.isDefaultClause);
  if (fallback && defaultUsesSubject(checker, fallback, places)) return false;
  if (fallback && breaksOf(node).length === 0 && anyExits(node.caseBlock.clauses.at(-1)?.statements ?? [])) return true;
  return !laterCodeNeeds(program, node, places, new Set(missing.map(({ value }) => value)));
}
