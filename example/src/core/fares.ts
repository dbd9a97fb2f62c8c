import { isRushHour } from "../shell/clock";

export interface Tariff {
  readonly unlockCents: number;
  readonly minuteCents: number;
}

export function fare(tariff: Tariff, minutes: number): number {
  const cents = tariff.unlockCents + tariff.minuteCents * minutes;
  return isRushHour() ? Math.round(cents * 1.25) : cents;
}

function waiveUnlock(prices: { unlockCents: number }): void {
  prices.unlockCents = 0;
}

export function memberFare(tariff: Tariff, minutes: number): number {
  waiveUnlock(tariff);
  return fare(tariff, minutes);
}
