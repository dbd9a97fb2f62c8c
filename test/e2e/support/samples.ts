/** A fault that shows only with the types of another file. */
export const LIGHTS = {
  "src/light.ts": `export type Light = "red" | "amber" | "green";\n`,
  "src/wait.ts": `import type { Light } from "./light.js";
export function wait(light: Light): number {
  switch (light) {
    case "red":
      return 30;
    case "green":
      return 0;
  }
  return 1;
}
`,
};

export const LIGHTS_REPORT = "src/wait.ts:3 purity/exhaustive-switch";

/** A switch that handles every `Light` but amber, on line 2. */
export const forgetsAmber = (name: string, from = "./light.js") =>
  `import type { Light } from "${from}";
export function ${name}(light: Light) { switch (light) { case "red": return 1; case "green": return 2; } return 0; }
`;
