import { forEachComment } from "ts-api-utils";
import type ts from "typescript";
import type { Setup } from "./setup.ts";

/** An `eslint-disable` comment, or one of its kin. */
interface Directive {
  readonly disables: boolean;
  /** Where it holds from, or else the line that it is for. */
  readonly reach: { readonly position: number } | { readonly line: number };
  /** None stands for all. */
  readonly rules: readonly string[];
}

const DIRECTIVE = /^\s*(eslint|oxlint)-(enable|disable(?:-line|-next-line)?)(?:\s(.*))?$/s;

/** A comment such as `eslint purity/no-impure-calls: "off"` holds for its whole file. */
function rulesTurnedOffBy(comment: string): string[] {
  const entries = /^\s*eslint\s/.test(comment) ? comment.matchAll(/([\w@/-]+)["']?\s*:\s*\[?\s*["']?(?:off|0)\b/g) : [];
  return Array.from(entries, ([, rule = ""]) => rule);
}

function directivesIn(source: ts.SourceFile, linter: Setup["linter"]): Directive[] {
  const directives: Directive[] = [];
  forEachComment(source, (text, { pos, end }) => {
    const isBlock = text[pos + 1] === "*";
    const [body = ""] = text.slice(pos + 2, isBlock ? end - 2 : end).split(/\s-{2,}\s/, 1);
    const turnedOff = isBlock && linter === "eslint" ? rulesTurnedOffBy(body) : [];
    if (turnedOff.length > 0) directives.push({ disables: true, reach: { position: 0 }, rules: turnedOff });
    const [, addressee, verb, list = ""] = DIRECTIVE.exec(body) ?? [];
    if (verb === undefined) return;
    const isForLine = verb.endsWith("-line");
    if (linter === "eslint" && (addressee !== linter || !(isBlock || isForLine))) return;
    const line = source.getLineAndCharacterOfPosition(end).line + (verb === "disable-next-line" ? 1 : 0);
    const rules = list.match(/[^\s,"']+/g) ?? [];
    directives.push({ disables: verb !== "enable", reach: isForLine ? { line } : { position: pos }, rules });
  });
  return directives;
}

/** Tells whether a file's comments silence a rule's report at a position. */
export function silenceIn(source: ts.SourceFile, linter: Setup["linter"]): (id: string, position: number) => boolean {
  const directives = /lint-disable|\/\*\s*eslint\s/.test(source.text) ? directivesIn(source, linter) : [];
  return (id, position) => {
    const { line } = source.getLineAndCharacterOfPosition(position);
    const own = directives.filter(({ rules }) => rules.length === 0 || rules.includes(id));
    const last = own.findLast(({ reach }) => "position" in reach && reach.position <= position);
    return last?.disables === true || own.some(({ reach }) => "line" in reach && reach.line === line);
  };
}
