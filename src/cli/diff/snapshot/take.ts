import { skipWarnings } from "../../../host/empty-layers.ts";
import { analysisInHost, recall } from "../../../host/results/recall.ts";
import { resolveSettings } from "../../../settings/resolve.ts";
import type { Settings } from "../../../settings/types.ts";
import type { Policy, ReadFile, Unread } from "../../project/project.ts";
import type { FileNote } from "../../report/model.ts";
import { shownPath } from "../../terminal.ts";
import { digestOf } from "./fingerprint.ts";
import { joinCensuses } from "./members.ts";
import type { Snapshot } from "./model.ts";
import { partOf, type Part } from "./part.ts";
import { ActiveRules } from "./rules.ts";

/** Under `reportAt: "cause"` the rules would not speak of a new caller of an old fault. */
function reportingAtCallers({ source, settings }: ReadFile, { written }: Policy): Settings {
  if (settings.reportAt === "callers") return settings;
  return resolveSettings(
    { ...(written as object), root: settings.root, reportAt: "callers" },
    source.fileName,
    settings.root,
  );
}

/** The same wherever the project is checked out. */
function digestOfPolicy({ root }: Settings, { written, rules }: Policy): string {
  const text = JSON.stringify([{ ...(written as object), root: undefined, reportAt: undefined }, rules]);
  return digestOf(text.replaceAll(root, ""));
}

/** Makes a snapshot of the files that it is given, and keeps nothing of their programs. */
export class SnapshotTaker {
  readonly #parts: Part[] = [];
  readonly #files = new Map<string, string>();
  readonly #failed: Unread[] = [];

  /** As under a linter, a fault of the plugin costs one file and not the run. */
  add(file: ReadFile, policy: Policy): void {
    try {
      this.#add(file, policy);
    } catch (error) {
      const reason = `the analysis failed with "${String(error)}". This is a bug in eslint-plugin-purity: please report it.`;
      this.#failed.push({ fileName: file.source.fileName, reason, isExcused: false });
    }
  }

  #add(given: ReadFile, policy: Policy): void {
    const file = { ...given, settings: reportingAtCallers(given, policy) };
    const { source, settings } = file;
    skipWarnings(settings);
    const program = analysisInHost(file);
    const rules = new ActiveRules(file, policy);
    // The rules keep their own results, and one of them can keep none.
    const reported = rules.run();
    const question = ["snapshot", shownPath(source.fileName), policy.linter, policy.rules, reported];
    this.#parts.push(recall(program, source, question, () => partOf(program.ofFile(source), policy, rules, reported)));
    this.#files.set(shownPath(source.fileName), digestOfPolicy(settings, policy));
  }

  finish(unread: readonly Unread[]): Snapshot {
    const noteOf = ({ fileName, reason }: Unread): FileNote => ({ file: shownPath(fileName), reason });
    return {
      units: this.#parts.flatMap(({ units }) => units),
      census: joinCensuses(this.#parts.flatMap(({ census }) => census ?? [])),
      hasEscapes: true,
      files: Object.fromEntries(this.#files),
      unchecked: [...unread.filter(({ isExcused }) => !isExcused), ...this.#failed].map(noteOf),
      excused: unread.filter(({ isExcused }) => isExcused).map(noteOf),
      unresolved: [...new Set(this.#parts.flatMap(({ unresolved }) => unresolved))].sort(),
    };
  }
}
