const MOST_EDITS_PER_LETTER = 0.35;

/** The fewest insertions, deletions, replacements and swaps of neighbours that turn `a` into `b`. */
export function editDistance(a: string, b: string): number {
  let twoBack: readonly number[] = [];
  let previous: readonly number[] = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let row = 1; row <= a.length; row++) {
    const current = [row];
    for (let column = 1; column <= b.length; column++) {
      const isSwap = a[row - 1] === b[column - 2] && a[row - 2] === b[column - 1];
      current[column] = Math.min(
        (previous[column] ?? Infinity) + 1,
        (current[column - 1] ?? Infinity) + 1,
        (previous[column - 1] ?? Infinity) + (a[row - 1] === b[column - 1] ? 0 : 1),
        isSwap ? (twoBack[column - 2] ?? Infinity) + 1 : Infinity,
      );
    }
    [twoBack, previous] = [previous, current];
  }
  return previous[b.length] ?? Infinity;
}

/** `pkg` for `package`. */
function abbreviates(written: string, valid: string): boolean {
  let next = 0;
  for (const letter of valid) if (letter === written[next]) next += 1;
  return written.length > 2 && written[0] === valid[0] && next === written.length;
}

/** The candidate that `word` is likely a slip for, if there is one; the earliest of equals. */
export function nearest<Candidate extends string>(
  word: string,
  candidates: readonly Candidate[],
): Candidate | undefined {
  const written = word.toLowerCase();
  const scores = candidates.map((candidate) => {
    const valid = candidate.toLowerCase();
    const edits = editDistance(written, valid) / Math.max(written.length, valid.length, 1);
    // `net` and `randomness` are many edits from the word that they plainly mean.
    const hasStem = written.length > 2 && valid.startsWith(written.slice(0, 3));
    return hasStem || abbreviates(written, valid) ? edits / 2 : edits;
  });
  const best = Math.min(...scores);
  return best <= MOST_EDITS_PER_LETTER ? candidates[scores.indexOf(best)] : undefined;
}

/** A sentence to put after another, or nothing. */
export function didYouMean(word: string, candidates: readonly string[], show: (name: string) => string): string {
  const guess = nearest(word, candidates);
  return guess === undefined ? "" : ` Did you mean ${show(guess)}?`;
}
