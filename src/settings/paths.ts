import path from "node:path";

// A path's own shape says which system it is from, so Windows' behaviour can be tested anywhere.
const isWindowsPath = (name: string): boolean => /^([a-z]:[\\/]|\\\\|\/\/)/i.test(name);
const systemOf = (name: string): path.PlatformPath => (isWindowsPath(name) ? path.win32 : path.posix);

export const withForwardSlashes = (name: string): string => name.replaceAll("\\", "/");

/** Absolute, with forward slashes, as the compiler writes file names. */
export function absolute(folder: string, name: string): string {
  return withForwardSlashes(systemOf(folder).resolve(folder, withForwardSlashes(name)));
}

export function relative(folder: string, name: string): string {
  return withForwardSlashes(systemOf(folder).relative(folder, absolute(folder, name)));
}
