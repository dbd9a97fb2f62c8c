import { COMPUTES, each, returns, table } from "../behaviours.ts";
import {
  ANY,
  arg,
  args,
  collectionOf,
  either,
  elementOf,
  fn,
  kept,
  member,
  objectOf,
  REACTIVE,
  resultOf,
} from "../flows.ts";
import { acting, handler, IDENTITY, TAKES_HANDLERS } from "../packages/common.ts";
import { ACTS } from "../platform/common.ts";
import type { Behaviour, Callback, Flow, Library } from "../types.ts";
import { derivation, GIVES_STATE, NOTIFIES, reaction, REACTS, RUNS_NOW, TRACKS } from "./reactivity.ts";
import type { Framework } from "./types.ts";

/** A getter, or `{ get, set }`. */
const computing = (at: Flow): Callback[] => [derivation(at), derivation(member(at, "get")), handler(member(at, "set"))];

const defaultsIn = (props: Flow): Behaviour["retains"] => [
  { value: member(member(props, ANY), "default"), orFunction: true },
];

const PROPERTY_REF = objectOf({ value: member(arg(0), ANY) });
/** Assigning to `value` tells the parent. What it holds is the parent's own. */
const MODEL_REF = objectOf({ value: member(kept("reactive-prop"), "value") });

export const VUE: Library = {
  packages: ["vue", "@vue/reactivity", "@vue/runtime-core", "@vue/runtime-dom"],
  functions: table<Behaviour>(
    {
      computed: { calls: computing(arg(0)), returns: REACTIVE },
      defineComponent: {
        calls: computing(member(member(arg(0), "computed"), ANY)),
        retains: defaultsIn(member(arg(0), "props")),
      },
      defineProps: { ...GIVES_STATE, retains: defaultsIn(arg(0)) },
      defineEmits: acting(returns(fn(NOTIFIES))),
      toRef: returns(either(REACTIVE, PROPERTY_REF)),
      toRefs: returns(either(REACTIVE, collectionOf(PROPERTY_REF))),
      useTemplateRef: GIVES_STATE,
      triggerRef: NOTIFIES,
      // The functions among props are handlers.
      h: { calls: [handler(member(arg(1), ANY))] },
    },
    each("defineModel useModel", { ...GIVES_STATE, returns: either(REACTIVE, MODEL_REF, objectOf({ 0: MODEL_REF })) }),
    each("effect watchEffect watchPostEffect watchSyncEffect", TRACKS),
    { watch: { ...TRACKS, calls: [reaction(arg(0)), reaction(elementOf(arg(0))), handler(args(1))] } },
    each("reactive shallowReactive", { ...GIVES_STATE, makesState: { over: [] } }),
    each("ref shallowRef", { ...GIVES_STATE, makesState: { over: ["value"] } }),
    each(
      `defineAsyncComponent nextTick onActivated onBeforeMount onBeforeUnmount onBeforeUpdate onDeactivated
       onErrorCaptured onMounted onRenderTracked onRenderTriggered onScopeDispose onServerPrefetch onUnmounted onUpdated
       onWatcherCleanup`,
      REACTS,
    ),
    each("defineExpose provide", TAKES_HANDLERS),
    each("isProxy isReactive isReadonly isRef isShallow", COMPUTES),
    each("readonly shallowReadonly toRaw withDefaults", acting(IDENTITY)),
    each("toValue unref", {
      calls: [{ fn: arg(0), when: "now" }],
      returns: either(arg(0), member(arg(0), "value")),
      acts: true,
    }),
    each("defineOptions defineSlots effectScope inject markRaw useAttrs useId useSlots", ACTS),
  ),
  types: { EffectScope: { functions: { run: RUNS_NOW, stop: ACTS } } },
};

/** `defineStore(id, options)`, `defineStore(id, setUp)`, or before version 3 `defineStore(options)`. */
const OPTIONS = either(arg(0), arg(1));

export const PINIA: Library = {
  packages: ["pinia"],
  functions: {
    defineStore: {
      calls: [
        { fn: arg(1), when: "now" },
        handler(member(resultOf(0), ANY)),
        derivation(member(member(OPTIONS, "getters"), ANY)),
        handler(member(member(OPTIONS, "actions"), ANY)),
        handler(member(OPTIONS, "state")),
      ],
      returns: fn(GIVES_STATE),
    },
    storeToRefs: GIVES_STATE,
    createPinia: ACTS,
  },
  types: {
    StoreDefinition: { call: GIVES_STATE },
    _StoreWithState: {
      functions: table<Behaviour>(each("$onAction $subscribe", REACTS), {
        $patch: { ...NOTIFIES, calls: [{ fn: args(0), when: "now", with: [REACTIVE] }] },
        $reset: NOTIFIES,
      }),
    },
  },
};

export const VUE_FRAMEWORK: Framework = {
  packages: ["vue", "@vue/runtime-core"],
  results: each("defineProps withDefaults", "reactive-prop"),
  borrowers: [
    { of: "defineComponent", keeper: "reactive-prop" },
    { of: "defineComponent", option: "setup", keeper: "reactive-prop" },
  ],
  contract: {
    lifecycleCalls: "onBeforeUnmount onScopeDispose onUnmounted",
    componentDefiners: "defineComponent defineNuxtComponent defineCustomElement createApp defineStore",
    handlerOptions: `methods watch beforeCreate created beforeMount mounted beforeUpdate updated beforeUnmount unmounted
      beforeDestroy destroyed activated deactivated errorCaptured serverPrefetch beforeRouteEnter beforeRouteUpdate
      beforeRouteLeave`,
    tellingOptions: "beforeMount mounted beforeUnmount unmounted",
  },
};
