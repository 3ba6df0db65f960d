import { type ChildProcess, type SpawnOptions, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { GRACE_MS, killFamily, MARK, membersOf, signalProcess } from "./family.js";
import { watch } from "./warden.js";

/** A child process in a session of its own. Whatever it starts ends with it, and with Plumbline. */
export class Offspring {
  readonly child: ChildProcess;
  private readonly mark = randomUUID();
  private doomed: number[] = [];
  private deadline?: NodeJS.Timeout;

  constructor([program, ...args]: readonly string[], options: SpawnOptions) {
    const env = { ...process.env, ...options.env, [MARK]: this.mark };
    this.child = spawn(program, args, { ...options, env, detached: true });
    const { pid } = this.child;
    if (pid === undefined) return;
    const release = watch({ pid, mark: this.mark });
    this.child.on("exit", (status) => {
      clearTimeout(this.deadline);
      // After a success, a daemon that it started on purpose, such as a compiler's cache, may stay.
      if (status === 0 && !this.deadline) signalProcess(-pid, "SIGKILL");
      else this.kill();
      release();
    });
  }

  /** Asks it to end, and kills what is left after a short while. */
  terminate(): void {
    const { pid, exitCode, signalCode } = this.child;
    if (pid === undefined || this.deadline || exitCode !== null || signalCode !== null) return;
    this.doomed = membersOf({ pid, mark: this.mark });
    signalProcess(-pid, "SIGTERM");
    this.deadline = setTimeout(() => this.kill(), GRACE_MS);
  }

  kill(): void {
    killFamily({ pid: this.child.pid, mark: this.mark });
    for (const id of this.doomed) signalProcess(id, "SIGKILL");
    this.child.kill("SIGKILL");
  }
}
