import { each, PURE, reads, returns, SUSPENDS, table, writes } from "../behaviours.ts";
import { fn } from "../flows.ts";
import type { Behaviour, Library, ModuleTable } from "../types.ts";
import {
  ACTS,
  CONSTANT,
  curried,
  CURRIED_CALLS,
  FLOW,
  IDENTITY,
  KEEPS_CALLBACKS,
  LIFTS,
  PIPE,
  suspending,
} from "./common.ts";
import { DATA_MODULES } from "./fp-ts-data.ts";

const EFFECTS = `IO IOEither IOOption ReaderIO ReaderTask ReaderTaskEither StateReaderTaskEither Task TaskEither
  TaskOption TaskThese`;

/** `fromOptionK(onNone)(f)` */
const LIFTS_IN_TWO_STEPS: Behaviour = { ...SUSPENDS, returns: fn(LIFTS) };

const LIFTING = table<Behaviour>(
  each(
    `fromEitherK fromIOEitherK fromIOK fromReaderEitherK fromReaderIOK fromReaderK fromReaderTaskEitherK
     fromReaderTaskK fromStateK fromTaskEitherK fromTaskK fromTheseK liftNullable liftOption taskify tryCatchK`,
    LIFTS,
  ),
  { fromTaskOptionK: LIFTS_IN_TWO_STEPS },
);

const eager = (lazyForm: string): Behaviour => ({ ...SUSPENDS, lazyForm });
const effectModule = (functions: Readonly<Record<string, Behaviour>>): ModuleTable => ({
  otherFunctions: SUSPENDS,
  functions: table(LIFTING, functions),
});

const INFALLIBLE = effectModule({ of: eager("fromIO"), delay: suspending(writes("timer")) });
const OPTIONAL = effectModule({ ...each("of some", eager("fromIO")), ...each("fromNullableK fromOptionK", LIFTS) });
const FALLIBLE = effectModule({
  ...each("of right", eager("rightIO")),
  left: eager("leftIO"),
  ...each("fromNullableK fromOptionK", LIFTS_IN_TWO_STEPS),
});

/** Their arguments may be functions that are only combined: tasks in `sequenceT`, a reader in `Reader.map`. */
const COMBINING: ModuleTable = { otherFunctions: curried(KEEPS_CALLBACKS) };

export const FP_TS: Library = {
  packages: ["fp-ts"],
  otherFunctions: CURRIED_CALLS,
  modules: table<ModuleTable>(
    each("IO ReaderIO", effectModule({ of: eager("fromIO") })),
    each("ReaderTask Task", INFALLIBLE),
    each("IOOption TaskOption", OPTIONAL),
    each("IOEither ReaderTaskEither StateReaderTaskEither TaskEither TaskThese", FALLIBLE),
    DATA_MODULES,
    each(
      `Apply Chain EitherT FromEither FromIO FromReader FromState FromTask FromThese Functor OptionT Reader ReaderEither
       ReaderT State StateT TheseT`,
      COMBINING,
    ),
    {
      function: {
        functions: {
          pipe: PIPE,
          flow: FLOW,
          constant: CONSTANT,
          identity: IDENTITY,
          tuple: PURE,
          absurd: ACTS,
          unsafeCoerce: IDENTITY,
        },
      },
      pipeable: { functions: { pipe: PIPE } },
      Console: { otherFunctions: returns(fn(writes("console"))) },
      Date: { functions: each("create now", reads("time")) },
      Random: { functions: each("random randomBool", reads("random")), otherFunctions: returns(fn(reads("random"))) },
      IORef: {
        otherFunctions: SUSPENDS,
        types: { IORef: { functions: each("modify write", SUSPENDS), construct: PURE } },
      },
    },
  ),
  // Members of type class instances, which run a callback or suspend it according to the instance.
  otherTypes: { otherFunctions: ACTS },
  effectTypes: EFFECTS.split(/\s+/),
  resultTypes: ["Either", "Left", "Right"],
};
