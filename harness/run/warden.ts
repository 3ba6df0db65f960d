// Cleans up after a Plumbline that was killed. A shell waits for the end of a pipe, and then starts sweep.ts.
import { spawn } from "node:child_process";
import { rmSync } from "node:fs";
import type { Socket } from "node:net";
import type { Family } from "./family.js";
import { scriptArguments } from "./node.js";

export type Ward = Family | { readonly path: string } | { readonly cancel: readonly string[] };

/** Each line is the whole list of wards, so the last one counts. */
const WAITER = `last='[]'; while IFS= read -r line; do last=$line; done; [ "$last" = '[]' ] || exec "$@" "$last"`;

const wards = new Set<Ward>();
let pipe: Socket | undefined;

function startWarden(): Socket {
  const warden = spawn("/bin/sh", ["-c", WAITER, "plumbline-warden", process.execPath, ...scriptArguments("sweep")], {
    cwd: "/",
    detached: true,
    stdio: ["pipe", "ignore", "ignore"],
  });
  // The runs do not depend on it.
  for (const part of [warden, warden.stdin]) part.on("error", () => undefined);
  warden.unref();
  return (warden.stdin as Socket).unref();
}

function tell(): void {
  pipe ??= startWarden();
  pipe.write(`${JSON.stringify([...wards])}\n`);
}

/** Returns the function that ends the watch. */
export function watch(ward: Ward): () => void {
  wards.add(ward);
  tell();
  return () => {
    if (wards.delete(ward)) tell();
  };
}

/** Watches a file or folder. The function that is returned removes it. */
export function temporary(path: string): () => void {
  const release = watch({ path });
  return () => {
    rmSync(path, { recursive: true, force: true, maxRetries: 3 });
    release();
  };
}
