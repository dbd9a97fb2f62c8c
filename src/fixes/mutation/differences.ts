import type ts from "typescript";
import { lineOf, placeOf } from "../../wording/paths.ts";
import type { Reader } from "./reads/callers.ts";

function readersOf(site: ts.Node, reader: Reader | undefined): string {
  switch (reader?.who) {
    case "later": {
      const isNear = reader.at.getSourceFile() === site.getSourceFile() && reader.at !== site;
      return `Later code${isNear ? ` (by way of line ${lineOf(reader.at)})` : ""} and any caller`;
    }
    case "caller":
      return `The caller at ${placeOf(reader.at)}`;
    case "public":
      return "Callers outside this package";
    case "escapes":
      return "Callers that could not be checked";
    case "holders":
      return "Other code that holds the original";
    case "state":
      return "Later calls, and other code that holds the original,";
    case undefined:
      return "A caller that reads the original";
  }
}

/** What a suggested copy makes differ, for the person who decides on it. */
export function describeDifference(site: ts.Node, reader: Reader | undefined, isExact: boolean): string {
  const loss = isExact ? "" : " The copy may lack a prototype, a getter or a hidden property that the original has.";
  return `${readersOf(site, reader)} will no longer see the change.${loss}`;
}
