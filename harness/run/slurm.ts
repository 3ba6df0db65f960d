// Makes runs as Slurm job arrays. Orders and outcomes are files in a folder that the nodes share.
import { execFile } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { deserialize, serialize } from "node:v8";
import { quote } from "shlex";
import { InputError, messageOf } from "../../kernels/core/errors.js";
import { writeAtomically } from "../formats/write.js";
import { Setup } from "../suite/setup.js";
import { CommandRunner } from "./commands.js";
import type { Ended, Executor, ExecutorOptions } from "./executor.js";
import { failureOf, RunFailure } from "./failure.js";
import { expandCommand } from "./placeholders.js";
import { endOfLog, isOnPath } from "./process.js";
import { resourcesOf } from "./resources.js";
import type { Job } from "./worker.js";

export interface Order {
  readonly job: Job;
  /** The folder of its build. */
  readonly prebuilt?: string;
}

type OnEnd = (job: Job, ended: Ended) => void;

/** Below Slurm's usual MaxArraySize. */
const LONGEST_ARRAY = 1000;
/** The queue is asked ever less often, to spare the controller. */
const [FIRST_PAUSE_MS, LONGEST_PAUSE_MS] = [300, 15_000];
/** How long a shared file system may take to show a file that a node has written. */
const LAG_MS = 2000;
const MOST_SILENT_POLLS = 20;

const failed = ({ readings }: Job, error: unknown): Ended => ({
  outcomes: readings.map(() => failureOf(error)),
  seconds: 0,
});

async function slurm(program: string, ...args: string[]): Promise<string> {
  try {
    return (await promisify(execFile)(program, args)).stdout.trim();
  } catch (error) {
    throw new RunFailure(`${program} failed: ${(error as { stderr?: string }).stderr?.trim() || messageOf(error)}`);
  }
}

/** Runs that write outside {out} could overwrite each other. */
function writesOutside({ run }: Job): boolean {
  const out = resolve("/{out}");
  const { outputs, history = [] } = expandCommand(new Setup(run), { out, build: "" });
  return [outputs, history].flat().some((file) => !file.startsWith(out));
}

function taskScript(folder: string): string {
  const isSource = import.meta.url.endsWith(".ts");
  const task = fileURLToPath(new URL(isSource ? "slurm-task.ts" : "slurm-task.js", import.meta.url));
  const loader = isSource ? ["--import", import.meta.resolve("tsx")] : [];
  return `#!/bin/sh\nexec ${[process.execPath, ...loader, task, folder].map(quote).join(" ")}\n`;
}

export class Slurm implements Executor {
  private shared?: { readonly folder: string; readonly builder: CommandRunner };

  constructor(
    private readonly out: string,
    private readonly options: ExecutorOptions,
  ) {
    const absent = ["sbatch", "squeue", "scancel"].find((program) => !isOnPath(program, "."));
    if (absent) throw new InputError(`--executor slurm needs ${absent}, which is not on the PATH`);
  }

  async run(jobs: readonly Job[], onEnd: OnEnd): Promise<void> {
    const groups = new Map<string, Order[]>();
    for (const job of jobs) {
      try {
        const prebuilt = job.run.solver.command && (await this.workplace().builder.built(new Setup(job.run)));
        const key = JSON.stringify([resourcesOf(job.run), writesOutside(job)]);
        if (!groups.has(key)) groups.set(key, []);
        groups.get(key)?.push({ job, prebuilt });
      } catch (error) {
        onEnd(job, failed(job, error));
      }
    }
    let turn = Promise.resolve();
    const arrays = Array.from(groups.values(), (orders) => {
      const takesTurns = writesOutside(orders[0].job);
      const submitAll = async (): Promise<void> => {
        for (let k = 0; k < orders.length; k += LONGEST_ARRAY)
          await this.runArray(orders.slice(k, k + LONGEST_ARRAY), takesTurns ? 1 : this.options.jobs, onEnd);
      };
      if (!takesTurns) return submitAll();
      turn = turn.then(submitAll);
      return turn;
    });
    await Promise.all(arrays);
  }

  async close(): Promise<void> {
    if (this.shared) rmSync(this.shared.folder, { recursive: true, force: true, maxRetries: 3 });
  }

  private workplace(): NonNullable<Slurm["shared"]> {
    if (!this.shared) {
      mkdirSync(this.out, { recursive: true });
      const folder = mkdtempSync(join(resolve(this.out), "slurm-"));
      this.shared = { folder, builder: new CommandRunner(this.options.signal, { parent: folder }) };
    }
    return this.shared;
  }

  private async runArray(orders: readonly Order[], atOnce: number | undefined, onEnd: OnEnd): Promise<void> {
    const open = new Map(orders.map(({ job }, k) => [k, job]));
    try {
      const folder = mkdtempSync(join(this.workplace().folder, "array-"));
      const id = await this.submit(folder, orders, atOnce);
      const collect = (): void => {
        const names = new Set(readdirSync(folder));
        for (const [k, job] of open) {
          if (!names.has(`${k}.ended`)) continue;
          onEnd(job, deserialize(readFileSync(join(folder, `${k}.ended`))));
          open.delete(k);
        }
      };
      await this.waitFor(id, collect);
      if (open.size > 0) await pause(LAG_MS);
      collect();
      for (const [k, job] of open) {
        const log = join(folder, `${k}.log`);
        const end = existsSync(log) ? endOfLog(readFileSync(log, "utf8")) : "";
        onEnd(job, failed(job, new RunFailure(`the Slurm task ${id}_${k} failed or was cancelled${end}`)));
      }
    } catch (error) {
      for (const job of open.values()) onEnd(job, failed(job, error));
    }
  }

  /** Returns the job's id. */
  private async submit(folder: string, orders: readonly Order[], atOnce?: number): Promise<string> {
    if (this.options.signal?.aborted) throw new RunFailure("interrupted", "interrupted");
    for (const [k, order] of orders.entries()) writeAtomically(join(folder, `${k}.order`), serialize(order));
    writeAtomically(join(folder, "task.sh"), taskScript(folder));
    const answer = await slurm(
      "sbatch",
      "--parsable",
      "--job-name=plumbline",
      "--no-requeue",
      `--array=0-${orders.length - 1}${atOnce ? `%${atOnce}` : ""}`,
      `--output=${join(folder.replaceAll("%", "%%"), "%a.log")}`,
      ...resourcesOf(orders[0].job.run),
      join(folder, "task.sh"),
    );
    const id = /^(\d+)(;.*)?$/m.exec(answer)?.[1];
    if (!id) throw new RunFailure(`sbatch gave no job id: ${answer}`);
    return id;
  }

  /** Returns once the job has left the queue. If it throws, it has cancelled the job. */
  private async waitFor(id: string, collect: () => void): Promise<void> {
    const { signal } = this.options;
    try {
      for (let ms = FIRST_PAUSE_MS, silent = 0; ; ms = Math.min(1.1 * ms, LONGEST_PAUSE_MS)) {
        await pause(ms, undefined, { signal }).catch(() => undefined);
        const queued = await slurm("squeue", "--noheader", "--format=%i", `--jobs=${id}`).catch(
          (error: Error) => error,
        );
        collect();
        if (signal?.aborted) throw new RunFailure("interrupted", "interrupted");
        if (queued === "" || (queued instanceof Error && queued.message.includes("Invalid job id"))) return;
        silent = queued instanceof Error ? silent + 1 : 0;
        if (silent === MOST_SILENT_POLLS) throw queued;
      }
    } catch (error) {
      await slurm("scancel", id).catch((refusal: Error) =>
        console.error(`Job ${id} may still run: ${refusal.message}`),
      );
      throw error;
    }
  }
}
