export type Ride = { readonly bike: string; readonly notes: readonly string[] } & (
  { readonly state: "reserved" } | { readonly state: "returned"; readonly minutes: number } | { readonly state: "lost" }
);

function statusOf(ride: Ride) {
  switch (ride.state) {
    case "reserved":
      return "Waiting for you";
    case "returned":
      return `Returned after ${ride.minutes} minutes`;
  }
}

export function receipt(ride: Ride): string {
  let lines = [`Bicycle ${ride.bike}`, statusOf(ride)];
  lines.concat(ride.notes);
  return lines.join("\n");
}
