import type ts from "typescript";
import type { Settings } from "../settings/types.ts";
import { cached } from "../cached.ts";
import { FileAnalysis } from "./file-analysis.ts";
import { Project } from "../analysis/effects/engine.ts";

const projects = new WeakMap<ts.Program, Map<Settings, Project>>();
/** Only the last file is kept: its findings are large, and ESLint runs all rules on one file before the next. */
const latest = new WeakMap<Project, FileAnalysis>();

export function projectOf(program: ts.Program, settings: Settings): Project {
  const bySettings = cached(projects, program, () => new Map<Settings, Project>());
  return cached(bySettings, settings, () => new Project(program, settings));
}

export function analysisOf(file: { program: ts.Program; settings: Settings; source: ts.SourceFile }): FileAnalysis {
  const project = projectOf(file.program, file.settings);
  let analysis = latest.get(project);
  if (analysis?.file !== file.source) latest.set(project, (analysis = new FileAnalysis(project, file.source)));
  return analysis;
}
