import type ts from "typescript";
import { Engine } from "../analysis/effects/engine.ts";
import { createResolver } from "../analysis/resolve/resolver.ts";
import { cached } from "../cached.ts";
import type { Settings } from "../settings/types.ts";
import { FileAnalysis } from "./file-analysis.ts";

const engines = new WeakMap<ts.Program, Map<Settings, Engine>>();
/** Only the last file is kept: its findings are large, and ESLint runs all rules on one file before the next. */
const latest = new WeakMap<Engine, FileAnalysis>();

export function engineOf(program: ts.Program, settings: Settings): Engine {
  const bySettings = cached(engines, program, () => new Map<Settings, Engine>());
  return cached(bySettings, settings, () => new Engine(createResolver(program, settings)));
}

export function analysisOf(file: { program: ts.Program; settings: Settings; source: ts.SourceFile }): FileAnalysis {
  const engine = engineOf(file.program, file.settings);
  let analysis = latest.get(engine);
  if (analysis?.file !== file.source) latest.set(engine, (analysis = new FileAnalysis(engine, file.source)));
  return analysis;
}
