export const COMPONENT_EXTENSIONS = [".vue", ".svelte"];

export const isComponentFile = (fileName: string): boolean =>
  COMPONENT_EXTENSIONS.some((extension) => fileName.endsWith(extension));

export const isTypeScriptFile = (fileName: string): boolean => /\.([cm]?ts|tsx)$/.test(fileName);

export const isJavaScriptFile = (fileName: string): boolean => /\.([cm]?js|jsx)$/.test(fileName);

export const isDeclarationFile = (fileName: string): boolean => /\.d\.([cm]?ts|[^./\\]+\.ts)$/.test(fileName);

/** ESLint turns a leading `#!` into `//` for the parser. */
export function isSameText(a: string, b: string): boolean {
  return a === b || a.replace(/^#!/, "//") === b.replace(/^#!/, "//");
}

/** Linters read every file as UTF-8. The compiler knows better, so it must not be given their text in place of its own. */
export function isMisreadUtf16(text: string): boolean {
  return text.slice(0, 4).includes("\0");
}
