import ts from "typescript";
import { declaredKey, dottedName, isWritten, withWrappers } from "../syntax/expressions.ts";
import { indexOf, namesWithin } from "../syntax/file-index.ts";
import {
  enclosingFunction,
  hasModifier,
  holderOf,
  isPrivateMember,
  isStatic,
  thisContainerOf,
} from "../syntax/functions.ts";
import { containerOf, isConstant, isModuleLevel, variableName, type Variable } from "../syntax/variables.ts";
import type { Bindings } from "./bindings.ts";

/** As `isWritten`, or the target of `Object.assign`. */
export function isOverwritten(reference: ts.Node): boolean {
  const node = withWrappers(reference);
  const { parent } = node;
  const isTarget = ts.isCallExpression(parent) && parent.arguments[0] === node;
  return isTarget ? dottedName(parent.expression) === "Object.assign" : isWritten(reference);
}

/** Finds the uses of a declaration in its own file. */
export class References {
  readonly #checker: ts.TypeChecker;
  readonly #bindings: Bindings;
  readonly #found = new Map<ts.Node, readonly ts.Expression[]>();
  readonly #changing = new Map<Variable, boolean>();

  constructor(checker: ts.TypeChecker, bindings: Bindings) {
    this.#checker = checker;
    this.#bindings = bindings;
  }

  /** The names that refer to a variable, or the accesses that refer to a class member. */
  to(declaration: ts.Declaration): readonly ts.Expression[] {
    let found = this.#found.get(declaration);
    if (!found) {
      found = ts.isClassElement(declaration) ? this.#toMember(declaration) : this.#toVariable(declaration);
      this.#found.set(declaration, found);
    }
    return found;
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
    let changing = this.#changing.get(variable);
    if (changing === undefined) {
      const home = enclosingFunction(variable);
      changing =
        !isConstant(variable) && this.to(variable).some((use) => isWritten(use) && enclosingFunction(use) !== home);
      this.#changing.set(variable, changing);
    }
    return changing;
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
