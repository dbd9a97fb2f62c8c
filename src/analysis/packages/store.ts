import { createHash } from "node:crypto";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { entryAt, namesIn, parseRecord, readText, replaceFile } from "./disk.ts";
import { Files, type Manifest } from "./files.ts";

const digest = (text: string): string => createHash("sha256").update(text).digest("hex").slice(0, 24);

let ownBuild: string | undefined;

/** Tells this copy of the plugin from any other, even of the same version. */
function build(): string {
  const folder = path.dirname(fileURLToPath(import.meta.url));
  const stamps = (inner: string): unknown[] =>
    namesIn(inner).map((name) => {
      const entry = entryAt(path.join(inner, name));
      return entry?.isFile ? entry.stamp : stamps(path.join(inner, name));
    });
  return (ownBuild ??= digest(JSON.stringify(stamps(folder))));
}

/** The cache of the outermost `node_modules` that holds a package, or for a workspace package of the nearest one. */
function cacheFolderOf(folder: string): string | undefined {
  let home = /^(.*?)\/node_modules\//.exec(folder)?.[1] ?? folder;
  while (!entryAt(`${home}/node_modules`)) {
    if (home === path.posix.dirname(home)) return undefined;
    home = path.posix.dirname(home);
  }
  return `${home}/node_modules/.cache/eslint-plugin-purity`;
}

interface Content {
  readonly stamps: readonly (readonly [path: string, stamp: string])[];
  readonly answers: readonly (readonly [question: string, answer: unknown])[];
}

/** The first line vouches for the rest, and for the plugin that wrote it. */
const seal = (body: string): string => digest(build() + body);

function load(file: string | undefined): Content {
  const [, sealed, body = ""] = /^(\w+)\n(.*)$/s.exec((file && readText(file)) ?? "") ?? [];
  const content = sealed === seal(body) ? (parseRecord(body) as unknown as Content) : undefined;
  const isCurrent = content?.stamps.every(([name, stamp]) => (entryAt(name)?.stamp ?? "") === stamp);
  return content && isCurrent ? content : { stamps: [], answers: [] };
}

/** The answers about one installed package, which are kept on disk for as long as no file that they rest on changes. */
export class Store {
  readonly #files = new Files();
  readonly #stamps: Content["stamps"];
  readonly #answers: Map<string, unknown>;
  #file: string | undefined;

  constructor({ folder, name, version }: Manifest) {
    const cache = cacheFolderOf(folder);
    const label = `${name}@${version}`.replace(/[^\w@.-]/g, "+").slice(0, 100);
    this.#file = cache && `${cache}/${label}-${digest(folder).slice(0, 8)}`;
    const { stamps, answers } = load(this.#file);
    this.#stamps = stamps;
    this.#answers = new Map(answers);
  }

  answer<Answer>(question: unknown, find: (files: Files) => Answer): Answer {
    const key = JSON.stringify(question);
    if (!this.#answers.has(key)) {
      this.#answers.set(key, find(this.#files));
      this.#save();
    }
    return this.#answers.get(key) as Answer;
  }

  #save(): void {
    if (this.#file === undefined) return;
    const stamps = [...new Map([...this.#stamps, ...this.#files.stamps()])];
    const body = JSON.stringify({ stamps, answers: [...this.#answers] } satisfies Content);
    if (!replaceFile(this.#file, `${seal(body)}\n${body}`)) this.#file = undefined;
  }
}
