// Which of the compiler's objections to a tsconfig would change what the analysis sees.
import ts from "typescript";
import { OBSTACLES, refusedConfig, type Obstacle } from "../obstacles.ts";

const CODES = {
  lastOfSyntax: 1999,
  rootIsNoObject: 5092,
  unknownOption: 5023,
  misspeltOption: 5025,
  unknownValue: 6046,
};
const MISSING_BASE = [5083, 6053];
const CIRCULAR_BASE = 18000;

/** The keys that decide what a name resolves to, and which members a type has. */
const KEYS_THAT_MATTER = [
  ...["extends", "compilerOptions", "references"],
  ...["baseUrl", "paths", "rootDirs", "module", "moduleResolution", "moduleSuffixes", "customConditions"],
  ...["allowJs", "lib", "noLib", "target", "types", "typeRoots", "strict", "strictNullChecks"],
];

/** Editions that a later compiler may add, and the libs of Deno's own. */
const FOREIGN_VALUE = /^(es|node)(\d|next)|^deno\./i;

const textOf = ({ messageText }: ts.Diagnostic): string => ts.flattenDiagnosticMessageText(messageText, " ");

/** The key that an error lies under, and the string at its place. */
function placeOf({ file, start = 0 }: ts.Diagnostic): { key?: string; value?: string } {
  const place: ReturnType<typeof placeOf> = {};
  const childAt = (node: ts.Node): ts.Node | undefined =>
    node.forEachChild((child) => (child.pos <= start && start < child.end ? child : undefined));
  for (let node: ts.Node | undefined = file; node; node = childAt(node)) {
    if (ts.isPropertyAssignment(node) && ts.isStringLiteral(node.name)) place.key = node.name.text;
    if (ts.isStringLiteral(node)) place.value = node.text;
  }
  return place;
}

function matters(error: ts.Diagnostic, knowsAllValues: boolean): boolean {
  const { code } = error;
  if (code <= CODES.lastOfSyntax || code === CODES.rootIsNoObject || code === CIRCULAR_BASE) return true;
  if (code === CODES.unknownOption) return false;
  if (code === CODES.misspeltOption) return KEYS_THAT_MATTER.some((key) => textOf(error).endsWith(`'${key}'?`));
  const { key = "", value = "" } = placeOf(error);
  return (
    KEYS_THAT_MATTER.includes(key) && (code !== CODES.unknownValue || (knowsAllValues && !FOREIGN_VALUE.test(value)))
  );
}

/** @param knowsAllValues Whether our compiler is as new as the project's. */
export function refusalOf(
  fileName: string,
  { errors }: ts.ParsedCommandLine,
  knowsAllValues: boolean,
): Obstacle | undefined {
  const missing = errors.find(({ code }) => MISSING_BASE.includes(code));
  if (missing)
    return refusedConfig(fileName, textOf(missing), "Install or generate what its `extends` names, or mend the name.");
  const error = errors.find((each) => matters(each, knowsAllValues));
  if (!error) return undefined;
  const culprit = error.file?.fileName ?? fileName;
  return refusedConfig(fileName, textOf(error), `Mend ${culprit === fileName ? "that file" : culprit}.`);
}

/** `noLib` is no fault where the project declares the built-ins itself. */
export function lackOfBuiltIns(program: ts.Program): Obstacle | undefined {
  const { noLib, lib } = program.getCompilerOptions();
  if (noLib !== true && (lib?.filter(Boolean).some((name) => name.startsWith("lib.es")) ?? true)) return undefined;
  return program.getTypeChecker().resolveName("Array", undefined, ts.SymbolFlags.Type, false)
    ? undefined
    : OBSTACLES.noLib;
}
