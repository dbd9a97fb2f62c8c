// Changes that reach defaults.
import type { ShippedBug } from "./support.ts";

export const DEFAULTS: ShippedBug[] = [
  {
    bug: "`Object.assign` into defaults",
    link: "https://github.com/stimulus-use/stimulus-use/commit/f6b708de2140cf688da81bfd4d2895e0fcdf55fd",
    rule: "no-accidental-mutation",
    files: {
      "main.ts": `const defaultFade = { millis: 200, easing: "linear" };
        export function useFade(fade: Partial<typeof defaultFade> = {}) {
          const { millis, easing } = Object.assign(defaultFade, fade); // report
          return \`\${millis}ms \${easing}\`;
        }`,
    },
    fix: { "assign(": "assign({}, " },
  },
  {
    bug: "`merge` into defaults",
    link: "https://github.com/SalesforceCommerceCloud/commerce-sdk/commit/db0270c3dcc83fe94eab8b2f2d49f641896495e9",
    rule: "no-accidental-mutation",
    files: {
      "main.ts": `import _ from "lodash";
        interface Route { host?: string; headers?: Record<string, string> }
        const DEFAULT_ROUTE: Route = { headers: {} };
        export class Courier {
          route: Route;
          constructor(route?: Route) {
            this.route = _.merge(DEFAULT_ROUTE, route); // report
          }
        }`,
    },
    fix: { "merge(": "merge({}, " },
  },
  {
    bug: "`merge` into a literal that holds defaults",
    link: "https://github.com/apollographql/apollo-tooling/commit/95e58ba9920b16a83b9fb913a2288cc7d491b42b",
    rule: "no-accidental-mutation",
    files: {
      "stock.ts": `export const DefaultPrinter = { trays: ["a4"] };`,
      "main.ts": `import { merge } from "lodash";
        import { DefaultPrinter } from "./stock";
        export function withStock(office: { printer?: { trays?: string[] } }) {
          if (office.printer) office = merge({ printer: DefaultPrinter }, office); // report
          return office;
        }`,
    },
    fix: { "{ printer: DefaultPrinter }": "structuredClone({ printer: DefaultPrinter })" },
  },
  {
    bug: "a deep merge below a shallow copy",
    link: "https://github.com/wuchalejs/wuchale/commit/66d4a45b8031f776a82fe00cad2f6287904936da",
    rule: "no-accidental-mutation",
    files: {
      "main.ts": `type Tree = Record<string, any>;
        export const defaultPlan = { title: "", rooms: {} };
        function overlay(layer: Tree, ground: Tree) {
          for (const key of Object.keys(layer)) {
            if (typeof layer[key] !== "object") ground[key] = layer[key];
            else overlay(layer[key], (ground[key] ??= {}));
          }
        }
        export function overlaid<Plan extends Tree>(layer: Tree, plan: Plan): Plan {
          const result = { ...plan };
          overlay(layer, result);
          return result;
        }
        export const planFrom = (text: string) => overlaid(JSON.parse(text), defaultPlan); // report`,
    },
    fix: { "{ ...plan }": "structuredClone(plan)" },
  },
  {
    bug: "a write below a shallow copy of defaults",
    link: "https://github.com/erincayaz/obsidian-colored-text/commit/e380359dbfe615d0d409fb3360255595581cdd9f",
    rule: "no-accidental-mutation",
    files: {
      "stock.ts": `export interface Keys { chords: string[] }
        export const DEFAULT_KEYS: Partial<Keys> = { chords: ["a", "b"] };`,
      "main.ts": `import { DEFAULT_KEYS, type Keys } from "./stock";
        declare function stored(): Promise<any>;
        export class Keymap {
          keys!: Keys;
          async open() { this.keys = Object.assign({}, DEFAULT_KEYS, await stored()); }
          bind(at: number, chord: string) { this.keys.chords[at] = chord; } // report
        }`,
    },
    fix: { "{}, DEFAULT_KEYS": "structuredClone(DEFAULT_KEYS)" },
  },
  {
    bug: "a field that is the defaults",
    link: "https://github.com/Comfy-Org/desktop/commit/f3ea8f109dc65b7ecb2fa7e3ba2b5eef87f92d77",
    rule: "no-accidental-mutation",
    files: {
      "main.ts": `interface Knobs { gain: number; pan: number }
        export const DEFAULT_KNOBS: Knobs = { gain: 1, pan: 0 };
        export class Desk {
          private knobs: Knobs = DEFAULT_KNOBS;
          recall(text: string) { this.knobs = JSON.parse(text); }
          read(name: keyof Knobs) { return this.knobs[name] ?? DEFAULT_KNOBS[name]; }
          turn<Name extends keyof Knobs>(name: Name, to: Knobs[Name]) { this.knobs[name] = to; } // report
        }`,
    },
    fix: { "Knobs = DEFAULT_KNOBS": "Knobs = structuredClone(DEFAULT_KNOBS)" },
  },
  {
    bug: "`Object.assign` into a parameter of defaults",
    link: "https://github.com/yuanqing/create-figma-plugin/commit/ab9298e6f8d108dc75ffa69c68aaa0eeef58fe0d",
    rule: "no-accidental-mutation",
    files: {
      "main.ts": `declare function recall(): Promise<any>;
        export async function layoutOr<Layout extends object>(defaultLayout: Layout): Promise<Layout> {
          const layout: Layout | undefined = await recall();
          if (!layout) return defaultLayout;
          return Object.assign(defaultLayout, layout); // report
        }`,
    },
    fix: { "assign(": "assign({}, " },
  },
  {
    bug: "`Object.assign` twice into local defaults",
    rule: "no-accidental-mutation",
    files: {
      "main.ts": `export function margins(odd: { left?: number }, even: { left?: number }) {
          const usual = { left: 20 };
          const recto = Object.assign(usual, odd); // report
          const verso = Object.assign(usual, even);
          return [recto, verso];
        }`,
    },
    fix: { "assign(": "assign({}, " },
  },
  {
    bug: "a write below a field's shallow copy of a constant",
    rule: "no-accidental-mutation",
    files: {
      "main.ts": `const NEW_GAME = { round: 1, scores: {} as Record<string, number> };
        export class Match {
          private game = { ...NEW_GAME };
          score(side: string, points: number) { this.game.scores[side] = points; } // report
          restart() { this.game = { ...NEW_GAME }; }
        }`,
    },
    fix: { "{ ...NEW_GAME }": "{ ...NEW_GAME, scores: {} as Record<string, number> }" },
  },
  {
    bug: "a merge at the top level into a constant that is used again",
    rule: "no-accidental-mutation",
    files: {
      "main.ts": `import { merge } from "lodash";
        const day = { ink: { text: "black" } };
        export const palettes = { day, night: merge(day, { ink: { text: "white" } }) }; // report`,
    },
    fix: { "merge(day": "merge({}, day" },
  },
];
