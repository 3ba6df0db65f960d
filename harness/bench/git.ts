// Questions to git, with messages that name the cure.
import { spawnSync } from "node:child_process";
import { InputError } from "../../kernels/core/errors.js";
import { leadsOutside, realPath } from "../formats/paths.js";

/** Git sets these for a hook. They would point every command, wherever it runs, at the hook's tree and index. */
const OF_A_HOOK = /^GIT_(DIR|WORK_TREE|INDEX_FILE|PREFIX|COMMON_DIR|IMPLICIT_WORK_TREE)$/;
const HANDS_OFF = ["core.hooksPath=/dev/null", "core.fsmonitor=false", "core.splitIndex=false"];

export function leaveHook(): void {
  for (const name of Object.keys(process.env)) if (OF_A_HOOK.test(name)) delete process.env[name];
}

interface Given {
  readonly env?: Readonly<Record<string, string>>;
  readonly input?: string;
}

function run(cwd: string, args: readonly string[], { env, input }: Given): { output?: string; complaint: string } {
  const inherited = Object.fromEntries(Object.entries(process.env).filter(([name]) => !OF_A_HOOK.test(name)));
  const { status, stdout, stderr, error } = spawnSync("git", [...HANDS_OFF.flatMap((set) => ["-c", set]), ...args], {
    cwd,
    env: { ...inherited, LC_ALL: "C", GIT_OPTIONAL_LOCKS: "0", ...env },
    input,
    encoding: "utf8",
    maxBuffer: 1 << 30,
  });
  return { output: status === 0 ? stdout.replace(/\n$/, "") : undefined, complaint: error?.message ?? stderr.trim() };
}

/** What git prints, or undefined if it fails. */
export const askGit = (cwd: string, args: readonly string[], given: Given = {}): string | undefined =>
  run(cwd, args, given).output;

export function git(cwd: string, args: readonly string[], given: Given = {}): string {
  const { output, complaint } = run(cwd, args, given);
  if (output === undefined) throw new InputError(`git ${args[0]} failed in ${cwd}: ${complaint}`);
  return output;
}

/** Of a command that was given -z. */
export const namesIn = (output = ""): string[] => output.split("\0").filter(Boolean);

/** Why git will not read a repository that another user owns, if that is so. */
export function ownershipProblem(folder: string): string | undefined {
  const { complaint } = run(folder, ["rev-parse", "--git-dir"], {});
  const top = /dubious ownership in repository at '(.*)'/.exec(complaint)?.[1];
  return (
    top &&
    `git sees "dubious ownership" of ${top}, which belongs to another user; if you trust it, run: git config --global --add safe.directory '${top}'`
  );
}

/** The top of the repository around a folder. For a submodule, that is the project in which the command was given. */
export function repositoryOf(folder: string, flag: string): string {
  const { output: top, complaint } = run(folder, ["rev-parse", "--show-toplevel"], {});
  if (top === undefined) {
    const cause = complaint.includes("ENOENT") ? "git is not installed" : `${folder} is in none`;
    throw new InputError(`${flag} needs a git repository, and ${ownershipProblem(folder) ?? cause}`);
  }
  const outer =
    leadsOutside(top, realPath(process.cwd())) && askGit(top, ["rev-parse", "--show-superproject-working-tree"]);
  return outer ? repositoryOf(outer, flag) : top;
}

export const isShallow = (top: string): boolean => askGit(top, ["rev-parse", "--is-shallow-repository"]) === "true";

export const SHALLOW_CURE =
  "the clone is shallow; run `git fetch --unshallow`, or set `fetch-depth: 0` on GitHub or `GIT_DEPTH: 0` on GitLab";

export const findCommit = (top: string, reference: string): string | undefined =>
  askGit(top, ["rev-parse", "--verify", "--quiet", "--end-of-options", `${reference}^{commit}`]);

export function commitNamed(top: string, reference: string, flag: string): string {
  const commit = findCommit(top, reference);
  if (commit) return commit;
  const hints = [
    findCommit(top, `origin/${reference}`) && `there is origin/${reference}`,
    isShallow(top) && `${SHALLOW_CURE}; another branch needs \`git fetch origin BRANCH:refs/remotes/origin/BRANCH\``,
  ];
  throw new InputError([`${flag}: there is no commit "${reference}" in ${top}`, ...hints].filter(Boolean).join("; "));
}
