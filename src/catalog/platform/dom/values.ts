import { COMPUTES, each, PLAIN_DATA, reads, returns, table, writes } from "../../behaviours.ts";
import { PRIMITIVE, RECEIVER, UNKNOWN } from "../../flows.ts";
import type { Members, TypeTable } from "../../types.ts";
import {
  ACTS,
  CREATES,
  CREATES_DATA,
  ELEMENT,
  LISTENS,
  MUTATES,
  MUTATES_AND_CHAINS,
  PARSES,
  unlessReceiverKnown,
} from "../common.ts";
import { forEachWith } from "../es/traversals.ts";
import { BODY } from "../web/values.ts";

/** Methods only compute new values. */
const IMMUTABLE: TypeTable = {
  construct: CREATES_DATA,
  otherFunctions: CREATES_DATA,
  statics: { otherFunctions: CREATES_DATA },
};

/** An event is a record of what happened. Cancelling or stopping one is a change to the page, which is the default. */
const EVENT_TYPES = table<TypeTable>(
  each(
    `AnimationEvent ClipboardEvent CloseEvent CompositionEvent CustomEvent DragEvent ErrorEvent FocusEvent FormDataEvent
     HashChangeEvent InputEvent MediaQueryListEvent MessageEvent PageTransitionEvent PopStateEvent ProgressEvent
     PromiseRejectionEvent StorageEvent SubmitEvent ToggleEvent Touch TouchEvent TransitionEvent UIEvent WheelEvent
     AnimationPlaybackEvent BlobEvent CommandEvent CookieChangeEvent DeviceMotionEvent DeviceOrientationEvent
     GamepadEvent IDBVersionChangeEvent MediaStreamTrackEvent NavigateEvent RTCErrorEvent SecurityPolicyViolationEvent
     TrackEvent WebGLContextEvent`,
    { construct: CREATES },
  ),
  each("KeyboardEvent MouseEvent", { construct: CREATES, functions: { getModifierState: COMPUTES } }),
  {
    Event: { construct: CREATES, functions: { composedPath: CREATES } },
    PointerEvent: { construct: CREATES, functions: each("getCoalescedEvents getPredictedEvents", CREATES) },
  },
);

const SANDBOXED: Members = { otherFunctions: ACTS, otherProperties: PLAIN_DATA };

const WEB_ASSEMBLY_TYPES = table<TypeTable>(
  each("CompileError LinkError RuntimeError Global Memory Table Tag Exception", {
    construct: CREATES,
    otherFunctions: ACTS,
  }),
  {
    // It has no more of the world than the code around it hands in.
    WebAssembly: {
      ...SANDBOXED,
      statics: {
        ...SANDBOXED,
        functions: { validate: COMPUTES, ...each("compile compileStreaming instantiate instantiateStreaming", ACTS) },
      },
    },
    Module: { ...IMMUTABLE, construct: PARSES },
    Instance: { construct: ACTS },
  },
);

/** Types of the browser that are plain values. */
export const DOM_VALUE_TYPES = table<TypeTable>(
  EVENT_TYPES,
  WEB_ASSEMBLY_TYPES,
  each(
    `DOMMatrixReadOnly DOMPoint DOMPointReadOnly DOMQuad DOMRect DOMRectReadOnly CSSStyleValue ClipboardItem
     GeolocationCoordinates GeolocationPosition IDBKeyRange ImageData MediaDeviceInfo RTCIceCandidate
     RTCSessionDescription TimeRanges`,
    IMMUTABLE,
  ),
  // Making one shows, plays and sends nothing.
  each(
    `AudioBuffer AudioData CSSKeywordValue CSSMathClamp CSSMathInvert CSSMathMax CSSMathMin CSSMathNegate CSSMathProduct
     CSSMathSum CSSMatrixComponent CSSPerspective CSSRotate CSSScale CSSSkew CSSSkewX CSSSkewY CSSTransformValue
     CSSTranslate CSSUnitValue CSSUnparsedValue CSSVariableReferenceValue EncodedAudioChunk EncodedVideoChunk
     GPUInternalError GPUOutOfMemoryError GPUPipelineError GPUValidationError MediaMetadata OverconstrainedError
     CSSStyleSheet Highlight MediaStream RTCError Sanitizer SpeechSynthesisUtterance TaskController VTTCue VideoColorSpace WebTransportError`,
    { construct: returns(UNKNOWN) },
  ),
  each("DOMRectList FileList TouchList", { functions: { item: returns(ELEMENT) }, otherFunctions: returns(UNKNOWN) }),
  {
    Body: BODY,
    RTCStatsReport: { functions: { forEach: forEachWith([ELEMENT, PRIMITIVE, RECEIVER]) } },
    DOMMatrix: { ...IMMUTABLE, otherFunctions: MUTATES_AND_CHAINS },
    DOMStringList: { otherFunctions: COMPUTES },
    DOMParser: { construct: CREATES, functions: { parseFromString: returns(UNKNOWN) } },
    // Reading a blob is no contact with the world, with a reader as with `blob.text()`.
    FileReader: {
      construct: returns(UNKNOWN),
      functions: { removeEventListener: ACTS },
      otherFunctions: LISTENS,
      otherProperties: PLAIN_DATA,
    },
    Path2D: { construct: CREATES, otherFunctions: MUTATES },
    // Shared by a path, which is a value, and a canvas, which is live.
    CanvasPath: { otherFunctions: unlessReceiverKnown(ACTS) },
    CSS: {
      statics: {
        functions: { escape: COMPUTES, supports: reads("dom"), registerProperty: writes("dom") },
        otherFunctions: CREATES,
      },
    },
    ImportMeta: { functions: { resolve: COMPUTES } },
  },
);
