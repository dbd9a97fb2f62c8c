export interface Members {
  unpaidCents(id: string): Promise<number>;
}

export async function mayRent(members: Members, id: string): Promise<boolean> {
  return (await members.unpaidCents(id)) === 0;
}
