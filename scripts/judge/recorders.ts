// Replaces all contact with the world by recorders. Nothing is connected to, started or written.
import childProcess from "node:child_process";
import crypto from "node:crypto";
import dgram from "node:dgram";
import dns from "node:dns";
import fs from "node:fs";
import Module, { syncBuiltinESMExports } from "node:module";
import net from "node:net";
import timers from "node:timers";
import timerPromises from "node:timers/promises";
import workerThreads from "node:worker_threads";

type Callable = (this: unknown, ...args: unknown[]) => unknown;
type Replacement = (original: Callable, self: unknown, args: unknown[]) => unknown;

const passOn: Replacement = (original, self, args) => Reflect.apply(original, self, args);
const refusal = (): Error => Object.assign(new Error("Refused by a recorder"), { code: "EACCES" });

function refuse(): never {
  throw refusal();
}

/** A socket that stays for ever about to connect. */
const hang: Replacement = (_, self) => Object.assign(self as object, { connecting: true });

const FILE_READERS = /^(access|exists|[fl]?stat|opendir|read|realpath|close|createReadStream)/;

/** Has `note` called with the kind of each contact. What the module loader does is no contact. */
export function installRecorders(note: (kind: string) => void): void {
  let loading = 0;
  const replace = (kind: string | undefined, holder: object, names: readonly string[], replacement = passOn): void => {
    for (const name of names) {
      const original = Reflect.get(holder, name) as unknown;
      if (typeof original !== "function") continue;
      const recorder = function (this: unknown, ...args: unknown[]): unknown {
        if (kind !== undefined && loading === 0) note(kind);
        return replacement(original as Callable, this, args);
      };
      const value = Object.defineProperties(recorder, Object.getOwnPropertyDescriptors(Object.assign({}, original)));
      Object.defineProperty(holder, name, { value, writable: true, configurable: true });
    }
  };
  const functionsOf = (holder: object): string[] => Object.keys(holder).filter((name) => /^[a-z]/.test(name));

  replace(undefined, Module, ["_load"], (...call) => {
    loading += 1;
    try {
      return passOn(...call);
    } finally {
      loading -= 1;
    }
  });

  replace("network", net.Socket.prototype, ["connect"], hang);
  replace("network", net.Server.prototype, ["listen"], hang);
  replace("network", dgram.Socket.prototype, ["bind", "connect", "send"], hang);
  replace("network", globalThis, ["fetch"], () => new Promise(() => undefined));
  for (const holder of [dns, dns.promises, dns.Resolver.prototype, dns.promises.Resolver.prototype]) {
    const asking = Object.getOwnPropertyNames(holder).filter((name) => /^(lookup|resolve|reverse)/.test(name));
    replace("network", holder, asking, refuse);
  }

  replace("process", childProcess, functionsOf(childProcess), refuse);
  replace("process", workerThreads, ["Worker"], refuse);
  replace("process", process, ["kill", "exit", "chdir"], refuse);

  replace("fs", fs.realpath, ["native"]);
  replace("fs", fs.realpathSync, ["native"]);
  for (const holder of [fs, fs.promises]) {
    for (const name of functionsOf(holder).filter((each) => each !== "promises")) {
      const isOpening = (flags: unknown): boolean => name.startsWith("open") && (flags === "r" || flags === 0);
      replace("fs", holder, [name], (original, self, args) =>
        FILE_READERS.test(name) || isOpening(args[1]) ? passOn(original, self, args) : refuse(),
      );
    }
  }

  for (const stream of [process.stdout, process.stderr]) replace("console", stream, ["write"], () => true);
  for (const holder of [globalThis, timers, timerPromises]) replace("timer", holder, ["setTimeout", "setInterval"]);

  replace("random", Math, ["random"]);
  replace(
    "random",
    crypto,
    functionsOf(crypto).filter((name) => /^(random|generateKey)/.test(name)),
  );
  replace("random", crypto.webcrypto, ["getRandomValues", "randomUUID"]);
  replace("random", crypto.webcrypto.subtle, ["generateKey"]);

  replace("time", Date, ["now"]);
  replace("time", performance, ["now"]);
  replace("time", process.hrtime, ["bigint"]);
  replace("time", process, ["hrtime", "uptime"]);
  globalThis.Date = new Proxy(Date, {
    apply(target): string {
      if (loading === 0) note("time");
      return target();
    },
    construct(target, args: unknown[], subclass): object {
      if (args.length === 0 && loading === 0) note("time");
      return Reflect.construct(target, args, subclass) as object;
    },
  });
  syncBuiltinESMExports();
}
