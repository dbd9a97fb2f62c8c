// One value that is taken for two, or changed while it is in use.
import type { ShippedBug } from "./support.ts";

export const SHARING: ShippedBug[] = [
  {
    bug: "an alias taken for a snapshot",
    link: "https://github.com/go-vikunja/vikunja/commit/4dd18e379e29d6e82770d8d75b82ae43fa0da0c0",
    rule: "no-accidental-mutation",
    files: {
      "main.ts": `declare function probe(address: string): Promise<string>;
        export function locate(text: string) {
          let address: URL;
          try { address = new URL(text); } catch { throw new Error("No address"); }
          const original = address;
          return probe(address.href)
            .catch(() => {
              address.pathname = \`\${address.pathname}v2\`; // report
              return probe(address.href);
            })
            .catch(() => probe(original.pathname));
        }`,
    },
    fix: { "original = address": "original = new URL(address)" },
  },
  {
    bug: "listeners removed while notified, from a table of lists",
    link: "https://github.com/planttheidea/micro-memoize/commit/3cf250560f99ab268d34c73deeda8d363510adcb",
    rule: "no-accidental-mutation",
    files: {
      "main.ts": `export class Bell {
          private ears: Partial<Record<string, (() => void)[]>> = {};
          listen(tone: string, ear: () => void) { (this.ears[tone] ??= []).push(ear); }
          ring(tone: string) {
            const hearing = this.ears[tone];
            if (!hearing) return;
            for (let at = 0; at < hearing.length; ++at) hearing[at]!(); // report
          }
          leave(tone: string, ear: () => void) {
            const ears = this.ears[tone];
            if (ears?.includes(ear)) ears.splice(ears.indexOf(ear), 1);
          }
        }`,
    },
    fix: { "hearing = this.ears[tone]": "hearing = this.ears[tone]?.slice()" },
  },
  {
    bug: "listeners removed while notified, by their ids",
    link: "https://github.com/ClementRivaille/orchestre-js/commit/30a6f1e7a77c3c6705ad456bdf046dfab7721e77",
    rule: "no-accidental-mutation",
    files: {
      "main.ts": `export class Timer {
          private alarms: { id: number; left: number; sound: (now: number) => void }[] = [];
          tick(now: number) {
            for (const alarm of this.alarms) { // report
              alarm.left -= 1;
              if (alarm.left === 0) alarm.sound(now);
            }
            this.alarms = this.alarms.filter(({ left }) => left > 0);
          }
          cancel(id: number) {
            const at = this.alarms.findIndex((alarm) => alarm.id === id);
            if (at !== -1) this.alarms.splice(at, 1);
          }
        }`,
    },
    fix: { "of this.alarms": "of [...this.alarms]" },
  },
  {
    bug: "listeners removed while `forEach` calls their methods",
    rule: "no-accidental-mutation",
    files: {
      "main.ts": `export class Gauge {
          private dials: { redraw(): void }[] = [];
          detach(dial: { redraw(): void }) { this.dials.splice(this.dials.indexOf(dial), 1); }
          refresh() { this.dials.forEach((dial) => dial.redraw()); } // report
        }`,
    },
    fix: { "dials.forEach": "dials.slice().forEach" },
  },
  {
    bug: "`splice` inside `forEach`, in JavaScript",
    link: "https://github.com/gilgen/ember-pusher/commit/939d56619552ed35fc0b5fc65d8b25e2194f6bd5",
    rule: "no-accidental-mutation",
    files: {
      "main.js": `export default {
          unplug(room, kinds) {
            let sockets = this.get("sockets"),
              plugs = sockets[room].plugs;
            plugs.forEach((plug, at) => {
              if (!kinds.includes(plug.kind)) return;
              plugs.splice(at, 1); // report
            });
          },
        };`,
    },
    fix: { "plugs.forEach((plug, at)": "[...plugs].forEach((plug)", "splice(at": "splice(plugs.indexOf(plug)" },
  },
  {
    bug: "`splice` inside `forEach`, on a field",
    rule: "no-accidental-mutation",
    files: {
      "main.ts": `export class Oven {
          private trays: { doneAt: number }[] = [];
          unload(now: number) {
            this.trays.forEach((tray, at) => { if (tray.doneAt < now) this.trays.splice(at, 1); }); // report
          }
        }`,
    },
    fix: {
      "this.trays.forEach((tray, at) => { if (tray.doneAt < now) this.trays.splice(at, 1); })":
        "this.trays = this.trays.filter((tray) => tray.doneAt >= now)",
    },
  },
  {
    bug: "a module-level list reversed for each walk",
    rule: "no-accidental-mutation",
    files: {
      "main.ts": `const layers: ((text: string) => string)[] = [];
        export const addLayer = (layer: (text: string) => string) => void layers.push(layer);
        export function unwrapped(text: string) {
          for (const layer of layers.reverse()) text = layer(text); // report
          return text;
        }`,
    },
    fix: { "layers.reverse": "layers.toReversed" },
  },
  {
    bug: "a date set on the way to a yes or no",
    rule: "no-accidental-mutation",
    files: {
      "main.ts": `function monthStart(given: Date) {
          const day = given;
          day.setDate(1); // report
          return day.getTime();
        }
        export const isBilled = (day: Date, months: number[]) => months.includes(monthStart(day));`,
    },
    fix: { "day = given": "day = new Date(given)" },
  },
  {
    bug: "a grid filled with one row",
    rule: "no-accidental-mutation",
    files: {
      "main.ts": `export function boardWith(size: number, x: number, y: number) {
          const board: string[][] = new Array(size).fill(new Array(size).fill("")); // report
          board[y][x] = "o";
          return board;
        }`,
    },
    fix: { "new Array(size).fill(new": "Array.from({ length: size }, () => new" },
  },
  {
    bug: "`test` on a global regex from another file",
    rule: "no-accidental-mutation",
    files: {
      "links.ts": `export const WIKI_LINK: RegExp = /\\[\\[(\\w+)\\]\\]/g;
        export const linksIn = (page: string) => [...page.matchAll(WIKI_LINK)];`,
      "main.ts": `import { WIKI_LINK } from "./links";
        export function rendered(page: string) {
          return WIKI_LINK.test(page) ? page.replace("[[", "<") : page; // report
        }`,
    },
    fix: { "WIKI_LINK.test(page)": "page.search(WIKI_LINK) >= 0" },
  },
];
