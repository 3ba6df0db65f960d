// The `factor` command's work.
import { InputError, within } from "../../kernels/core/errors.js";
import { figure } from "../../reports/format.js";
import { readText } from "../formats/text.js";
import { type Measurement, measure } from "./histories.js";
import { readMethod } from "./method.js";
import { readResiduals } from "./monitor.js";
import { type Prediction, predict } from "./predict.js";

export interface FactorOptions {
  readonly max?: number;
  /** The column of residuals. */
  readonly y?: string;
}

const describesMethod = (file: string): boolean =>
  /\.ya?ml$/i.test(file) || /"(stencil|smoother)"\s*:/.test(readText(file));

export function factorOf(files: readonly string[], { max, y }: FactorOptions = {}): Prediction | Measurement {
  const range =
    max === undefined ? undefined : { text: `at most ${figure(max)}`, holds: (factor: number) => factor <= max };
  if (!files.some(describesMethod)) return measure(files.flatMap(readResiduals), range, y);
  if (files.length > 1 || y !== undefined) throw new InputError("a stencil file is analysed alone, and has no columns");
  const method = readMethod(files[0]);
  return within(files[0], () => predict(method, range));
}
