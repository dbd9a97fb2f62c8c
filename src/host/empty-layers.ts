// A layer that has no files holds nothing to its policy, and no report would ever show that. The disk is asked and not
// the program, since only some files may be linted, and a layer's may belong to another tsconfig.
import fs from "node:fs";
import { BroadcastChannel, isMainThread, receiveMessageOnPort, type MessagePort } from "node:worker_threads";
import { once } from "../cached.ts";
import { readBoundary } from "../settings/boundaries.ts";
import type { Layer } from "../settings/layers.ts";
import { absolute, relative } from "../settings/paths.ts";
import type { Settings } from "../settings/types.ts";
import { listed } from "../wording/effects.ts";
import { hintFor } from "./glob-hint.ts";
import { meta } from "./meta.ts";
import { eachSourceFileBelow, isSourceFile } from "./source-files.ts";

/** The files that a glob matches. Only the folder that its fixed part names is searched. */
function* filesMatching(root: string, glob: string): Generator<string> {
  const { isNegated, matches } = readBoundary(root, glob);
  const parts = (isNegated ? glob.slice(1) : glob).trim().split(/\/|\\(?![()[\]{}!+@])/);
  const wild = parts.findIndex((part) => /[*?()[\]{}\\]/.test(part));
  const fixed = (wild < 0 ? parts : parts.slice(0, wild)).join("/");
  // `/src` may start from the root.
  for (const start of new Set([absolute(root, `./${fixed}`), absolute(root, fixed)])) {
    const isFile = isSourceFile(start) && fs.existsSync(start) && fs.statSync(start).isFile();
    for (const file of isFile ? [start] : eachSourceFileBelow(start)) if (matches(relative(root, file))) yield file;
  }
}

/** Nothing if the layer has a file. Otherwise, the layers that take those which it matches. */
function takersOf({ root, layerOf }: Settings, layer: Layer, globs: readonly string[]): Layer[] | undefined {
  const takers = new Set<Layer>();
  for (const glob of globs) {
    for (const file of filesMatching(root, glob)) {
      const owner = layer.includes(file) ? layerOf(file) : undefined;
      if (owner === layer) return undefined;
      if (owner) takers.add(owner);
    }
  }
  return [...takers];
}

function whyEmpty(takers: readonly Layer[]): string {
  if (takers.length === 0) return "its `files` leave none in.";
  const later = `${takers.length > 1 ? "layers" : "layer"} ${listed(takers.map(({ name }) => `"${name}"`).sort())}`;
  return `all that it matches go to the later ${later}. A file belongs to the last layer that matches it, so list the wider one first.`;
}

/** A sentence for each layer that has no file, and for each of a layer's globs that matches none. */
export function emptyLayerNotices(settings: Settings): string[] {
  const { root, layers } = settings;
  const filesBelow = once((folder: string) => Array.from(eachSourceFileBelow(folder), (file) => relative(root, file)));
  const describeUnmatched = (glob: string): string =>
    `matches no source file below ${root}.${hintFor(root, glob, filesBelow(root).toSorted())}`;
  return layers.flatMap((layer) => {
    const subject = `The layer "${layer.name}" in \`settings.purity.layers\``;
    const unmatched = layer.files.filter((glob) => filesMatching(root, glob).next().done);
    const matched = layer.files.filter((glob) => !unmatched.includes(glob) && !readBoundary(root, glob).isNegated);
    if (matched.length === 0 && unmatched.length > 0)
      return `${subject} has no files: ${unmatched.map((glob) => `"${glob}" ${describeUnmatched(glob)}`).join(" ")}`;
    const takers = takersOf(settings, layer, matched);
    return [
      ...(takers ? [`${subject} has no files: ${whyEmpty(takers)}`] : []),
      ...unmatched.map((glob) => `${subject} lists "${glob}", which ${describeUnmatched(glob)}`),
    ];
  });
}

const examined = new WeakSet<Settings>();
/** Entries of a config may differ in their other settings, and have the same layers. */
const said = new Set<unknown>();
/** Under `--concurrency` each thread has its own copy of this module, and hears here what the others have said. */
const threads = isMainThread ? undefined : new BroadcastChannel(`${meta.name} warnings`).unref();
if (threads) threads.onmessage = (event) => said.add((event as { data: unknown }).data);

function isNews(notice: string): boolean {
  // A thread that lints without a pause gets no events. Node takes a channel for a port, though its types do not.
  const heard = (): { message: unknown } | undefined =>
    threads && receiveMessageOnPort(threads as unknown as MessagePort);
  for (let other = heard(); other; other = heard()) said.add(other.message);
  if (said.has(notice)) return false;
  said.add(notice);
  threads?.postMessage(notice);
  return true;
}

/** For a command that runs the rules, and gives these notices itself. */
export function skipWarnings(settings: Settings): void {
  examined.add(settings);
}

/** The fault is the config's and no file's, so it is a warning of the process and not a report. */
export function warnOfEmptyLayers(settings: Settings): void {
  if (examined.has(settings)) return;
  examined.add(settings);
  for (const notice of emptyLayerNotices(settings).filter(isNews)) process.emitWarning(notice, "PurityWarning");
}
