// Prints how the analysis of exceptions fares against a library's own tests. Usage: npm run judge:escapes -- FOLDER "COMMAND"
// The folder has a tsconfig.json and its packages installed, and the command runs the tests on its source.
// Only thrown objects are recorded. The manual's figures leave out yaml's suites in submodules and jose's remote key sets.
import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import { programAnalysisOf } from "../../src/analysis/analysis.ts";
import { labelOf } from "../../src/cli/survey/functions.ts";
import { resolveSettings } from "../../src/settings/resolve.ts";
import { lineOf } from "../../src/wording/paths.ts";
import { judge, VERDICTS, type Judged } from "./judge.ts";
import { observe } from "./observe.ts";

const [given, command] = process.argv.slice(2);
if (given === undefined || command === undefined || !fs.existsSync(path.join(given, "tsconfig.json"))) {
  console.error("Give the folder of a library with a tsconfig.json, and the command that runs its tests.");
  process.exit(2);
}

const folder = fs.realpathSync(given);
const configFile = path.join(folder, "tsconfig.json");
const config: unknown = ts.readConfigFile(configFile, (name) => ts.sys.readFile(name)).config;
const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, folder);
const program = ts.createProgram(fileNames, options);
const settings = resolveSettings({ root: folder }, configFile, folder);
const analysis = programAnalysisOf({ program, settings });
const sources = program
  .getSourceFiles()
  .filter((file) => !file.isDeclarationFile && !program.isSourceFileFromExternalLibrary(file))
  .filter(({ fileName }) => !path.relative(folder, fileName).startsWith("..") && !settings.isTestFile(fileName));

const { escapes, status } = observe({ folder, checker: program.getTypeChecker(), sources }, command);
const pairs = judge(analysis, escapes);
const having = (verdict: Judged["verdict"]): Judged[] => pairs.filter((each) => each.verdict === verdict);
const placeOf = (node: ts.Node): string => `${path.relative(folder, node.getSourceFile().fileName)}:${lineOf(node)}`;

for (const { verdict, code, name, statement, site, through } of VERDICTS.slice(1).flatMap(having)) {
  const way = [...through.toReversed().map(labelOf), placeOf(site)].join(" → ");
  console.log(`${verdict}: ${name} from ${labelOf(code)} (${placeOf(statement)})\n    ${way}`);
}

const functions = new Set(pairs.map(({ code }) => code));
const said = [...functions].map((code) => new Set(analysis.escapingFrom(code).map(({ error }) => error.name)).size);
const sites = new Set(escapes.map(({ site }) => site));
console.log(`\nThe tests ended with exit code ${String(status)}.`);
console.log(
  `${sites.size} throws escaped from ${functions.size} functions, in ${pairs.length} pairs of function and class`,
);
console.log(VERDICTS.map((verdict) => `${having(verdict).length} ${verdict}`).join(", "));
console.log(`${said.reduce((a, b) => a + b, 0)} pairs are predicted for those functions, seen or not`);
