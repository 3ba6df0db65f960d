import { spawnSync } from "node:child_process";
import { availableParallelism, cpus } from "node:os";
import type { Environment } from "../../reports/record.js";
import { version } from "../package.js";

function git(...args: string[]): string | null {
  const { status, stdout } = spawnSync("git", args, { encoding: "utf8" });
  return status === 0 ? stdout.trim() : null;
}

export const environment = (): Environment => ({
  plumbline: version(),
  node: process.version,
  platform: `${process.platform} ${process.arch}`,
  cpu: cpus()[0]?.model ?? "unknown",
  cores: availableParallelism(),
  commit: git("rev-parse", "HEAD"),
  dirty: Boolean(git("--no-optional-locks", "status", "--porcelain", "--untracked-files=no")),
});
