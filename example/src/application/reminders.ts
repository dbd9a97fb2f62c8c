import type { Members } from "../core/members";

export async function reminder(members: Members, id: string): Promise<string> {
  return `${new Date().toDateString()}: you owe ${await members.unpaidCents(id)} cents`;
}
