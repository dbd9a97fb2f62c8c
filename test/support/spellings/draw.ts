// `SEED` picks other spellings, and `RESPELL` is the share of the rules' test programs that get one.
import { createHash } from "node:crypto";

const SEED = process.env.SEED ?? "1";
const SHARE = Number(process.env.RESPELL ?? 0.25);

/** A number from 0 to 1 that depends on the seed and the text alone. */
export const draw = (text: string) => createHash("sha1").update(SEED).update(text).digest().readUInt32BE() / 2 ** 32;

export const isDrawn = (code: string) => draw(code) < SHARE;

export const pick = <Item>(items: readonly Item[], text: string) => items[Math.floor(draw(text) * items.length)]!;
