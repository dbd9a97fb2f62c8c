import ts from "typescript";
import type { Settings } from "../../settings/types.ts";
import { cached } from "../cached.ts";
import { Guards } from "../guards/index.ts";
import { matchesSpecifier } from "../symbols/specifiers.ts";
import { walk } from "../syntax/expressions.ts";
import { OwnUnwraps } from "./own-unwraps.ts";
import { Sites, type Site } from "./sites.ts";
import { Verdicts } from "./verdicts.ts";

const ownUnwraps = new WeakMap<ts.Program, Map<string, OwnUnwraps>>();

function ownUnwrapsOf(program: ts.Program, { resultTypes }: Settings): OwnUnwraps {
  const isResultType = (declaration: ts.Node): boolean =>
    resultTypes.some((each) => matchesSpecifier(each, declaration));
  const bySettings = cached(ownUnwraps, program, () => new Map<string, OwnUnwraps>());
  return cached(bySettings, JSON.stringify(resultTypes), () => new OwnUnwraps(program, isResultType));
}

/** The partial operations in a file that nothing guards. */
export function uncheckedUnwraps(program: ts.Program, settings: Settings, source: ts.SourceFile): Site[] {
  const checker = program.getTypeChecker();
  const sites = new Sites(checker, ownUnwrapsOf(program, settings), source);
  const verdicts = new Verdicts(checker, new Guards(checker));
  const unchecked: Site[] = [];
  walk(source, (node) => {
    const site = sites.at(node);
    if (site && !verdicts.isGuarded(site)) unchecked.push(site);
    return !ts.isTypeNode(node) || ts.isExpressionWithTypeArguments(node);
  });
  return unchecked;
}
