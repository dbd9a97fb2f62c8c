// What is known of a framework apart from what its functions do.

/** What a value is to a framework that keeps it, and hands it out on the understanding that nobody changes it. */
export type Keeper =
  "prop" | "reactive-prop" | "state" | "context" | "memo" | "query" | "loader" | "store" | "input" | "original";

/** A function that is given a kept value as its first argument: an argument of a call, or an option in one. */
export interface Borrower {
  /** The call, where it is not just any of the framework's hooks. */
  readonly of?: string;
  readonly option?: string;
  readonly keeper: Keeper;
}

export type Methods = Readonly<Record<string, readonly Keeper[]>>;

/** Names that a framework looks for in a project's code. Each list is separated by spaces. */
export interface Contract {
  /** The methods of a subclass that do the job of `useEffect`. */
  readonly inheritedLifecycle?: string;
  /** Those that it calls on any class that has them. */
  readonly lifecycle?: string;
  /** Those that it calls in order to render, besides the static ones. */
  readonly renderMethods?: string;
  /** Those that it calls as it sets up and checks a component. */
  readonly derivingMethods?: string;
  /** Functions whose callbacks, and the functions that those return, it runs as a component comes or goes. */
  readonly lifecycleCalls?: string;
  readonly handlerDecorators?: string;
  /** They make a class whose methods a template calls. */
  readonly componentDecorators?: string;
  /** They take a component's options or its set-up function. */
  readonly componentDefiners?: string;
  /** The options of a component or directive that are handlers, or that hold some. */
  readonly handlerOptions?: string;
  /** An object with one of these is a component or directive wherever it stands. */
  readonly tellingOptions?: string;
  /** Members of an object that it calls far from the call that takes them. */
  readonly handlerMembers?: string;
  /** Props that are handlers, besides those that start with `on`. */
  readonly handlerProps?: string;
}

export interface Framework {
  /** A value counts as kept only if one of these declares what gives it. */
  readonly packages: readonly string[];
  /** Functions that give a kept value. */
  readonly results?: Readonly<Record<string, Keeper>>;
  /** What its other hooks give, and those that it makes for a project (`useAppSelector`, `useGetPostsQuery`). */
  readonly hooks?: Keeper;
  /** Functions that make a class's field a getter of a kept value. */
  readonly signals?: Readonly<Record<string, Keeper>>;
  /** Decorators of a field that holds one, or of a setter that is given one. */
  readonly decorators?: Readonly<Record<string, Keeper>>;
  /** Inherited fields that hold one. */
  readonly fields?: Readonly<Record<string, Keeper>>;
  /** The parameters of the methods that it calls on a subclass. */
  readonly methods?: Methods;
  /** The same for a class that has a decorator, by the decorator's name. */
  readonly decorated?: Readonly<Record<string, Methods>>;
  readonly borrowers?: readonly Borrower[];
  /** These hold without the package too, as they must in a workspace's shared code. */
  readonly contract?: Contract;
  /** Exports that it calls to serve a request, by the files in which it looks for them. */
  readonly entries?: readonly { readonly file?: RegExp; readonly exports: string }[];
}
