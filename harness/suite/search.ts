// Finds a project's suite files.
import { closeSync, openSync, readdirSync, readSync, statSync } from "node:fs";
import { join } from "node:path";
import { globSync } from "tinyglobby";
import { decodeText, readText, sizeOf } from "../formats/text.js";
import { attempt } from "../run/attempt.js";
import { LARGEST_FILE } from "./place.js";

export const DATA_FILE = /\.(ya?ml|json)$/i;
const SUITE_NAME = /(^|[\\/.])(plumbline|suite)\.(ya?ml|json)$/i;
const SUITE_KEYS = ["name", "solver", "checks", "manufactured", "problems", "benchmarks", "defects"];
/** How far from the project's folder, and in how many files, suites are looked for that will not run. */
const [DEEPEST, MOST_OPENED] = [3, 300];

/** A file too large for a suite may still be meant as one. */
function startOf(file: string): string {
  if (sizeOf(file) <= LARGEST_FILE) return readText(file);
  const bytes = Buffer.alloc(LARGEST_FILE);
  const descriptor = openSync(file, "r");
  readSync(descriptor, bytes);
  closeSync(descriptor);
  return decodeText(bytes);
}

function keysInBraces(text: string): string[] {
  const keys: string[] = [];
  let depth = 0;
  for (const [token, key] of text.matchAll(/["']?\b(\w+)["']?\s*:|"(?:[^"\\\n]|\\.){0,1000}"|[{}[\]]/g)) {
    if (token === "{" || token === "[") depth++;
    else if (token === "}" || token === "]") depth--;
    else if (key !== undefined && depth <= 1) keys.push(key);
  }
  return keys;
}

/** Of YAML or JSON, even if it is broken or indented as a whole. */
function topKeysOf(file: string): string[] {
  const text = startOf(file).replace(/^[ \t]*(#|\/\/|%|---[ \t]*$).*$|^---|^\s*\/\*[\s\S]*?\*\//gm, "");
  if (text.trimStart().startsWith("{")) return keysInBraces(text);
  const keys = Array.from(text.matchAll(/^([ \t]*)["']?(\w+)["']?[ \t]*:/gm), ([, indent, key]) => ({ indent, key }));
  // A first line is often pasted without its indent.
  const least = keys.slice(1).reduce((width, { indent }) => Math.min(width, indent.length), Infinity);
  const isList = /^\s*[-[]/.test(text);
  const isTop = (indent: string): boolean =>
    indent === "" || (indent.length <= least && SUITE_KEYS.includes(keys[0].key));
  return isList
    ? []
    : keys.filter(({ indent }, k) => k === 0 || isTop(indent) || indent === keys[0].indent).map(({ key }) => key);
}

const suiteKeysOf = (file: string): string[] => {
  const keys = topKeysOf(file);
  return SUITE_KEYS.filter((key) => keys.includes(key));
};

/** By its name, or by two of a suite's keys, so that one misspelt key cannot hide a suite. */
const looksLikeSuite = (file: string): boolean => SUITE_NAME.test(file) || suiteKeysOf(file).length >= 2;

function dataFilesIn(folder: string, recursive: boolean): string[] {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return [];
  const names = readdirSync(folder, { recursive, encoding: "utf8" });
  const files = names.filter(
    (name) => DATA_FILE.test(name) && !/(^|[\\/])(node_modules|plumbline-out)[\\/]/.test(name),
  );
  // A broken link with a suite's name stays, so that reading it fails.
  return files
    .sort()
    .map((name) => join(folder, name))
    .filter((file) => statSync(file, { throwIfNoEntry: false })?.isFile() ?? SUITE_NAME.test(file));
}

/** A project's suites lie in its folder, or anywhere under its suites/ folder. */
export const suiteFilesIn = (folder: string): string[] =>
  [...dataFilesIn(folder, false), ...dataFilesIn(join(folder, "suites"), true)].filter(looksLikeSuite);

/** Files that may be meant as suites and are not among those `found`: they lie elsewhere, or have too few of the keys. */
export function straysIn(folder: string, found: readonly string[]): string[] {
  const nearby = globSync(["**/*.{yaml,yml}", "**/{plumbline,suite,*.plumbline,*.suite}.json"], {
    cwd: folder,
    absolute: true,
    deep: DEEPEST,
    followSymbolicLinks: false,
    ignore: ["**/node_modules", "**/plumbline-out", "**/kept-runs"],
  });
  const hasChecks = (file: string): boolean | undefined => attempt(() => suiteKeysOf(file).includes("checks"));
  return nearby
    .filter((file) => !found.includes(file))
    .sort()
    .filter((file, k) => SUITE_NAME.test(file) || (k < MOST_OPENED && hasChecks(file)));
}
