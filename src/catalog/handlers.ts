/** Props whose functions run in response to something, and never while rendering. */
export function isHandlerProp(name: string): boolean {
  return /^(on[A-Z:].*|action|formAction|ref)$/.test(name);
}

/** The methods of a class component that do the job of `useEffect`. */
export const LIFECYCLE_HANDLERS: readonly string[] = [
  "componentDidMount",
  "componentDidUpdate",
  "componentDidCatch",
  "componentWillUnmount",
];

/** Options that hold a query library's fetching function. They are mostly built far from the call that takes them. */
export const HANDLER_PROPERTIES: readonly string[] = ["queryFn", "mutationFn"];
