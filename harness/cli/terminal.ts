// What a long command needs from its terminal: a progress bar, and a clean end on Ctrl-C.
import { setMaxListeners } from "node:events";
import { SingleBar } from "cli-progress";

export const INTERRUPTED = 130;

/** A bar on standard error, and nothing at all when that is not a terminal. */
export function progressBar(): { update(done: number, total: number): void; stop(): void } {
  const bar = new SingleBar({
    format: "{bar} {value}/{total} runs, {duration_formatted}",
    clearOnComplete: true,
    linewrap: true,
    barsize: 30,
  });
  let started = false;
  return {
    update(done, total) {
      if (started) bar.setTotal(total);
      else bar.start(total, done);
      started = true;
      bar.update(done);
    },
    stop: () => bar.stop(),
  };
}

/** Runs `work` with a signal that Ctrl-C aborts, in place of ending the process with children still running. */
export async function interruptibly<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  const abort = (): void => controller.abort();
  const signals = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
  setMaxListeners(0, controller.signal);
  for (const name of signals) process.once(name, abort);
  try {
    return await work(controller.signal);
  } finally {
    for (const name of signals) process.off(name, abort);
  }
}
