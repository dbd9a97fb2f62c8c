// What a new flat config and an existing one have in common.
import path from "node:path";
import { meta } from "../../../host/meta.ts";
import { withContracts, type PresetName } from "../../../host/preset-rules.ts";
import { configAbove } from "../../../settings/root.ts";
import { installed } from "../manifest.ts";
import type { Plan } from "../plan.ts";
import { COMPONENT_PARSERS, DIALECTS, isIn, rootSetting, settingsOf, type Dialect } from "../setup.ts";
import { Code, contentLines, type Fields, type Item } from "../syntax.ts";
import { installCommand, listing } from "../text.ts";

export interface Coverage {
  readonly root: string;
  readonly isCommonJs: boolean;
  readonly files: readonly string[];
  /** The kinds of component that get an entry, and those of them for which it has to set a parser. */
  readonly dialects: readonly Dialect[];
  readonly unparsed: readonly Dialect[];
  /** Those that get none, since ESLint would fail on an entry whose parser is missing. */
  readonly waiting: readonly Dialect[];
}

export function coverageOf(
  root: string,
  isCommonJs: boolean,
  all: readonly string[],
  hasParser: (dialect: Dialect) => boolean,
): Coverage {
  const present = DIALECTS.filter((dialect) => all.some(isIn(dialect)));
  const waiting = present.filter((dialect) => !hasParser(dialect) && !installed(root, COMPONENT_PARSERS[dialect]));
  const dialects = present.filter((dialect) => !waiting.includes(dialect));
  const files = all.filter((file) => !waiting.some((dialect) => isIn(dialect)(file)));
  return { root, isCommonJs, files, dialects, unparsed: dialects.filter((each) => !hasParser(each)), waiting };
}

const importOf = ({ isCommonJs }: Coverage, name: string, from: string): string =>
  isCommonJs ? `const ${name} = require("${from}");` : `import ${name} from "${from}";`;

const parserImport = (coverage: Coverage, dialect: Dialect): string =>
  importOf(coverage, `${dialect}Parser`, COMPONENT_PARSERS[dialect]);

export const importsOf = (coverage: Coverage): string[] => [
  importOf(coverage, "purity", meta.name),
  ...coverage.unparsed.map((dialect) => parserImport(coverage, dialect)),
];

function componentEntry(dialect: Dialect, preset: PresetName, withParser: boolean): Fields {
  const config = `purity.configs.${preset}`;
  const parserOptions = { parser: new Code(`${config}.languageOptions.parser`) };
  return {
    files: [`**/*.${dialect}`],
    plugins: new Code("{ purity }"),
    rules: new Code(`{ ...${config}.rules, ...purity.configs.contracts.rules }`),
    ...(withParser && { languageOptions: { parser: new Code(`${dialect}Parser`), parserOptions } }),
  };
}

export function entriesOf({ root, files, dialects, unparsed }: Coverage, plan: Plan): Item[] {
  // The config in `root` may be yet to be written.
  const nearestOf = (file: string): string => path.dirname(configAbove(path.dirname(file), "flat") ?? `${root}/file`);
  return [
    ...withContracts(plan.preset).map((preset) => new Code(`purity.configs.${preset}`)),
    ...dialects.map((dialect) => componentEntry(dialect, plan.preset, unparsed.includes(dialect))),
    { settings: settingsOf(plan, rootSetting(root, files, nearestOf)) },
  ];
}

export const additionsOf = (imports: readonly string[], entries: readonly Item[]): string =>
  listing([...imports, "", "// At the end of the exported list:", ...contentLines(entries, "js")]);

export function waitingText(coverage: Coverage, { preset }: Plan): string[] {
  return coverage.waiting.map((dialect) => {
    const install = installCommand(coverage.root, [COMPONENT_PARSERS[dialect]]);
    const lines = additionsOf([parserImport(coverage, dialect)], [componentEntry(dialect, preset, true)]);
    return `ESLint skips .${dialect} files, and so does the count below, until you run \`${install}\` and add:\n\n${lines}`;
  });
}
