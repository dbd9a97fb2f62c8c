// Runs the rules with no linter, since none can be pointed at another revision under today's config.
import type { Rule } from "eslint";
import { rules } from "../../../../rules/index.ts";
import { wholeComponent } from "../../../host/components/excerpt.ts";
import { isComponentFile } from "../../../host/file-kinds.ts";
import { meta } from "../../../host/meta.ts";
import { passOf } from "../../../host/pass.ts";
import { silenceIn } from "../../init/directives.ts";
import type { Policy, ReadFile } from "../../project/project.ts";
import ts from "typescript";

export interface Reported {
  readonly rule: string;
  readonly messageId: string;
  readonly message: string;
  readonly position: number;
}

/** A place that remembers its offset. A report about the whole file has none. */
interface Place {
  readonly index?: number;
  readonly start?: Place;
}

interface Descriptor {
  readonly loc?: Place;
  readonly messageId: string;
  readonly data?: Readonly<Record<string, string | number | undefined>>;
}

const modules: Readonly<Record<string, Rule.RuleModule>> = rules;

/** The forbidden sites stand for the reports of these two rules, but for those about what could not be followed. */
const RULES_OF_SITES = ["no-impure-calls", "no-shared-mutation"];
const ABOUT_GAPS = ["undescribed", "brokenImport", "lostCalls", "unchecked"];

const nameOf = (id: string): string => id.slice(id.lastIndexOf("/") + 1);

/** The purity rules that are on for one file. */
export class ActiveRules {
  readonly #file: ReadFile;
  readonly #byName: ReadonlyMap<string, { readonly id: string; readonly options: readonly unknown[] }>;
  readonly #isSilenced: (id: string, position: number) => boolean;

  constructor(file: ReadFile, { rules: active, linter }: Policy) {
    this.#file = file;
    this.#byName = new Map(Object.entries(active).map(([id, options]) => [nameOf(id), { id, options }]));
    this.#isSilenced = silenceIn(file.source, linter);
  }

  /** Nothing, if the rule is off. */
  optionsOf(name: string): object | undefined {
    const rule = this.#byName.get(name);
    return rule && (rule.options[0] ?? {});
  }

  isDisabled(name: string, position: number): boolean {
    const ids = [this.#byName.get(name)?.id ?? name, `${meta.namespace}/${name}`];
    return ids.some((id) => this.#isSilenced(id, position));
  }

  run(): Reported[] {
    const { program, source, settings } = this.#file;
    const filename = source.fileName;
    const isComponent = isComponentFile(filename);
    const text = isComponent ? (ts.sys.readFile(filename) ?? "") : source.text;
    const sourceCode = { text, getLocFromIndex: (index: number) => ({ line: 1, column: 0, index }) };
    const shared = { filename, physicalFilename: filename, cwd: process.cwd(), sourceCode, languageOptions: {} };
    const excerpt = isComponent ? wholeComponent(filename, text) : undefined;
    Object.assign(passOf(shared), { settings, subject: { types: { program, source }, excerpt } });

    const reported: Reported[] = [];
    const listeners = [...this.#byName].map(([rule, { id, options }]) => {
      const report = ({ loc, messageId, data = {} }: Descriptor): void => {
        if (RULES_OF_SITES.includes(rule) && !ABOUT_GAPS.includes(messageId)) return;
        const template = modules[rule]?.meta?.messages?.[messageId] ?? messageId;
        const message = template.replace(/\{\{\s*(\w+)\s*\}\}/g, (_, key: string) => String(data[key] ?? ""));
        reported.push({ rule, messageId, message, position: (loc?.start ?? loc)?.index ?? 0 });
      };
      const listener = modules[rule]?.create({ ...shared, id, options, report } as unknown as Rule.RuleContext);
      // Its repairs are costly, and any other rule says as well what could not be followed.
      return rule === "no-shared-mutation" && this.optionsOf("no-impure-calls") ? undefined : listener;
    });
    for (const listener of listeners) (listener?.Program as (() => void) | undefined)?.();
    return reported;
  }
}
