import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { InputError } from "../../kernels/core/errors.js";
import { suggest } from "../../kernels/core/suggest.js";

/** `./solver.ts#name` is the export `name` of that file. */
export function locateModule(folder: string, reference: string): { file: string; name: string } {
  const [, path, name = "default"] = /^(.*?)(?:#(\w+))?$/s.exec(reference) as RegExpExecArray;
  return { file: resolve(folder, path), name };
}

let loader: Promise<void> | undefined;

async function startLoader(): Promise<void> {
  (await import("tsx/esm/api")).register();
  (await import("tsx/cjs/api")).register();
}

/** A solver always runs from its source, never from a build that could be stale. */
export async function importFunction<T>(folder: string, reference: string): Promise<T> {
  const { file, name } = locateModule(folder, reference);
  // Run from its own sources, Plumbline has the loader already.
  if (/\.[cm]?ts$/.test(file) && !import.meta.url.endsWith(".ts")) {
    loader ??= startLoader();
    await loader;
  }
  const loaded = await import(pathToFileURL(file).href);
  // Outside a package of type module, the exports arrive inside the default one.
  const exports = typeof loaded.default === "object" ? { ...loaded, ...loaded.default } : loaded;
  if (typeof exports[name] === "function") return exports[name];
  const functions = Object.keys(exports).filter((key) => typeof exports[key] === "function");
  throw new InputError(`${reference} exports no function "${name}"${suggest(name, functions)}`);
}
