import { cached } from "../../../cached.ts";
import { counted } from "../../terminal.ts";
import { describeQualifiers, outrightOf, percent, type ReportedFunction, type Tally } from "../model.ts";
import { html, type Markup } from "./markup.ts";
import { squarify, type Box } from "./treemap.ts";

export interface ReportedFile extends Tally {
  /** Its element's id, which owes nothing to its name. */
  readonly id: string;
  readonly file: string;
  readonly members: readonly ReportedFunction[];
}

interface Entry {
  readonly name: string;
  readonly children: Map<string, Entry>;
  weight: number;
  file?: ReportedFile;
}

/** The map is laid out at about the size in pixels that it has on a laptop, and scales from there. */
const MAP: Box = { x: 0, y: 0, width: 860, height: 640 };
const FOLDER_TITLE = 17;
const FOLDER_MARGIN = 2;
const SMALLEST_LABELLED = { width: 38, height: 17 };

function treeOf(files: readonly ReportedFile[]): Entry {
  const root: Entry = { name: "", children: new Map(), weight: 0 };
  for (const file of files) {
    let entry = root;
    for (const name of file.file.split("/")) {
      entry = cached(entry.children, name, () => ({ name, children: new Map(), weight: 0 }));
      entry.weight += file.functions;
    }
    entry.file = file;
  }
  return root;
}

/** A folder that holds only one other is drawn as one with it. */
function collapsed(folder: Entry): Entry {
  const [only, other] = folder.children.values();
  if (!only || other || only.file) return folder;
  return collapsed({ ...only, name: folder.name === "" ? only.name : `${folder.name}/${only.name}` });
}

function position({ x, y, width, height }: Box): string {
  const part = (length: number, whole: number): string => `${((length * 100) / whole).toFixed(3)}%`;
  return `left:${part(x, MAP.width)};top:${part(y, MAP.height)};width:${part(width, MAP.width)};height:${part(height, MAP.height)}`;
}

/** The stops of the gradient that fills a bar or a tile. */
export function stopsOf(counts: Tally): string {
  const to = (count: number): string => percent(count, counts.functions);
  return `--outright-to:${to(outrightOf(counts))};--pure-to:${to(counts.pure)};--unknown-to:${to(counts.pure + counts.unknown)}`;
}

/** To follow a count of pure functions. */
export function asideOn(counts: Tally): string {
  const qualifiers = describeQualifiers(counts);
  return qualifiers && ` (${qualifiers})`;
}

function tile(name: string, file: ReportedFile, box: Box): Markup {
  const title = `${file.file}\n${counted(file.functions, "function")}: ${file.pure} pure${asideOn(file)}, ${file.impure} impure, ${file.unknown} unknown`;
  const hasRoom = box.width >= SMALLEST_LABELLED.width && box.height >= SMALLEST_LABELLED.height;
  const label = hasRoom && name.replace(/\.[cm]?[jt]sx?$/, "");
  const style = `${position(box)};${stopsOf(file)}`;
  return html`<a class="tile" href="#${file.id}" title="${title}" aria-label="${title}" style="${style}">${label}</a>`;
}

function draw(entry: Entry, box: Box): Markup[] {
  if (entry.file) return [tile(entry.name, entry.file, box)];
  const { name, children } = collapsed(entry);
  const isTitled = name !== "" && box.width >= SMALLEST_LABELLED.width && box.height >= 2.5 * FOLDER_TITLE;
  const margin = Math.min(FOLDER_MARGIN, box.width / 8, box.height / 8);
  const top = isTitled ? FOLDER_TITLE : margin;
  const inside = {
    x: box.x + margin,
    y: box.y + top,
    width: box.width - 2 * margin,
    height: box.height - top - margin,
  };
  return [
    html`<div class="folder" title="${name}" style="${position(box)}">${isTitled && name}</div>`,
    ...squarify([...children.values()], ({ weight }) => weight, inside).flatMap(([child, part]) => draw(child, part)),
  ];
}

export function mapOf(files: readonly ReportedFile[]): Markup {
  return html`<div id="map" style="aspect-ratio:${MAP.width}/${MAP.height}">${draw(treeOf(files), MAP)}</div>`;
}
