// One task of a Slurm array: makes its run as the local executor would, and leaves the outcome beside its order.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { deserialize, serialize } from "node:v8";
import { INTERRUPTED, interruptibly } from "../cli/terminal.js";
import { writeAtomically } from "../formats/write.js";
import { CommandRunner } from "./commands.js";
import { LocalExecutor } from "./local.js";
import type { Order } from "./slurm.js";

const folder = process.argv[2];
const stem = join(folder, String(process.env.SLURM_ARRAY_TASK_ID));
const { job, prebuilt, keeping }: Order = deserialize(readFileSync(`${stem}.order`));

await interruptibly(async (signal) => {
  // {out} lies in the shared folder, where the ranks on other nodes see it too.
  const executor = new LocalExecutor(
    { jobs: 1, signal, keeping },
    new CommandRunner(signal, { parent: folder, prebuilt }),
    false,
  );
  const ended = await executor.execute(job);
  if (!signal.aborted) writeAtomically(`${stem}.ended`, serialize(ended));
  await executor.close();
  // Slurm must not record as complete a task that left no outcome.
  if (signal.aborted) process.exitCode = INTERRUPTED;
});
