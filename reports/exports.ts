import type { CheckResult, Results } from "./record.js";

/** A file of a report. Its path is relative to the folder of reports. */
export interface Export {
  readonly path: string;
  readonly content: string;
}

const LONGEST_NAME = 150;

/** Files named after their checks, and numbered where a name repeats. No id can lead out of the folder. */
export function exportsOf(
  { checks }: Results,
  folder: string,
  extension: string,
  contentsOf: (check: CheckResult) => string[],
): Export[] {
  const seen = new Map<string, number>();
  return checks.flatMap((check) => {
    const name = check.id.replace(/[^A-Za-z0-9-]+/g, "_").slice(0, LONGEST_NAME) || "_";
    return contentsOf(check).map((content) => {
      // Some file systems ignore case.
      const count = (seen.get(name.toLowerCase()) ?? 0) + 1;
      seen.set(name.toLowerCase(), count);
      return { path: `${folder}/${name}${count > 1 ? `+${count}` : ""}.${extension}`, content };
    });
  });
}
