// A control experiment: code that runs without a commit's files is not that commit's code.
import { CommandRunner } from "../../run/commands.js";
import type { RunSpec } from "../../suite/setup.js";
import type { Checkout } from "../checkout.js";
import { filesNamedBy, pastSide } from "./side.js";

export const NO_FILE = "it uses no file of the repository, so both sides would run the same code";

/** Only a command that names no file and has no build is tried, in an empty tree. */
export async function needsNoFile(today: RunSpec, checkout: Checkout, signal?: AbortSignal): Promise<boolean> {
  const named = filesNamedBy(today).filter((file) => checkout.moved(file) !== file && file !== today.folder);
  if (today.solver.build || named.length > 0) return false;
  if (today.solver.module !== undefined) return true;
  const [{ run }, runner] = [pastSide(today, checkout), new CommandRunner(signal)];
  const works = (): Promise<boolean> => runner.run(run, async () => true).catch(() => false);
  return checkout.withoutFiles(works, run.folder).finally(() => runner.close());
}
