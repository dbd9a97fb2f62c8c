/** Runs in the browser: what-if boxes, highlighting and the filter. It reads the page and writes only text and styles. */
export const SCRIPT = `
const all = (selector, root = document) => [...root.querySelectorAll(selector)];
const byId = (id) => document.getElementById(id);
const percent = (part, whole) => (whole ? Math.floor((part * 1000) / whole) / 10 : 0).toFixed(1) + "%";
const tiles = new Map(all(".tile").map((tile) => [tile.hash.slice(1), tile]));
const files = all(".file").map((element) => ({ element, rows: all("li", element) }));
const boxes = all(".source > input");
const shareToday = byId("share").textContent;

const none = () => ({ pure: 0, pureGivenPorts: 0, pureDeferring: 0, unknown: 0, impure: 0 });
const pureOf = (counts) => counts.pure + counts.pureGivenPorts + counts.pureDeferring;
const shareOf = (part, counts) => percent(part, pureOf(counts) + counts.unknown + counts.impure);

function fill(element, counts) {
  element.style.setProperty("--outright-to", shareOf(counts.pure, counts));
  element.style.setProperty("--pure-to", shareOf(pureOf(counts), counts));
  element.style.setProperty("--unknown-to", shareOf(pureOf(counts) + counts.unknown, counts));
}

function suppose() {
  const removed = new Set(boxes.filter((box) => box.checked).map((box) => box.value));
  const total = none();
  for (const { element, rows } of files) {
    const counts = none();
    for (const { dataset } of rows) {
      const standing = dataset.sources?.split(" ").every((each) => removed.has(each)) ? dataset.then : dataset.standing;
      counts[standing] += 1;
      total[standing] += 1;
    }
    fill(tiles.get(element.id), counts);
  }
  fill(byId("total").querySelector(".bar"), total);
  for (const standing in total) byId(standing + "-count").textContent = total[standing];
  for (const standing of ["pureGivenPorts", "pureDeferring"]) {
    byId(standing + "-count").parentElement.hidden = total[standing] === 0;
  }
  byId("share").textContent = shareOf(pureOf(total), total);
  const pure = total.pure < pureOf(total) ? "pure (" + shareOf(total.pure, total) + " outright)" : "pure";
  const sources = removed.size + (removed.size === 1 ? " source" : " sources");
  byId("supposing").textContent = removed.size ? pure + " without " + sources + "; " + shareToday + " today" : pure;
}

for (const box of boxes) {
  box.addEventListener("change", () => {
    for (const twin of boxes) if (twin.value === box.value) twin.checked = box.checked;
    suppose();
  });
}
// A browser may restore ticked boxes on reload.
addEventListener("pageshow", suppose);

function highlight(ids) {
  for (const [id, tile] of tiles) tile.classList.toggle("faded", ids !== undefined && !ids.has(id));
}

for (const source of all(".source")) {
  source.addEventListener("mouseenter", () => highlight(new Set(source.dataset.files.split(" "))));
  source.addEventListener("mouseleave", () => highlight(undefined));
}

function filter() {
  const words = byId("filter").value.toLowerCase().split(/\\s+/).filter(Boolean);
  for (const { element, rows } of files) {
    const file = all("summary code, summary .kind", element).map((each) => each.textContent).join(" ");
    for (const row of rows) {
      const text = [file, ...all("code, .kind, .reach", row).map((each) => each.textContent)].join(" ").toLowerCase();
      row.hidden = !words.every((word) => word === row.dataset.verdict || text.includes(word));
    }
    element.hidden = rows.every((row) => row.hidden);
    element.open = words.length > 0 && !element.hidden;
  }
}

byId("filter").addEventListener("input", filter);

for (const link of all('a[href^="#file-"]')) {
  link.addEventListener("click", () => {
    if (byId("filter").value !== "") {
      byId("filter").value = "";
      filter();
    }
    byId(link.hash.slice(1)).open = true;
  });
}
`;
