import { spawnSync } from "node:child_process";
import { chmodSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { quote } from "shlex";
import { root, scratch } from "./environment.js";

/** The arguments that make Node run the command line from its sources. */
export const fromSources = ["--import", import.meta.resolve("tsx"), join(root, "harness/cli/main.ts")];

const changedAt = (file) => statSync(join(root, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;
const isBuilt = ["harness", "reports", "references/exact", "kernels/core"]
  .flatMap((folder) => readdirSync(join(root, folder), { recursive: true }).map((name) => join(folder, name)))
  .every((file) => !file.endsWith(".ts") || changedAt(file) < changedAt(join("dist", file.replace(/ts$/, "js"))));

/** Node's arguments for the command line. The tests start it often, and a fresh build starts far faster. */
export const MAIN = isBuilt ? [join(root, "dist/harness/cli/main.js")] : fromSources;

/** Runs the command line as a user would. With --json, `json` holds what it printed. */
export function plumbline(args, { cwd = scratch(), env = {} } = {}) {
  const options = { cwd, env: { ...process.env, ...env }, encoding: "utf8", maxBuffer: 1 << 28 };
  const { status, stdout, stderr } = spawnSync(process.execPath, [...MAIN, ...args], options);
  return { status, stdout, stderr, json: args.includes("--json") && stdout ? JSON.parse(stdout) : undefined };
}

/** The path of a program `plumbline`, alone in its folder. */
export function installCommand() {
  const script = `#!/bin/sh\nexec ${[process.execPath, ...MAIN].map(quote).join(" ")} "$@"\n`;
  const program = join(scratch({ plumbline: script }), "plumbline");
  chmodSync(program, 0o755);
  return program;
}
