import type ts from "typescript";
import type { FileAnalysis } from "../../analysis/analysis.ts";
import type { Witness } from "../../analysis/facts/summary.ts";
import { homeOf } from "../../analysis/resolve/homes.ts";
import { byText } from "../../analysis/syntax/expressions.ts";
import { cached } from "../../cached.ts";
import { narrowestOf } from "../../settings/kinds.ts";
import { waysIn, type Layer } from "../../settings/layers.ts";
import { chainOf } from "../../wording/paths.ts";
import { faultsIn } from "../survey/faults.ts";
import { byPlace, labelOf, namedHostOf, placeAt } from "../survey/functions.ts";
import { keyOf } from "../survey/sources.ts";
import { pathOf } from "../survey/steps.ts";
import { shownPath } from "../terminal.ts";
import { tally, type Crossing, type Forbidden, type ReportedFunction, type ReportedLayer } from "./model.ts";

/** The places of each sort of call. */
type Sites = Readonly<Record<Exclude<keyof Crossing, "to">, Set<string>>>;

interface Entry {
  readonly index: number;
  readonly layer: Layer;
  readonly files: Set<string>;
  /** By the layer that is called, if it is one. */
  readonly crossings: Map<Entry | undefined, Sites>;
  readonly forbidden: Forbidden[];
}

function hostLabelOf(site: ts.Node): string {
  const host = namedHostOf(site);
  return host ? labelOf(host) : "(top level)";
}

/** Gathers, from the files that are read, what is in each layer and what leaves it. */
export class LayerSurvey {
  readonly #entries = new Map<string, Entry>();

  /** Each entry of a config that has other settings gets its own copy of the same layers. */
  #entryFor(layer: Layer): Entry {
    return cached(this.#entries, JSON.stringify(layer), () => ({
      index: this.#entries.size,
      layer,
      files: new Set<string>(),
      crossings: new Map(),
      forbidden: [],
    }));
  }

  add(analysis: FileAnalysis): void {
    const { layers, layerOf } = analysis.resolver.settings;
    const entries = new Map(layers.map((layer) => [layer, this.#entryFor(layer)]));
    const entryAt = (node: ts.Node): Entry | undefined => {
      const layer = layerOf(node.getSourceFile().fileName);
      return layer && entries.get(layer);
    };
    const own = entryAt(analysis.file);
    if (!own) return;
    own.files.add(shownPath(analysis.file.fileName));
    const note = (sort: keyof Sites, { site, callee }: Pick<Witness, "site" | "callee">): void => {
      if (!callee || homeOf(callee.getSourceFile()) || entryAt(site) !== own || entryAt(callee) === own) return;
      const empty = (): Sites => ({ calls: new Set(), throughPorts: new Set(), forbidden: new Set() });
      cached(own.crossings, entryAt(callee), empty)[sort].add(keyOf(site));
    };

    for (const [site, { codes }] of analysis.findings.calls)
      for (const callee of codes) note("calls", { site, callee });
    for (const { witness } of [...analysis.reached.values()].flat()) {
      // A task that is only named is no call, and crosses all the same.
      if (!witness.isPort) note("calls", witness);
      for (const step of chainOf(witness)) if (step.isPort) note("throughPorts", step);
    }
    for (const fault of faultsIn(analysis)) {
      const chain = chainOf(fault.witness);
      const exit = chain.find(({ callee }) => callee && entryAt(callee) !== own);
      if (exit) for (const sort of ["forbidden", exit.isPort ? "throughPorts" : "calls"] as const) note(sort, exit);
      own.forbidden.push({
        ...placeAt(fault.site),
        name: hostLabelOf(fault.site),
        kind: narrowestOf(fault),
        ways: waysIn(fault.ways),
        path: pathOf(chain),
      });
    }
  }

  report(functions: readonly ReportedFunction[]): ReportedLayer[] {
    const { size } = this.#entries;
    return Array.from(this.#entries.values(), ({ layer, files, crossings, forbidden }) => ({
      name: layer.name,
      globs: layer.files,
      allow: layer.allow,
      deny: layer.deny,
      through: waysIn(layer.through),
      files: [...files].sort(byText),
      ...tally(functions.filter(({ file }) => files.has(file))),
      crossings: Array.from(crossings, ([to, sites]) => ({
        to: to?.index,
        calls: sites.calls.size,
        throughPorts: sites.throughPorts.size,
        forbidden: sites.forbidden.size,
      })).sort((a, b) => (a.to ?? size) - (b.to ?? size)),
      forbidden: forbidden.toSorted(byPlace),
    }));
  }
}
