import ts from "typescript";
import { termOf } from "../../analysis/logic/places.ts";
import { lastNameOf } from "../../analysis/logic/terms.ts";
import { accessedKey, declaredKey, isAccess } from "../../analysis/syntax/expressions.ts";
import { nameNodeOf, nameOf } from "../../analysis/syntax/functions.ts";
import { INTENT } from "../../catalog/conventions.ts";

function ownNameOf(code: ts.Node): string | undefined {
  const name = nameNodeOf(code);
  return name && (isAccess(name) ? accessedKey(name) : declaredKey(name));
}

/** Whether a function's name tells its callers that it changes something: `setLocale`, `roundInPlace`. */
export const isCommand = (code: ts.Node): boolean =>
  INTENT.commands.starts(ownNameOf(code)) || INTENT.commandEndings.ends(ownNameOf(code));

export const isQuestionName = (code: ts.Node): boolean =>
  ts.isGetAccessor(code) || INTENT.questions.starts(ownNameOf(code));

/** `mutateElement`, or a function of `Mutator`. */
export const isMutator = (code: ts.Node): boolean => INTENT.mutators.occursIn(nameOf(code));

/** Whether a value is named as the starting point of others: `DEFAULT_OPTIONS`, `initialState`. */
export const isTemplate = (value: ts.Expression): boolean => INTENT.templates.occursIn(lastNameOf(termOf(value)));
