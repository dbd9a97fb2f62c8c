import { each, PURE, reads, returns, table, writes } from "../behaviours.ts";
import { ANY, arg, FRESH, member, RECEIVER } from "../flows.ts";
import { anyCallbacks, KEEPS_CALLBACKS, running, suspending, TAKES_HANDLERS } from "../packages/common.ts";
import { ACTS } from "../platform/common.ts";
import type { Behaviour, Flow, Library, TypeTable } from "../types.ts";
import { derivation, GIVES_STATE, NOTIFIES, reaction, REACTS, UNTRACKS, UPDATES } from "./reactivity.ts";
import type { Framework } from "./types.ts";

const IMMUTABLE: TypeTable = { construct: returns(FRESH), otherFunctions: PURE };

const tracking = (...reactions: readonly Flow[]): Behaviour => ({
  ...TAKES_HANDLERS,
  calls: [...anyCallbacks("handler"), ...reactions.map(reaction)],
});

export const ANGULAR: Library = {
  packages: ["@angular/core", "@angular/common"],
  functions: table<Behaviour>(
    {
      computed: { calls: [derivation(arg(0))] },
      linkedSignal: { calls: [derivation(arg(0)), derivation(member(arg(0), "computation"))] },
      untracked: UNTRACKS,
      signal: { ...ACTS, makesState: {} },
      toSignal: running(arg(0)),
      forwardRef: KEEPS_CALLBACKS,
    },
    each("afterEveryRender afterNextRender provideAppInitializer", TAKES_HANDLERS),
    each("afterRenderEffect effect", tracking(arg(0), member(arg(0), ANY))),
    each("resource rxResource", tracking(member(arg(0), "params"), member(arg(0), "request"))),
    each("contentChild contentChildren inject input model output viewChild viewChildren", ACTS),
    each("Component Directive HostBinding HostListener Injectable Input NgModule Output Pipe ViewChild", ACTS),
  ),
  types: {
    ...each("InputSignal InputSignalWithTransform ModelSignal Signal", { call: GIVES_STATE }),
    WritableSignal: { call: GIVES_STATE, functions: { set: NOTIFIES, update: UPDATES, asReadonly: PURE } },
    InputFunction: { functions: { required: ACTS } },
    ...each("EventEmitter OutputEmitterRef", { functions: { emit: NOTIFIES } }),
    DestroyRef: { functions: { onDestroy: REACTS } },
    HttpClient: {
      functions: table<Behaviour>(
        each("get head jsonp options request", suspending(reads("network"))),
        each("delete patch post put", suspending(writes("network"))),
      ),
    },
    ...each("HttpHeaders HttpParams HttpRequest HttpResponse", IMMUTABLE),
    HttpContext: {
      ...IMMUTABLE,
      functions: each("delete set", { mutates: [{ target: RECEIVER }], returns: RECEIVER }),
    },
  },
};

/** Its code reaches the network to load routes, which is not what a navigation is called for. */
export const ANGULAR_ROUTER: Library = {
  packages: ["@angular/router"],
  types: { Router: { functions: each("navigate navigateByUrl", writes("dom")) } },
};

const CHECKS =
  "ngOnChanges ngOnInit ngDoCheck ngAfterContentInit ngAfterContentChecked ngAfterViewInit ngAfterViewChecked";

export const ANGULAR_FRAMEWORK: Framework = {
  packages: ["@angular/core"],
  decorators: { Input: "input" },
  decorated: { Pipe: { transform: ["input"] } },
  signals: { ...each("input model required", "input"), computed: "memo" },
  contract: {
    lifecycle: `${CHECKS} ngOnDestroy`,
    derivingMethods: CHECKS,
    handlerDecorators: "HostListener",
    componentDecorators: "Component Directive",
  },
};
