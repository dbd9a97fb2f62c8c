import type { ESLint } from "eslint";

export function median(numbers: readonly number[]): number {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1] ?? NaN;
}

/** A run that failed to parse or check a file did less work, and its time would flatter it. */
export function countReports(results: readonly ESLint.LintResult[]): number {
  for (const { filePath, messages } of results) {
    const failure = messages.find(({ fatal, messageId }) => fatal === true || messageId === "unchecked");
    if (failure) throw new Error(`${filePath}: ${failure.message}`);
  }
  return results.reduce((count, { messages }) => count + messages.length, 0);
}
