import ts from "typescript";
import { declaredKey, isAccess, accessedKey } from "../../analysis/syntax/expressions.ts";
import { nameNodeOf } from "../../analysis/syntax/functions.ts";

const wordsIn = (name: string): string[] => name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+/g)?.map(lowered) ?? [];
const lowered = (word: string): string => word.toLowerCase();
const wordSet = (words: string): ReadonlySet<string> => new Set(words.split(/\s+/));

const COMMANDS = wordSet(
  `add advance append apply assign configure extend increment init initialize install load move mutate next override
   patch prev previous put register reset reverse save set setup shift shuffle sort step tick update use`,
);
const QUESTIONS = wordSet("can format get has is should to");
const TEMPLATES = wordSet("base blank default defaults empty fallback initial template");
const COPIES = wordSet("clone cloned copy copied modified new reversed sorted updated");
const SNAPSHOTS = wordSet("backup before old orig original prev previous snapshot");

const SCRATCH = wordSet("cache mutable ref refs registry");
const MUTATORS = wordSet("mutate mutating");

const having =
  (words: ReadonlySet<string>) =>
  (name: string): boolean =>
    wordsIn(name).some((word) => words.has(word));

function wordsOf(code: ts.Node): string[] {
  const name = nameNodeOf(code);
  return wordsIn((name && (isAccess(name) ? accessedKey(name) : declaredKey(name))) ?? "");
}

/** Whether a function's name tells its callers that it changes something: `setLocale`, `roundInPlace`. */
export function isCommand(code: ts.Node): boolean {
  const words = wordsOf(code);
  return COMMANDS.has(words[0] ?? "") || words.slice(-2).join("") === "inplace";
}

export const isQuestionName = (code: ts.Node): boolean =>
  ts.isGetAccessor(code) || QUESTIONS.has(wordsOf(code)[0] ?? "");

/** Whether a value is named as the starting point of others: `DEFAULT_OPTIONS`, `initialState`. */
export const isTemplateName = having(TEMPLATES);
export const isCopyName = having(COPIES);
export const isSnapshotName = having(SNAPSHOTS);
/** Whether a value is named as one that is there to be changed. */
export const isScratchName = having(SCRATCH);
export const isMutatorName = having(MUTATORS);
