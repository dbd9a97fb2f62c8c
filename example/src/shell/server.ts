import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { fare } from "../core/fares";
import { nearest, type Station } from "../core/stations";
import { currentHour } from "./clock";
import { memoize } from "./memoize";

const stations = JSON.parse(readFileSync("stations.json", "utf8")) as Station[];
const tariff = { unlockCents: 100, minuteCents: 15 };
const suggested: string[] = [];

const isOpen = memoize((district: string) => district === "centre" || currentHour() >= 6);

createServer((request, response) => {
  const query = new URL(request.url ?? "/", "http://localhost").searchParams;
  const station = nearest(stations, Number(query.get("kilometre")));
  const cents = fare(tariff, Number(query.get("minutes")));
  suggested.push(station.name);
  const recent = suggested.reverse().slice(0, 3);
  response.end(JSON.stringify({ station: station.name, open: isOpen(station.district), cents, recent }));
}).listen(process.env.PORT ?? 8080);
