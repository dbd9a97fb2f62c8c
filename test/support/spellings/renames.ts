// Gives a program's own functions, fields, types, parameters and variables unrelated names.
import ts from "typescript";
import * as conventions from "../../../src/catalog/conventions.ts";
import { FRAMEWORKS } from "../../../src/catalog/frameworks/index.ts";
import { COMPONENT_BASES } from "../../../src/catalog/frameworks/react.ts";
import { SIDE_WORDS } from "../../../src/catalog/partial-operations.ts";
import { PROJECT_ROOT, type Files } from "../project.ts";
import { pick } from "./draw.ts";

/** Each has a telling word inside it: `tee`, `tries`, `load`, `opt`, `reverse`, `measure`, `copy`, `is`, `expires`… */
const WORDS =
  `committee pastries upload optician reversed measurements copyright island expiresoon whenever cleft prototyped
   brand infiltered settee onion retreat restart cloner cleverness flattened trunk heron ledger pebble`.split(/\s+/);

/** The lists that each rule may read. It must give the same verdict for any name that is in none of them. */
const READS: Record<string, object[]> = {
  "exhaustive-switch": [conventions.EXHAUSTIVENESS],
  "no-accidental-mutation": [conventions.INTENT],
  "no-discarded-result": [conventions.DROPPED_RESULTS],
  // A Worker's handler, and a provider's prop.
  "no-forbidden-effect": [conventions.REPLAYS, [new conventions.Vocabulary("fetch now")]],
  "no-impure-callbacks": [conventions.CALLBACKS],
  "no-readonly-mutation": [conventions.FORCED_WRITES],
  "no-unchecked-unwrap": [conventions.UNWRAPS],
  "verify-annotations": [conventions.BUNDLING],
};

/** Names that mean something to the language, or that stand for a collection's own methods. */
const PROTOCOL = new Set([
  ...[Array, Map, Set].flatMap(({ prototype }) => Object.getOwnPropertyNames(prototype)),
  ...`arguments default done exports globalThis module next prototype require return then this toJSON undefined value
      valueOf`.split(/\s+/),
]);

/** Every word in what is known of the frameworks, and what React and Vue look for besides. */
const FRAMEWORK_NAMES = new Set([...JSON.stringify(FRAMEWORKS).match(/\w+/g)!, "children", "current", "setup", "use"]);

const isFrameworkName = (name: string) => FRAMEWORK_NAMES.has(name) || COMPONENT_BASES.ends(name);

function isTelling(rule: string, name: string): boolean {
  const lists = [conventions.COMMON, ...(READS[rule] ?? [])].flatMap(
    (each) => Object.values(each) as conventions.Vocabulary[],
  );
  const namesSide = rule === "no-unchecked-unwrap" && conventions.wordsIn(name).some((word) => SIDE_WORDS.has(word));
  return namesSide || lists.some((list) => list.occursIn(name) || list.ends(name) || list.is(name));
}

/** The symbols that a name stands for, and the properties that it has to match. */
function symbolsAt(checker: ts.TypeChecker, name: ts.MemberName): (ts.Symbol | undefined)[] {
  const { parent } = name;
  const own = checker.getSymbolAtLocation(name);
  const symbols = [own && own.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(own) : own];
  const propertiesIn = (type: ts.Type | undefined) =>
    (type?.isUnion() ? type.types : type ? [type] : []).flatMap((each) => each.getProperty(name.text) ?? []);
  if (ts.isBindingElement(parent) && ts.isObjectBindingPattern(parent.parent))
    return [...symbols, propertiesIn(checker.getTypeAtLocation(parent.parent))[0]];
  if ((parent as ts.NamedDeclaration).name !== name) return symbols;
  if (ts.isObjectLiteralExpression(parent.parent)) {
    // What an overload or an untyped function reads of an object is not in the type that is expected.
    const { parent: taker } = ts.findAncestor(
      parent.parent,
      (node) => !/Object|Property/.test(ts.SyntaxKind[node.parent.kind]),
    )!;
    const options = ts.isCallOrNewExpression(taker)
      ? (checker.getResolvedSignature(taker)?.declaration as ts.SignatureDeclaration | undefined)?.parameters
      : [];
    const isOption = options?.some(({ type }) => !isOwn(type) && type?.getText().match(/Option|Config|Init/)) ?? true;
    return [...symbols, ...propertiesIn(checker.getContextualType(parent.parent)), ...(isOption ? [undefined] : [])];
  }
  const clauses = ts.isClassLike(parent.parent) ? (parent.parent.heritageClauses ?? []) : [];
  return [
    ...symbols,
    ...clauses.flatMap(({ types }) => types.flatMap((each) => propertiesIn(checker.getTypeAtLocation(each)))),
  ];
}

const isOwn = (node: ts.Node | undefined) =>
  !!node &&
  node.getSourceFile().fileName.startsWith(PROJECT_ROOT) &&
  !node.getSourceFile().fileName.includes("/node_modules/");

/** An ambient declaration describes something that has its name already. */
const isDeclaredHere = (node: ts.Node) =>
  isOwn(node) &&
  !ts.isSourceFile(node) &&
  !node.getSourceFile().isDeclarationFile &&
  !ts.findAncestor(node, (each) => ts.isModuleDeclaration(each) && !ts.isIdentifier(each.name));

/** The same capitals and marks, and the prefix of a hook, a handler or a render prop. */
function shapedLike(name: string, word: string): string {
  const [, marks = "", prefix = ""] = /^([#_$]*)((?:use|on|render)(?=[A-Z]))?/.exec(name)!;
  const rest = name.slice(marks.length + prefix.length);
  const capital = word[0]!.toUpperCase() + word.slice(1);
  return marks + prefix + (/^[A-Z][A-Z_\d]+$/.test(rest) ? word.toUpperCase() : /^[A-Z]/.test(rest) ? capital : word);
}

/** `fixed` is text outside the program that may name a part of it, such as the settings. */
export function renamed(rule: string, program: ts.Program, files: Files, fixed: string): Files {
  const checker = program.getTypeChecker();
  const kept = new Set([...PROTOCOL, ...(fixed.match(/[\w$]+/g) ?? [])]);
  const mentions = new Map<string, ts.MemberName[]>();
  for (const [file, text] of Object.entries(files)) {
    const source = isRespelt(file) ? program.getSourceFile(`${PROJECT_ROOT}/${file}`) : undefined;
    if (!source) for (const word of text.match(/[\w$]+/g) ?? []) kept.add(word);
    const visit = (node: ts.Node) => {
      ts.forEachChild(node, visit);
      if (ts.isStringLiteralLike(node)) for (const word of node.text.split(/[.[\]]/)) kept.add(word);
      if (!ts.isMemberName(node)) return;
      mentions.get(file)!.push(node);
      const isFree = symbolsAt(checker, node).every((symbol) => symbol?.declarations?.every(isDeclaredHere));
      const isAmbient = ts.getCombinedModifierFlags(node.parent as ts.Declaration) & ts.ModifierFlags.Ambient;
      const isGlobal =
        isAmbient && (node.text in globalThis || /^(window|document|Deno|Bun|\$\w+|__\w+)$/.test(node.text));
      if (!isFree || isGlobal) kept.add(node.text);
    };
    mentions.set(file, []);
    if (source) visit(source);
  }
  const names = new Map<string, string>();
  const words = WORDS.filter((word) => !isTelling(rule, word));
  const nameFor = (name: string) => {
    if (kept.has(name) || isFrameworkName(name) || isTelling(rule, name)) return name;
    if (!names.has(name)) names.set(name, shapedLike(name, `${pick(words, `${name}${fixed.length}`)}${names.size}`));
    return names.get(name)!;
  };
  return Object.fromEntries(
    Object.entries(files).map(([file, text]) => {
      const shift = Number(text.startsWith("\uFEFF"));
      const sorted = mentions.get(file)!.sort((a, b) => b.end - a.end);
      const replace = (code: string, node: ts.MemberName) =>
        code.slice(0, node.getStart() + shift) + nameFor(node.text) + code.slice(node.end + shift);
      return [file, sorted.reduce(replace, text)];
    }),
  );
}

export const isRespelt = (file: string) => /(?<!\.d)\.tsx?$/.test(file) && !file.includes("node_modules");
