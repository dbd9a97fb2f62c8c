import type ts from "typescript";
import { Engine } from "../analysis/effects/engine.ts";
import { createResolver } from "../analysis/resolve/resolver.ts";
import { cached } from "../cached.ts";
import type { Settings } from "../settings/types.ts";
import { FileAnalysis } from "./file-analysis.ts";

const engines = new WeakMap<ts.Program, Map<Settings, Engine>>();
/**
 * Findings are large, so only those of the last few files are kept: the one that is being linted, on which all rules
 * run in turn, and those that they look into.
 */
const latest = new WeakMap<Engine, Map<ts.SourceFile, FileAnalysis>>();
const FILES_KEPT = 16;

export function engineOf(program: ts.Program, settings: Settings): Engine {
  const bySettings = cached(engines, program, () => new Map<Settings, Engine>());
  return cached(bySettings, settings, () => new Engine(createResolver(program, settings)));
}

export function analysisOf(file: { program: ts.Program; settings: Settings; source: ts.SourceFile }): FileAnalysis {
  const engine = engineOf(file.program, file.settings);
  const kept = cached(latest, engine, () => new Map<ts.SourceFile, FileAnalysis>());
  const analysis = kept.get(file.source) ?? new FileAnalysis(engine, file.source);
  kept.delete(file.source);
  kept.set(file.source, analysis);
  const [oldest = file.source] = kept.keys();
  if (kept.size > FILES_KEPT) kept.delete(oldest);
  return analysis;
}
