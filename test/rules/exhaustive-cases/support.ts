import { expectReports, suggested, type Setup } from "../../support/lint.ts";

export const RULE = "exhaustive-cases";

export const TYPES = `export type Gate = "north" | "south" | "east" | "west";
export enum Deck { Lower = "lower", Main = "main", Sun = "sun" }
export enum Tide { Low, Slack, High }
export const Berth = { Bunk: "bunk", Cabin: "cabin", Suite: "suite" } as const;
export type Berth = (typeof Berth)[keyof typeof Berth];
export interface Crate { kind: "crate"; kilos: number }
export interface Tank { kind: "tank"; litres: number }
export interface Herd { kind: "herd"; heads: number }
export type Cargo = Crate | Tank | Herd;
export interface Ship { gate: Gate; isMoored: boolean; spare?: Gate }
export const fail = (why?: unknown): never => { throw new Error(String(why)); };`;

const IMPORTS = `import { Berth, Deck, fail, Tide, type Cargo, type Crate, type Gate, type Ship, type Tank } from "./types";`;

export const withTypes = (setup: Setup = {}): Setup => ({ ...setup, files: { "types.ts": TYPES, ...setup.files } });

export function check(code: string, setup?: Setup): void {
  expectReports(RULE, `${IMPORTS}\n${code}`, withTypes(setup));
}

export const repaired = (code: string, setup?: Setup): string[] => suggested(RULE, code, withTypes(setup));
