// Writes the expression that copies a value along the parts that will be changed.
import ts from "typescript";
import type { Resolver } from "../../../analysis/resolve/resolver.ts";
import { alternativesOf } from "../../../analysis/resolve/type-paths.ts";
import { isIndex } from "../../../analysis/syntax/expressions.ts";
import { ANY } from "../../../catalog/flows.ts";
import { isIdentifierText, type FreshNames } from "../../names.ts";
import { isInJavaScript, memberAccess, quoted, styleOf } from "../../style.ts";
import { formOf, mayBeEmpty, type Form } from "../forms.ts";
import { fidelityOf } from "../plain-data.ts";
import { isUntyped } from "../runtime-types.ts";
import type { Step } from "./routes.ts";
import type { Part, Shape } from "./shape.ts";

/** Writes the innermost copy with its change already made. `plain` is the copy without. */
export type Fold = (value: string, form: Form, plain: string) => string | undefined;

export interface Setting {
  readonly resolver: Resolver;
  readonly names: FreshNames;
  /** Where the copy will stand. */
  readonly at: ts.Node;
  readonly mayHaveHoles: () => boolean;
  readonly fold?: Fold;
}

export interface CopyText {
  readonly text: string;
  /** Whether it has all that the original has. */
  readonly isExact: boolean;
  /** One object may stand in two places of a collection, and their copies would then be two. */
  readonly copiesElements: boolean;
}

/** How an object literal names the property of a step. */
export function propertyText({ key, index }: Step, file: ts.SourceFile): string {
  if (key === ANY) return `[${index?.getText() ?? ""}]`;
  return isIdentifierText(key) || isIndex(key) ? key : quoted(key, styleOf(file));
}

/** A spread beside a property with a name has a type without the index signature. */
export function losesIndex(checker: ts.TypeChecker, owners: readonly ts.Type[], { key, index }: Step): boolean {
  const isNamed = key !== ANY || (!!index && checker.getTypeAtLocation(index).isLiteral());
  return isNamed && owners.some((type) => checker.getIndexInfosOfType(type).length > 0);
}

const asArrowBody = (text: string): string => (text.startsWith("{") ? `(${text})` : text);

/** ` as typeof a.b`, where the value has such a name. */
function castTo(value: string, at: ts.Node): string | undefined {
  if (isInJavaScript(at)) return "";
  return value.split(".").every(isIdentifierText) ? ` as typeof ${value}` : undefined;
}

class Writer {
  readonly #setting: Setting;
  isExact = true;
  copiesElements = false;

  constructor(setting: Setting) {
    this.#setting = setting;
  }

  /** A value that may be missing is copied only if it is there. */
  copyIfAny(value: string, shape: Shape): string | undefined {
    const copy = this.#copy(value, shape);
    return copy !== undefined && mayBeEmpty(shape.types) && !this.#setting.fold ? `${value} && ${copy}` : copy;
  }

  #copy(value: string, shape: Shape): string | undefined {
    const { resolver, at, fold } = this.#setting;
    const form = formOf(resolver, shape.types, at);
    if (!form || (fold && mayBeEmpty(shape.types))) return undefined;
    this.isExact &&= form.isExact;
    if (shape.isDeep) return this.#deepCopy(value, shape);
    const [part] = shape.parts;
    if (!part) {
      const plain = this.#shallowCopy(value, form);
      return fold && plain !== undefined ? fold(value, form, plain) : plain;
    }
    if (form.kind === "array") return this.#copyOfArray(value, part);
    if (form.kind === "record") return this.#copyOfRecord(value, shape);
    if (form.kind !== "built-in" || fold) return undefined;
    return form.name === "Map" || form.name === "Set"
      ? this.#copyOfCollection(value, form.name, part)
      : this.#shallowCopy(value, form);
  }

  #shallowCopy(value: string, form: Form): string | undefined {
    switch (form.kind) {
      case "array":
        return this.#setting.mayHaveHoles() ? `${value}.slice()` : `[...${value}]`;
      case "record":
        return `{ ...${value} }`;
      case "clone":
        return `${value}.clone()`;
      case "built-in":
        return `new ${form.name}(${value})`;
      case "list": {
        const cast = form.needsCast ? castTo(value, this.#setting.at) : "";
        const copy = form.copier === undefined ? `[...${value}]` : `${value}.${form.copier}`;
        return cast === undefined ? undefined : copy + cast;
      }
    }
  }

  #deepCopy(value: string, { types }: Shape): string | undefined {
    const { resolver, at, fold } = this.#setting;
    const { checker } = resolver;
    const values = types.flatMap((type) => alternativesOf(checker, type));
    const isData =
      fidelityOf(
        resolver,
        values.map((type) => type.getNumberIndexType() ?? type),
      ) !== "lossy";
    this.isExact = false;
    return isData && !fold && checker.resolveName("structuredClone", at, ts.SymbolFlags.Value, false)
      ? `structuredClone(${value})`
      : undefined;
  }

  #copyOfElement(part: Part, ...wishes: [string, string]): { name: string; copy: string | undefined } {
    const name = this.#setting.names.take(...wishes);
    this.copiesElements = true;
    return { name, copy: this.copyIfAny(name, part) };
  }

  #copyOfArray(value: string, part: Part): string | undefined {
    const { resolver, names, fold } = this.#setting;
    const { name, copy } = this.#copyOfElement(part, "item", "each");
    const isNumber = part.index && resolver.checker.getTypeAtLocation(part.index).flags & ts.TypeFlags.NumberLike;
    if (copy === undefined || (!isNumber && fold)) return undefined;
    if (!part.index || !fold) return `${value}.map((${name}) => ${asArrowBody(copy)})`;
    const at = names.take("index", "at");
    return `${value}.map((${name}, ${at}) => (${at} === ${part.index.getText()} ? ${copy} : ${name}))`;
  }

  #copyOfCollection(value: string, collection: string, part: Part): string | undefined {
    const { name, copy } = this.#copyOfElement(part, "value", "each");
    if (copy === undefined) return undefined;
    if (collection === "Set") return `new Set(Array.from(${value}, (${name}) => ${asArrowBody(copy)}))`;
    const key = this.#setting.names.take("key");
    return `new Map(Array.from(${value}, ([${key}, ${name}]) => [${key}, ${copy}]))`;
  }

  #copyOfRecord(value: string, { types, parts }: Shape): string | undefined {
    const values = types.flatMap((type) => alternativesOf(this.#setting.resolver.checker, type));
    const [first] = parts;
    if (values.some(isUntyped)) return undefined;
    if (first?.key === ANY && !(first.index && this.#setting.fold)) return this.#copyOfTable(value, values, first);
    const members = parts.map((part) => this.#member(value, values, part));
    const isNamed = parts.some((part) => losesIndex(this.#setting.resolver.checker, values, part));
    const cast = isNamed ? castTo(value, this.#setting.at) : "";
    if (cast === undefined || members.includes(undefined)) return undefined;
    return `{ ${[`...${value}`, ...members].join(", ")} }${cast}`;
  }

  #member(owner: string, owners: readonly ts.Type[], part: Part): string | undefined {
    const { at, fold } = this.#setting;
    const file = at.getSourceFile();
    const properties = owners.map((type) => type.getProperty(part.key));
    const isEntry = part.key === ANY || properties.includes(undefined);
    if (isEntry && part.key !== ANY && !owners.every((type) => type.getStringIndexType())) return undefined;
    const value = part.key === ANY ? owner + propertyText(part, file) : memberAccess(owner, part.key, styleOf(file));
    this.copiesElements ||= isEntry;
    // A key that is absent must stay so.
    const isOptional =
      properties.some((each) => each && each.flags & ts.SymbolFlags.Optional) && mayBeEmpty(part.types);
    const mayBeAbsent = !fold && (isEntry || isOptional);
    const copy = mayBeAbsent ? this.#copy(value, part) : this.copyIfAny(value, part);
    const member = copy && `${propertyText(part, file)}: ${copy}`;
    return member && mayBeAbsent ? `...(${value} && { ${member} })` : member;
  }

  #copyOfTable(value: string, tables: readonly ts.Type[], part: Part): string | undefined {
    const { resolver, names, at, fold } = this.#setting;
    const { checker } = resolver;
    const object = checker.resolveName("Object", at, ts.SymbolFlags.Value, false);
    if (fold || !object || !checker.getTypeOfSymbol(object).getProperty("fromEntries")) return undefined;
    const { name, copy } = this.#copyOfElement(part, "value", "each");
    const isOpen = tables.every((type) => type.getStringIndexType() && type.getProperties().length === 0);
    const cast = isOpen ? "" : castTo(value, at);
    if (copy === undefined || cast === undefined) return undefined;
    const key = names.take("key");
    return `Object.fromEntries(Object.entries(${value}).map(([${key}, ${name}]) => [${key}, ${copy}]))${cast}`;
  }
}

export function copyText(setting: Setting, value: string, shape: Shape): CopyText | undefined {
  const writer = new Writer(setting);
  const text = writer.copyIfAny(value, shape);
  return text === undefined ? undefined : { text, isExact: writer.isExact, copiesElements: writer.copiesElements };
}
