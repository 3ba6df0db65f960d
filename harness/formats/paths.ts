import { existsSync, realpathSync } from "node:fs";
import { dirname, isAbsolute, relative, resolve, sep } from "node:path";

export function leadsOutside(folder: string, path: string): boolean {
  const inner = relative(folder, resolve(folder, path));
  return isAbsolute(inner) || inner.split(sep)[0] === "..";
}

export function ancestorsOf(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder ? [folder] : [folder, ...ancestorsOf(parent)];
}

export const realPath = (path: string): string => (existsSync(path) ? realpathSync(path) : path);
