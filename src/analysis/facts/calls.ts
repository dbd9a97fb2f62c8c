import type ts from "typescript";
import type { Behaviour, Retained, Timing } from "../../catalog/types.ts";
import type { Ref } from "../model/values.ts";
import type { Code } from "../syntax/functions.ts";
import type { Variable } from "../syntax/variables.ts";
import type { Change } from "./findings.ts";
import type { Operand } from "./summary.ts";

/** Something that a call runs. */
export type CallTarget = {
  /** It is not what the site names: the callee was handed it, and calls it. */
  readonly isPassed: boolean;
} & (
  | { readonly kind: "source"; readonly code: Code }
  /** `holder` is the variable that has the function, where another described call made it. */
  | { readonly kind: "described"; readonly behaviour: Behaviour; readonly holder: Variable | undefined }
  /** A pending call: the caller of the code around it decides what this is. */
  | { readonly kind: "supplied"; readonly callee: Ref; readonly method: string | undefined }
  | { readonly kind: "unknown" }
);

/** A function that a call is handed, and does more with than call it at once. */
export interface PassedFunction {
  readonly code: Code;
  readonly timing: Timing;
  /** It runs again when reactive state that it has read changes. */
  readonly tracks: boolean;
  /** Its parameters that are given a draft. */
  readonly drafts: readonly ts.ParameterDeclaration[];
}

/** A value that a library keeps for as long as the result of a call lives. */
export interface RetainedValue extends Omit<Retained, "value"> {
  readonly node: ts.Node;
  /** The call that is given it. */
  readonly site: ts.Node;
  readonly taker: string;
}

/** What the interpreter has learnt about one call, written or implicit, over all its walks of it. */
export class CallSite {
  readonly targets: CallTarget[] = [];
  readonly callbacks: PassedFunction[] = [];
  readonly retained: RetainedValue[] = [];
  /** Changes to its receiver that are no effects: a search's progress, or what an untyped method's name suggests. */
  readonly impliedChanges: Change[] = [];
  /** Its arguments, where it is written out. */
  operands: readonly Operand[] = [];
  /** It tells a framework that state has changed, itself or in a callee. */
  notifies = false;
  /** It sets work going, whether or not anything subscribes to its result. */
  startsWork = false;
  /** It ends a statement with a query that nothing else holds. */
  dropsQuery = false;
  /** Its receiver has no type, and its name and arguments suggest that it only computes. */
  isPresumedIdle = false;

  /** The functions with source that it runs. */
  get codes(): Code[] {
    return this.targets.flatMap((target) => (target.kind === "source" ? target.code : []));
  }

  /** What the site itself names. */
  get callees(): CallTarget[] {
    return this.targets.filter(({ isPassed }) => !isPassed);
  }
}
