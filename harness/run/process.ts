import { accessSync, constants, existsSync } from "node:fs";
import { delimiter, resolve } from "node:path";
import type { Readable } from "node:stream";
import { RunFailure } from "./failure.js";
import { Offspring } from "./offspring.js";
import type { Invocation } from "./placeholders.js";

export const DEFAULT_TIMEOUT = 3600;
/** Standard output is kept for the values in it; of a flood, only the end. */
export const KEPT_OUTPUT = 16 << 20;
export const LOG_CHARACTERS = 2000;
const LOG_LINES = 15;
/** After the program ends, how long something that escaped its group may hold the pipes open. */
const LINGER_MS = 1000;

export interface Finished {
  readonly stdout: string;
  /** Whether the start of standard output was dropped. */
  readonly truncated: boolean;
  /** The last lines of both streams, to close a message with; may be empty. */
  readonly log: string;
}

export function findProgram(program: string, folder: string): string | undefined {
  const folders = program.includes("/") ? [folder] : (process.env.PATH ?? "").split(delimiter);
  return folders
    .map((candidate) => resolve(candidate, program))
    .find((file) => {
      try {
        accessSync(file, constants.X_OK);
        return true;
      } catch {
        return false;
      }
    });
}

export const isOnPath = (program: string, folder: string): boolean => findProgram(program, folder) !== undefined;

/** The last lines of a log, to close a message with; may be empty. */
export function endOfLog(text: string): string {
  const lines = text.slice(-LOG_CHARACTERS).trimEnd().split("\n").slice(-LOG_LINES).join("\n");
  return lines ? `; its output ends:\n${lines}` : "";
}

/** Timers overflow beyond 2^31 ms. */
export const milliseconds = (seconds: number): number => Math.min(Math.ceil(1000 * seconds), 2 ** 31 - 1);

/** Runs a program without a shell. All that it starts ends with it. Rejects with a RunFailure. */
export function runProcess(
  { argv, cwd, env }: Invocation,
  timeout: number,
  signal?: AbortSignal,
  onOutput?: (text: string) => void,
): Promise<Finished> {
  return new Promise((finish, reject) => {
    const [program] = argv;
    const offspring = new Offspring(argv, { cwd, env, stdio: ["ignore", "pipe", "pipe"] });
    const { child } = offspring;
    const streams = [child.stdout, child.stderr] as Readable[];
    let [stdout, both, truncated] = ["", "", false];
    let verdict: ((log: string) => RunFailure) | undefined;
    const stop = (reason: (log: string) => RunFailure) => (): void => {
      verdict ??= reason;
      offspring.terminate();
    };
    const timer = setTimeout(
      stop((log) => new RunFailure(`${program} timed out after ${timeout} s${log}`)),
      milliseconds(timeout),
    );
    const interrupt = stop(() => new RunFailure("interrupted", "interrupted"));
    signal?.addEventListener("abort", interrupt);
    if (signal?.aborted) interrupt();

    for (const stream of streams) {
      stream.setEncoding("utf8").on("data", (text: string) => {
        onOutput?.(text);
        both = (both + text).slice(-LOG_CHARACTERS);
        if (stream === child.stdout) stdout += text;
        if (stdout.length > 2 * KEPT_OUTPUT) [stdout, truncated] = [stdout.slice(-KEPT_OUTPUT), true];
      });
    }
    child.on("error", ({ code, message }: NodeJS.ErrnoException) => {
      const absent = existsSync(cwd) ? "there is no such program" : `there is no folder ${cwd}`;
      verdict ??= () => new RunFailure(`cannot start ${program}: ${code === "ENOENT" ? absent : message}`);
    });
    child.on("exit", () => {
      setTimeout(() => streams.map((stream) => stream.destroy()), LINGER_MS).unref();
    });
    child.on("close", (status, killer) => {
      clearTimeout(timer);
      signal?.removeEventListener("abort", interrupt);
      const log = endOfLog(both);
      if (verdict) reject(verdict(log));
      else if (killer) reject(new RunFailure(`${program} was killed by ${killer}${log}`));
      else if (status !== 0) reject(new RunFailure(`${program} ended with status ${status}${log}`, "exited"));
      else finish({ stdout, truncated, log });
    });
  });
}
