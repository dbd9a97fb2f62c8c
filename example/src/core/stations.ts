export interface Station {
  name: string;
  district: string;
  kilometre: number;
  bikes: number;
}

export function nearest(stations: Station[], kilometre: number): Station {
  const distance = (station: Station) => Math.abs(station.kilometre - kilometre);
  const ordered = stations.sort((a, b) => distance(a) - distance(b));
  return ordered.find((station) => station.bikes > 0)!;
}

export function bikesByDistrict(stations: readonly Station[]): Map<string, number> {
  const totals = new Map<string, number>();
  for (const { district, bikes } of stations) {
    totals.set(district, (totals.get(district) ?? 0) + bikes);
  }
  return totals;
}
