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
  scriptLanguage: {
    cause: "its script is not TypeScript or JavaScript",
    cure: `Move its logic to a TypeScript file, ${OTHERWISE}`,
  },
  unclosedMarkup: {
    cause: "its script was not found, since an element above it is never closed",
    cure: "Add the missing end tag.",
  },
  noLib: {
    cause: "its tsconfig leaves out the types of the language's built-ins, such as `Array`",
    cure: 'Remove `noLib`, or add an edition such as "es2022" to `lib`.',
  },
  missing: { cause: "it cannot be read", cure: "Check its name and its permissions." },
  utf16: { cause: "it is saved as UTF-16, which the linter cannot read", cure: "Save it as UTF-8." },
} satisfies Record<string, Obstacle>;

export function brokenConfig(fileName: string, error: string): Obstacle {
  return { cause: `${fileName} cannot be read (${error})`, cure: "Mend that file." };
}

export function refusedConfig(fileName: string, error: string, cure: string): Obstacle {
  return { cause: `the compiler refuses ${fileName} (${error})`, cure };
}

export function missingReference(fileName: string, reference: string): Obstacle {
  return {
    cause: `${fileName} refers to ${reference}, which does not exist`,
    cure: "Generate that file before linting, or mend `references`.",
  };
}
