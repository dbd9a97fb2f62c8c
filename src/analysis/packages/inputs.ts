// What answers rest on. An input is noted as it is read, and in terms that hold for a fresh install in another place.
import path from "node:path";
import { cached } from "../../cached.ts";
import { digest, digestAt, entryAt, readText, realPath, type Entry } from "./disk.ts";

/** What is asked of a path: what is there, with its size or without, what that holds, and where its links lead. */
export type Aspect = "entry" | "kind" | "text" | "link";

export type Input = readonly [aspect: Aspect, path: string, state: string];

const stateOfEntry = (entry: Entry | undefined): string =>
  entry ? (entry.isFile ? String(entry.size) : "folder") : "";
const kindOfEntry = (entry: Entry | undefined): string => (entry ? (entry.isFile ? "file" : "folder") : "");
const stateOfLink = (name: string, real: string): string => path.posix.relative(name, real);

const STATES: Readonly<Record<Aspect, (name: string) => string>> = {
  entry: (name) => stateOfEntry(entryAt(name)),
  kind: (name) => kindOfEntry(entryAt(name)),
  text: (name) => digestAt(name) ?? "",
  link: (name) => stateOfLink(name, realPath(name)),
};

/** Of a path that changed between two readings. No disk is ever in this state. */
const TORN = "\0";

export const keyOf = (aspect: Aspect, name: string): string => `${aspect} ${name}`;

/** Gives a test of whether an input is as it was. It looks at each path once, so all that pass agree with each other. */
export function snapshot(): (input: Input) => boolean {
  const states = new Map<string, string>();
  return ([aspect, name, state]) => cached(states, keyOf(aspect, name), () => STATES[aspect](name)) === state;
}

export interface Text {
  readonly text: string;
  readonly digest: string;
}

/** Reads the disk, and notes what it saw. */
export class Inputs {
  readonly #seen = new Map<string, Input>();
  readonly #outer: Inputs | undefined;

  /** `outer` comes to have these inputs too. */
  constructor(outer?: Inputs) {
    this.#outer = outer;
  }

  get size(): number {
    return this.#seen.size;
  }

  list(): Input[] {
    return [...this.#seen.values()];
  }

  /** Takes on the inputs of an answer that was worked out earlier. */
  adopt(inputs: readonly Input[]): void {
    for (const input of inputs) this.#note(...input);
  }

  look(aspect: Aspect, name: string): string {
    const state = STATES[aspect](name);
    this.#note(aspect, name, state);
    return state;
  }

  entry(name: string): Entry | undefined {
    const entry = entryAt(name);
    this.#note("entry", name, stateOfEntry(entry));
    return entry;
  }

  text(name: string): Text | undefined {
    const text = readText(name);
    const read = text === undefined ? undefined : { text, digest: digest(text) };
    this.#note("text", name, read?.digest ?? "");
    return read;
  }

  /** The digest of a text that has been read. */
  digestOf(name: string): string | undefined {
    return this.#seen.get(keyOf("text", name))?.[2];
  }

  realPath(name: string): string {
    const real = realPath(name);
    this.#note("link", name, stateOfLink(name, real));
    return real;
  }

  #note(aspect: Aspect, name: string, state: string): void {
    const key = keyOf(aspect, name);
    const [, , earlier = state] = this.#seen.get(key) ?? [];
    this.#seen.set(key, [aspect, name, earlier === state ? state : TORN]);
    if (this.#outer) this.#outer.#note(aspect, name, state);
  }
}
