// Digests of what was checked, so that `merge` can tell the results of different trees apart.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { globSync } from "tinyglobby";
import type { Sources } from "../../reports/record.js";
import { groupBy } from "../../reports/wording.js";
import { historiesOf } from "../formats/table/history-spec.js";
import { attempt } from "../run/attempt.js";
import { LEFT_OUT } from "../run/template.js";
import type { Selection } from "../suite/discover.js";
import type { Suite } from "../suite/suite.js";

const LARGEST_SCRIPT = 4 << 20;

const digestOf = (data: string | Buffer): string => createHash("sha256").update(data).digest("hex").slice(0, 16);

function uncommitted(): string | null {
  const args = ["diff", "HEAD", "--binary", "--full-index", "--no-ext-diff", "--no-color", "--submodule=diff"];
  const { status, stdout } = spawnSync("git", args, { maxBuffer: 1 << 30 });
  return status === 0 && stdout.length > 0 ? digestOf(stdout) : null;
}

/** A template is a file, or a folder of them. */
function filesIn(folder: string, template: string): string[] {
  const cwd = resolve(folder, template.replace("{suite}", "."));
  const ignore = LEFT_OUT.map((name) => `**/${name}/**`);
  const inner = attempt(() => statSync(cwd))?.isDirectory() ? globSync("**", { cwd, dot: true, ignore }) : [];
  return [template, ...inner.sort().map((file) => `${template}/${file}`)];
}

/** The text files that its solvers name. A compiled program may differ between two honest builds. */
function scriptsOf({ name, folder, spec }: Suite): [string, string][] {
  const solvers = [spec, ...Object.values(spec.problems ?? {})].flatMap(({ solver }) => solver ?? []);
  const written = solvers.flatMap(({ output, history }) =>
    [output, historiesOf(history).map(({ file }) => file)].flat(),
  );
  const words = solvers
    .flatMap(({ module, command, steps, build, template }) => [
      module?.split("#")[0],
      command,
      steps,
      build,
      template && filesIn(folder, template),
    ])
    .flat(2)
    .filter((word): word is string => typeof word === "string" && !written.includes(word) && !word.endsWith(".log"));
  return words.flatMap((word) => {
    const file = resolve(folder, word.replace("{suite}", "."));
    const stats = attempt(() => statSync(file));
    const bytes = stats?.isFile() && stats.size <= LARGEST_SCRIPT ? attempt(() => readFileSync(file)) : undefined;
    return bytes && !bytes.includes(0) ? [[`${word} of ${name}`, digestOf(bytes)]] : [];
  });
}

export function sourcesOf({ checks, settings }: Selection): Sources {
  const suites = [...new Set(checks.map(({ suite }) => suite))];
  const textOf = ({ spec, claims }: Suite): string => JSON.stringify([spec, claims]);
  // Files that share a name are told apart by their first check.
  const texts = groupBy(suites, ({ name, spec }) => `${name}/${spec.checks?.[0].id}`).map(([key, own]) => [
    `the suite file of ${key}`,
    digestOf(own.map(textOf).join()),
  ]);
  return { changes: uncommitted(), files: Object.fromEntries([...texts, ...suites.flatMap(scriptsOf)]), settings };
}
