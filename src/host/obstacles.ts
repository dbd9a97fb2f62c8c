/** Why a file could not be checked, and what to do about it. */
export type Obstacle = Readonly<Record<"cause" | "cure", string>>;

const OTHERWISE = "or list it in `settings.purity.boundaries`.";

export const OBSTACLES = {
  stray: {
    cause: "no tsconfig.json includes it, so it has no type information",
    cure: `Add it to the \`include\` of a tsconfig.json (with \`allowJs\` for JavaScript), ${OTHERWISE}`,
  },
  otherLanguage: {
    cause: "it is not TypeScript, JavaScript, or a Vue or Svelte component",
    cure: `Move its logic to a TypeScript file, ${OTHERWISE}`,
  },
  missing: { cause: "it cannot be read", cure: "Check its name and its permissions." },
  utf16: { cause: "it is saved as UTF-16, which the linter cannot read", cure: "Save it as UTF-8." },
} satisfies Record<string, Obstacle>;

export function brokenConfig(fileName: string, error: string): Obstacle {
  return { cause: `${fileName} cannot be read (${error})`, cure: "Mend that file." };
}
