import ts from "typescript";
import type { FileAnalysis } from "../../../analysis/analysis.ts";
import { sourceOf, witnessAt, type Effect, type Witness } from "../../../analysis/facts/summary.ts";
import { Ref } from "../../../analysis/model/values.ts";
import { homeOf } from "../../../analysis/resolve/homes.ts";
import { chainOf } from "../../../analysis/syntax/expressions.ts";
import { enclosingFunction, type Code } from "../../../analysis/syntax/functions.ts";
import { variableName } from "../../../analysis/syntax/variables.ts";
import { cached, once } from "../../../cached.ts";
import { boundariesOf } from "../../../checks/boundaries/boundaries.ts";
import { narrowestOf } from "../../../settings/kinds.ts";
import { WAYS } from "../../../settings/layers.ts";
import { narrowPhraseOf } from "../../../wording/effects.ts";
import { chainOf as stepsOf, lineOf, stepName } from "../../../wording/paths.ts";
import { pathOf } from "../../survey/steps.ts";
import { findingsIn, samplesIn, type Finding } from "./findings.ts";
import { STATUSES, type Site } from "./model.ts";
import type { ActiveRules } from "./rules.ts";
import { keyOf, unitOf, type Prints } from "./units.ts";

const rankOf = ({ status }: Finding): number => STATUSES.indexOf(status);
const siteOf = ({ effect }: Finding): ts.Node => effect.witness.site;

const worstFirst = (a: Finding, b: Finding): number =>
  rankOf(a) - rankOf(b) ||
  Number(b.effect.writes) - Number(a.effect.writes) ||
  (a.effect.ways ?? 0) - (b.effect.ways ?? 0) ||
  a.effect.witness.length - b.effect.witness.length;

/** A default is the work of the calls that omit it. */
function isInDefault(site: ts.Node): boolean {
  const holder = ts.findAncestor(
    site,
    (node) => ts.isParameter(node) || ts.isFunctionLike(node) || ts.isDecorator(node),
  );
  return (
    holder !== undefined &&
    holder !== site &&
    ts.isParameter(holder) &&
    site.pos >= (holder.initializer?.pos ?? Infinity)
  );
}

/** Gathers the sites of one file, by unit. */
export class SiteFinder {
  readonly #analysis: FileAnalysis;
  readonly #prints: Prints;
  readonly #unitOf = once(unitOf);
  readonly #reachOf = once((code: Code) => this.#analysis.program.reachOf(code));

  constructor(analysis: FileAnalysis, prints: Prints) {
    this.#analysis = analysis;
    this.#prints = prints;
  }

  find(rules: ActiveRules): Map<ts.Node, Site[]> {
    const sites = new Map<ts.Node, Site[]>();
    const listAt = (finding: Finding): Site[] => cached(sites, this.#unitOf(siteOf(finding)), () => []);
    const isHere = (finding: Finding): boolean =>
      siteOf(finding).getSourceFile() === this.#analysis.file && !isInDefault(siteOf(finding));
    for (const finding of this.#distinct(findingsIn(this.#analysis, rules).filter(isHere)))
      listAt(finding).push(this.#siteOf(finding));
    for (const finding of samplesIn(this.#analysis).filter(isHere).sort(worstFirst)) {
      const name = narrowestOf(finding.effect);
      const isClaim = finding.effect.witness.name === "@impure";
      const covers = (site: Site): boolean => site.kind === name || (isClaim && (site.wide === name || name === "io"));
      if (!listAt(finding).some(covers)) listAt(finding).push({ ...this.#siteOf(finding), isSample: true });
    }
    return sites;
  }

  /** One for each member chain and callee. A call that only runs the unit's own callback repeats what is found in that. */
  #distinct(findings: readonly Finding[]): Finding[] {
    const bySite = new Map<ts.Node, Finding[]>();
    for (const finding of findings) cached(bySite, siteOf(finding), () => []).push(finding);
    const isEcho = (finding: Finding): boolean => {
      const [site, kind] = [siteOf(finding), narrowestOf(finding.effect)];
      const isSame = (other: Finding): boolean =>
        narrowestOf(other.effect) === kind && rankOf(other) <= rankOf(finding);
      for (
        let step = finding.effect.witness.next;
        step && this.#unitOf(step.site) === this.#unitOf(site);
        step = step.next
      )
        if (step.site !== site && !isInDefault(step.site) && bySite.get(step.site)?.some(isSame)) return true;
      return false;
    };
    const seen = new Map<ts.Node, Set<string>>();
    const isFirst = (finding: Finding): boolean => {
      const keys = cached(seen, chainOf(siteOf(finding)), () => new Set());
      const { effect } = finding;
      // One call is one site, whichever of a port's implementations its paths take.
      const own = [siteOf(finding).end, this.#viaOf(effect)[0] ?? ""].map((each) => `${narrowestOf(effect)} ${each}`);
      if (own.some((key) => keys.has(key))) return false;
      for (const key of own) keys.add(key);
      return true;
    };
    const kept = findings
      .filter((each) => !isEcho(each))
      .sort(worstFirst)
      .filter(isFirst);
    return kept.sort((a, b) => siteOf(a).pos - siteOf(b).pos);
  }

  /** The analysis goes straight to the port where a callee calls one that it holds. That callee may be the cause. */
  #stepsOf(effect: Effect): Witness[] {
    const { site, callee, isPort } = effect.witness;
    const { findings } = this.#analysis;
    const reaches = (code: Code): boolean =>
      code !== callee && this.#reachOf(code).some(({ kind, ways = 0 }) => kind === effect.kind && ways & WAYS.ports);
    const between = isPort ? findings.calls.get(site)?.codes.find(reaches) : undefined;
    return [...(between ? [witnessAt({ site, name: "" }, between)] : []), ...stepsOf(effect.witness)];
  }

  #viaOf(effect: Effect): string[] {
    const nodes = this.#stepsOf(effect).flatMap(({ site, callee }) => (callee ? [site, callee] : site));
    const units = new Set(nodes.filter((node) => !homeOf(node.getSourceFile())).map(this.#unitOf));
    units.delete(this.#unitOf(effect.witness.site));
    return [...units].map(keyOf);
  }

  #siteOf({ effect, status, target }: Finding): Site {
    const { kind, writes, witness } = effect;
    const { site } = witness;
    const { exact, shape } = this.#prints.ofStatementAt(site);
    const root = target?.atom instanceof Ref ? target.atom.root : undefined;
    const changesReceiver = target?.owner === "receiver";
    const host = enclosingFunction(site);
    const changed = changesReceiver ? "changes its receiver" : "changes an argument";
    return {
      line: lineOf(
        ts.isCallExpression(site) && ts.isPropertyAccessExpression(site.expression) ? site.expression.name : site,
      ),
      kind: narrowestOf(effect),
      wide: kind,
      writes,
      phrase: target && kind === "mutation" ? changed : narrowPhraseOf(effect),
      ways: (effect.ways ?? 0) | boundariesOf(this.#analysis).waysAt(site),
      status,
      via: this.#viaOf(effect),
      path: pathOf(this.#stepsOf(effect)),
      source: stepName(sourceOf(witness)),
      statement: { exact, shape },
      ...(ts.isCallOrNewExpression(site) && { print: this.#prints.ofCall(site) }),
      ...(root?.kind === "parameter" && root.variable && { parameter: [variableName(root.variable), root.index] }),
      ...(changesReceiver && { changesReceiver }),
      ...(host && this.#unitOf(host) !== host && { isEnclosed: true }),
    };
  }
}
