import ts from "typescript";
import type { Owner } from "../analysis/facts/findings.ts";
import { DEEP, Ref } from "../analysis/model/values.ts";
import { dottedName, unwrap } from "../analysis/syntax/expressions.ts";
import { variableName, type Variable } from "../analysis/syntax/variables.ts";
import { ANY } from "../catalog/flows.ts";
import type { MutationFault } from "../checks/readonly-mutation/readonly-mutation.ts";
import { quoted } from "./effects.ts";
import { describePath } from "./paths.ts";

function withPath(base: string, path: readonly string[]): string {
  const stepOf = (key: string): string =>
    key === ANY || key === DEEP ? "[…]" : /^\d+$/.test(key) ? `[${key}]` : key.startsWith("[") ? key : `.${key}`;
  return base + path.map(stepOf).join("");
}

const isNamed = (variable: Variable): boolean =>
  ts.isParameter(variable) ? ts.isIdentifier(variable.name) : !ts.isExportAssignment(variable);

function rootNameOf({ root }: Ref): string | undefined {
  if (root.kind === "receiver") return "this";
  if (root.kind === "external") return root.symbol.name.startsWith('"') ? undefined : root.symbol.name;
  return "variable" in root && root.variable && isNamed(root.variable) ? variableName(root.variable) : undefined;
}

/** What is changed, as the code at the site would spell it. */
function describeTarget({ change, target }: MutationFault): string {
  const { subject, path, key, witness } = change;
  const keys = key === undefined || (key === ANY && change.keysFrom) ? [] : [key];
  const written =
    subject && ts.isExpression(subject)
      ? (dottedName(subject)?.replace(/\.(\d+)\b/g, "[$1]") ?? unwrap(subject).getText())
      : undefined;
  if (written !== undefined && /^.{1,40}$/.test(written)) return quoted(withPath(written, [...path, ...keys]));
  const { atom, variable } = target;
  const root = atom instanceof Ref ? rootNameOf(atom) : variable && variableName(variable);
  if (root !== undefined)
    return quoted(withPath(root, [...(atom instanceof Ref ? atom.path.filter((each) => each !== DEEP) : []), ...keys]));
  return change.rebinds && !witness.next ? quoted(witness.name) : "a value";
}

const OWNERS: Readonly<Record<Owner, readonly [named: string, unnamed?: string]>> = {
  argument: ["the argument", "an argument"],
  receiver: ["its receiver", "its receiver"],
  captured: ["the captured variable", "state that it captures"],
  component: ["", "the state of a component"],
  module: ["the module-level", "module-level state"],
  "set-up": ["the module-level", "module-level state"],
  global: ["the global", "global state"],
  local: ["the local"],
  unknown: [""],
};

/**
 * The target, its owner and the callee that changes it: "the argument `xs` through xs.sort", or "`cart.lines`, which
 * belongs to the argument `cart`, through add (cart.ts:4) → push".
 */
export function describeChange(fault: MutationFault): string {
  const {
    site,
    change,
    target: { atom, variable, owner },
  } = fault;
  const target = describeTarget(fault);
  const name = atom instanceof Ref ? rootNameOf(atom) : variable && variableName(variable);
  const [named, unnamed] = OWNERS[owner];
  const whose = name === undefined ? unnamed : `${named} ${quoted(name)}`;
  const isByCall = change.witness.next !== undefined || ts.isCallExpression(site);
  const means = isByCall ? ` through ${describePath(undefined, change.witness)}` : "";
  if (whose === undefined) return target + means;
  if (name !== undefined && quoted(name) === target) return whose + means;
  return `${target}, which belongs to ${whose}${isByCall ? "," : ""}${means}`;
}
