import { join } from "node:path";
import { judgeTables } from "../../harness/convergence/study-order.js";
import { factorOf } from "../../harness/factor/factor.js";
import { readTables } from "../../harness/formats/table/read.js";
import { readSeries } from "../../harness/formats/table/series.js";
import { scratch } from "../support/environment.js";

export const fileOf = (content, name = "t.log") => join(scratch({ [name]: content }), name);
export const logOf = (...lines) => `${lines.flat(Infinity).join("\n")}\n`;
export const times = (count, line) => Array.from({ length: count }, (_, k) => line(k));
/** As C's %e. */
export const e = (value, digits = 6) => value.toExponential(digits).replace(/e([+-])(\d)$/, "e$10$2");

export const orderIn = (text, options = {}) => judgeTables(readTables(fileOf(text), options), options);
export const factorIn = (text, options) =>
  factorOf(
    [text].flat().map((one) => fileOf(one)),
    options,
  );
export const seriesIn = (text, options) => readSeries(fileOf(text), options);
