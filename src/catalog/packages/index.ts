import type { Library } from "../types.ts";
import { AXIOS } from "./axios.ts";
import { DATE_FNS } from "./date-fns.ts";
import { EFFECT } from "./effect/index.ts";
import { ES_TOOLKIT } from "./es-toolkit.ts";
import { FP_TS } from "./fp-ts.ts";
import { IMMER } from "./immer.ts";
import { IMMUTABLE } from "./immutable.ts";
import { LODASH } from "./lodash.ts";
import { MEMOIZE_ONE } from "./memoize-one.ts";
import { NANOID } from "./nanoid.ts";
import { NEVERTHROW } from "./neverthrow.ts";
import { PURIFY_TS } from "./purify-ts.ts";
import { RAMDA } from "./ramda.ts";
import { REACT } from "./react.ts";
import { REDUX, REDUX_TOOLKIT } from "./redux.ts";
import { REMEDA } from "./remeda.ts";
import { RESELECT } from "./reselect.ts";
import { RXJS } from "./rxjs.ts";
import { TANSTACK_QUERY } from "./tanstack-query.ts";
import { TS_PATTERN } from "./ts-pattern.ts";
import { UUID } from "./uuid.ts";
import { ZOD } from "./zod.ts";

export const PACKAGE_LIBRARIES: readonly Library[] = [
  AXIOS,
  DATE_FNS,
  EFFECT,
  ES_TOOLKIT,
  FP_TS,
  IMMER,
  IMMUTABLE,
  LODASH,
  MEMOIZE_ONE,
  NANOID,
  NEVERTHROW,
  PURIFY_TS,
  RAMDA,
  REACT,
  REDUX,
  REDUX_TOOLKIT,
  REMEDA,
  RESELECT,
  RXJS,
  TANSTACK_QUERY,
  TS_PATTERN,
  UUID,
  ZOD,
];
