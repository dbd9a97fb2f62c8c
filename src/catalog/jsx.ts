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
