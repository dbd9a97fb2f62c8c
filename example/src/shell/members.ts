import { readFile } from "node:fs/promises";
import type { Members } from "../core/members";

export const membersOnDisk: Members = {
  unpaidCents: async (id) => Number(await readFile(`members/${encodeURIComponent(id)}.txt`, "utf8")),
};
