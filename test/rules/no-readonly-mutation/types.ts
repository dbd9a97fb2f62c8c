export const TYPES = `
  type Writable<T> = { -readonly [K in keyof T]: T[K] };
  interface Spot { readonly x: number; readonly y: number; readonly name?: string }
  interface Route { readonly start: Spot; readonly stops: readonly Spot[]; readonly log: string[]; uses: number }`;
