// The layers as a stack of boxes. Calls down the stack run on its right, and calls up it on its left.
import { counted } from "../../terminal.ts";
import type { Crossing, ReportedLayer } from "../model.ts";
import { html, type Markup } from "./markup.ts";

const BOX = { width: 190, height: 66, gap: 16 };
const LANE = 24;
const HEAD = 7;
const LONGEST = { name: 20, line: 28 };

export const NO_LAYER = "in no layer";

interface Arrow {
  readonly from: number;
  readonly to: number;
  readonly crossing: Crossing;
}

export function describeCrossing({ calls, throughPorts, forbidden }: Crossing): string {
  const sorts = [
    ...(calls > 0 ? [counted(calls, "direct call")] : []),
    ...(throughPorts > 0 ? [`${counted(throughPorts, "call")} through ports`] : []),
  ];
  return sorts.join(", ") + (forbidden > 0 ? `; ${forbidden} with a forbidden effect` : "");
}

const topOf = (row: number): number => row * (BOX.height + BOX.gap);
const isDown = ({ from, to }: Arrow): boolean => from < to;
const spanOf = ({ from, to }: Arrow): number => Math.abs(from - to);

function cut(text: string, length: number): string {
  const characters = Array.from(text);
  return characters.length > length ? `${characters.slice(0, length - 1).join("")}…` : text;
}

/** Each arrow of one side takes the nearest lane that is free along it, the short ones first. */
function lanesOf(arrows: readonly Arrow[]): Map<Arrow, number> {
  const lanes = new Map<Arrow, number>();
  const overlap = (a: Arrow, b: Arrow): boolean =>
    Math.min(a.from, a.to) < Math.max(b.from, b.to) && Math.min(b.from, b.to) < Math.max(a.from, a.to);
  for (const arrow of arrows.toSorted((a, b) => spanOf(a) - spanOf(b))) {
    const taken = new Set([...lanes].flatMap(([other, lane]) => (overlap(arrow, other) ? lane : [])));
    let lane = 1;
    while (taken.has(lane)) lane += 1;
    lanes.set(arrow, lane);
  }
  return lanes;
}

/** Where an arrow meets a box: on the half that faces its other end, and the nearer the edge the nearer its lane. */
function heightAt(row: number, arrow: Arrow, lanes: ReadonlyMap<Arrow, number>): number {
  const order = (each: Arrow): number => (each.from + each.to - row < row ? 1 : -1) / -(lanes.get(each) ?? 1);
  const ends = [...lanes.keys()]
    .filter(({ from, to }) => from === row || to === row)
    .sort((a, b) => order(a) - order(b));
  return Math.round(topOf(row) + (BOX.height * (ends.indexOf(arrow) + 1)) / (ends.length + 1));
}

function drawArrow(arrow: Arrow, lanes: ReadonlyMap<Arrow, number>, names: readonly string[]): Markup {
  const { from, to, crossing } = arrow;
  const [edge, out] = isDown(arrow) ? [BOX.width, 1] : [0, -1];
  const x = edge + out * LANE * (lanes.get(arrow) ?? 1);
  const [start, end] = [heightAt(from, arrow, lanes), heightAt(to, arrow, lanes)];
  const neck = edge + out * HEAD;
  const count = crossing.calls + crossing.throughPorts;
  const classes = ["arrow", crossing.calls === 0 && "ported", crossing.forbidden > 0 && "faulty"].filter(Boolean);
  const width = Math.min(3.5, 1 + Math.log10(Math.max(1, count))).toFixed(1);
  // Its figure stands in the gap beside the box that it leaves, where no arrow turns.
  const label = topOf(isDown(arrow) ? from + 1 : from) - BOX.gap / 2 + 4;
  return html`<g class="${classes.join(" ")}">
    <title>${names[from]} → ${names[to]}: ${describeCrossing(crossing)}</title>
    <path d="M${edge} ${start}H${x}V${end}H${neck}" stroke-width="${width}" stroke-linejoin="round" />
    <polygon points="${edge},${end} ${neck},${end - 4} ${neck},${end + 4}" />
    <text x="${x}" y="${label}">${count}</text>
  </g>`;
}

function drawBox({ name, allow, deny, files, forbidden }: ReportedLayer, row: number): Markup {
  const policy =
    (allow.length > 0 ? `allows ${allow.join(", ")}` : "allows no effect") +
    (deny.length > 0 ? `; not ${deny.join(", ")}` : "");
  const x = BOX.width / 2;
  const faults = forbidden.length > 0 && `, ${counted(forbidden.length, "fault")}`;
  return html`<a href="#layer-${row}">
    <title>${name}: ${policy}</title>
    <rect y="${topOf(row)}" width="${BOX.width}" height="${BOX.height}" rx="6" />
    <text class="name" x="${x}" y="${topOf(row) + 21}">${cut(name, LONGEST.name)}</text>
    <text x="${x}" y="${topOf(row) + 38}">${cut(policy, LONGEST.line)}</text>
    <text class="${faults && "faulty"}" x="${x}" y="${topOf(row) + 55}">${counted(files.length, "file")}${faults}</text>
  </a>`;
}

export function diagramOf(layers: readonly ReportedLayer[]): Markup {
  const outside = layers.length;
  const names = [...layers.map(({ name }) => name), NO_LAYER];
  const arrows = layers.flatMap(({ crossings }, from) =>
    crossings.map((crossing) => ({ from, to: crossing.to ?? outside, crossing })),
  );
  const sides = [arrows.filter((each) => !isDown(each)), arrows.filter(isDown)].map(lanesOf);
  // A drawing with few arrows is not blown up to fill its column.
  const [left = 0, right = 0] = sides.map((lanes) => LANE * (Math.max(2, ...lanes.values()) + 1));
  const hasOutside = arrows.some(({ to }) => to === outside);
  const [width, height] = [left + BOX.width + right, topOf(outside + Number(hasOutside)) - BOX.gap + 2];
  return html`<svg
    viewBox="${-left} -1 ${width} ${height}"
    style="max-width:${width * 1.1}px"
    aria-label="The layers, and the calls between them"
  >
    ${layers.map(drawBox)}
    ${
      hasOutside &&
      html`<g class="outside">
        <rect y="${topOf(outside)}" width="${BOX.width}" height="${BOX.height}" rx="6" />
        <text x="${BOX.width / 2}" y="${topOf(outside) + 38}">${NO_LAYER}</text>
      </g>`
    }
    ${sides.map((lanes) => [...lanes.keys()].map((arrow) => drawArrow(arrow, lanes, names)))}
  </svg>`;
}
