import { createRequire } from "node:module";
import type { Job } from "../paint.js";

/** Something that holds a WebGL2 context and runs `paint` on it. */
export interface Host {
  paint(job: Job): Promise<Uint8Array>;
  close(): Promise<void>;
}

const PATIENCE_SECONDS = 120;

/** Gives up on a host that hangs. */
export function inTime<T>(work: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error(`no answer in ${PATIENCE_SECONDS} s`)), 1000 * PATIENCE_SECONDS);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

export const requireOptional: NodeJS.Require = createRequire(import.meta.url);

export function resolveOptional(name: string): string {
  try {
    return requireOptional.resolve(name);
  } catch {
    throw new Error(`the package ${name} is not installed`);
  }
}
