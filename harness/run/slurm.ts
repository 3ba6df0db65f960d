// Makes runs as Slurm job arrays. Orders and outcomes are files in a folder that the nodes share.
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { deserialize, serialize } from "node:v8";
import { quote } from "shlex";
import { InputError } from "../../kernels/core/errors.js";
import { writeAtomically } from "../formats/write.js";
import { Setup } from "../suite/setup.js";
import { isCommand } from "../suite/spec.js";
import { CommandRunner } from "./commands.js";
import type { Ended, Executor, ExecutorOptions } from "./executor.js";
import { failureOf, RunFailure } from "./failure.js";
import type { Keeping } from "./keep.js";
import { scriptArguments } from "./node.js";
import { expandCommand } from "./placeholders.js";
import { endOfLog, isOnPath } from "./process.js";
import { resourcesOf } from "./resources.js";
import { QueuedJob } from "./slurm-queue.js";
import { temporary } from "./warden.js";
import type { Job } from "./worker.js";
import { pathsOutside } from "./workplace.js";

export interface Order {
  readonly job: Job;
  /** The folder of its build. */
  readonly prebuilt?: string;
  readonly keeping?: Keeping;
}

type OnEnd = (job: Job, ended: Ended) => void;

/** Below Slurm's usual MaxArraySize. */
const LONGEST_ARRAY = 1000;
/** How long a shared file system may take to show a file that a node has written. */
const [LAG_MS, LAG_POLL_MS] = [75_000, 250];

const failed = ({ readings }: Job, error: unknown): Ended => ({
  outcomes: readings.map(() => failureOf(error)),
  seconds: 0,
});

/** Runs that write outside {out} could overwrite each other. */
function writesOutside({ run }: Job): boolean {
  const out = resolve("/{out}");
  return pathsOutside(expandCommand(new Setup(run), { out, build: "" }), out).length > 0;
}

const taskScript = (folder: string): string =>
  `#!/bin/sh\nexec ${[process.execPath, ...scriptArguments("slurm-task"), folder].map(quote).join(" ")}\n`;

export class Slurm implements Executor {
  private shared?: { readonly folder: string; readonly builder: CommandRunner; remove(): void };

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
        const prebuilt = isCommand(job.run.solver)
          ? await this.workplace().builder.built(new Setup(job.run))
          : undefined;
        const key = JSON.stringify([resourcesOf(job.run), writesOutside(job)]);
        if (!groups.has(key)) groups.set(key, []);
        groups.get(key)?.push({ job, prebuilt, keeping: this.options.keeping });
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
    this.shared?.builder.close();
    this.shared?.remove();
  }

  private workplace(): NonNullable<Slurm["shared"]> {
    if (!this.shared) {
      mkdirSync(this.out, { recursive: true });
      const folder = mkdtempSync(join(resolve(this.out), "slurm-"));
      this.shared = {
        folder,
        builder: new CommandRunner(this.options.signal, { parent: folder }),
        remove: temporary(folder),
      };
    }
    return this.shared;
  }

  private async runArray(orders: readonly Order[], atOnce: number | undefined, onEnd: OnEnd): Promise<void> {
    const { signal } = this.options;
    const open = new Map(orders.map(({ job }, k) => [k, job]));
    try {
      const folder = mkdtempSync(join(this.workplace().folder, "array-"));
      const queued = await this.submit(folder, orders, atOnce);
      const collect = (): boolean => {
        const names = new Set(readdirSync(folder));
        for (const [k, job] of open) {
          if (!names.has(`${k}.ended`)) continue;
          onEnd(job, deserialize(readFileSync(join(folder, `${k}.ended`))));
          open.delete(k);
        }
        return open.size === 0;
      };
      const broken = await queued.wait(collect, signal);
      const isAwaited = (): boolean => !collect() && [...open.keys()].some((k) => !broken.has(k));
      for (const end = performance.now() + LAG_MS; isAwaited() && performance.now() < end; await pause(LAG_POLL_MS))
        if (signal?.aborted) throw new RunFailure("interrupted", "interrupted");
      for (const [k, job] of open) {
        const log = join(folder, `${k}.log`);
        const end = existsSync(log) ? endOfLog(readFileSync(log, "utf8")) : "";
        const fate = broken.has(k)
          ? `failed or was cancelled (${broken.get(k)})`
          : "left no result in the shared folder";
        onEnd(job, failed(job, new RunFailure(`the Slurm task ${queued.id}_${k} ${fate}${end}`)));
      }
    } catch (error) {
      for (const job of open.values()) onEnd(job, failed(job, error));
    }
  }

  private submit(folder: string, orders: readonly Order[], atOnce?: number): Promise<QueuedJob> {
    if (this.options.signal?.aborted) throw new RunFailure("interrupted", "interrupted");
    for (const [k, order] of orders.entries()) writeAtomically(join(folder, `${k}.order`), serialize(order));
    writeAtomically(join(folder, "task.sh"), taskScript(folder));
    return QueuedJob.submit([
      "--job-name=plumbline",
      "--no-requeue",
      `--array=0-${orders.length - 1}${atOnce ? `%${atOnce}` : ""}`,
      `--output=${join(folder.replaceAll("%", "%%"), "%a.log")}`,
      ...resourcesOf(orders[0].job.run),
      join(folder, "task.sh"),
    ]);
  }
}
