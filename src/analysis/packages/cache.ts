// Answers are kept with the inputs that they were worked out from, and count only while the disk agrees with those.
// Each program has its own, so that one which saw a package before a patch cannot vouch for it afterwards.
import { cached } from "../../cached.ts";
import type { Runtime } from "../../catalog/platforms/workers.ts";
import { CacheFile, type Answers } from "./cache-file.ts";
import { Files, type Manifest } from "./files.ts";
import { whenIdle } from "./idle.ts";
import { Inputs, keyOf, snapshot } from "./inputs.ts";

/** What the programs of this thread have found and not saved, by the path of its file. It holds no program alive. */
const unsaved = new Map<string, { readonly file: CacheFile; readonly parts: Set<() => Answers> }>();

function merged(parts: readonly Answers[]): Answers {
  const inputs = parts.flatMap((part) => part.inputs);
  return {
    inputs: [...new Map(inputs.map((input) => [keyOf(input[0], input[1]), input])).values()],
    answers: [...new Map(parts.flatMap((part) => part.answers))],
  };
}

/** What still holds of the saved answers, and of those together with the unsaved ones. */
function current(file: CacheFile): Record<"saved" | "all", Answers> {
  const isUnchanged = snapshot();
  const holds = (part: Answers | undefined): part is Answers => part?.inputs.every(isUnchanged) === true;
  const saved = merged([file.read()].filter(holds));
  const found = Array.from(unsaved.get(file.path)?.parts ?? [], (part) => part()).filter(holds);
  return { saved, all: found.length > 0 ? merged([saved, ...found]) : saved };
}

/** Adds the unsaved answers to their files, which another run may have written in the meantime. */
export function saveAnswers(): void {
  for (const [path, { file, parts }] of unsaved) {
    const { saved, all } = current(file);
    parts.clear();
    if (all.answers.length === saved.answers.length || file.write(all)) unsaved.delete(path);
    // Where the cache cannot be written, they still serve this thread's later programs.
    else parts.add(() => all);
  }
}

function saveLater(file: CacheFile, part: () => Answers): void {
  cached(unsaved, file.path, () => ({ file, parts: new Set<() => Answers>() })).parts.add(part);
  whenIdle(saveAnswers);
}

const viewOf = (inputs: Inputs, found: ReadonlyMap<string, unknown>) => (): Answers => ({
  inputs: inputs.list(),
  answers: [...found],
});

/** The answers about one installed package, as one program sees it. */
export class PackageCache {
  readonly #files: Files;
  readonly #found = new Map<string, unknown>();
  readonly #part: () => Answers;
  readonly #known: ReadonlyMap<string, unknown>;
  readonly #file: CacheFile | undefined;

  constructor(manifest: Manifest, runtime: Runtime | undefined, ofProgram: Inputs) {
    const inputs = new Inputs(ofProgram);
    this.#files = new Files(runtime, inputs);
    this.#part = viewOf(inputs, this.#found);
    this.#file = CacheFile.of(manifest, runtime?.name);
    const known = this.#file && current(this.#file).all;
    this.#known = new Map(known?.answers);
    ofProgram.adopt(known?.inputs ?? []);
  }

  /** How an answer must spell a path, in order to hold in another checkout. */
  relative(name: string): string {
    return this.#file?.relative(name) ?? name;
  }

  absolute(name: string): string {
    return this.#file?.absolute(name) ?? name;
  }

  /** A query has its paths in fields that are named `file`. */
  answer<Answer>(query: unknown, find: (files: Files) => Answer): Answer {
    const key = JSON.stringify(query, (field, value: unknown) =>
      field === "file" && typeof value === "string" ? this.relative(value) : value,
    );
    if (this.#known.has(key)) return this.#known.get(key) as Answer;
    return cached(this.#found, key, () => {
      if (this.#file) saveLater(this.#file, this.#part);
      return find(this.#files);
    }) as Answer;
  }
}
