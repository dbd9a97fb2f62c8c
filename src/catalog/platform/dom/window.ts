import { each, PLAIN_DATA, table, writes } from "../../behaviours.ts";
import type { Behaviour, Members, Property, TypeTable } from "../../types.ts";
import { affects, live, liveTarget, observes, PARSES, withFunctions } from "../common.ts";
import { WEB_FUNCTIONS, WEB_PROPERTIES } from "../web/world.ts";

const SCOPE_FUNCTIONS = table<Behaviour>(WEB_FUNCTIONS, { createImageBitmap: PARSES, reportError: writes("console") });
const FRAME_FUNCTIONS = { requestAnimationFrame: affects("timer"), cancelAnimationFrame: writes("timer") };
const WINDOW_FUNCTIONS = table<Behaviour>(each("getComputedStyle getSelection matchMedia", observes("dom")), {
  requestIdleCallback: affects("timer"),
  cancelIdleCallback: writes("timer"),
  postMessage: writes("io"),
});

const SCOPE_PROPERTIES = table<Property>(
  each("caches indexedDB", { kind: "storage" }),
  each("crypto performance scheduler", PLAIN_DATA),
);
const WINDOW_PROPERTIES = table<Property>(each("self window", PLAIN_DATA), { cookieStore: { kind: "storage" } });

/** The members of `window`, as bare names. Other global variables are constructors, which are plain to read. */
export const GLOBALS: Members = {
  functions: table(SCOPE_FUNCTIONS, FRAME_FUNCTIONS, WINDOW_FUNCTIONS, {
    removeEventListener: writes("dom"),
    importScripts: writes("io"),
  }),
  otherFunctions: affects("dom"),
  properties: table(
    WEB_PROPERTIES,
    SCOPE_PROPERTIES,
    WINDOW_PROPERTIES,
    each<Property>(
      `clientInformation closed crossOriginIsolated customElements devicePixelRatio document event external
       frameElement frames history innerHeight innerWidth isSecureContext length location locationbar menubar name
       navigation navigator opener orientation origin originAgentCluster outerHeight outerWidth pageXOffset pageYOffset
       parent personalbar screen screenLeft screenTop screenX screenY scrollX scrollY scrollbars speechSynthesis status
       statusbar toolbar top visualViewport
       onbeforeunload onerror onhashchange onload onmessage onpopstate onresize onscroll onunhandledrejection`,
      { kind: "dom" },
    ),
  ),
};

export const WINDOW_TYPES = table<TypeTable>(
  each(
    `BarProp Gamepad MediaSession NavigatorAutomationInformation NavigatorConcurrentHardware NavigatorCookies
     NavigatorGPU NavigatorID NavigatorLanguage NavigatorOnLine NavigatorPlugins Screen UserActivation History WorkerLocation
     WorkerNavigator`,
    live("dom"),
  ),
  each(
    `IDBCursor IDBIndex IDBObjectStore IDBFactory FileSystemHandle FileSystemEntry FileSystemDirectoryReader
     CookieStoreManager NavigatorStorage`,
    live("storage"),
  ),
  each("IDBDatabase IDBRequest IDBTransaction", liveTarget("storage")),
  each("WindowLocalStorage WindowSessionStorage", { otherProperties: { kind: "storage" } }),
  each("RTCPeerConnection RTCDataChannel XMLHttpRequestEventTarget", liveTarget("network")),
  each("WebTransport PushManager PushSubscription RTCRtpReceiver RTCRtpSender RTCRtpTransceiver", live("network")),
  each("SharedWorker ServiceWorker ServiceWorkerContainer ServiceWorkerRegistration", liveTarget("io")),
  each("AbstractWorker MessageEventTarget LockManager NavigatorLocks", live("io")),
  {
    Window: { ...withFunctions(live("dom"), WINDOW_FUNCTIONS), properties: WINDOW_PROPERTIES },
    WorkerGlobalScope: { ...live("dom"), properties: { self: PLAIN_DATA } },
    WindowOrWorkerGlobalScope: { ...withFunctions(live("dom"), SCOPE_FUNCTIONS), properties: SCOPE_PROPERTIES },
    AnimationFrameProvider: { functions: FRAME_FUNCTIONS },
    Location: live("dom", "toString"),
    Navigator: withFunctions(live("dom", "canShare getGamepads"), { sendBeacon: writes("network") }),
    Notification: {
      ...live("dom"),
      statics: { otherFunctions: affects("dom"), properties: { permission: { kind: "dom" } } },
    },
    Geolocation: live("dom", "getCurrentPosition"),
    Clipboard: live("dom", "read readText"),
    XMLHttpRequest: live("network", "getAllResponseHeaders getResponseHeader"),
    Cache: live("storage", "keys match matchAll"),
    CacheStorage: live("storage", "has keys match"),
    CookieStore: liveTarget("storage", "get getAll"),
    StorageManager: live("storage", "estimate persisted"),
    Scheduler: live("timer"),
    IdleDeadline: live("time", "timeRemaining"),
  },
);
