import type ts from "typescript";
import type { Variable } from "../../analysis/syntax/variables.ts";
import type { Keeper } from "../../catalog/frameworks/types.ts";
import type { MutationFault } from "../readonly-mutation/readonly-mutation.ts";
import type { Operation } from "./operations.ts";
import type { Walk } from "./walks.ts";

/** Why a change is taken to be a mistake, and who suffers from it. */
export type Evidence =
  | { readonly reason: "kept"; readonly keeper: Keeper }
  /** Without a later `read`, the value is someone else's. */
  | { readonly reason: "copyMeant" | "question"; readonly operation: Operation; readonly read?: ts.Node }
  | { readonly reason: "defaults"; readonly template: Variable; readonly isCopied: boolean }
  | { readonly reason: "aliased"; readonly alias: Variable; readonly read: ts.Node }
  | { readonly reason: "filled" | "stepped" | "resumed" }
  | { readonly reason: "walked" | "notified"; readonly walk: Walk };

/** The `site` is where it is reported, which may be the call that set up the harm, and not the change itself. */
export type Accident = MutationFault &
  Evidence & {
    /** How many later assignments its report stands for. */
    readonly repeats?: number;
  };
