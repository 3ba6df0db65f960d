// The `factor` command's work.
import { InputError, within } from "../../kernels/core/errors.js";
import { figure } from "../../reports/format.js";
import { MOST_BYTES, type TableOptions } from "../formats/table/read.js";
import { readText } from "../formats/text.js";
import { type HistoryOptions, type Measurement, measureFiles } from "./histories.js";
import { readMethod } from "./method.js";
import { readResiduals } from "./monitor.js";
import { type Prediction, predict } from "./predict.js";

export interface FactorOptions extends HistoryOptions, TableOptions {
  readonly max?: number;
}

const describesMethod = (file: string): boolean =>
  /\.ya?ml$/i.test(file) || /"(stencil|smoother)"\s*:/.test(readText(file, MOST_BYTES));

export function factorOf(files: readonly string[], options: FactorOptions = {}): Prediction | Measurement {
  const { max, y, log10, pattern, meshes } = options;
  const range =
    max === undefined ? undefined : { text: `at most ${figure(max)}`, holds: (factor: number) => factor <= max };
  if (!files.some(describesMethod))
    return measureFiles(
      files.map((file) => readResiduals(file, options)),
      range,
      options,
    );
  if (files.length > 1 || (y ?? log10 ?? pattern ?? meshes) !== undefined)
    throw new InputError("a stencil file is analysed alone, and has no columns");
  const method = readMethod(files[0]);
  return within(files[0], () => predict(method, range));
}
