// How to start another Node process on one of Plumbline's own files.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { attempt } from "./attempt.js";

const isSource = import.meta.url.endsWith(".ts");

/** Node's arguments for a file of this folder. From the sources, as in the tests, the TypeScript loader goes first. */
export const scriptArguments = (name: string): string[] => [
  ...(isSource ? ["--import", import.meta.resolve("tsx")] : []),
  fileURLToPath(new URL(`${name}.${isSource ? "ts" : "js"}`, import.meta.url)),
];

function addressBytes(): number | undefined {
  const limits = attempt(() => readFileSync("/proc/self/limits", "utf8")) ?? "";
  return Number(/^Max address space\s+(\d+)/m.exec(limits)?.[1]) || undefined;
}

/** What `ulimit -v` allows, in words; undefined if there is no limit. */
export function addressLimit(): string | undefined {
  const bytes = addressBytes();
  return bytes === undefined
    ? undefined
    : `ulimit -v limits the address space to ${(bytes / 2 ** 30).toPrecision(3)} GB`;
}

/** Without it, each WebAssembly memory reserves 10 GB of addresses. */
export const SMALL_WASM_FLAG = "--disable-wasm-trap-handler";
/** What Node and the TypeScript loader's threads reserve, and the WebAssembly memories that share the rest. */
const [RESERVED_BYTES, MEMORIES] = [2.5e9, 4];
const [PAGE_BYTES, FEWEST_PAGES, MOST_PAGES] = [2 ** 16, 2 ** 9, 2 ** 16];

/** Under `ulimit -v`, the flags that keep the first WebAssembly memory from taking all the addresses. */
export function thriftyFlags(): string[] {
  const bytes = addressBytes();
  if (bytes === undefined) return [];
  const pages = Math.floor((bytes - RESERVED_BYTES) / MEMORIES / PAGE_BYTES);
  return [SMALL_WASM_FLAG, `--wasm-max-mem-pages=${Math.min(MOST_PAGES, Math.max(FEWEST_PAGES, pages))}`];
}

export const isLackOfMemory = (text: string): boolean =>
  /out of memory|allocation failed|allocate|invalid (array|table|typed array) (length|size)|invalid size|process OOM|bad_alloc/i.test(
    text,
  );

/** The message, and the limit if that may be its cause. */
export function withAddressLimit(message: string): string {
  const limit = isLackOfMemory(message) && addressLimit();
  return limit ? `${message} (${limit})` : message;
}
