import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { ancestorsOf, leadsOutside, realPath } from "../formats/paths.js";
import { locateModule } from "../run/modules.js";
import type { Suite } from "./suite.js";

function pathsOf({ folder, spec }: Suite): string[] {
  const modules = [spec, ...Object.values(spec.problems ?? {})].flatMap(({ solver }) => solver?.module ?? []);
  const named = [spec.claims ?? [], spec.images ?? []].flat().map((path) => resolve(folder, path));
  return [folder, ...named, ...modules.map((module) => locateModule(folder, module).file)];
}

/** The smallest folder that holds the suites and what they name, widened to their repository, or else their package. */
export function projectRoot(suites: readonly Suite[], further: readonly string[] = []): string {
  const paths = [...suites.flatMap(pathsOf), ...further].map(realPath);
  const around = ancestorsOf(paths[0]).filter((above) => paths.every((path) => !leadsOutside(above, path)));
  const installed = around.findIndex((above) => above.endsWith("node_modules"));
  const own = installed < 0 ? around : around.slice(0, installed);
  const marked = (mark: string): string | undefined => own.find((above) => existsSync(join(above, mark)));
  return marked(".git") ?? marked("package.json") ?? around[0];
}
