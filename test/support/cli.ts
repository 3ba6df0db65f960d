import { spawnSync } from "node:child_process";
import { chmodSync } from "node:fs";
import { join } from "node:path";
import { quote } from "shlex";
import { root, scratch } from "./environment.js";

/** The arguments that make Node run the command line from its sources. */
export const fromSources = ["--import", import.meta.resolve("tsx"), join(root, "harness/cli/main.ts")];

/** Runs the command line as a user would. With --json, `json` holds what it printed. */
export function plumbline(args, { cwd = scratch(), env = {} } = {}) {
  const options = { cwd, env: { ...process.env, ...env }, encoding: "utf8", maxBuffer: 1 << 28 };
  const { status, stdout, stderr } = spawnSync(process.execPath, [...fromSources, ...args], options);
  return { status, stdout, stderr, json: args.includes("--json") && stdout ? JSON.parse(stdout) : undefined };
}

/** The path of a program `plumbline`, alone in its folder, that runs the sources. */
export function installCommand() {
  const script = `#!/bin/sh\nexec ${[process.execPath, ...fromSources].map(quote).join(" ")} "$@"\n`;
  const program = join(scratch({ plumbline: script }), "plumbline");
  chmodSync(program, 0o755);
  return program;
}
