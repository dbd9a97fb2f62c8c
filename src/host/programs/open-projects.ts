import path from "node:path";
import v8 from "node:v8";
import ts from "typescript";
import { forgetConfigs, type Config } from "./configs.ts";
import { Project } from "./project.ts";
import { forgetOverwritten } from "./unsaved.ts";

/** Enough for oxlint, whose threads each bring the files of another package. */
const MAX_OPEN = 32;
const MAX_SHARE_OF_HEAP = 0.5;

/** By config file, the least recently used first. */
const open = new Map<string, Project>();

function close(project: Project): void {
  open.delete(project.config.fileName);
  project.close();
}

function makeRoom(): void {
  const isGone = (configName: string): boolean => !ts.sys.directoryExists(path.dirname(configName));
  for (const [configName, project] of open) if (isGone(configName)) close(project);
  forgetConfigs(isGone);
  forgetOverwritten();

  const { used_heap_size: used, heap_size_limit: limit } = v8.getHeapStatistics();
  const [oldest] = open.values();
  if (oldest && (open.size >= MAX_OPEN || used > limit * MAX_SHARE_OF_HEAP)) close(oldest);
}

/** The project of a config, made once and kept up to date with the disk. */
export function projectOf(config: Config): Project {
  const last = open.get(config.fileName);
  if (!last) makeRoom();
  const project = last?.config === config && !last.isOutdated() ? last : new Project(config, last);
  open.delete(config.fileName);
  open.set(config.fileName, project);
  return project;
}
