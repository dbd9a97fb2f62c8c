import ts from "typescript";
import { cached, once } from "../../cached.ts";
import { dependOn } from "../../tracking.ts";
import {
  accessedKey,
  accessOn,
  assignedAt,
  declaredKey,
  dottedName,
  isWritten,
  withWrappers,
} from "../syntax/expressions.ts";
import { indexOf, namesWithin } from "../syntax/file-index.ts";
import {
  enclosingFunction,
  hasModifier,
  holderOf,
  initializerOf,
  isPrivateMember,
  isStatic,
  thisContainerOf,
} from "../syntax/functions.ts";
import { containerOf, isConstant, isModuleLevel, variableName, type Variable } from "../syntax/variables.ts";
import { hasSource, type Bindings } from "./bindings.ts";
import { homeOf } from "./homes.ts";
import { exportsOf } from "./imported-packages.ts";
import {
  computedCalleesIn,
  declarationsAt,
  expressionAt,
  mentionsIn,
  ownerAt,
  passedOnAs,
  WHOLE_MODULE,
  type Mention,
} from "./mentions.ts";
import { filesOf, queryOfWord, UNREPEATABLE } from "./queries.ts";
import { searchOf, sourcesIn } from "./sources.ts";

/** As `isWritten`, or the target of `Object.assign`. */
export function isOverwritten(reference: ts.Node): boolean {
  const node = withWrappers(reference);
  const { parent } = node;
  const isTarget = ts.isCallExpression(parent) && parent.arguments[0] === node;
  return isTarget ? dottedName(parent.expression) === "Object.assign" : isWritten(reference);
}

export const isMember = (node: ts.Node): boolean =>
  ts.isClassElement(node) ||
  ts.isObjectLiteralElement(node) ||
  ts.isTypeElement(node) ||
  ts.isParameterPropertyDeclaration(node, node.parent);

/** Whether a use of a module or an object only takes members that it names, each of which is then a use of its own. */
function picksMembers(use: ts.Node): boolean {
  const { parent } = withWrappers(use);
  if (ts.isAwaitExpression(parent)) return picksMembers(parent);
  const access = accessOn(use);
  const isPromise = ts.isCallExpression(use) && use.expression.kind === ts.SyntaxKind.ImportKeyword;
  if (access) return !isPromise && accessedKey(access) !== undefined;
  if (ts.isQualifiedName(parent)) return parent.left === use || picksMembers(parent);
  const pattern = ts.isVariableDeclaration(parent) && ts.isObjectBindingPattern(parent.name) ? parent.name : undefined;
  const isNamed = (each: ts.BindingElement): boolean =>
    !each.dotDotDotToken && declaredKey(each.propertyName ?? each.name) !== undefined;
  return pattern?.elements.every(isNamed) === true;
}

/** A barrel imports everything, but one line of it means only what its own module does. */
function bearingOn(checker: ts.TypeChecker, mention: Mention): ts.Node[] {
  const from = ts.findAncestor(mention, ts.isExportDeclaration)?.moduleSpecifier;
  const module = from && checker.getSymbolAtLocation(from);
  return module ? [mention, ...filesOf(module.declarations ?? [])] : [mention.getSourceFile()];
}

const MENTIONS = queryOfWord("mentions", ({ references, checker }, name) => [
  ...new Set(references.named(name).flatMap((mention) => bearingOn(checker, mention))),
]);

const computedCallees = searchOf("computed callees", computedCalleesIn);

/** The one finder of a declaration's uses: in its own file, which is cheap, or in the whole program. */
export class References {
  readonly #program: ts.Program;
  readonly #checker: ts.TypeChecker;
  readonly #bindings: Bindings;
  readonly #found = new Map<ts.Node, readonly ts.Expression[]>();
  readonly #changing = new Map<Variable, boolean>();
  readonly #inProgram = new Map<ts.Node, readonly ts.Expression[]>();

  /** Every mention of a name in the project's source, whatever it means. */
  readonly named = once((name: string): readonly Mention[] => {
    dependOn(MENTIONS(name));
    return sourcesIn(this.#program).flatMap((file) => mentionsIn(file, name));
  });

  readonly #byDeclaration = once((name: string) => {
    const groups = new Map<ts.Node, Mention[]>();
    for (const mention of this.named(name))
      for (const each of declarationsAt(this.#checker, mention)) cached(groups, each, () => []).push(mention);
    return groups;
  });

  readonly #exportsOf = once((module: ts.SourceFile) =>
    exportsOf(this.#checker, [this.#checker.getSymbolAtLocation(module) ?? []].flat()),
  );

  constructor(program: ts.Program, bindings: Bindings) {
    this.#program = program;
    this.#checker = program.getTypeChecker();
    this.#bindings = bindings;
  }

  /** The files that are searched. What is made of them is never kept, so `searchOf` is better where it will do. */
  get sources(): readonly ts.SourceFile[] {
    dependOn(UNREPEATABLE);
    return sourcesIn(this.#program);
  }

  /** In its own file, the names that refer to a variable's value, or the accesses that refer to a class member. */
  to(declaration: ts.Declaration): readonly ts.Expression[] {
    return cached(this.#found, declaration, () =>
      ts.isClassElement(declaration) ? this.#toMember(declaration) : this.#toVariable(declaration),
    );
  }

  /** The uses in the whole program, under any name, as a value or in a type. A file is used as a module object. */
  inProgram(declaration: ts.Declaration): readonly ts.Expression[] {
    return cached(this.#inProgram, declaration, () =>
      this.#usesOf(declaration, (name, scope) =>
        scope
          ? mentionsIn(scope, name).filter((mention) => declarationsAt(this.#checker, mention).includes(declaration))
          : (this.#byDeclaration(name).get(declaration) ?? []),
      ),
    );
  }

  /** As `inProgram`, for a caller with a cheaper way to tell which mentions mean the declaration. */
  where(declaration: ts.Declaration, means: (mention: Mention) => boolean): readonly ts.Expression[] {
    return this.#usesOf(declaration, (name, scope) =>
      (scope ? mentionsIn(scope, name) : this.named(name)).filter(means),
    );
  }

  #usesOf(
    declaration: ts.Declaration,
    mentionsOf: (name: string, scope: ts.Node | undefined) => readonly Mention[],
  ): ts.Expression[] {
    const own = ts.isExportAssignment(declaration) ? undefined : ts.getNameOfDeclaration(declaration);
    const isDefault = ts.isExportAssignment(declaration) || hasModifier(declaration, ts.ModifierFlags.Default);
    const name = ts.isSourceFile(declaration) ? WHOLE_MODULE : declaredKey(own);
    const names = new Set([name ?? [], isDefault ? "default" : []].flat());
    const scope = this.#scopeOf(declaration);
    const found = new Set<ts.Expression>();
    for (const each of names) {
      for (const mention of mentionsOf(each, scope)) {
        const alias = passedOnAs(mention);
        if (alias !== undefined) names.add(alias);
        else if (mention !== own) found.add(expressionAt(mention));
      }
    }
    return [...found];
  }

  /**
   * The accesses that may reach a member without resolving to it: by way of an interface, a base class or `any`, or as
   * `owner[key]()`. Types are compared by the names of their members, which errs towards more.
   */
  dispatchedTo(member: ts.Declaration): ts.Expression[] {
    const checker = this.#checker;
    const name = declaredKey(ts.getNameOfDeclaration(member)) ?? "";
    const instance = checker.getTypeAtLocation(member.parent);
    const own = isStatic(member) ? checker.getTypeOfSymbol(instance.symbol) : instance;
    // An interface of the project may ask for more than the owner has, and get it from a subclass or a spread.
    const isSignature = (each: ts.Node): boolean => ts.isTypeElement(each) && !homeOf(each.getSourceFile());
    const fits = (type: ts.Type): boolean => {
      const property = type.getProperty(name);
      const isMet = (each: ts.Symbol): boolean =>
        !!(each.flags & ts.SymbolFlags.Optional) || !!own.getProperty(each.name);
      return !!property && (!!property.declarations?.some(isSignature) || type.getProperties().every(isMet));
    };
    const typeOf = (owner: ts.Node): ts.Type => checker.getApparentType(checker.getTypeAtLocation(owner));
    const mayBeOwn = (type: ts.Type): boolean =>
      type.isUnion() ? type.types.some(mayBeOwn) : !!(type.flags & ts.TypeFlags.Any) || fits(type);
    const accesses = this.named(name).filter((mention) => {
      const owner = ownerAt(mention);
      return owner !== undefined && mayBeOwn(typeOf(owner));
    });
    const computed = computedCallees(this.#program).filter((each) => typeOf(each.expression).getProperty(name));
    return [...accesses.map(expressionAt), ...computed].filter((use) => !this.inProgram(member).includes(use));
  }

  /**
   * The uses, as a whole, of the modules, namespaces and constant objects that have a declaration as a member:
   * `typeof lib`, `Object.values(lib)`. These get at it without naming it.
   */
  toOwnersOf(declaration: ts.Declaration): ts.Expression[] {
    const owners = new Set(this.#ownersOf(declaration));
    for (const owner of owners) for (const outer of this.#ownersOf(owner)) owners.add(outer);
    return [...owners].flatMap((owner) => this.inProgram(owner)).filter((use) => !picksMembers(use));
  }

  /** What a variable or a field is given in its own file, first its initialiser. */
  valuesOf(declaration: ts.Declaration): ts.Expression[] {
    return [initializerOf(declaration) ?? [], assignedAt(this.to(declaration))].flat();
  }

  /** The first value of a variable or field that its file never gives another. */
  fixedValueOf(declaration: ts.Declaration): ts.Expression | undefined {
    return this.to(declaration).some(isWritten) ? undefined : initializerOf(declaration);
  }

  /** Whether code in other files cannot name it. */
  isPrivate(declaration: ts.Declaration): boolean {
    if (ts.isClassElement(declaration)) return isPrivateMember(declaration);
    const isNamedHere =
      ts.isVariableDeclaration(declaration) ||
      ts.isFunctionDeclaration(declaration) ||
      ts.isClassDeclaration(declaration);
    if (!isNamedHere || hasModifier(declaration, ts.ModifierFlags.Export)) return false;
    const isExport = ({ parent }: ts.Node): boolean => ts.isExportSpecifier(parent) || ts.isExportAssignment(parent);
    return !isModuleLevel(declaration) || !this.to(declaration).some(isExport);
  }

  /** Whether one place alone names it, in all the program. */
  isUsedOnce(declaration: ts.Declaration): boolean {
    return this.isPrivate(declaration) && this.to(declaration).length === 1;
  }

  /** Whether a variable is reassigned by some function other than the one that declares it. */
  isChanging(variable: Variable): boolean {
    return cached(this.#changing, variable, () => {
      const home = enclosingFunction(variable);
      return (
        !isConstant(variable) && this.to(variable).some((use) => isWritten(use) && enclosingFunction(use) !== home)
      );
    });
  }

  /** The node that has all the uses of a declaration, where they cannot be in other files. */
  #scopeOf(declaration: ts.Declaration): ts.Node | undefined {
    if (ts.isSourceFile(declaration)) return undefined;
    const file = declaration.getSourceFile();
    if (isMember(declaration)) return isPrivateMember(declaration) ? file : undefined;
    if (ts.isFunctionExpression(declaration) || ts.isClassExpression(declaration)) return declaration;
    if (!isModuleLevel(declaration)) return containerOf(declaration);
    return ts.isExternalModule(file) && this.isPrivate(declaration) ? file : undefined;
  }

  #ownersOf(declaration: ts.Declaration): ts.Declaration[] {
    if (ts.isSourceFile(declaration) || this.#scopeOf(declaration)) return [];
    if (ts.isObjectLiteralExpression(declaration.parent)) {
      const { parent } = withWrappers(declaration.parent);
      return ts.isVariableDeclaration(parent) || ts.isExportAssignment(parent) || ts.isPropertyAssignment(parent)
        ? [parent]
        : [];
    }
    if (isMember(declaration)) return [];
    const namespace = ts.findAncestor(declaration.parent, ts.isModuleDeclaration);
    if (namespace) return [namespace];
    const modules = [...this.#byDeclaration(WHOLE_MODULE).keys()].filter(ts.isSourceFile).filter(hasSource);
    return modules.filter((module) => this.#exportsOf(module).has(declaration));
  }

  #toVariable(variable: Variable): readonly ts.Expression[] {
    const candidates = namesWithin(containerOf(variable), variableName(variable));
    return candidates.filter((name) => this.#bindings.variableOf(name) === variable);
  }

  #toMember(member: ts.ClassElement): readonly ts.Expression[] {
    const candidates = indexOf(member.getSourceFile()).accesses.get(declaredKey(member.name) ?? "") ?? [];
    const isOwnThis = ({ expression }: ts.PropertyAccessExpression): boolean => {
      const container = expression.kind === ts.SyntaxKind.ThisKeyword ? thisContainerOf(expression) : undefined;
      const sibling = container && holderOf(container);
      return sibling?.parent === member.parent && isStatic(sibling) === isStatic(member);
    };
    return candidates.filter(
      (access) => isOwnThis(access) || this.#checker.getSymbolAtLocation(access.name)?.declarations?.includes(member),
    );
  }
}
