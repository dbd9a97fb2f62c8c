// Which declarations code outside the program can name: the users of a package, and the templates of components.
import path from "node:path";
import ts from "typescript";
import { cached, once } from "../../cached.ts";
import { dependOn, tracked } from "../../tracking.ts";
import { hasTemplate, isInSetUp } from "../syntax/components.ts";
import { hasModifier, isPrivateMember } from "../syntax/functions.ts";
import { isModuleLevel, rootDeclarationOf } from "../syntax/variables.ts";
import { exportsOf } from "./imported-packages.ts";
import { isImportedInWorkspace, matchesStar, packageAround, type Package } from "./manifests.ts";
import { diskOf, type Disk } from "./premises.ts";
import { queryOfNode } from "./queries.ts";
import { isMember } from "./references.ts";
import type { Resolver } from "./resolver.ts";

type Services = Pick<Resolver, "program" | "checker" | "references">;

/** What other packages can import. It is `all` where an entry point cannot be traced to its source. */
type Api = ReadonlyMap<ts.Node, unknown> | "all";

/** `lib/cart` for `lib/cart.ts`, `lib/cart.esm.js` and `lib/cart/index.d.ts`. */
export const moduleOf = (file: string): string =>
  path.posix
    .normalize(`./${file}`)
    .replace(/(?<=[^/])\.[^/]*$/, "")
    .replace(/(^|\/)index$|\/$/, "");

/**
 * The source of a built file. A build swaps the folders in front, as from `src/cart.ts` to `dist/esm/cart.js`, so the
 * source is the one that has most of the path's end, in the package's folder, one below it, or `rootDir`.
 */
export function sourcesOf({ program, references }: Services, folder: string, target: string): ts.SourceFile[] {
  const files = references.sources.filter(({ fileName }) => fileName.startsWith(`${folder}/`));
  const { rootDir = folder } = program.getCompilerOptions();
  const modulesOf = once(({ fileName }: ts.SourceFile) => {
    const inner = fileName.slice(folder.length + 1);
    return [inner, inner.replace(/^[^/]*\//, ""), path.posix.relative(rootDir, fileName)].map(moduleOf);
  });
  const steps = path.posix.normalize(target).split("/");
  for (const index of steps.keys()) {
    const pattern = moduleOf(steps.slice(index).join("/"));
    const found = files.filter((file) => modulesOf(file).some((module) => matchesStar(pattern, module)));
    if (found.length > 0) return found;
  }
  return [];
}

/** What a tsconfig above the project's own gives all the projects of a repository, as Nx does. */
function sharedPaths({ program, references }: Services): ts.SourceFile[] {
  const { paths = {}, ...others } = program.getCompilerOptions();
  // The first is deprecated, and the compiler declares none of the rest.
  const { baseUrl, pathsBasePath: base, configFilePath }: Readonly<Record<string, unknown>> = others;
  if (typeof base !== "string" || typeof configFilePath !== "string") return [];
  if (!path.posix.dirname(configFilePath).startsWith(`${base}/`)) return [];
  const patterns = Object.values(paths).flatMap((targets) => targets.map(moduleOf));
  const root = typeof baseUrl === "string" ? baseUrl : base;
  const isNamed = (module: string): boolean => patterns.some((pattern) => matchesStar(pattern, module));
  return references.sources.filter(({ fileName }) => isNamed(moduleOf(path.posix.relative(root, fileName))));
}

function apiOf(services: Services, owner: Package | undefined): Api {
  const { checker } = services;
  const trace = (targets: readonly string[]): ts.SourceFile[] =>
    owner ? targets.flatMap((target) => sourcesOf(services, owner.folder, target)) : [];
  const entries = owner?.entries.map(trace) ?? [];
  const isUntraced = entries.some((files) => files.length === 0);
  if (owner && isUntraced && !owner.isPrivate) return "all";
  if (owner && (isUntraced || entries.length === 0) && isImportedInWorkspace(owner)) return "all";
  const files = [...entries.flat(), ...trace(owner?.commands ?? []), ...sharedPaths(services)];
  return exportsOf(
    checker,
    files.flatMap((file) => checker.getSymbolAtLocation(file) ?? []),
  );
}

/** What has been read from the disk for one program. */
interface Survey {
  readonly packageAround: (folder: string) => Package | undefined;
  readonly apis: Map<string | undefined, Api>;
  readonly hasComponents: (folder: string) => boolean;
}

const surveys = new WeakMap<Disk, Survey>();

const surveyOf = ({ program }: Services): Survey =>
  cached(surveys, diskOf(program), () => ({
    packageAround: once((folder) => packageAround(diskOf(program), folder)),
    apis: new Map(),
    hasComponents: once(
      (folder) => ts.sys.readDirectory(folder, [".vue", ".svelte", ".astro"], undefined, ["**/*"]).length > 0,
    ),
  }));

const folderOf = (node: ts.Node): string => path.posix.dirname(node.getSourceFile().fileName);

const isExported = ({ references }: Services, declaration: ts.Declaration): boolean =>
  isMember(declaration)
    ? !isPrivateMember(declaration)
    : isModuleLevel(declaration) && !references.isPrivate(declaration);

const PUBLIC = queryOfNode("public", (asked, declaration: ts.Declaration) => [isPublic(asked, declaration)]);
const IN_TEMPLATES = queryOfNode("in templates", (asked, each: ts.Declaration) => [isVisibleToTemplates(asked, each)]);

/** Whether a declaration is part of its package's public entry. Any export may hand out an object with a member. */
export function isPublic(services: Services, declaration: ts.Declaration): boolean {
  if (!isExported(services, declaration)) return false;
  const survey = surveyOf(services);
  const owner = survey.packageAround(folderOf(declaration));
  // An entry imports everything, but only this answer matters.
  dependOn(PUBLIC(declaration));
  const api = cached(survey.apis, owner?.folder, () => tracked(() => apiOf(services, owner)).result);
  if (api === "all") return true;
  return isMember(declaration) ? api.size > 0 : ts.findAncestor(declaration, (node) => api.has(node)) !== undefined;
}

/** Whether the template of its own component may name a declaration, or a parent may set it. */
export function isVisibleToOwnTemplate({ references }: Services, declaration: ts.Declaration): boolean {
  const root = rootDeclarationOf(declaration);
  const statement = ts.isVariableDeclaration(root) ? root.parent.parent : root;
  if (!ts.isSourceFile(statement.parent) || !hasTemplate(statement.parent)) return false;
  // The host lists the template's uses after the file's end, but only those of the set-up's plain declarations.
  const isListed = root === declaration && isInSetUp(root) && !hasModifier(root, ts.ModifierFlags.Export);
  return !isListed || !references.to(declaration).every(isInSetUp);
}

/** Whether any template may name a declaration. A program has only some of the components, so the disk decides. */
export function isVisibleToTemplates(services: Services, declaration: ts.Declaration): boolean {
  if (isVisibleToOwnTemplate(services, declaration)) return true;
  if (!isExported(services, declaration)) return false;
  const survey = surveyOf(services);
  const folder = folderOf(declaration);
  const config = ts.findConfigFile(folder, diskOf(services.program).fileExists);
  const roots = [survey.packageAround(folder)?.folder, config && path.posix.dirname(config)];
  const [nearest = folder] = roots.flatMap((root) => root ?? []).sort((a, b) => b.length - a.length);
  dependOn(IN_TEMPLATES(declaration));
  return survey.hasComponents(nearest);
}
