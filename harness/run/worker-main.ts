// A worker process: answers each job that its parent sends.
import type { Ended } from "./executor.js";
import { type Failure, failureOf } from "./failure.js";
import work, { type Job } from "./worker.js";

export type Answer =
  /** `isSpent`: the run left something going, so the process must not serve another. */
  { readonly ended: Ended; readonly isSpent: boolean } | { readonly crash: Failure };

/** How long the timers and promises that a solver left behind get to end, or to throw. */
const SETTLING_MS = 1500;

const { channel } = process;
const send = (process.send as NonNullable<typeof process.send>).bind(process) as (answer: Answer) => void;

/** Whether all pending work came to an end in time. */
function settled(): Promise<boolean> {
  return new Promise((resolve) => {
    const end = (isIdle: boolean): void => {
      clearTimeout(timer);
      process.off("beforeExit", idle);
      channel?.ref();
      resolve(isIdle);
    };
    const idle = (): void => end(true);
    const timer = setTimeout(() => end(false), SETTLING_MS).unref();
    process.on("beforeExit", idle);
    channel?.unref();
  });
}

process.on("uncaughtException", (error) => send({ crash: { ...failureOf(error), failure: "error" } }));
process.on("disconnect", () => process.exit());
process.on("message", async (job: Job) => {
  const ended = await work(job);
  send({ ended, isSpent: !(await settled()) });
});
