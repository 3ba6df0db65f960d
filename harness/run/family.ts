// Ends a program with all that it started. MPI launchers put their ranks in process groups of their own.
import { readdirSync, readFileSync } from "node:fs";
import { attempt } from "./attempt.js";

/** Every process of a family inherits this variable, with the family's own value. */
export const MARK = "PLUMBLINE_RUN";

export interface Family {
  /** Of its first process, which leads a session. */
  readonly pid?: number;
  readonly mark?: string;
}

const procFile = (pid: number, name: string): string =>
  attempt(() => readFileSync(`/proc/${pid}/${name}`, "latin1")) ?? "";

/** Undefined once the process has ended, and on a system without /proc. */
export function processStatus(pid: number): { parent: number; session: number; born: string } | undefined {
  const text = procFile(pid, "stat");
  const fields = text.slice(text.lastIndexOf(")") + 2).split(" ");
  if (text === "" || fields[0] === "Z") return undefined;
  return { parent: Number(fields[1]), session: Number(fields[3]), born: fields[19] };
}

const allProcesses = (): number[] => (attempt(() => readdirSync("/proc")) ?? []).map(Number).filter(Number.isInteger);

/** Those in its session or with its mark, and their descendants. */
export function membersOf({ pid, mark }: Family): number[] {
  const living = allProcesses().flatMap((id) => {
    const status = processStatus(id);
    return status ? [{ id, ...status }] : [];
  });
  const isMarked = (id: number): boolean => mark !== undefined && procFile(id, "environ").includes(`${MARK}=${mark}\0`);
  const members = new Set(living.filter(({ id, session }) => session === pid || isMarked(id)).map(({ id }) => id));
  for (const member of members) for (const { id, parent } of living) if (parent === member) members.add(id);
  return [...members];
}

/** A negative id is a process group. Returns whether there was anything to signal. */
export const signalProcess = (id: number, signal: NodeJS.Signals | 0): boolean =>
  attempt(() => process.kill(id, signal)) ?? false;

export function killFamily(family: Family): void {
  const members = membersOf(family);
  if (family.pid !== undefined) signalProcess(-family.pid, "SIGKILL");
  for (const id of members) signalProcess(id, "SIGKILL");
}

/** How long a launcher gets, after SIGTERM, to end its ranks on other nodes. */
export const GRACE_MS = 2000;
