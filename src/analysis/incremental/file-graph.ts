// The compiler can get from a file to all that it imports, and keeps no record of what it looked at. So whatever is
// known of a file rests on all of those, and one digest stands for them.
import ts from "typescript";
import { cached, once } from "../../cached.ts";
import { digest } from "../packages/disk.ts";
import { homeOf } from "../resolve/homes.ts";
import { portableName } from "../resolve/queries.ts";

/** What every supported compiler has, and none declares. The checker would tell the same, after a walk of each file. */
interface Resolutions {
  forEachResolvedModule(
    visit: (resolution: ts.ResolvedModuleWithFailedLookupLocations, specifier: string) => void,
    file: ts.SourceFile,
  ): void;
  /** A program takes this over from the last one where no import leads elsewhere. */
  readonly resolvedModules?: object;
}

/** A second copy of one version of a package stands for the first, and its own imports are never resolved. */
type Copy = ts.SourceFile & { readonly redirectInfo?: { readonly redirectTarget: ts.SourceFile } };

/** When a file of one program counts as a file of another. */
export interface Identity extends Record<"ofName" | "ofText", (file: ts.SourceFile) => string> {
  /** Of all that is known of one file. Only what is saved has to be short. */
  readonly ofParts: (parts: readonly unknown[]) => string;
}

const contents = new WeakMap<ts.SourceFile, string>();
const serials = new WeakMap<ts.SourceFile, string>();
let count = 0;

const serialOf = (file: ts.SourceFile): string => cached(serials, file, () => String((count += 1)));

/** For results, which are plain data and serve in any checkout. */
export const byContent = (program: ts.Program): Identity => ({
  ofName: once((file) => portableName(program, file.fileName)),
  ofText: (file) => cached(contents, file, () => digest(file.text)),
  ofParts: (parts) => digest(JSON.stringify(parts)),
});

/** For summaries, which point into the very syntax trees. */
export const BY_TREE: Identity = {
  ofName: serialOf,
  ofText: serialOf,
  ofParts: (parts) => parts.join(" "),
};

interface Vertex {
  /** Of its name, its text, and where its imports lead. */
  readonly own: string;
  readonly imports: readonly ts.SourceFile[];
  /** Of itself and all that it leads to. */
  whole?: string;
  /** Its place among those whose cycle is still open. */
  place?: number;
}

export class FileGraph {
  readonly #program: ts.Program;
  readonly #identity: Identity;
  readonly #vertices = new Map<ts.SourceFile, Vertex>();

  constructor(program: ts.Program, identity: Identity) {
    this.#program = program;
    this.#identity = identity;
  }

  /** Takes over what an earlier graph knows of the files that lead to no new tree. */
  inherit(last: FileGraph): void {
    const [mine, theirs] = [this, last].map((each) => (each.#program as unknown as Resolutions).resolvedModules);
    if (!mine || mine !== theirs) return;
    const files = new Set(this.#program.getSourceFiles());
    const importers = new Map<ts.SourceFile, ts.SourceFile[]>();
    for (const [file, { imports }] of last.#vertices)
      for (const each of imports) if (!importers.get(each)?.push(file)) importers.set(each, [file]);
    const reached = new Set([...last.#vertices.keys()].filter((file) => !files.has(file)));
    for (const file of reached) for (const importer of importers.get(file) ?? []) reached.add(importer);
    for (const [file, vertex] of last.#vertices)
      if (vertex.whole !== undefined && !reached.has(file)) this.#vertices.set(file, vertex);
  }

  ownDigestOf(file: ts.SourceFile): string {
    return this.#vertexOf(file).own;
  }

  digestOf(file: ts.SourceFile): string {
    const vertex = this.#vertexOf(file);
    if (vertex.whole === undefined) this.#search(vertex);
    return `${vertex.own} ${String(vertex.whole)}`;
  }

  #vertexOf(file: ts.SourceFile): Vertex {
    return cached(this.#vertices, file, () => {
      const program = this.#program;
      const { ofName, ofText, ofParts } = this.#identity;
      const original = (file as Copy).redirectInfo?.redirectTarget;
      const imports = original ? [original] : [];
      const parts = [ofName(file), ofText(file), homeOf(file)?.package, program.isSourceFileFromExternalLibrary(file)];
      (program as unknown as Resolutions).forEachResolvedModule(({ resolvedModule }, specifier) => {
        const target = resolvedModule && program.getSourceFile(resolvedModule.resolvedFileName);
        if (target) imports.push(target);
        parts.push(specifier, target && ofName(target));
      }, file);
      return { own: ofParts([...parts, file.impliedNodeFormat, ts.isExternalModule(file)]), imports };
    });
  }

  /** Gabow's search for strongly connected components, with a stack of its own, since imports can chain deeply. */
  #search(start: Vertex): void {
    const open: Vertex[] = [];
    const bounds: number[] = [];
    const path: { readonly vertex: Vertex; next: number }[] = [];
    const enter = (vertex: Vertex): void => {
      bounds.push((vertex.place = open.push(vertex) - 1));
      path.push({ vertex, next: 0 });
    };
    enter(start);
    for (let step; (step = path.at(-1));) {
      const file = step.vertex.imports[step.next++];
      const next = file && this.#vertexOf(file);
      if (!next) {
        path.pop();
        if (bounds.at(-1) === step.vertex.place) this.#close(open.splice(bounds.pop() as number));
      } else if (next.place === undefined) enter(next);
      else while (next.whole === undefined && (bounds.at(-1) as number) > next.place) bounds.pop();
    }
  }

  #close(cycle: readonly Vertex[]): void {
    const beyond = cycle.flatMap(({ imports }) => imports.flatMap((file) => this.#vertexOf(file).whole ?? []));
    const whole = digest([...cycle.map(({ own }) => own), ...new Set(beyond)].sort().join());
    for (const vertex of cycle) vertex.whole = whole;
  }
}
