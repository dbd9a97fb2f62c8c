export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** The worst ratio of long side to short in a row of these areas, laid along a side of this length. */
function worstRatio(largest: number, smallest: number, sum: number, side: number): number {
  const thicknessSquared = (sum / side) ** 2;
  return Math.max(largest / thicknessSquared, thicknessSquared / smallest);
}

/** Fills a box with one nearly square box for each item, its area in proportion to its positive weight. */
export function squarify<Item>(items: readonly Item[], weightOf: (item: Item) => number, box: Box): [Item, Box][] {
  const scale = (box.width * box.height) / items.reduce((sum, item) => sum + weightOf(item), 0);
  const waiting = items.map((item) => ({ item, area: weightOf(item) * scale })).sort((a, b) => b.area - a.area);
  const placed: [Item, Box][] = [];
  let { x, y, width, height } = box;
  for (let first; (first = waiting.shift());) {
    const side = Math.min(width, height);
    const row = [first];
    let sum = first.area;
    let worst = worstRatio(sum, sum, sum, side);
    for (const next of waiting) {
      const ratio = worstRatio(first.area, next.area, sum + next.area, side);
      if (ratio > worst) break;
      row.push(next);
      sum += next.area;
      worst = ratio;
    }
    waiting.splice(0, row.length - 1);

    const thickness = sum / side;
    const isColumn = width >= height;
    let offset = 0;
    for (const { item, area } of row) {
      const length = area / thickness;
      const inColumn = { x, y: y + offset, width: thickness, height: length };
      placed.push([item, isColumn ? inColumn : { x: x + offset, y, width: length, height: thickness }]);
      offset += length;
    }
    if (isColumn) [x, width] = [x + thickness, width - thickness];
    else [y, height] = [y + thickness, height - thickness];
  }
  return placed;
}
