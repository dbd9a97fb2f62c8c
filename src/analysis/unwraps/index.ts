import ts from "typescript";
import { cached } from "../cached.ts";
import type { FileAnalysis } from "../file-analysis.ts";
import { Guards } from "../guards/index.ts";
import type { Project } from "../project.ts";
import { matchesSpecifier } from "../symbols/specifiers.ts";
import { walk } from "../syntax/expressions.ts";
import { OwnUnwraps } from "./own-unwraps.ts";
import { Sites, type Site } from "./sites.ts";
import { Verdicts } from "./verdicts.ts";

const ownUnwraps = new WeakMap<Project, OwnUnwraps>();

function ownUnwrapsOf(project: Project): OwnUnwraps {
  const isResultType = (declaration: ts.Node): boolean =>
    project.settings.resultTypes.some((specifier) => matchesSpecifier(specifier, declaration));
  return cached(ownUnwraps, project, () => new OwnUnwraps(project.program, isResultType));
}

/** The partial operations in a file that nothing guards. */
export function uncheckedUnwraps(analysis: FileAnalysis): Site[] {
  const { project, file } = analysis;
  const { checker } = project;
  const sites = new Sites(checker, ownUnwrapsOf(project), file);
  const guards = new Guards(checker, (call) =>
    call.getSourceFile() === file ? (analysis.findings.changes.get(call) ?? []) : [],
  );
  const verdicts = new Verdicts(checker, guards);
  const unchecked: Site[] = [];
  walk(file, (node) => {
    const site = sites.at(node);
    if (site && !verdicts.isGuarded(site)) unchecked.push(site);
    return !ts.isTypeNode(node) || ts.isExpressionWithTypeArguments(node);
  });
  return unchecked;
}
