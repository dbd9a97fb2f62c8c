import { CALLS_CALLBACKS, COMPUTES, each, PURE, returns, table } from "../behaviours.ts";
import { absent, where } from "../conditions.ts";
import { Vocabulary } from "../conventions.ts";
import { ANY, arg, args, fn, member, OWNED, pairOf, resultOf, STATE } from "../flows.ts";
import { acting, CACHES, handler, IDENTITY, reducer, WRAPS } from "../packages/common.ts";
import { ACTS } from "../platform/common.ts";
import type { Behaviour, Callback, Library } from "../types.ts";
import type { Framework, Keeper } from "./types.ts";

const UPDATER: Callback = { fn: arg(0), when: "kept", demand: "updater" };
const SETS_STATE: Behaviour = { calls: [UPDATER], acts: true, notifies: true };
const DISPATCHES: Behaviour = { acts: true, notifies: true };
const TAKES_EFFECTS: Behaviour = { calls: [handler(args(0))], acts: true };
const CALLS_NOW = acting(CALLS_CALLBACKS);

const FUNCTIONS = table<Behaviour>(
  {
    useState: { ...TAKES_EFFECTS, returns: pairOf(STATE, fn(SETS_STATE)) },
    useReducer: { calls: [reducer(arg(0)), handler(arg(2))], returns: pairOf(STATE, fn(DISPATCHES)), acts: true },
    useOptimistic: {
      calls: [reducer(arg(1))],
      returns: pairOf(STATE, fn(DISPATCHES)),
      acts: true,
      cases: [where(absent(arg(1)), { returns: pairOf(STATE, fn(SETS_STATE)), acts: true })],
    },
    useActionState: { ...TAKES_EFFECTS, returns: pairOf(STATE, fn(DISPATCHES)) },
    useMemo: { calls: [{ fn: arg(0), when: "now", demand: "render-memo" }], returns: resultOf(0), acts: true },
    ...each("useCallback useDeferredValue", acting(IDENTITY)),
    useEffectEvent: { ...TAKES_EFFECTS, returns: arg(0) },
    // A function in a ref is there for an effect or a handler to call.
    useRef: { ...TAKES_EFFECTS, returns: OWNED },
    createRef: returns(OWNED),
    // It caches for one request, which is how a server shares one reading of the world.
    cache: CACHES,
    isValidElement: COMPUTES,
    createContext: PURE,
  },
  each("lazy useEffect useImperativeHandle useInsertionEffect useLayoutEffect useSyncExternalStore", TAKES_EFFECTS),
  each("forwardRef memo", WRAPS),
  each("act startTransition", CALLS_NOW),
  // The functions among props are handlers, as `onClick` is in JSX.
  each("cloneElement createElement", { calls: [handler(member(arg(1), ANY))] }),
);

export const REACT: Library = {
  packages: ["react"],
  types: {
    React: { statics: { functions: FUNCTIONS, otherFunctions: ACTS } },
    Children: { statics: { otherFunctions: CALLS_NOW } },
    Dispatch: { call: SETS_STATE },
    ...each("ActionDispatch DispatchWithoutAction", { call: DISPATCHES }),
    TransitionStartFunction: { call: CALLS_NOW },
    ...each("MutableRefObject RefObject", { properties: { current: { owned: true } } }),
    Component: {
      construct: PURE,
      functions: {
        setState: { ...SETS_STATE, calls: [UPDATER, handler(arg(1))] },
        forceUpdate: { ...TAKES_EFFECTS, notifies: true },
      },
    },
    PureComponent: { construct: PURE },
    BaseSyntheticEvent: {
      functions: each("preventDefault stopPropagation", { writes: ["dom"] }),
      otherFunctions: ACTS,
    },
  },
};

export const REACT_FRAMEWORK: Framework = {
  packages: ["react", "preact"],
  results: table<Keeper>(
    each("useState useReducer useOptimistic useActionState", "state"),
    each("use useContext", "context"),
    { useMemo: "memo", useSyncExternalStore: "store" },
  ),
  fields: { props: "prop", state: "state", context: "context" },
  methods: each(
    "componentDidUpdate getDerivedStateFromProps getSnapshotBeforeUpdate shouldComponentUpdate componentWillReceiveProps",
    ["prop", "state"],
  ),
  borrowers: [{ of: "useActionState", keeper: "state" }],
  contract: {
    inheritedLifecycle:
      "componentDidMount componentDidUpdate componentDidCatch componentWillUnmount getSnapshotBeforeUpdate",
    renderMethods: "render shouldComponentUpdate componentWillMount UNSAFE_componentWillMount",
    lifecycleCalls: "useSyncExternalStore",
    handlerProps: "action formAction ref",
  },
};

export const REACT_DOM_FRAMEWORK: Framework = {
  packages: ["react-dom"],
  results: { useFormState: "state" },
  borrowers: [{ of: "useFormState", keeper: "state" }],
};

export const isHookName = (name: string): boolean => /^use($|[A-Z\d])/.test(name);
export const isComponentName = (name: string): boolean => /^[A-Z]/.test(name);
export const isEventName = (name: string): boolean => /^on[A-Z:]/.test(name);

/** Props whose functions the component that gets them calls while it renders. */
export const isRenderProp = (name: string): boolean => /^(children|render|render[A-Z].*)$/.test(name);

/** The last word in the name of what a class component extends. */
export const COMPONENT_BASES = new Vocabulary("component element");
