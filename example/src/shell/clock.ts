export function currentHour(): number {
  return new Date().getHours();
}

export function isRushHour(): boolean {
  return [8, 17].includes(currentHour());
}

/** @pure */
export function minutesSince(start: Date): number {
  return Math.ceil((Date.now() - start.getTime()) / 60_000);
}
