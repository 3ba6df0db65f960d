import { Option } from "commander";
import { CI_FILES, type CiService } from "../../init/ci-files.js";
import type { Started } from "../../init/start.js";
import { STARTERS, type Starter } from "../../init/starters.js";
import { type CommonOptions, command, respond } from "../command.js";

interface Options extends CommonOptions {
  readonly language?: Starter;
  readonly ci?: CiService;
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

async function startCi(folder: string, service: CiService, options: Options): Promise<void> {
  const writeWorkflow = (await import("../../init/ci.js")).planWorkflow(folder, service);
  const hasSuite = (await import("../../suite/discover.js")).suiteFilesIn(folder).length > 0;
  const started =
    hasSuite && !options.language
      ? undefined
      : (await import("../../init/start.js")).startProject(folder, options.language);
  const { file, steps } = writeWorkflow();
  const lines = [
    started && nextSteps(started),
    `Wrote ${file}. Next:`,
    ...steps.map((step, k) => `  ${k + 1}. ${step}`),
  ];
  respond(options, {
    json: { folder, ...started, files: [...(started?.files ?? []), file] },
    text: () => lines.filter(Boolean).join("\n"),
  });
}

export default command("init", "start a suite, with a small solver that passes it")
  .argument("[folder]", "where to write", ".")
  .addOption(
    new Option("--language <name>", "of the solver (default: python if installed, else typescript)").choices(
      Object.keys(STARTERS),
    ),
  )
  .addOption(
    new Option("--ci <service>", "write its workflow, and a suite only if there is none").choices(
      Object.keys(CI_FILES),
    ),
  )
  .action(async (folder: string, options: Options) => {
    if (options.ci) return startCi(folder, options.ci, options);
    const started = (await import("../../init/start.js")).startProject(folder, options.language);
    respond(options, { json: started, text: () => nextSteps(started) });
  });
