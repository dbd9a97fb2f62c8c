export function currentHour(): number {
  return new Date().getHours();
}

export function isRushHour(): boolean {
  return [8, 17].includes(currentHour());
}
