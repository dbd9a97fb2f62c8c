import { describe, it } from "vitest";
import { rulesOn } from "./support.ts";

it("knows Next's request, cache and router", () => {
  rulesOn(`import { revalidateTag } from "next/cache";
    import { cookies, headers } from "next/headers";
    import { notFound, useRouter } from "next/navigation";
    import { after, NextResponse } from "next/server";`).calls.expectBodies(
    "",
    `return (await cookies()).get("id"); // report: (io)
     return (await headers()).get("host"); // report: (io)
     revalidateTag("books", "max"); // report: (io)
     useRouter().push("/"); // report: (dom)
     after(() => console.log("sent"));
     notFound();
     const response = NextResponse.json({}); response.cookies.set("id", "1"); return response;`,
  );
});

it("knows Angular's navigation", () => {
  rulesOn(`import { Router } from "@angular/router";`).knownCalls.expectBodies(
    "router: Router",
    `void router.navigate(["/"]); // report: (dom)
     void router.navigateByUrl("/"); // report: (dom)
     return router.parseUrl("/");`,
  );
});

it("knows React Router's navigation", () => {
  rulesOn(`import { useNavigate, useSearchParams } from "react-router";`).calls.expectBodies(
    "",
    `const navigate = useNavigate(); void navigate("/"); // report: (dom)
     const [, setQuery] = useSearchParams(); setQuery({ page: "2" }); // report: (dom)
     return useNavigate();`,
  );
});

it("knows what only queues a change to the page", () => {
  rulesOn(`import { createRoot, type Root } from "react-dom/client";
    import hot from "react-hot-toast";
    import { toast as toastify } from "react-toastify";
    import { toast } from "sonner";`).knownCalls.expectBodies(
    "box: Element, root: Root",
    `return createRoot(box); // report: (dom)
     root.render(null); // report: (dom)
     toast("Saved"); // report: (dom)
     toast.error("Lost", { onDismiss: () => console.log("seen") }); // report: (dom)
     hot("Saved"); // report: (dom)
     hot.success("Saved"); // report: (dom)
     toastify.warn("Late"); // report: (dom)
     return toast.getHistory();
     return toastify.isActive(1);`,
  );
});

it("knows Nest's services, whoever injects them", () => {
  rulesOn(`import { Logger, NotFoundException, type LoggerService } from "@nestjs/common";
    import type { ConfigService } from "@nestjs/config";
    import type { CommandBus } from "@nestjs/cqrs";
    import type { JwtService } from "@nestjs/jwt";`).calls.expectBodies(
    "log: LoggerService, config: ConfigService, bus: CommandBus, jwt: JwtService",
    `log.warn(""); // report: (console)
     new Logger().log(""); // report: (console)
     Logger.error(""); // report: (console)
     return config.get("PORT"); // report: (process)
     return bus.execute({}); // report: (io)
     return jwt.sign({}); // report: (time)
     return [new Logger("books"), new NotFoundException().getStatus(), jwt.decode("")];`,
  );
});

describe("stores", () => {
  const { knownCalls, mutations } = rulesOn(`import { atom, createStore as createAtoms } from "jotai/vanilla";
    import { create } from "zustand";
    import { devtools, persist } from "zustand/middleware";
    import { immer } from "zustand/middleware/immer";
    interface Cart { list: number[]; add(): void }
    const useCart = create<Cart>()(
      devtools(persist(immer((set) => ({ list: [], add: () => set((cart) => { cart.list.push(Date.now()); }) })), { name: "cart" })),
    );
    const visits = atom(0);
    const atoms = createAtoms();`);

  it("takes a module's store for its state", () => {
    mutations.expectBodies(
      "",
      `useCart.setState({ list: [] }); // report
       atoms.set(visits, 1); // report
       return [useCart((cart) => cart.list), useCart.getState(), atoms.get(visits)];
       const own = createAtoms(); own.set(visits, 1); return own;`,
    );
  });

  it("takes a store's actions for handlers, and not its first state", () => {
    knownCalls.expectModule(`export const makeStore = () => create(() => ({ start: Date.now() })); // report`);
  });
});

it("reports an effect that a saga does not yield", () => {
  rulesOn(`import { call, put } from "@redux-saga/core/effects";`).results.expectModule(`
    export function* load(): Generator<unknown, unknown> {
      put({ type: "started" }); // report
      if (!(yield call(fetch, "/books"))) return put({ type: "failed" }); // report: never runs
      return yield put({ type: "loaded" });
    }
  `);
});
