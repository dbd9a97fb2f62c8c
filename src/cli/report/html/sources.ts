import { phraseOf } from "../../../wording/effects.ts";
import type { Path, Step } from "../../survey/steps.ts";
import { counted } from "../../terminal.ts";
import { titleOf, type EffectSource, type Report } from "../model.ts";
import type { ReportedFile } from "./map.ts";
import { html, type Markup } from "./markup.ts";

export const placeOf = ({ file, line }: Step): Markup => html`<span class="place">${file}:${line}</span>`;

const shortPlaceOf = ({ file, line }: Step): Markup =>
  html`<span class="place" title="${file}">${file.slice(file.lastIndexOf("/") + 1)}:${line}</span>`;

export const kindTag = (kind: string): Markup => html`<span class="kind">${kind}</span>`;

export function pathList(path: Path): Markup {
  const steps = path.map((step) =>
    "omitted" in step
      ? html`<li class="place">${step.omitted} more</li>`
      : html`<li>
          <code>${step.name}</code>
          ${shortPlaceOf(step)}${step.port !== undefined && html` <span class="place">implements ${step.port}</span>`}
        </li>`,
  );
  return html`<ol class="path">
    ${steps}
  </ol>`;
}

function card(source: EffectSource, index: number, files: readonly ReportedFile[], figure: Markup): Markup {
  const tainted = files.filter(({ members }) => members.some(({ sources }) => sources.includes(index)));
  const title = titleOf(source);
  const sites = source.sites.map((site) => html`<li><code>${site.name}</code> ${shortPlaceOf(site)}</li>`);
  return html`<li class="source" data-files="${tainted.map(({ id }) => id).join(" ")}">
    <input type="checkbox" value="${index}" aria-label="Suppose that ${title} is removed" />
    <details>
      <summary>
        <span class="what"><code>${title}</code><br />${kindTag(source.kind)} ${placeOf(source)}</span>
        <span class="figure">${figure}</span>
      </summary>
      <p>
        It ${phraseOf(source)}, and taints ${counted(source.taints, "function")} in ${counted(tainted.length, "file")}.
      </p>
      ${source.paths.map(pathList)}
      ${
        sites.length > 1 &&
        html`<p>All its places:</p>
          <ul class="sites">
            ${sites}
          </ul>`
      }
    </details>
  </li>`;
}

export function planList({ plan, sources }: Report, files: readonly ReportedFile[]): Markup {
  const cards = plan.map(({ source: index, purifies, leavesUnknown }) => {
    const source = sources[index];
    const cleared = purifies + leavesUnknown;
    const gain = html`<b class="gain">clears ${cleared}</b><br />+${purifies} pure`;
    const figure = cleared > 0 ? gain : html`needed for<br />a later step`;
    return source && card(source, index, files, figure);
  });
  return html`<ol id="plan" class="sources">
    ${cards}
  </ol>`;
}

export function widestList({ sources }: Report, files: readonly ReportedFile[], top: number): Markup {
  const cards = sources
    .slice(0, top)
    .map((source, index) =>
      card(source, index, files, html`<b>taints ${source.taints}</b><br />${source.purifies} alone`),
    );
  return html`<ol id="widest" class="sources">
    ${cards}
  </ol>`;
}
