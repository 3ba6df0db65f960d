import { join } from "node:path";
import { Option } from "commander";
import { CI_FILES, type CiService } from "../../init/ci-files.js";
import type { Started } from "../../init/start.js";
import { RUNNERS, type Runner, STARTERS, type Starter } from "../../init/starters.js";
import { type CommonOptions, command, respond } from "../command.js";

interface Options extends CommonOptions {
  readonly language?: Starter;
  readonly runner?: Runner;
  readonly ci?: CiService;
}

const whatNext = (files: readonly string[], steps: readonly string[]): string =>
  [`Wrote ${files.join(" and ")}. Next:`, ...steps.map((step, k) => `  ${k + 1}. ${step}`)].join("\n");

function nextSteps({ folder, language, files: [suite, source], missing, note }: Started): string {
  const caseFolder = STARTERS[language].folder;
  const solver = caseFolder ? join(folder, caseFolder) : source;
  const steps = [
    ...(missing ? [`Install ${missing}, which the solver needs.`] : []),
    `Run \`plumbline verify\`${folder === "." ? "" : ` in ${folder}`}. It passes.`,
    `Put a mistake into ${solver}, and see it fail.`,
    `In ${suite}, state your own PDE and the command that runs your solver.`,
  ];
  return [whatNext([suite, solver], steps), note].filter(Boolean).join("\n");
}

async function init(folder: string, options: Options): Promise<void> {
  const { language, runner, ci } = options;
  // Each may refuse, so all are asked before anything is written.
  const writeRunner = runner && (await import("../../init/runners.js")).planRunner(folder, runner);
  const writeWorkflow = ci && (await import("../../init/ci.js")).planWorkflow(folder, ci);
  const keepsSuite =
    (runner || ci) && !language && (await import("../../suite/discover.js")).suiteFilesIn(folder).length > 0;
  const started = keepsSuite ? undefined : (await import("../../init/start.js")).startProject(folder, language);
  const [tests, workflow] = [writeRunner?.(), writeWorkflow?.()];
  const added = [tests, workflow && { ...workflow, files: [workflow.file] }].filter((part) => part !== undefined);
  const lines = [started && nextSteps(started), ...added.map(({ files, steps }) => whatNext(files, steps))];
  respond(options, {
    json: { folder, ...started, files: [started, ...added].flatMap((part) => part?.files ?? []) },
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
    new Option("--runner <name>", "make each check a test there; write a suite only if there is none").choices(RUNNERS),
  )
  .addOption(
    new Option("--ci <service>", "write its workflow, and a suite only if there is none").choices(
      Object.keys(CI_FILES),
    ),
  )
  .action(init);
