// A git repository with a suite of benchmarks, for the tests that compare commits.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, realpathSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fromSources } from "../support/cli.js";
import { root, scratch } from "../support/environment.js";

const changedAt = (file) => statSync(join(root, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;
const isBuilt = ["harness", "reports", "kernels/core"]
  .flatMap((folder) => readdirSync(join(root, folder), { recursive: true }).map((name) => join(folder, name)))
  .every((file) => !file.endsWith(".ts") || changedAt(file) < changedAt(join("dist", file.replace(/ts$/, "js"))));

/** Node's arguments for the command line. These tests start it often, and a fresh build starts far faster. */
export const MAIN = isBuilt ? [join(root, "dist/harness/cli/main.js")] : fromSources;

/** Runs the command line. With --json, `json` holds what it printed. */
export function plumbline(args, { cwd = scratch(), env = {} } = {}) {
  const ended = spawnSync(process.execPath, [...MAIN, ...args], {
    cwd,
    env: { ...process.env, ...env },
    encoding: "utf8",
  });
  return { ...ended, json: args.includes("--json") && ended.stdout ? JSON.parse(ended.stdout) : undefined };
}

const SETTINGS = ["user.name=Test", "user.email=test@example.org", "protocol.file.allow=always"];

export const gitIn =
  (cwd) =>
  (...args) =>
    execFileSync("git", [...SETTINGS.flatMap((setting) => ["-c", setting]), ...args], {
      cwd,
      encoding: "utf8",
      stdio: "pipe",
    }).trim();

/** Each kernel must give `one` = 1. */
export const suiteOf = (kernels, rest = {}) =>
  JSON.stringify({
    name: "toy",
    benchmarks: Object.entries(kernels).map(([id, kernel]) => ({
      id,
      kernel,
      output: { one: { quantity: "one", expect: 1, tolerance: 0 } },
      ...rest,
    })),
  });

export function repository(files = {}) {
  const cwd = realpathSync(scratch());
  const log = join(scratch(), "log");
  const git = gitIn(cwd);
  const write = (more) => {
    for (const [name, content] of Object.entries(more)) {
      mkdirSync(dirname(join(cwd, name)), { recursive: true });
      writeFileSync(join(cwd, name), content, { mode: content.startsWith("#!") ? 0o755 : 0o644 });
    }
  };
  const commit = (more = {}, subject = "Change") => {
    write(more);
    git("add", ".");
    git("commit", "-qm", subject, "--allow-empty");
    return git("rev-parse", "HEAD");
  };
  git("init", "-qb", "main");
  const first = commit(files, "Start");
  const run = (args, env = {}) => plumbline(args, { cwd, env: { LOG: log, ...env } });
  return {
    ...{ cwd, log, git, write, commit, first, run },
    against: (env = {}, ...args) =>
      run(["bench", "--json", "--seconds", "0.01", "--budget", "0.01", "--against", first, ...args], env),
    /** The different words that the kernels have written to $LOG. */
    ran: () => [...new Set(existsSync(log) ? readFileSync(log, "utf8").split(/\s+/).filter(Boolean) : [])].sort(),
  };
}
