// Cuts a project into the parts that become its layers.
import { cached } from "../../../cached.ts";
import { groupedBy, literalGlob } from "../groups.ts";
import type { Measure } from "../measure.ts";
import { baseOf, contactOf, foldersIn, parentOf, topFolders, type Folder } from "./folders.ts";

export interface Part {
  /** Short, and so perhaps not unique. */
  readonly name: string;
  /** Unique. */
  readonly fullName: string;
  readonly globs: readonly string[];
}

/** A folder's name or a file's suffix that several features repeat. */
interface Role extends Part {
  readonly members: readonly Measure[];
}

const unique = <Each>(list: readonly Each[]): Each[] => [...new Set(list)];

const partOf = (path: string): Part => ({
  name: baseOf(path) || "project",
  fullName: `./${path}`,
  globs: [`${literalGlob(path)}**`],
});

/** Among many features, two may share a name by chance. */
const isRepeated = (times: number, features: number): boolean => times >= (features > 6 ? 3 : 2);

function commonFolder(paths: readonly string[]): string {
  let common = paths[0] ?? "";
  while (!paths.every((path) => path.startsWith(common))) common = parentOf(common);
  return common;
}

function folderRoles(tops: readonly Folder[]): Role[] {
  const named = new Map<string, (Folder & { glob: string })[]>();
  for (const top of tops) {
    for (const inner of foldersIn(top)) {
      const glob = `${literalGlob(parentOf(top.path))}*/${literalGlob(inner.path.slice(top.path.length))}**`;
      cached(named, baseOf(inner.path), () => []).push({ ...inner, glob });
    }
  }
  return [...named]
    .filter(([, places]) => isRepeated(places.length, tops.length))
    .map(([name, places]) => {
      // `src/config` is of a piece with each feature's `config`.
      const namesakes = tops.filter((top) => baseOf(top.path) === name && foldersIn(top).length === 0);
      return {
        name,
        fullName: `*/${name}/`,
        globs: unique([...places.map(({ glob }) => glob), ...namesakes.flatMap(({ path }) => partOf(path).globs)]),
        members: [...places, ...namesakes].flatMap(({ members }) => members),
      };
    });
}

function suffixRoles(files: readonly Measure[], featureOf: (file: string) => string, features: number): Role[] {
  return [...groupedBy(files, (file) => /[^/]\.([\w-]+)\.\w+$/.exec(file)?.[1])].flatMap(([name, members]) => {
    const homes = unique(members.map(({ file }) => featureOf(file)));
    const folder = literalGlob(commonFolder(homes.map(parentOf)));
    const globs = unique(members.map(({ file }) => `${folder}**/*.${name}${file.slice(file.lastIndexOf("."))}`));
    return isRepeated(homes.length, features) ? { name, fullName: `*.${name}`, globs, members } : [];
  });
}

/** Gini's impurity, weighted by size: 0 where the files of each group are alike in their contact with the world. */
function disorderOf(groups: readonly (readonly Measure[])[]): number {
  const pairs = (members: readonly Measure[]): number[] => {
    const contacts = members.map(contactOf);
    return unique(contacts).map((each) => contacts.filter((other) => other === each).length ** 2);
  };
  const sum = (numbers: readonly number[]): number => numbers.reduce((total, each) => total + each, 0);
  return sum(groups.map((members) => members.length - sum(pairs(members)) / members.length));
}

/** A folder comes before those inside it. */
const inOrder = (parts: readonly Part[]): Part[] => parts.toSorted((a, b) => (a.fullName < b.fullName ? -1 : 1));

/** A layer for types or constants would only lengthen the config. */
const hasCode = ({ members }: Role): boolean => members.some(({ functions, uses }) => functions + uses.length > 0);

/**
 * The top folders, or in a project that is cut by feature, the roles. `orders/domain` and `domain/orders` repeat names
 * alike, so the effects decide which of the two is the layer. A later part takes files from an earlier one.
 */
export function partsOf(files: readonly Measure[], workspaces: readonly string[]): Part[] {
  const tops = topFolders(files, workspaces);
  // Outside them, `cart.service.ts` belongs to the feature `cart`.
  const featureOf = (file: string): string =>
    tops.find(({ path }) => file.startsWith(path))?.path ?? file.replace(/(?<=[^/])\.[^/]*$/, "/");
  const byFolder = folderRoles(tops);
  const inFolders = new Set(byFolder.flatMap(({ members }) => members));
  const others = files.filter((each) => !inFolders.has(each));
  const bySuffix = suffixRoles(others, featureOf, tops.length);
  const roles = [...bySuffix, ...byFolder];
  const withRole = new Set(roles.flatMap(({ members }) => members));
  const byTop = groupedBy([...withRole], (file) => tops.find(({ path }) => file.startsWith(path))?.path ?? "");
  const isByFeature =
    withRole.size * 2 > files.length &&
    disorderOf(roles.map(({ members }) => members)) < disorderOf([...byTop.values()]);
  if (!isByFeature) return tops.map(({ path }) => partOf(path));

  // What the features have beside their roles makes one part, and folders such as `utils` keep their own.
  const isFeature = ({ members }: Folder): boolean =>
    members.filter((each) => withRole.has(each)).length * 3 > members.length;
  const features = tops.filter(isFeature).map(({ path }) => path);
  const rests = unique(features.map(parentOf)).map((parent): Part => {
    const inside = features.filter((path) => parentOf(path) === parent);
    if (inside.length === 1) return partOf(inside.join());
    // A glob for the whole root would take in the tools' configs.
    return parent === "" ? { ...partOf(parent), globs: inside.flatMap((path) => partOf(path).globs) } : partOf(parent);
  });
  const plain = tops.filter((top) => !isFeature(top)).map(({ path }) => partOf(path));
  return [...inOrder([...rests, ...plain]), ...inOrder(bySuffix.filter(hasCode)), ...inOrder(byFolder)];
}
