// A copy of the base in the temp folder, amid what git does not hold: packages, generated files and the folders above.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { CommandError, messageOf } from "../../exit.ts";
import { isReadByAnalysis, type Tree } from "./tree.ts";

const PACKAGES = "node_modules";
const MARKS_OF_PROJECT = ["package.json", "tsconfig.json", ".git"];

export function isWithin(folder: string, name: string): boolean {
  const way = path.relative(folder, name);
  return way.split(path.sep)[0] !== ".." && !path.isAbsolute(way);
}

const entryAt = (name: string): fs.Stats | undefined => fs.lstatSync(name, { throwIfNoEntry: false });

function entriesIn(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

/** Nothing for a link that leads nowhere. */
const realPathOf = (name: string): string | undefined => (fs.existsSync(name) ? fs.realpathSync(name) : undefined);

/** Nothing is ever written below a link, since that would be a write to the user's files. */
export class Checkout {
  readonly #top: string;
  readonly #home: string;
  /** The workspace's packages that some `node_modules` links to. */
  readonly #linkedPackages = new Set<string>();

  constructor(top: string) {
    this.#top = top;
    try {
      this.#home = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "purity-diff-")));
    } catch (error) {
      throw new CommandError(
        `The base needs a temp folder: ${messageOf(error)}. Set TMPDIR to one that can be written.`,
      );
    }
  }

  /** Where the base has what is at an absolute path today. */
  pathOf(name: string): string {
    return path.join(this.#home, path.resolve(name).slice(path.parse(this.#top).root.length));
  }

  /** A text about the base, with the paths that the user knows. */
  unmapped(text: string): string {
    return text.replaceAll(this.#home, "").replaceAll(this.#home.replaceAll(path.sep, "/"), "");
  }

  fill({ files, links, assets, ignored }: Tree): void {
    const at = (name: string): string => path.join(this.#top, name);
    const folders = [...files.keys(), ...links.keys(), ...assets, ...ignored].map((name) => path.dirname(at(name)));
    try {
      for (const folder of new Set([process.cwd(), ...folders])) fs.mkdirSync(this.pathOf(folder), { recursive: true });
      for (const [name, content] of files) fs.writeFileSync(this.pathOf(at(name)), content);
      for (const name of assets) fs.writeFileSync(this.pathOf(at(name)), "");
      const isPackages = (name: string): boolean => path.basename(name) === PACKAGES;
      // Packages come first, since their links say which ignored folders have to be copied.
      for (const name of ignored.filter(isPackages)) this.#addPackages(at(name));
      this.#addFoldersAbove();
      for (const name of ignored.filter((each) => !isPackages(each))) this.#addIgnored(at(name));
      for (const [name, target] of links) this.#addLink(at(name), path.resolve(path.dirname(at(name)), target));
    } catch (error) {
      throw new CommandError(
        `The base could not be written to ${this.#home}: ${messageOf(error)}. Free some space, or set TMPDIR.`,
      );
    }
  }

  remove(): void {
    fs.rmSync(this.#home, { recursive: true, force: true, maxRetries: 3 });
  }

  /** Makes the folder if its place is free, and says whether it can be written to. */
  #makeFolder(name: string): boolean {
    const copy = this.pathOf(name);
    if (!entryAt(copy)) fs.mkdirSync(copy);
    return entryAt(copy)?.isDirectory() === true;
  }

  #link(name: string, target: string): void {
    const copy = this.pathOf(name);
    if (entryAt(copy)) return;
    // Windows lets anybody link to a folder, but not to a file.
    if (process.platform === "win32" && entryAt(target)?.isFile()) fs.copyFileSync(target, copy);
    else fs.symlinkSync(target, copy, "junction");
  }

  #isOwn(name: string): boolean {
    return isWithin(this.#top, name) && !path.relative(this.#top, name).split(path.sep).includes(PACKAGES);
  }

  /** A link into the repository leads to the base's version of its target. */
  #addLink(name: string, target: string): void {
    this.#link(name, this.#isOwn(target) ? this.pathOf(target) : target);
  }

  #addPackages(folder: string): void {
    if (!this.#makeFolder(folder)) return;
    for (const entry of entriesIn(folder)) {
      const name = path.join(folder, entry.name);
      const target = entry.isSymbolicLink() ? realPathOf(name) : name;
      if (entry.name.startsWith("@")) this.#addPackages(name);
      // Answers about the base's own packages would push today's out of the cache.
      else if (target !== undefined && entry.name !== ".cache") {
        if (this.#isOwn(target)) this.#linkedPackages.add(target);
        this.#addLink(name, target);
      }
    }
  }

  /** The compiler follows links once it has come through `node_modules`, and would leave the base by one. */
  #addIgnored(name: string): void {
    const stats = entryAt(name);
    if (!stats || name === this.#home) return;
    if (stats.isSymbolicLink()) this.#addLink(name, realPathOf(name) ?? name);
    else if (path.basename(name) === PACKAGES) this.#addPackages(name);
    else if (stats.isDirectory()) {
      const isImported =
        !path.basename(name).startsWith(".") && [...this.#linkedPackages].some((each) => isWithin(each, name));
      if (!isImported && !entryAt(this.pathOf(name))) this.#link(name, name);
      else if (this.#makeFolder(name))
        for (const entry of entriesIn(name)) this.#addIgnored(path.join(name, entry.name));
    } else if (stats.isFile() && isReadByAnalysis(name) && !entryAt(this.pathOf(name))) {
      fs.copyFileSync(name, this.pathOf(name), fs.constants.COPYFILE_FICLONE);
    }
  }

  /** Imports and `extends` may lead out of the repository: to its siblings, or anywhere in a project around it. */
  #addFoldersAbove(): void {
    const above: string[] = [];
    for (let inner = this.#top; inner !== path.dirname(inner); inner = path.dirname(inner))
      above.push(path.dirname(inner));
    const outermost = above.findLastIndex((folder) =>
      MARKS_OF_PROJECT.some((mark) => fs.existsSync(path.join(folder, mark))),
    );
    above.forEach((folder, index) => {
      if (fs.existsSync(path.join(folder, PACKAGES))) this.#addPackages(path.join(folder, PACKAGES));
      for (const entry of index <= Math.max(outermost, 0) ? entriesIn(folder) : []) {
        const name = path.join(folder, entry.name);
        if (name !== this.#home && (!entry.isFile() || isReadByAnalysis(entry.name))) this.#link(name, name);
      }
    });
  }
}
