import ts from "typescript";
import { walk } from "../../analysis/syntax/expressions.ts";
import { isUse } from "../../analysis/syntax/file-index.ts";
import type { Attribute, Dialect, Markup } from "./markup.ts";

/** How a template uses the names that its script declares. A name may be in both. */
export interface TemplateUses {
  /** Given to an event, a directive or a child, to be called later. */
  readonly handedOn: Set<string>;
  /** Read or called while rendering. */
  readonly rendered: Set<string>;
}

const EVENT = { vue: /^(@|v-on\b)/, svelte: /^(on|(use|transition|in|out|animate|bind):)/ };
const VUE_BINDING = /^([:.#]|v-)/;
const SVELTE_KEYWORD = /^\s*[#:/@]\w+(\s+if\b)?/;

const parse = (code: string): ts.SourceFile => ts.createSourceFile("", code, ts.ScriptTarget.Latest, true);

const wordsIn = (text: string): string[] => text.match(/[\p{ID_Continue}$]+/gu) ?? [];

const camelCase = (name: string): string => name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());

function declaredIn(script: ts.SourceFile): Set<string> {
  const declarations = script.statements.flatMap((statement): readonly ts.NamedDeclaration[] => {
    if (ts.isVariableStatement(statement)) return statement.declarationList.declarations;
    return ts.isFunctionDeclaration(statement) ? [statement] : [];
  });
  return new Set(declarations.flatMap(({ name }) => (name && ts.isIdentifier(name) ? name.text : [])));
}

function expressionsOf({ name, value, expressions }: Attribute, dialect: Dialect): readonly string[] {
  if (dialect === "svelte") return expressions;
  // `:on-close` is short for `:on-close="onClose"`.
  return VUE_BINDING.test(name) ? [value || camelCase(name.replace(/^.*:/, ""))] : [];
}

/** The text of an attribute that names code to be run later. */
function deferredIn(attribute: Attribute, dialect: Dialect): string {
  const { name, value, expressions } = attribute;
  // The directive `v-focus` is the variable `vFocus`.
  if (dialect === "vue") return EVENT.vue.test(name) ? value : name.startsWith("v-") ? camelCase(name) : "";
  const isAttachment = expressions[0]?.startsWith("@attach") === true;
  return EVENT.svelte.test(name) || isAttachment ? [/:(.*)/.exec(name)?.[1], ...expressions].join(" ") : "";
}

/** `format` in `format(x)` and `xs.map(format)`, but not in `debounced(format)` or `() => format(x)`. */
function runsAtOnce(name: ts.Identifier): boolean {
  const call = ts.findAncestor(name, ts.isCallOrNewExpression);
  if (!call || ts.findAncestor(name, ts.isFunctionLike)) return false;
  return call.expression === name || !ts.isIdentifier(call.expression);
}

export function templateUsesOf(markup: Markup, dialect: Dialect, script: ts.SourceFile): TemplateUses {
  const declared = declaredIn(script);
  const uses: TemplateUses = { handedOn: new Set(), rendered: new Set() };
  const namesIn = (text: string): string[] => wordsIn(text).filter((word) => declared.has(word));

  function readExpression(code: string, isProp: boolean): void {
    if (namesIn(code).length === 0) return;
    walk(parse(`[${code.replace(SVELTE_KEYWORD, "")}]`), (node) => {
      if (!ts.isIdentifier(node) || !declared.has(node.text) || !isUse(node)) return true;
      uses[isProp && !runsAtOnce(node) ? "handedOn" : "rendered"].add(node.text);
      return false;
    });
  }

  for (const attribute of markup.attributes) {
    const deferred = namesIn(deferredIn(attribute, dialect));
    for (const name of deferred) uses.handedOn.add(name);
    if (deferred.length === 0) for (const code of expressionsOf(attribute, dialect)) readExpression(code, true);
  }
  for (const code of markup.interpolations) readExpression(code, false);
  for (const name of markup.unread.flatMap(namesIn)) uses.handedOn.add(name);
  return uses;
}
