// The columns of a run's history files, as series.
import { groupBy } from "../../reports/wording.js";
import type { HistoryFile } from "../formats/table/history-spec.js";
import type { Origin, Origins } from "../formats/table/origin.js";
import { readSeries, type Series } from "../formats/table/series.js";
import type { Doubts } from "./produce.js";

/** A name to which two files give different numbers is in doubt, which matters only if a check uses it. */
export function readHistories(
  files: readonly HistoryFile[],
  onWarning?: (message: string) => void,
): { series: Series; doubts: Doubts; origins: Origins } {
  const origins: Record<string, Origin> = {};
  const noting =
    (prefix: string) =>
    (name: string, origin: Origin): void => {
      origins[prefix + name] = origin;
    };
  const columns = files.flatMap(({ file, pattern, prefix = "" }) =>
    Object.entries(readSeries(file, { pattern, onWarning, onOrigin: noting(prefix) })).map(([name, numbers]) => ({
      name: prefix + name,
      file,
      numbers,
    })),
  );
  const [series, doubts]: [Series, Record<string, string>] = [{}, {}];
  for (const [name, [first, ...others]] of groupBy(columns, (column) => column.name)) {
    const rival = others.find(({ numbers }) => `${numbers}` !== `${first.numbers}`);
    if (rival) doubts[name] = `${first.file} and ${rival.file} both hold "${name}"; give one of them a "prefix"`;
    else series[name] = first.numbers;
  }
  return { series, doubts, origins };
}
