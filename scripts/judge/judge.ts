// Compares the plugin's verdicts on calls into packages with what the calls do when they are run.
import { fork } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import * as parser from "@typescript-eslint/parser";
import { Linter, type ESLint } from "eslint";
import ts from "typescript";

export interface Judged {
  readonly package: string;
  readonly call: string;
  /** The kinds of contact that running it made. */
  readonly observed: readonly string[];
  readonly verdict: "reported" | "unknown" | "pure";
  readonly message: string;
  /** Its sample says that the contact makes no difference to its result. */
  readonly isIncidental: boolean;
}

const OPTIONS: ts.CompilerOptions = {
  strict: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  lib: ["lib.es2023.d.ts"],
  types: ["node"],
  skipLibCheck: true,
  rewriteRelativeImportExtensions: true,
};

interface Sample {
  readonly name: string;
  readonly file: string;
  readonly calls: readonly string[];
  /** The line of the first call. */
  readonly line: number;
}

function compile(text: string, file: string): void {
  fs.writeFileSync(file.replace(/\.ts$/, ".js"), ts.transpile(text, OPTIONS));
}

function writeSample(folder: string, name: string, text: string): Sample {
  const [setUp = "", lines = ""] = text.split(/\n\s*\n/);
  const calls = lines.split("\n").map((line) => line.trim());
  const functions = calls.map(
    (call) => `${call.startsWith("await") ? "async " : ""}() => ${call.replace(/ \/\/.*/, "")},`,
  );
  const source = `${setUp}\nexport const calls = [\n${functions.join("\n")}\n];\n`;
  const file = path.join(folder, `${name.replace(/\W/g, "_")}.ts`);
  fs.writeFileSync(file, source);
  compile(source, file);
  return { name, file, calls, line: setUp.split("\n").length + 2 };
}

/** Under Node's permission model, so that what gets past a recorder can still write no file and start no process. */
function run(folder: string, samples: readonly Sample[]): Promise<string[][][]> {
  for (const name of ["child.ts", "recorders.ts"]) {
    compile(fs.readFileSync(new URL(name, import.meta.url), "utf8"), path.join(folder, name));
  }
  const permission = ["--permission", "--experimental-permission"].find((flag) =>
    process.allowedNodeEnvironmentFlags.has(flag),
  );
  const files = samples.map(({ file }) => file.replace(/\.ts$/, ".js"));
  const child = fork(path.join(folder, "child.js"), files, {
    cwd: folder,
    env: {},
    execArgv: [permission ?? "--permission", "--allow-fs-read=*", "--no-warnings"],
  });
  return new Promise((resolve, reject) => {
    child.on("message", (message: string | string[][][]) => {
      if (typeof message === "string") reject(new Error(`A sample does not load: ${message}`));
      else resolve(message);
    });
    child.on("close", (code) => {
      reject(new Error(`The samples ended with code ${String(code)}, and no result.`));
    });
  });
}

function lint(plugin: unknown, program: ts.Program, { file }: Sample): Linter.LintMessage[] {
  const root = path.dirname(file);
  const config: Linter.Config = {
    files: ["**/*.ts"],
    plugins: { purity: plugin as ESLint.Plugin },
    languageOptions: { parser, parserOptions: { programs: [program], tsconfigRootDir: root } },
    settings: { purity: { root } },
    rules: { "purity/no-impure-calls": ["error", { unknown: "report" }] },
  };
  return new Linter({ cwd: root }).verify(fs.readFileSync(file, "utf8"), config, file);
}

/** Judges samples whose packages are installed in `home`. */
export async function judge(plugin: unknown, home: string, texts: Readonly<Record<string, string>>): Promise<Judged[]> {
  const folder = fs.mkdtempSync(path.join(home, ".run-"));
  try {
    const samples = Object.entries(texts).map(([name, text]) => writeSample(folder, name, text));
    const observed = await run(folder, samples);
    const program = ts.createProgram(
      samples.map(({ file }) => file),
      { ...OPTIONS, typeRoots: [path.join(home, "node_modules/@types")] },
    );
    program.getTypeChecker();
    return samples.flatMap((sample, at) => {
      const messages = lint(plugin, program, sample);
      return sample.calls.map((call, index): Judged => {
        const own = messages.filter(({ line }) => line === sample.line + index);
        const report = own.find(({ messageId }) => messageId !== "undescribed");
        return {
          package: sample.name,
          call,
          observed: observed[at]?.[index] ?? [],
          verdict: report ? "reported" : own.length > 0 ? "unknown" : "pure",
          message: (report ?? own[0])?.message ?? "",
          isIncidental: call.includes("// incidental"),
        };
      });
    });
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

export const hasEffect = ({ observed, isIncidental }: Judged): boolean => observed.length > 0 && !isIncidental;
/** A call that fails before it touches anything is a faulty sample, and shows nothing. */
export const isBroken = ({ observed }: Judged): boolean => observed.some((kind) => kind.startsWith("error"));
export const isRight = (each: Judged): boolean =>
  !isBroken(each) && each.verdict === (hasEffect(each) ? "reported" : "pure");
