import { Option } from "commander";
import type { Started } from "../../init/start.js";
import { STARTERS, type Starter } from "../../init/starters.js";
import { type CommonOptions, command, respond } from "../command.js";

interface Options extends CommonOptions {
  readonly language?: Starter;
}

function nextSteps({ folder, files: [suite, solver], missing }: Started): string {
  const steps = [
    missing && `Install ${missing}, which the solver needs.`,
    `Run \`plumbline verify\`${folder === "." ? "" : ` in ${folder}`}. It passes.`,
    `Put a mistake into ${solver}, and see it fail.`,
    `In ${suite}, state your own PDE and the command that runs your solver.`,
  ].filter(Boolean);
  return [`Wrote ${suite} and ${solver}. Next:`, ...steps.map((step, k) => `  ${k + 1}. ${step}`)].join("\n");
}

export default command("init", "start a suite, with a small solver that passes it")
  .argument("[folder]", "where to write", ".")
  .addOption(
    new Option("--language <name>", "of the solver (default: python if installed, else typescript)").choices(
      Object.keys(STARTERS),
    ),
  )
  .action(async (folder: string, options: Options) => {
    const started = (await import("../../init/start.js")).startProject(folder, options.language);
    respond(options, { json: started, text: () => nextSteps(started) });
  });
