// The three places for a working copy: in the original's place, where that gets its name, or under a new name.
import ts from "typescript";
import type { FileAnalysis } from "../../../analysis/analysis.ts";
import { sourceOf } from "../../../analysis/facts/summary.ts";
import { contains, isWritten, unwrap } from "../../../analysis/syntax/expressions.ts";
import { isPlace } from "../../../analysis/logic/places.ts";
import { enclosingFunction } from "../../../analysis/syntax/functions.ts";
import { wordsIn } from "../../../catalog/conventions.ts";
import { isOwn, isRejectedByCompiler } from "../../../checks/readonly-mutation/readonly-change.ts";
import { isWritable } from "../../assign-back.ts";
import type { Edit } from "../../edit.ts";
import { camelCase, FreshNames } from "../../names.ts";
import { bracesFor, statementBefore } from "../../statements.ts";
import { remove, replace } from "../../text.ts";
import { formOf, mayBeEmpty } from "../forms.ts";
import { mayHaveHoles } from "../holes.ts";
import { castAround, needlessCasts } from "./casts.ts";
import { copyText, type CopyText } from "./copy-text.ts";
import { foldOf } from "./folds.ts";
import { narrowedUses } from "./narrowing.ts";
import type { Region } from "./region.ts";
import { mayMeet, type Route } from "./routes.ts";
import { shapeOf, type Shape } from "./shape.ts";
import { changesIn, reachOf, type Holder } from "./writes.ts";

export interface Placement extends Omit<CopyText, "text"> {
  readonly region: Region;
  /** Where the copy is made. */
  readonly start: ts.Node;
  readonly edits: readonly Edit[];
}

export class Placer {
  readonly #analysis: FileAnalysis;
  readonly #holder: Holder;
  readonly #region: Region;
  readonly #shape: Shape;
  /** The first use of the place that is copied. */
  readonly #place: ts.Expression;
  /** Asked late, since it has the checker type every changed value. */
  readonly #mayHaveHoles = (): boolean =>
    this.#region.writes.some(({ change: { subject } }) =>
      mayHaveHoles(this.#analysis.resolver.checker, subject as ts.Expression),
    );

  constructor(analysis: FileAnalysis, holder: Holder, region: Region, place: ts.Expression) {
    const { resolver } = analysis;
    this.#analysis = analysis;
    this.#holder = holder;
    this.#region = region;
    this.#place = place;
    this.#shape = shapeOf(resolver, region);
  }

  /** `user = { ...user, city }`, or a copy and then the changes as they are written. */
  inSamePlace(): Placement | undefined {
    const { resolver } = this.#analysis;
    const { statements, depth, writes } = this.#region;
    const [first] = statements;
    const later = this.#holder.uses.filter(({ base }) => base.pos >= first.pos);
    if (!isWritable(resolver, this.#place) || narrowedUses(resolver, later, depth, this.#shape).length > 0)
      return undefined;
    const place = this.#place.getText();
    const folded = this.#folded(place, true, this.#names());
    if (folded)
      return this.#placed(folded, [replace((first as ts.ExpressionStatement).expression, `${place} = ${folded.text}`)]);
    // The place keeps its type, so a change to a readonly one would still need its cast.
    const isForced = writes.some(
      ({ route, change }) => route?.nodes.some(castAround) === true || isRejectedByCompiler(resolver, change),
    );
    const copy = isForced ? undefined : this.#copy(place, this.#names());
    return copy && this.#placed(copy, statementBefore(first, `${place} = ${copy.text}`));
  }

  /** `const lines = [...cart.lines]`, in place of `const lines = cart.lines`. */
  atDeclaration(): Placement | undefined {
    const { resolver } = this.#analysis;
    const { variable, scope, uses } = this.#holder;
    if (!variable || !ts.isVariableDeclaration(variable) || enclosingFunction(variable) !== scope) return undefined;
    const { initializer, type } = variable;
    const value = initializer && unwrap(initializer);
    if (!value || type || this.#region.depth > 0 || uses.some(({ base }) => isWritten(base))) return undefined;
    const isNarrowed = resolver.checker.getTypeAtLocation(variable) !== this.#shape.types[0];
    const isRepeated = this.#shape.parts.length > 0 || mayBeEmpty(this.#shape.types);
    const form = formOf(resolver, this.#shape.types, variable);
    const isBare = needlessCasts(resolver, [value]).get(value) === initializer;
    if (isNarrowed || (isRepeated && !isPlace(value))) return undefined;
    const given = isBare ? value : initializer;
    const isReceiver = isRepeated || form?.kind === "list" || form?.kind === "clone" || this.#mayHaveHoles();
    const needsParentheses = isReceiver && !ts.isLeftHandSideExpression(given);
    const copy = this.#copy(needsParentheses ? `(${given.getText()})` : given.getText(), this.#names());
    return (
      copy &&
      this.#placed(
        copy,
        [replace(initializer, copy.text), ...this.#renamed(this.#region.uses, variable.name.getText())],
        variable,
      )
    );
  }

  /** `const next = [...xs]`, which the rest of the block then uses. */
  underNewName(): Placement | undefined {
    const { resolver } = this.#analysis;
    const { statements, depth, uses, writes } = this.#region;
    const [first] = statements;
    const place = this.#place.getText();
    const narrowed = narrowedUses(resolver, uses, depth, this.#shape);
    const isChanged = ({ steps }: Route): boolean => writes.some((write) => mayMeet(steps, reachOf(write)));
    const { variable } = this.#holder;
    const isDeclaredLater = variable !== undefined && statements.some((each) => contains(each, variable));
    if (isDeclaredLater || uses.some(({ nodes }) => nodes.slice(0, depth + 1).some(isWritten))) return undefined;
    const returned = this.#returned(place);
    if (returned) return returned;

    const names = this.#names();
    // `--fix` may make the copy of another value in the same pass, and the two must not have one name.
    const name = this.#isOnlyCopy()
      ? names.take(uses[0]?.steps[depth - 1]?.key ?? "", "next", "updated", "copy")
      : names.take(camelCase(["next", ...wordsIn(place)]));
    const folded = this.#folded(place, false, names);
    const rest = uses.filter((use) => !(folded && contains(first, use.base)));
    if (rest.some((use) => narrowed.includes(use) && isChanged(use))) return undefined;
    const copy = folded ?? this.#copy(place, names);
    if (!copy) return undefined;
    const declaration = `const ${name} = ${copy.text}`;
    const made = folded
      ? [replace((first as ts.ExpressionStatement).expression, declaration)]
      : statementBefore(first, declaration);
    const renamed = this.#renamed(
      rest.filter((use) => !narrowed.includes(use)),
      name,
    );
    const [opening, closing] = bracesFor(first);
    return this.#placed(copy, [opening ?? [], made, renamed, closing ?? []].flat());
  }

  /** `return { ...user, city }`, where the statement after the change only gives the value back. */
  #returned(place: string): Placement | undefined {
    const [first, second] = this.#region.statements;
    const result = second && ts.isReturnStatement(second) ? second.expression : undefined;
    if (!second || !result || second.getSourceFile().text.slice(first.end, second.getStart()).trim() !== "")
      return undefined;
    const [only, other] = ts.isObjectLiteralExpression(result)
      ? result.properties
      : ts.isArrayLiteralExpression(result)
        ? result.elements
        : [];
    const isSpread = only && !other && (ts.isSpreadAssignment(only) || ts.isSpreadElement(only));
    const given = isSpread ? only.expression : result;
    const { uses, depth } = this.#region;
    if (!uses.some(({ nodes }) => nodes[depth] === given)) return undefined;
    const hasContext = enclosingFunction(first)?.type !== undefined;
    const folded = this.#folded(place, hasContext, this.#names());
    const keepsKind = !isSpread || folded?.text.startsWith(result.getText().charAt(0));
    return folded && keepsKind
      ? this.#placed(folded, [{ start: first.getStart(), end: result.end, text: `return ${folded.text}` }])
      : undefined;
  }

  #isOnlyCopy(): boolean {
    const own = new Set(this.#region.writes.map(({ site }) => site));
    const { parent: block } = this.#region.statements[0];
    return changesIn(this.#analysis, this.#holder.scope).every(
      ({ witness, targets }) =>
        own.has(sourceOf(witness).site) ||
        own.has(witness.site) ||
        !contains(block, witness.site) ||
        targets.every(isOwn),
    );
  }

  #names(): FreshNames {
    return new FreshNames(this.#analysis.resolver.checker, this.#holder.scope);
  }

  #copy(value: string, names: FreshNames): CopyText | undefined {
    const { resolver } = this.#analysis;
    return copyText({ resolver, names, at: this.#place, mayHaveHoles: this.#mayHaveHoles }, value, this.#shape);
  }

  #folded(value: string, hasContext: boolean, names: FreshNames): CopyText | undefined {
    const { resolver } = this.#analysis;
    const options = { hasContext, mayHaveHoles: this.#mayHaveHoles };
    const cast = (this.#region.writes[0]?.route?.nodes ?? []).filter(castAround);
    const fold =
      needlessCasts(resolver, cast).size === cast.length ? foldOf(resolver, this.#region, options) : undefined;
    return fold && copyText({ resolver, names, at: this.#place, ...options, fold }, value, this.#shape);
  }

  /** Gives some uses the copy's name, and drops the casts of the parts that are copied. */
  #renamed(uses: readonly Route[], name: string): Edit[] {
    const { depth } = this.#region;
    const copiedIn = ({ steps, nodes }: Route): ts.Expression[] => {
      let shape: Shape | undefined = this.#shape;
      return nodes.slice(depth).filter((_, at) => {
        const isCopied =
          shape !== undefined &&
          !shape.isDeep &&
          formOf(this.#analysis.resolver, shape.types, this.#place)?.kind !== "list";
        shape = shape?.parts.find(({ key }) => key === steps[depth + at]?.key);
        return isCopied;
      });
    };
    const casts = needlessCasts(this.#analysis.resolver, uses.flatMap(copiedIn));
    const bare = [...casts].flatMap(([value, cast]) => [
      remove(cast.getStart(), value.getStart()),
      remove(value.end, cast.end),
    ]);
    const named = uses.flatMap(({ nodes }) => nodes[depth] ?? []).filter((node) => node.getText() !== name);
    return [
      ...bare,
      ...named.map((node) =>
        replace(node, ts.isShorthandPropertyAssignment(node.parent) ? `${node.getText()}: ${name}` : name),
      ),
    ];
  }

  #placed(
    { isExact, copiesElements }: CopyText,
    edits: readonly Edit[],
    start: ts.Node = this.#region.statements[0],
  ): Placement {
    return { region: this.#region, start, edits, isExact, copiesElements };
  }
}
