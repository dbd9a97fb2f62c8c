import { it } from "vitest";
import { check } from "./check.ts";

it("is silent on types and names that look like the platform's", () => {
  check(`
    interface Node { children: Node[]; textContent: string; remove(): void }
    interface Storage { getItem(key: string): string }
    class Document { title = ""; write(text: string) { return this.title + text; } }
    type Request = { headers: Record<string, string>; json(): unknown };
    export const a = (node: Node): string => node.textContent + node.children.map(a).join("");
    export const b = (store: Storage, request: Request) => store.getItem(String(request.json()));
    export const c = () => new Document().write("x");
    export const d = ({ name, status, length, event, top, location }: Record<string, string>) => name! + status + length + event + top + location;
    export const e = (history: string[]) => history.push("x");
    export const f = { console: 1, fetch() { return this.console; }, window: { location: "x" } };
    export const g = () => f.fetch() + f.window.location;
    export function h() { try { return 1; } catch (process) { return (process as Error).message; } }
  `);
});

it("is silent on data that came from the world", () => {
  check(`
    import type { SpawnSyncReturns } from "node:child_process";
    import type { IncomingHttpHeaders, IncomingMessage } from "node:http";
    import type { AddressInfo } from "node:net";
    import type { CpuInfo } from "node:os";
    import type { AxiosError, AxiosResponse } from "axios";
    import type { ChangeEvent, MouseEvent } from "react";
    export const a = (headers: IncomingHttpHeaders) => headers.authorization?.split(" ");
    export const b = (request: IncomingMessage) => request.method + " " + request.url + request.headers.host;
    export const c = (error: NodeJS.ErrnoException, address: AddressInfo) => error.code === "ENOENT" && address.port;
    export const d = (done: SpawnSyncReturns<string>, cpu: CpuInfo) => done.stdout.trim() + cpu.times.idle;
    export const e = (response: AxiosResponse, error: AxiosError) => response.data ?? error.response?.status ?? error.toJSON();
    export const f = (event: MouseEvent, touch: Touch) => event.clientX - touch.clientX;
    export const g = (event: MessageEvent<string>, closed: CloseEvent) => event.data + closed.code;
    export const h = (entry: IntersectionObserverEntry, size: ResizeObserverEntry) => entry.isIntersecting && size.contentRect.width;
    export const i = (position: GeolocationPosition, mark: PerformanceEntry) => position.coords.latitude + mark.duration;
    export const j = (image: ImageData, error: DOMException) => image.data[0] + error.name;
    export const k = (event: StorageEvent, progress: ProgressEvent) => event.newValue ?? progress.loaded / progress.total;
    export const l = (event: ChangeEvent) => event.type;
    export const m = (signal: AbortSignal) => signal.throwIfAborted();
    export const n = (init: RequestInit, options: ScrollToOptions) => ({ ...init, top: options.top });
    export const o = (usage: NodeJS.MemoryUsage) => usage.heapUsed;
    export const p = () => new DOMMatrix().translate(1, 2).transformPoint(new DOMPoint(0, 0));
    export const q = (name: string) => [CSS.escape(name), new CustomEvent(name), new DOMException(name), URL.canParse(name)];
  `);
});

it("is silent where a live object is only handed on", () => {
  check(`
    import type { ServerResponse } from "node:http";
    const widths = new WeakMap<Element, number>();
    export const a = (node: Element) => widths.get(node);
    export const b = (node: HTMLElement | null, fallback: HTMLElement) => ({ node: node ?? fallback });
    export const c = (response: ServerResponse, next: (response: ServerResponse) => void) => next(response);
    export const d = (sockets: Map<string, WebSocket>) => [...sockets.values()].length;
    export const e = (view: { root: HTMLElement; title: string }) => ({ ...view, title: view.title.trim() });
    export class F { constructor(readonly store: Storage) {} clone() { return new F(this.store); } }
  `);
});
