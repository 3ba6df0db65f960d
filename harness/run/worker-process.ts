import type { Socket } from "node:net";
import type { Ended } from "./executor.js";
import { RunFailure } from "./failure.js";
import { addressLimit, isLackOfMemory, scriptArguments, thriftyFlags } from "./node.js";
import { Offspring } from "./offspring.js";
import { milliseconds } from "./process.js";
import type { Job } from "./worker.js";
import type { Answer } from "./worker-main.js";

/** The engine's last words and its trace fit in this. */
const KEPT_CHARACTERS = 8000;
/** After the process ends, how long its last words may take to arrive. */
const LAST_WORDS_MS = 200;

class Crash extends RunFailure {}

function nodeFlags(): string[] {
  const inherited = process.execArgv.filter((flag) => /^--(max[-_](old|semi)[-_]space|stack)[-_]size=/.test(flag));
  // As deep a stack as Node gives a thread.
  return ["--stack-size=3900", ...inherited, ...thriftyFlags()];
}

function causeOfDeath(status: number | null, killer: string | null, lastWords: string): string {
  const limit = addressLimit() ? ` (${addressLimit()})` : "";
  if (killer && isLackOfMemory(lastWords)) return `the run ran out of memory${limit}`;
  if (killer)
    return `the run was killed by ${killer}${killer === "SIGKILL" ? ", perhaps for lack of memory" : ""}${limit}`;
  return `the run crashed: its process exited with status ${status}${limit}`;
}

/** Makes one run at a time in a process that is replaced after any mishap, so that a run harms only itself. */
export class WorkerProcess {
  private offspring?: Offspring;
  private lastWords = "";

  constructor(private readonly signal?: AbortSignal) {}

  async run(job: Job, timeout: number): Promise<Ended> {
    const isUsed = this.offspring !== undefined;
    try {
      return await this.ask(job, timeout);
    } catch (error) {
      // What an earlier run left in the process may be to blame.
      if (isUsed && error instanceof Crash) return this.ask(job, timeout);
      throw error;
    }
  }

  close(): void {
    this.offspring?.kill();
    for (const stream of this.offspring?.child.stdio ?? []) (stream as Socket | null)?.unref();
    this.offspring = undefined;
  }

  private start(): Offspring {
    const offspring = new Offspring([process.execPath, ...nodeFlags(), ...scriptArguments("worker-main")], {
      serialization: "advanced",
      stdio: ["ignore", "pipe", "pipe", "ipc"],
    });
    const { child } = offspring;
    // Standard output may be one JSON document, so all that a solver logs goes to standard error.
    for (const stream of [child.stdout, child.stderr]) {
      stream?.on("data", (bytes: Buffer) => {
        process.stderr.write(bytes);
        this.lastWords = (this.lastWords + bytes.toString("latin1")).slice(-KEPT_CHARACTERS);
      });
    }
    child.on("error", () => undefined);
    return offspring;
  }

  private ask(job: Job, timeout: number): Promise<Ended> {
    if (!this.offspring?.child.connected) this.offspring = this.start();
    const { child } = this.offspring;
    this.lastWords = "";
    return new Promise((resolve, reject) => {
      let isOpen = true;
      const settle = (outcome: Ended | RunFailure, isSpent = true): void => {
        if (!isOpen) return;
        isOpen = false;
        clearTimeout(timer);
        this.signal?.removeEventListener("abort", interrupt);
        child.off("message", answered).off("exit", died).off("error", failed);
        if (isSpent) this.close();
        if (outcome instanceof RunFailure) reject(outcome);
        else resolve(outcome);
      };
      const answered = (answer: Answer): void => {
        if (answer?.constructor !== Object) return;
        if ("crash" in answer) settle(new Crash(answer.crash.message));
        else if ("ended" in answer) settle(answer.ended, answer.isSpent);
      };
      const died = (status: number | null, killer: string | null): void => {
        setTimeout(() => settle(new Crash(causeOfDeath(status, killer, this.lastWords))), LAST_WORDS_MS);
      };
      const failed = ({ message }: Error): void => {
        if (child.pid === undefined) settle(new Crash(`cannot start a process for the run: ${message}`));
      };
      const interrupt = (): void => settle(new RunFailure("interrupted", "interrupted"));
      const timer = setTimeout(
        () => settle(new RunFailure(`the solver timed out after ${timeout} s`)),
        milliseconds(timeout),
      );
      this.signal?.addEventListener("abort", interrupt);
      child.on("message", answered).on("exit", died).on("error", failed);
      if (this.signal?.aborted) interrupt();
      else child.send?.(job);
    });
  }
}
