import path from "node:path";
import { readBoundary } from "../settings/boundaries.ts";
import { didYouMean } from "../settings/nearest.ts";

/** For a glob that matches none of `files`, one near it that would. They are relative to the root. */
export function hintFor(root: string, glob: string, files: readonly string[]): string {
  const quote = (text: string): string => `"${text}"`;
  const [, negation = "", rest = ""] = /^(!?)(?:\.?\/)?(.*)$/s.exec(glob) ?? [];
  const found = [`**/${rest}`, `${rest}.*`].find((each) => files.some(readBoundary(root, each).matches));
  if (found !== undefined) return ` Did you mean ${quote(negation + found)}?`;
  const [, fixed = "", wild = ""] = /^([^*{]*?)((?:\/[^/]*[*{].*)?)$/.exec(rest) ?? [];
  const depth = fixed.split("/").length;
  const paths = new Set(files.map((file) => file.split("/", depth).join("/")));
  const siblings = [...paths].filter((each) => path.posix.dirname(each) === path.posix.dirname(fixed));
  const names = siblings.map((each) => path.posix.basename(each));
  const inPlace = (name: string): string => quote(negation + path.posix.join(fixed, "..", name) + wild);
  return names.includes(path.posix.basename(fixed)) ? "" : didYouMean(path.posix.basename(fixed), names, inPlace);
}
