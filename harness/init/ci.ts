// Writes the workflow for a CI service, at the top of the repository that holds a suite's folder.
import { existsSync, lstatSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { InputError, messageOf } from "../../kernels/core/errors.js";
import { askGit, ownershipProblem } from "../bench/git.js";
import { ancestorsOf, leadsOutside, realPath } from "../formats/paths.js";
import { attempt } from "../run/attempt.js";
import { CI_FILES, type CiService } from "./ci-files.js";

/** Beside a pipeline that the project already has, to be included by it. */
const INCLUDED = ".gitlab/plumbline.yml";

export interface Workflow {
  readonly file: string;
  /** What is left for the user to do. */
  readonly steps: readonly string[];
}

function dependsOnPlumbline(folder: string): boolean {
  const manifest = attempt(() => JSON.parse(readFileSync(join(folder, "package.json"), "utf8")));
  return manifest?.name === "plumbline" || "plumbline" in { ...manifest?.dependencies, ...manifest?.devDependencies };
}

/** Refuses at once if it cannot be written. The function that it returns writes it. */
export function planWorkflow(folder: string, service: CiService): () => Workflow {
  const standing = ancestorsOf(resolve(folder)).find(existsSync) as string;
  const own = join(realPath(standing), relative(standing, resolve(folder)));
  const problem = ownershipProblem(standing);
  if (problem) throw new InputError(`--ci: ${problem}`);
  const top = askGit(standing, ["rev-parse", "--show-toplevel"]) ?? own;
  const way = relative(top, own);
  if (!/^[\p{L}\p{N} _./+-]*$/u.test(way))
    throw new InputError(`--ci: a workflow cannot safely name the folder "${way}"; rename it`);

  const { path, textOf } = CI_FILES[service];
  const isTaken = (name: string): boolean => attempt(() => lstatSync(join(top, name))) !== undefined;
  const isIncluded =
    service === "gitlab" &&
    isTaken(path) &&
    !attempt(() => readFileSync(join(top, path), "utf8").startsWith(".plumbline:"));
  const name = isIncluded ? INCLUDED : path;
  const file = relative(realPath(process.cwd()), join(top, name));
  if (isTaken(name)) throw new InputError(`${file} exists, and init overwrites nothing`);

  return () => {
    try {
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, textOf(way && `${way}/`), { flag: "wx" });
    } catch (error) {
      throw new InputError(`cannot write ${file}: ${messageOf(error)}`);
    }
    const isInstalled = ancestorsOf(own).some((above) => !leadsOutside(top, above) && dependsOnPlumbline(above));
    const steps = [
      !isInstalled &&
        "Add Plumbline to package.json with `npm install --save-dev`, and commit the lock file: the workflow runs `npm ci`.",
      `In ${file}, add the programs that your solver needs.`,
      isIncluded && `Add \`include: ${INCLUDED}\` to ${path}.`,
      service === "gitlab" &&
        "In the project's CI/CD settings, allow the job token to push to the repository, for the history.",
      "Commit it with the suite, and let git ignore plumbline-out/ and plumbline-history.jsonl.",
    ];
    return { file, steps: steps.filter((step) => step !== false) };
  };
}
