import { cached } from "../../../cached.ts";
import { WAYS } from "../../../settings/layers.ts";
import { describeWays } from "../../../wording/effects.ts";
import { counted } from "../../terminal.ts";
import type { Forbidden, Report, ReportedLayer } from "../model.ts";
import { describeCrossing, diagramOf, NO_LAYER } from "./diagram.ts";
import { asideOn, type ReportedFile } from "./map.ts";
import { html, type Markup } from "./markup.ts";
import { kindTag, pathList, placeOf } from "./sources.ts";
import { barOf } from "./tables.ts";

const list = (items: readonly Markup[]): Markup =>
  html`<ul>
    ${items.map((item) => html`<li>${item}</li>`)}
  </ul>`;

function faultItem(fault: Forbidden): Markup {
  const ways = fault.ways.map((way) => describeWays(WAYS[way])).join(",");
  return html`<details>
    <summary><code>${fault.name}</code> ${placeOf(fault)}<span class="place">${ways && `,${ways}`}</span></summary>
    ${pathList(fault.path)}
  </details>`;
}

/** By kind, the commonest first. A short list is open. */
function faultList(forbidden: readonly Forbidden[], top: number): Markup[] {
  const byKind = new Map<string, Forbidden[]>();
  for (const fault of forbidden) cached(byKind, fault.kind, () => []).push(fault);
  return [...byKind]
    .sort(([, a], [, b]) => b.length - a.length)
    .map(
      ([kind, faults]) =>
        html`<details class="forbidden" ${forbidden.length <= top && "open"}>
          <summary>${kindTag(kind)} <span class="faulty">in ${counted(faults.length, "place")}</span></summary>
          ${list(faults.map(faultItem))}
        </details>`,
    );
}

function fileList({ files, globs }: ReportedLayer, ids: ReadonlyMap<string, string>): Markup {
  const links = files.map((file) => {
    const id = ids.get(file);
    return id === undefined ? html`<code>${file}</code>` : html`<a href="#${id}"><code>${file}</code></a>`;
  });
  const title = html`${counted(files.length, "file")} <code class="place">${globs.join(", ")}</code>`;
  return files.length > 0
    ? html`<details class="members">
        <summary>${title}</summary>
        ${list(links)}
      </details>`
    : title;
}

/** Nothing, where there are no layers. */
export function layersSection({ layers }: Report, files: readonly ReportedFile[], top: number): Markup | false {
  const ids = new Map(files.map(({ file, id }) => [file, id]));
  const card = (layer: ReportedLayer, index: number): Markup => {
    const { name, allow, deny, through, crossings, forbidden, pure, functions } = layer;
    const calls = crossings.map(
      (each) => html`<b>${each.to === undefined ? NO_LAYER : layers[each.to]?.name}</b>: ${describeCrossing(each)}`,
    );
    const rows = {
      Files: fileList(layer, ids),
      Allows: allow.length > 0 ? allow.map(kindTag) : "no effect",
      Denies: deny.length > 0 && deny.map(kindTag),
      "Lets off": through.length > 0 && through.map(kindTag),
      Calls: calls.length > 0 && list(calls),
      Forbidden: forbidden.length > 0 && faultList(forbidden, top),
    };
    return html`<article class="layer" id="layer-${index}">
      <h3>${name}</h3>
      <span class="place">${pure} of ${counted(functions, "function")} pure${asideOn(layer)}</span>
      ${functions > 0 && barOf(layer)}
      <dl>
        ${Object.entries(rows).map(
          ([title, content]) =>
            content &&
            html`<dt>${title}</dt>
              <dd>${content}</dd>`,
        )}
      </dl>
    </article>`;
  };
  return (
    layers.length > 0 &&
    html`<section id="layers">
      <h2>Layers</h2>
      <p>
        An arrow counts the calls from one layer into another. It is dashed if all go through ports, and orange if one
        brings in an effect that the caller's layer forbids.
      </p>
      <div class="layering">
        ${diagramOf(layers)}
        <div>${layers.map(card)}</div>
      </div>
    </section>`
  );
}
