// What an `import` sees of a module. Node and the compilers disagree where that module is CommonJS.
import type ts from "typescript";
import { load, loadFile } from "./modules.ts";
import { get, ownKeys, put, putLazily } from "./properties.ts";
import { isNamespace, Thing, truthOf, type JsValue } from "./values.ts";
import type { Walk } from "./walk.ts";

/** The default export to a compiler or a bundler: all that a module exports, unless that is marked `__esModule`. */
export function compiledDefaultOf(walk: Walk, exports: JsValue): JsValue {
  return truthOf(get(walk, exports, "__esModule")) === 1 ? (get(walk, exports, "default") ?? exports) : exports;
}

/** Node ignores the mark: the default export of CommonJS is always all that it exports. */
function nativeNamespaceOf(walk: Walk, exports: Thing): Thing {
  const namespace = walk.make();
  namespace.isNamespace = true;
  for (const key of ownKeys(exports)) putLazily(namespace, key, () => get(walk, exports, key));
  put(namespace, "default", exports);
  put(namespace, "__esModule", true).isHidden = true;
  namespace.fallback = (key): JsValue => get(walk, exports, key);
  return namespace;
}

/** One export of a module, or without a name its namespace. */
export function importOf(walk: Walk, specifier: JsValue, name: string | undefined, from: string): JsValue {
  const exports = load(walk, specifier, from, "import");
  if (name !== undefined && name !== "default") return get(walk, exports, name);
  // An `import()` that is left in CommonJS is Node's own too.
  const isNative = (): boolean => walk.files.isNativeModule(from) || !isNamespace(loadFile(walk, from));
  if (exports instanceof Thing && !isNamespace(exports) && isNative())
    return name === undefined ? nativeNamespaceOf(walk, exports) : exports;
  return name === undefined ? exports : compiledDefaultOf(walk, exports);
}

export function importFrom(walk: Walk, specifier: ts.Expression, name: string | undefined, from: string): JsValue {
  return importOf(walk, (specifier as Partial<ts.StringLiteral>).text, name, from);
}
