import { Option } from "commander";
import { plural } from "../../../reports/format.js";
import type { ChallengeOptions } from "../../challenge/challenge.js";
import type { Trial } from "../../challenge/trial.js";
import { TIERS } from "../../suite/spec.js";
import { type CommonOptions, command, countOption, positiveOption, respond } from "../command.js";

function describe({ id, title, outcome, caughtBy, blewUp, message }: Trial): string {
  const catches = caughtBy.map((check) => (blewUp.includes(check) ? `${check} (blow-up)` : check));
  const detail = outcome === "caught" ? `by ${catches.join(", ")}` : message;
  const word = outcome === "caught" ? outcome : outcome.toUpperCase();
  return `${word.padEnd(9)}${id}${title ? `  ${title}` : ""}\n${" ".repeat(9)}${detail}`;
}

function summary(trials: readonly Trial[]): string {
  if (trials.length === 0)
    return "Nothing was tried: there is no list of defects, and no manufactured study in this tier.";
  const count = (outcome: Trial["outcome"]): number => trials.filter((trial) => trial.outcome === outcome).length;
  return `${plural(trials.length, "defect")}: ${count("caught")} caught, ${count("survived")} survived, ${plural(count("error"), "error")}`;
}

async function run(args: string[], options: CommonOptions & ChallengeOptions): Promise<void> {
  const { challenge } = await import("../../challenge/challenge.js");
  const { select } = await import("../../suite/discover.js");
  const { INTERRUPTED, interruptibly } = await import("../terminal.js");
  const selection = select(args);
  const onTrial = (trial: Trial): void => (options.json ? console.error : console.log)(describe(trial));
  await interruptibly(async (signal) => {
    const defects = await challenge(selection, { ...options, signal, onTrial });
    const allCaught = defects.length > 0 && defects.every(({ outcome }) => outcome === "caught");
    respond(options, {
      json: { defects },
      text: () => summary(defects),
      status: signal.aborted ? INTERRUPTED : Number(!allCaught),
    });
  });
}

export default command("challenge", "plant defects in a copy, and see that the checks fail")
  .argument("[selection...]", "suite files, folders, or prefixes of ids")
  .addOption(new Option("--tier <tier>", "of the checks that may catch them").choices(TIERS).default("quick"))
  .option("--terms", "perturb the terms of each manufactured PDE, also where a suite lists defects")
  .option("--data", "also perturb the boundary data of each side, and the initial data")
  .option("--perturb <share>", "by how much a term or the data are made larger", positiveOption, 0.1)
  .option("--jobs <n>", "runs at a time (default: the number of cores)", countOption)
  .action(run);
