const names = (list: string): ReadonlySet<string> => new Set(list.split(/\s+/));

/** Props whose functions run in response to something, and never while rendering. */
export function isHandlerProp(name: string): boolean {
  return /^(on[A-Z:].*|action|formAction|ref)$/.test(name);
}

/** Props whose functions the component that gets them calls while it renders. */
export function isRenderProp(name: string): boolean {
  return /^(children|render|render[A-Z].*)$/.test(name);
}

/** Members of an object that answer an event, or that fetch for a query library, mostly far from the call that takes them. */
export function isHandlerMember(name: string): boolean {
  return /^(on[A-Z].*|queryFn|mutationFn)$/.test(name);
}

/** The methods of a subclass that do the job of `useEffect`: React's, and those of custom elements. */
export const INHERITED_LIFECYCLE = names(
  `componentDidMount componentDidUpdate componentDidCatch componentWillUnmount getSnapshotBeforeUpdate
  connectedCallback disconnectedCallback adoptedCallback attributeChangedCallback`,
);

/** Those that Angular and NestJS call on any class that has them. */
export const LIFECYCLE = names(
  `ngOnChanges ngOnInit ngDoCheck ngAfterContentInit ngAfterContentChecked ngAfterViewInit ngAfterViewChecked ngOnDestroy
  onModuleInit onApplicationBootstrap onModuleDestroy beforeApplicationShutdown onApplicationShutdown`,
);

export const HANDLER_DECORATORS = names("HostListener");

/** They make a class whose methods a template calls. */
export const COMPONENT_DECORATORS = names("Component Directive");

/** The methods that React calls in order to render, besides the static ones. */
export const RENDER_METHODS = names("render shouldComponentUpdate componentWillMount UNSAFE_componentWillMount");

/** They take a Vue component's options or its set-up function. */
export const COMPONENT_DEFINERS = names(
  "defineComponent defineNuxtComponent defineCustomElement createApp defineStore",
);

/** The options of a Vue component or directive that are handlers, or that hold some. */
export const HANDLER_OPTIONS = names(
  `methods watch beforeCreate created beforeMount mounted beforeUpdate updated beforeUnmount unmounted beforeDestroy
  destroyed activated deactivated errorCaptured serverPrefetch beforeRouteEnter beforeRouteUpdate beforeRouteLeave`,
);

/** An object with one of these is a Vue component or directive wherever it stands. */
export const TELLING_OPTIONS = names("beforeMount mounted beforeUnmount unmounted");

/** Exports that a framework calls to serve a request, by the files in which it looks for them. */
const ENTRY_EXPORTS: readonly (readonly [file: RegExp, exports: ReadonlySet<string>])[] = [
  [/^/, names("GET HEAD POST PUT PATCH DELETE OPTIONS clientLoader clientAction")],
  [
    /^/,
    names("getServerSideProps getStaticProps getStaticPaths generateMetadata generateStaticParams generateViewport"),
  ],
  [/\/(middleware|proxy)\.\w+$/, names("middleware proxy")],
  [/\/instrumentation\.\w+$/, names("register onRequestError")],
  [/\/pages\/api\//, names("default")],
  [/\/\+(page|layout)(\.server)?\.\w+$/, names("load actions entries")],
  [/\/hooks\.(server|client)\.\w+$/, names("handle handleError handleFetch init")],
  [/\/routes\/|\/root\.\w+$/, names("loader action")],
];

export function isEntryExport(fileName: string, name: string): boolean {
  return ENTRY_EXPORTS.some(([file, exports]) => exports.has(name) && file.test(fileName));
}

/** Calls whose callbacks, and the functions that those return, only a framework runs, as a component comes or goes. */
export const LIFECYCLE_CALL =
  /^(use\w*Effect|useSyncExternalStore|on(Mount|Destroy|Cleanup|Unmounted|BeforeUnmount|ScopeDispose))$/;
