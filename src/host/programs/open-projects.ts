import path from "node:path";
import v8 from "node:v8";
import ts from "typescript";
import { forgetConfigs, type Config } from "./configs.ts";
import { Project } from "./project.ts";
import { forgetOverwritten } from "./unsaved.ts";

/** Enough for oxlint, whose threads each bring the files of another package. */
const MAX_OPEN = 32;
/** How full the heap may get before the projects that the linter is done with are closed, and before all others are. */
const SHARE_OF_HEAP = { forFinished: 0.4, forAll: 0.85 };

/** By config file, the least recently used first. */
const open = new Map<string, Project>();
/** Whether the linter has come back to a config after another. ESLint mostly does not, and oxlint and editors do. */
const isRevisited = new Map<string, boolean>();
let current: string | undefined;

function close(project: Project): void {
  open.delete(project.config.fileName);
  project.close();
}

function shareOfHeap(): number {
  const { used_heap_size: used, heap_size_limit: limit } = v8.getHeapStatistics();
  return used / limit;
}

/** Gives the heap to the current project as it grows, so that what was linted before does not decide whether it fits. */
function relieveHeap(): void {
  const share = shareOfHeap();
  if (share <= SHARE_OF_HEAP.forFinished) return;
  for (const [configName, project] of open) {
    if (configName !== current && (share > SHARE_OF_HEAP.forAll || !isRevisited.get(configName))) close(project);
  }
}

function makeRoom(): void {
  const isGone = (configName: string): boolean => !ts.sys.directoryExists(path.dirname(configName));
  for (const [configName, project] of open) if (isGone(configName)) close(project);
  for (const configName of isRevisited.keys()) if (isGone(configName)) isRevisited.delete(configName);
  forgetConfigs(isGone);
  forgetOverwritten();

  const [oldest] = open.values();
  if (oldest && open.size >= MAX_OPEN) close(oldest);
}

/** The project of a config, made once and kept up to date with the disk. */
export function projectOf(config: Config): Project {
  const { fileName } = config;
  if (fileName !== current) isRevisited.set(fileName, isRevisited.has(fileName));
  current = fileName;
  const last = open.get(fileName);
  if (!last) makeRoom();
  relieveHeap();
  const project = last?.config === config && !last.isOutdated() ? last : new Project(config, relieveHeap, last);
  open.delete(fileName);
  open.set(fileName, project);
  return project;
}
