// A job array in Slurm's queue.
import { execFile } from "node:child_process";
import { setTimeout as pause } from "node:timers/promises";
import { promisify } from "node:util";
import { messageOf } from "../../kernels/core/errors.js";
import { RunFailure } from "./failure.js";
import { watch } from "./warden.js";

/** The queue is asked ever less often, to spare the controller. */
const [FIRST_PAUSE_MS, LONGEST_PAUSE_MS] = [300, 15_000];
const MOST_SILENT_POLLS = 20;
/** How long a job may be missing from the answers before that means that Slurm has forgotten it. */
const ABSENCE_MS = 60_000;

const BROKEN = /^(BOOT_FAIL|CANCELLED|DEADLINE|FAILED|NODE_FAIL|OUT_OF_MEMORY|PREEMPTED|REVOKED|SPECIAL_EXIT|TIMEOUT)/;
/** Reasons for waiting that no passing of time removes: the job asks for more than one job may have, or is not allowed. */
const NEVER_STARTS =
  /^(Partition(Time|Node)Limit|PartitionConfig|BadConstraints|DependencyNeverSatisfied|Invalid(Account|QOS)|(Account|QOS)NotAllowed|MaxMemPerLimit|(Assoc|QOS)Max\w*Per(Job|Node)\w*|QOSMin\w*|launch failed requeued held)/;

/** Users filter and format these programs through the environment, which would hide our jobs. */
async function slurm(program: string, args: readonly string[]): Promise<string> {
  const isOwn = (name: string): boolean => program === "sbatch" || !/^(SQUEUE|SCANCEL)_/.test(name);
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => isOwn(name)));
  try {
    return (await promisify(execFile)(program, args, { env })).stdout.trim();
  } catch (error) {
    throw new RunFailure(`${program} failed: ${(error as { stderr?: string }).stderr?.trim() || messageOf(error)}`);
  }
}

interface Task {
  readonly index: number;
  readonly state: string;
  readonly reason: string;
}

export class QueuedJob {
  private readonly release: () => void;

  private constructor(
    readonly id: string,
    private readonly cluster: readonly string[],
  ) {
    this.release = watch({ cancel: ["scancel", ...cluster, id] });
  }

  static async submit(args: readonly string[]): Promise<QueuedJob> {
    const answer = await slurm("sbatch", ["--parsable", ...args]);
    const [, id, cluster] = /^(\d+)(?:;(\S+))?$/m.exec(answer) ?? [];
    if (!id) throw new RunFailure(`sbatch gave no job id: ${answer}`);
    return new QueuedJob(id, cluster ? [`--clusters=${cluster}`] : []);
  }

  /**
   * Returns once `collect` has all it wants or the job is over, with the state of each task that ended badly.
   * If it throws, it has cancelled the job.
   */
  async wait(collect: () => boolean, signal?: AbortSignal): Promise<ReadonlyMap<number, string>> {
    const broken = new Map<number, string>();
    try {
      let [silent, lastSeen] = [0, performance.now()];
      for (let ms = FIRST_PAUSE_MS; ; ms = Math.min(1.1 * ms, LONGEST_PAUSE_MS)) {
        await pause(ms, undefined, { signal }).catch(() => undefined);
        const tasks = await this.tasks().catch((error: Error) => error);
        const isComplete = collect();
        if (signal?.aborted) throw new RunFailure("interrupted", "interrupted");
        silent = tasks instanceof Error ? silent + 1 : 0;
        if (tasks instanceof Error || tasks.length === 0) {
          if (isComplete || (silent === 0 && performance.now() - lastSeen > ABSENCE_MS)) return broken;
          if (silent === MOST_SILENT_POLLS) throw tasks;
          continue;
        }
        lastSeen = performance.now();
        const stuck = tasks.find(({ state, reason }) => state === "PENDING" && NEVER_STARTS.test(reason));
        if (stuck) throw new RunFailure(neverStarts(this.id, stuck.reason));
        for (const { index, state } of tasks) if (BROKEN.test(state)) broken.set(index, state);
        if (tasks.every(({ state }) => state === "COMPLETED" || BROKEN.test(state))) return broken;
      }
    } catch (error) {
      await slurm("scancel", [...this.cluster, this.id]).catch((refusal: Error) =>
        console.error(`Job ${this.id} may still run: ${refusal.message}`),
      );
      throw error;
    } finally {
      this.release();
    }
  }

  /** Slurm goes on listing a task for some minutes after its end. */
  private async tasks(): Promise<Task[]> {
    const question = ["--noheader", "--array", "--states=all", "--format=%i|%T|%r", `--jobs=${this.id}`];
    const answer = await slurm("squeue", [...this.cluster, ...question]).catch((error: Error) => {
      if (error.message.includes("Invalid job id")) return "";
      throw error;
    });
    return answer
      .split("\n")
      .filter((line) => line.trimStart().startsWith(this.id))
      .map((line) => {
        const [name, state = "", reason = ""] = line.trim().split("|");
        return { index: Number(name.split("_")[1]), state, reason };
      });
  }
}

function neverStarts(id: string, reason: string): string {
  const cure = "ask for less with solver.timeout or solver.resources, or choose another partition";
  // Slurm first gives this one reason for whichever limit of the partition is exceeded.
  const gloss = reason === "PartitionConfig" ? ": PartitionTimeLimit, or another limit of the partition" : "";
  return `the Slurm job ${id} can never start (${reason}${gloss}), and was cancelled; ${cure}`;
}
