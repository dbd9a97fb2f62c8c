import type { TSESLint } from "@typescript-eslint/utils";
import type { Settings } from "../settings/types.ts";
import type { Excerpt } from "./components/excerpt.ts";
import type { Obstacle } from "./obstacles.ts";
import type { TypeInformation } from "./programs/own-program.ts";

export type AnyContext = Readonly<TSESLint.RuleContext<string, readonly unknown[]>>;

/** All that every linter tells a rule about its file. */
interface Linted {
  readonly filename: string;
  readonly sourceCode: { readonly text: string };
}

/** What there is to check in the linted text. */
export interface Subject {
  readonly types: TypeInformation | Obstacle | "skipped";
  /** Where the file is a component. */
  readonly excerpt?: Excerpt;
}

/** One run of the rules over one text. What the first of them finds out is kept here for the others. */
export interface Pass {
  readonly filename: string;
  readonly text: string;
  /** The rules that have been created for it so far, with their options. */
  readonly rules: Map<string, { readonly name: string; readonly options: readonly unknown[] }>;
  /** How often a rule has asked after another that was not among them. */
  unanswered: number;
  /** Whether a rule has said that the file, or a part of it, was not checked. */
  isAnnounced: boolean;
  /** Gets the reports of the rule that is running, while those are to be kept. */
  reported?: TSESLint.ReportDescriptor<string>[] | undefined;
  /** Whether the text is that of the file on disk. */
  isSaved?: boolean;
  subject?: Subject;
  settings?: Settings;
}

const passes = new WeakMap<object, Pass>();

function begin({ filename, sourceCode }: Linted): Pass {
  const pass = { filename, text: sourceCode.text, rules: new Map(), unanswered: 0, isAnnounced: false };
  passes.set(sourceCode, pass);
  return pass;
}

export function passOf(context: Linted): Pass {
  const pass = passes.get(context.sourceCode);
  // oxlint has one `sourceCode` for all files.
  return pass?.filename === context.filename && pass.text === context.sourceCode.text ? pass : begin(context);
}

/** Notes that a rule is on. One that is created a second time shows that another pass has begun. */
export function join(context: AnyContext, name: string, options: readonly unknown[]): Pass {
  const pass = passOf(context).rules.has(context.id) ? begin(context) : passOf(context);
  pass.rules.set(context.id, { name, options });
  return pass;
}

export const isOxlint = ({ languageOptions }: Pick<AnyContext, "languageOptions">): boolean =>
  (languageOptions.parser as { name?: unknown } | undefined)?.name === "oxlint";
