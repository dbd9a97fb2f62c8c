import { isKnown, type Effect } from "../../analysis/facts/summary.ts";
import { contains } from "../../analysis/syntax/expressions.ts";
import { isFunctionNode } from "../../analysis/syntax/functions.ts";
import { kindsListedIn, tagsOf } from "../../analysis/syntax/tags.ts";
import { isKind, type Kind } from "../../catalog/kinds.ts";
import { waysIn, type Way } from "../../settings/layers.ts";
import { listed, narrowPhraseOf, phraseOf } from "../../wording/effects.ts";
import { describePath } from "../../wording/paths.ts";
import { declaredAt, isCode, labelOf } from "../survey/functions.ts";
import { layerOf, namesOf, ownEffectsOf, reachOf } from "../survey/reach.ts";
import { sourcesOf } from "../survey/sources.ts";
import { has, kindsOf, verdictOf, type Routine, type Survey } from "../survey/survey.ts";
import { printable, type Paint } from "../terminal.ts";
import { layerNotes } from "./layer.ts";
import { isOnAny, ON_ANY, reachBlocks } from "./reach.ts";
import { throwBlocks } from "./throws.ts";
import { drawTree, treeOf } from "./tree.ts";

const DESCRIBABLE = ", into packages that `settings.purity.functions` could describe";

/** `network (database)` */
function withNarrower(routine: Routine, kind: Kind): string {
  const narrow = ownEffectsOf(routine).filter((effect) => effect.kind === kind && effect.narrow !== undefined);
  return narrow.length > 0 ? `${kind} (${printable(namesOf(routine, narrow).join(", "))})` : kind;
}

/** What the verdict leaves out, so that "pure" is never all that is said of a function that comes to an effect. */
function beyondVerdict(routine: Routine): string {
  const reached = reachOf(routine);
  const isPure = verdictOf(routine) === "pure";
  const clause = (lead: string, effects: readonly Effect[]): string[] => {
    const names = [...namesOf(routine, effects), ...(effects.every(isKnown) ? [] : ["unknown"])];
    return names.length > 0 ? [`${lead} ${printable(names.join(", "))}`] : [];
  };
  const by = (way: Way | undefined): Effect[] =>
    reached.filter((effect) => waysIn(effect.ways ?? 0)[0] === way && !isOnAny(effect));
  return [
    ...clause(isPure ? " given its ports:" : "; through its ports:", by("ports")),
    ...clause(`; ${ON_ANY}:`, reached.filter(isOnAny)),
    ...clause("; deferred:", by("deferred")),
    ...clause("; in handlers:", by("handlers")),
    ...clause("; indirectly:", by(undefined)),
  ].join("");
}

const isOutrightPure = (routine: Routine): boolean => verdictOf(routine) === "pure" && reachOf(routine).length === 0;

function headline(routine: Routine, paint: Paint): string {
  const { file, line } = declaredAt(routine.node);
  const verdict = verdictOf(routine);
  const kinds =
    verdict === "impure"
      ? `: ${kindsOf(routine)
          .map((kind) => withNarrower(routine, kind))
          .join(", ")}`
      : "";
  const name = paint("bold", printable(labelOf(routine.node)));
  return `${name} (${printable(file)}:${line}) is ${paint(verdict, verdict)}${kinds}${beyondVerdict(routine)}`;
}

function defaultNotes(routine: Routine): string[] {
  const { node, program, isTrusted } = routine;
  if (!isCode(node) || isTrusted) return [];
  const own = new Set(program.outcomeOf(node).effects.map(({ kind }) => kind));
  return program
    .outcomeOf(node, { withDefaults: true })
    .effects.filter((effect) => isKnown(effect) && !own.has(effect.kind))
    .map(
      (effect) =>
        `A call that leaves a default argument in force ${phraseOf(effect)} (${effect.kind}): ` +
        `${printable(describePath(undefined, effect.witness, true))}.`,
    );
}

function notesOn(routine: Routine): string[] {
  const { node, program, isTrusted, callsInjected, isInBoundaryFile, isCounted } = routine;
  const { assumePure, impure, pure } = tagsOf(node);
  const kinds = kindsOf(routine);
  const isAllowed = (effect: Effect): boolean =>
    isKnown(effect) && program.resolver.settings.allowsIn(node.getSourceFile().fileName, effect);
  const allows = (kind: Kind): boolean =>
    ownEffectsOf(routine).every((effect) => effect.kind !== kind || isAllowed(effect));
  const allowed = pure || layerOf(routine) ? [] : kinds.filter(allows);
  const notes = [
    isTrusted &&
      `Its body is not consulted: ${assumePure ? "`@assumePure`" : "`settings.purity.functions`"} is trusted.`,
    callsInjected && "It calls what its caller supplies, and any effects of that are the caller's.",
    kinds.length > 0 && isInBoundaryFile && "Its file is a boundary, where effects are allowed.",
    impure &&
      `It is tagged \`${["@impure", kindsListedIn(impure, program.resolver.settings.kinds).join(", ")].join(" ").trim()}\`.`,
    allowed.length > 0 && `\`settings.purity.allow\` allows ${listed(allowed)}.`,
    !isCounted && isFunctionNode(node) && "It only runs in place, as a part of the code around it.",
  ];
  return [...layerNotes(routine), ...notes.filter((note) => typeof note === "string"), ...defaultNotes(routine)];
}

/** `all` are the routines of its file. */
export function explanationOf(survey: Survey, routine: Routine, all: readonly Routine[], paint: Paint): string {
  const section = (kind: Effect["kind"], title: string): string[] =>
    has(routine, kind) ? [title, ...drawTree(treeOf(survey, routine, kind), paint)] : [];
  const effects = kindsOf(routine).map((kind) => {
    const ways = routine.causes.filter((cause) => cause.kind === kind).map(narrowPhraseOf);
    return section(kind, `${paint("bold", withNarrower(routine, kind))}: ${listed([...new Set(ways)])}`);
  });
  const unresolved = paint("bold", "Calls that could not be resolved");
  const gaps = sourcesOf(survey, [routine]).filter(({ kind }) => !isKind(kind));
  const broken = new Set(gaps.flatMap(({ brokenImports }) => [...brokenImports]));
  const isDescribable = gaps.some(({ kind, brokenImports }) => kind === "undescribed" && brokenImports.size === 0);
  const inner = all
    .filter((each) => each !== routine && each.isCounted && contains(routine.node, each.node))
    .filter((each) => !isOutrightPure(each));
  const blocks = [
    [headline(routine, paint), ...notesOn(routine)],
    ...effects,
    ...reachBlocks(routine, paint),
    ...throwBlocks(routine, paint),
    section("undescribed", unresolved + (isDescribable ? DESCRIBABLE : "")),
    section("unresolved", unresolved),
    [...broken].map((each) => `Calls are lost: ${printable(each)}.`),
    inner.length === 0
      ? []
      : [paint("bold", "Functions in it that are judged apart"), ...inner.map((each) => `  ${headline(each, paint)}`)],
  ];
  return blocks.flatMap((lines) => (lines.length > 0 ? lines.join("\n") : [])).join("\n\n");
}
