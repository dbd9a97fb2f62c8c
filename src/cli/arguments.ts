import { parseArgs } from "node:util";
import { isKind } from "../catalog/kinds.ts";
import { LEVELS, type PresetName } from "../host/preset-rules.ts";
import { didYouMean } from "../settings/nearest.ts";
import { CommandError } from "./exit.ts";

const COMMANDS = ["explain", "report", "init", "diff", "fix"] as const;
const FORMATS = ["text", "json", "html"] as const;
const DIFF_FORMATS = ["text", "markdown", "json"] as const;

type Command = (typeof COMMANDS)[number];
export type Format = (typeof FORMATS)[number];

export type Target = { readonly file: string } & ({ readonly line: number } | { readonly name: string });

export interface ExplainRequest {
  readonly command: "explain";
  readonly config: string | undefined;
  readonly target: Target;
}

export interface ReportRequest {
  readonly command: "report";
  readonly config: string | undefined;
  readonly paths: readonly string[];
  readonly format: Format;
  readonly outputFile: string | undefined;
  readonly minPure: number | undefined;
  readonly top: number;
  /** About an option that may not mean what was meant. */
  readonly notice: string | undefined;
}

export interface InitRequest {
  readonly command: "init";
  readonly preset: PresetName;
  readonly wantsLayers: boolean;
  readonly isDryRun: boolean;
}

export interface DiffRequest {
  readonly command: "diff";
  readonly config: string | undefined;
  /** A git revision, or the file of a JSON report. */
  readonly base: string;
  readonly format: (typeof DIFF_FORMATS)[number];
  readonly outputFile: string | undefined;
}

export interface FixRequest {
  readonly command: "fix";
  readonly config: string | undefined;
  readonly targets: readonly { readonly path: string; readonly line?: number }[];
  /** None stands for all. */
  readonly kinds: readonly string[];
  readonly wantsTags: boolean;
  readonly isDryRun: boolean;
}

export type Request =
  | FixRequest
  | DiffRequest
  | InitRequest
  | ExplainRequest
  | ReportRequest
  | { readonly command: "help"; readonly topic: Command | "purity" }
  | { readonly command: "version" };

const OPTIONS = {
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
  config: { type: "string", short: "c" },
  format: { type: "string", short: "f" },
  "output-file": { type: "string", short: "o" },
  "min-pure": { type: "string" },
  top: { type: "string" },
  preset: { type: "string" },
  layers: { type: "boolean" },
  "dry-run": { type: "boolean" },
  kind: { type: "string" },
  tag: { type: "boolean" },
} as const;

type OptionName = keyof typeof OPTIONS;

const OPTION_NAMES = Object.keys(OPTIONS) as OptionName[];
const OPTIONS_OF: Readonly<Record<Command, readonly OptionName[]>> = {
  explain: ["config"],
  report: ["config", "format", "output-file", "min-pure", "top"],
  init: ["preset", "layers", "dry-run"],
  diff: ["config", "format", "output-file"],
  fix: ["config", "kind", "tag", "dry-run"],
};
const DEFAULT_TOP = 10;

export function oneOf<Word extends string>(what: string, word: string, valid: readonly Word[]): Word {
  const found = valid.find((each) => each === word);
  if (found !== undefined) return found;
  const hint = didYouMean(word, valid, (each) => `"${each}"`);
  throw new CommandError(`Unknown ${what} "${word}".${hint} The choices are ${valid.join(", ")}.`);
}

/** Node's own strict mode would do, but its errors suggest nothing. */
function split(args: readonly string[]): { words: string[]; options: Map<OptionName, string> } {
  const { tokens, positionals } = parseArgs({ args: [...args], options: OPTIONS, strict: false, tokens: true });
  const options = new Map<OptionName, string>();
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const { rawName, value = "", inlineValue } = token;
    const name = OPTION_NAMES.find((each) => each === token.name);
    if (name === undefined) {
      const hint = didYouMean(token.name, OPTION_NAMES, (each) => `--${each}`) || " See `purity --help`.";
      throw new CommandError(`Unknown option ${rawName}.${hint}`);
    }
    const isMissing = value === "" || (!inlineValue && /^--?[a-z]/.test(value));
    if (OPTIONS[name].type === "string" && isMissing) throw new CommandError(`${rawName} needs a value.`);
    if (OPTIONS[name].type === "boolean" && inlineValue) throw new CommandError(`${rawName} takes no value.`);
    options.set(name, name === "kind" ? `${options.get(name) ?? ""},${value}` : value);
  }
  return { words: positionals, options };
}

function parseTarget(words: readonly string[]): Target {
  const [word = ""] = words;
  // A column, as editors and ESLint print it, is ignored. A private member has a `#` of its own: `cart.ts#Cart.#sum`.
  const [, file, line, name] = /^(.+?)(?::(\d+)(?::\d+)?|#([^/\\]+))$/.exec(word) ?? [];
  if (words.length === 1 && file !== undefined)
    return name === undefined ? { file, line: Number(line) } : { file, name };
  const given = words.length === 0 ? "" : `, not "${words.join(" ")}"`;
  throw new CommandError(`explain takes one function, as file:line or file#name${given}. Try src/cart.ts#total.`);
}

function parsePercent(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  const percent = /^(\d*\.)?\d+%?$/.test(text) ? parseFloat(text) : NaN;
  if (percent <= 100) return percent;
  throw new CommandError(`--min-pure takes a percentage from 0 to 100, not "${text}".`);
}

function noticeOfFraction(text: string | undefined): string | undefined {
  const share = Number(text);
  if (!(share > 0 && share <= 1)) return undefined;
  const percent = Number((share * 100).toFixed(6));
  return `--min-pure ${share} means ${share}%. For ${percent}%, write --min-pure ${percent}.`;
}

function formatOfFile(file = ""): Format {
  if (/\.html?$/i.test(file)) return "html";
  return /\.json$/i.test(file) ? "json" : "text";
}

function parseTop(text: string | undefined): number {
  if (text === undefined) return DEFAULT_TOP;
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new CommandError(`--top takes a whole number above 0, not "${text}".`);
}

function parseInit(words: readonly string[], options: ReadonlyMap<OptionName, string>): InitRequest {
  if (words.length > 0) {
    throw new CommandError(
      `init works in the current folder, and takes no "${words.join(" ")}". A preset goes after --preset.`,
    );
  }
  const wantsLayers = options.has("layers");
  const preset = oneOf("preset", options.get("preset") ?? (wantsLayers ? "recommended" : "incremental"), LEVELS);
  if (wantsLayers && preset === "incremental") {
    throw new CommandError(
      "--layers needs no-impure-calls and no-shared-mutation, which `incremental` leaves off. Use --preset recommended or strict.",
    );
  }
  return { command: "init", preset, wantsLayers, isDryRun: options.has("dry-run") };
}

function parseDiff(words: readonly string[], options: ReadonlyMap<OptionName, string>): DiffRequest {
  const [base = ""] = words;
  if (words.length !== 1 || base === "") {
    const given = words.length > 1 ? `, not "${words.join(" ")}"` : "";
    throw new CommandError(
      `diff takes one base to compare the working tree with: a git revision or a JSON report${given}. Try \`purity diff HEAD\`.`,
    );
  }
  const outputFile = options.get("output-file");
  const implied = /\.(md|markdown)$/i.test(outputFile ?? "")
    ? "markdown"
    : /\.json$/i.test(outputFile ?? "")
      ? "json"
      : "text";
  const format = oneOf("format", options.get("format")?.toLowerCase() ?? implied, DIFF_FORMATS);
  return { command: "diff", config: options.get("config"), base, format, outputFile };
}

function parseFix(words: readonly string[], options: ReadonlyMap<OptionName, string>): FixRequest {
  const targets = (words.length > 0 ? words : ["."]).map((word) => {
    const [, path, line] = /^(.+?):(\d+)(?::\d+)?$/.exec(word) ?? [];
    return path === undefined ? { path: word } : { path, line: Number(line) };
  });
  const named = options.get("kind")?.match(/[^\s,]+/g) ?? [];
  if (options.has("kind") && named.length === 0) throw new CommandError("--kind needs a value.");
  const kinds = named.map((word) =>
    /^env(ironment)?$/i.test(word) ? "process" : ([word.toLowerCase()].find(isKind) ?? word),
  );
  return {
    command: "fix",
    config: options.get("config"),
    targets,
    kinds,
    wantsTags: options.has("tag"),
    isDryRun: options.has("dry-run"),
  };
}

export function parseArguments(args: readonly string[]): Request {
  const { words, options } = split(args);
  const asksForHelp = words[0] === "help";
  const [first, ...rest] = asksForHelp ? words.slice(1) : words;
  if (options.has("version")) return { command: "version" };
  const command = first === undefined ? undefined : oneOf("command", first, COMMANDS);
  if (asksForHelp || options.has("help")) return { command: "help", topic: command ?? "purity" };
  if (command === undefined)
    throw new CommandError("Name a command: init, diff, fix, explain or report. See `purity --help`.");

  const misplaced = [...options.keys()].find((name) => !OPTIONS_OF[command].includes(name));
  if (misplaced) {
    const owners = COMMANDS.filter((each) => OPTIONS_OF[each].includes(misplaced));
    throw new CommandError(
      `--${misplaced} is an option of ${owners.join(", ").replace(/, (?=\w+$)/, " and ")}, not of ${command}.`,
    );
  }
  if (command === "init") return parseInit(rest, options);
  if (command === "diff") return parseDiff(rest, options);
  if (command === "fix") return parseFix(rest, options);
  const config = options.get("config");
  if (command === "explain") return { command, config, target: parseTarget(rest) };
  return {
    command,
    config,
    paths: rest.length > 0 ? rest : ["."],
    format: oneOf("format", options.get("format")?.toLowerCase() ?? formatOfFile(options.get("output-file")), FORMATS),
    outputFile: options.get("output-file"),
    minPure: parsePercent(options.get("min-pure")),
    top: parseTop(options.get("top")),
    notice: noticeOfFraction(options.get("min-pure")),
  };
}
