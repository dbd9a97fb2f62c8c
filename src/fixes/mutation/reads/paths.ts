import ts from "typescript";
import { overwriteOf } from "../../../analysis/syntax/flow.ts";
import { cached } from "../../../cached.ts";
import { DEEP } from "../../../analysis/model/values.ts";
import { accessedKey, callOf, isAccess, withWrappers } from "../../../analysis/syntax/expressions.ts";
import { isFunctionLiteral } from "../../../analysis/syntax/functions.ts";
import { bindingPathOf, type Variable } from "../../../analysis/syntax/variables.ts";
import { ANY } from "../../../catalog/flows.ts";

/** The keys that lead from some value down to the original. `ANY` is any one key, and `DEEP` any number, or none. */
export type Path = readonly string[];

/** An expression whose value may be the original, or have it at `path`. */
export interface Alias {
  readonly node: ts.Node;
  readonly path: Path;
}

export const ANYWHERE: Path = [DEEP];

const MAX_LENGTH = 6;

/** The things that a search has been to, each with its paths. */
export class Visited {
  readonly #paths = new Map<unknown, Set<string>>();

  has(key: unknown): boolean {
    return this.#paths.has(key);
  }

  /** Says whether it is new. */
  add(key: unknown, path: Path): boolean {
    const paths = cached(this.#paths, key, () => new Set<string>());
    return paths.size < paths.add(JSON.stringify(path)).size;
  }
}

/** The path from a value that has, under `key`, one with the given path. */
export function above(key: string, path: Path): Path {
  if (key === DEEP) return ANYWHERE;
  return path.length < MAX_LENGTH ? [key, ...path] : [key, DEEP];
}

/** The path from the value that a variable is destructured from. */
export const aboveBinding = (variable: Variable, path: Path): Path =>
  bindingPathOf(variable, ANY).reduceRight((rest, key) => above(key, rest), path);

/** The path from what a value has under `key`; nothing, where the original is not there. */
export function below(key: string, path: Path): Path | undefined {
  const [first, ...rest] = path;
  if (first === undefined) return undefined;
  if (first === DEEP || key === DEEP) return ANYWHERE;
  return first === key || first === ANY || key === ANY ? rest : undefined;
}

/** The key that an access takes. A getter may hand out anything that its object has. */
export function keyOf(checker: ts.TypeChecker, access: ts.AccessExpression): string {
  const isGetter = (checker.getSymbolAtLocation(access)?.flags ?? 0) & ts.SymbolFlags.GetAccessor;
  return isGetter ? DEEP : (accessedKey(access) ?? ANY);
}

export function isPrimitive(checker: ts.TypeChecker, node: ts.Node): boolean {
  // To type an argument, the checker resolves the call around it.
  if (ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node) || isFunctionLiteral(node)) return false;
  const { StringLike, NumberLike, BooleanLike, BigIntLike, ESSymbolLike, VoidLike, Null } = ts.TypeFlags;
  const primitive = StringLike | NumberLike | BooleanLike | BigIntLike | ESSymbolLike | VoidLike | Null;
  const type = checker.getTypeAtLocation(node);
  return (type.isUnion() ? type.types : [type]).every(({ flags }) => flags & primitive);
}

/** A use without the accesses that lead towards the original; nothing, where they lead elsewhere or only overwrite it. */
export function approach(checker: ts.TypeChecker, use: Alias): Alias | undefined {
  const node = withWrappers(use.node);
  const { parent } = node;
  if (overwriteOf(node)) return undefined;
  const { path } = use;
  if (!isAccess(parent) || parent.expression !== node || path.length === 0 || callOf(parent)) return use;
  const inner = below(keyOf(checker, parent), path);
  // Below a vague path, this access may already be a read of the original.
  if (inner && inner.length >= path.length) return use;
  return inner && approach(checker, { node: parent, path: inner });
}
