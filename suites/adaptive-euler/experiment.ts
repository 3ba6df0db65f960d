// The wing's computed pressures beside those that Schmitt and Charpin measured (AGARD AR-138, 1979, run 308).
import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { readTables } from "../../harness/formats/table/read.js";
import { numbersOf } from "../../harness/formats/table/table.js";
import type { Probe } from "../../harness/run/readings.js";
import { total } from "../../kernels/core/cells/shape.js";
import { STATIONS, sectionOf, surfacesOf } from "./wing.js";

/** The share of the chord, a number with the sign of z, and Cp. */
type Tap = readonly number[];

/** Three taps at each station, which stand in where the whole measurement is absent. */
const FEW_TAPS: readonly Tap[][] = [
  [
    [0.1, 1, -0.465],
    [0.4, 1, -0.505],
    [0.466, -1, -0.263],
  ],
  [
    [0.099, 1, -0.889],
    [0.399, 1, -0.614],
    [0.467, -1, -0.269],
  ],
  [
    [0.1, 1, -1.032],
    [0.4, 1, -0.692],
    [0.47, -1, -0.279],
  ],
  [
    [0.1, 1, -1.058],
    [0.4, 1, -0.303],
    [0.472, -1, -0.285],
  ],
  [
    [0.1, 1, -1.093],
    [0.42, 1, -0.208],
    [0.45, -1, -0.268],
  ],
];

/** The file is that of NASA's Turbulence Modeling Resource. A folder that the user names must hold it. */
function measuredTaps(named = process.env.PLUMBLINE_DATA): readonly Tap[][] {
  const folder = named || fileURLToPath(new URL("../../../shared/data", import.meta.url));
  const file = join(folder, "onera-m6", "case_2308.dat");
  if (!named && !existsSync(file)) return FEW_TAPS;
  return readTables(file).map((table) => {
    const [x, z, cp] = [2, 3, 4].map((column) => numbersOf(table, column));
    return Array.from(x, (at, k) => [at, z[k], cp[k]]);
  });
}

/** The mean |Cp - experiment| over the taps of each station, on the last mesh. */
export const gap: Probe = (input) => {
  const [surface, taps] = [surfacesOf(input).at(-1) ?? [], measuredTaps()];
  return {
    gapToExperiment: STATIONS.map((station, k) => {
      const gaps = taps[k].map(([x, z, cp]) => Math.abs(sectionOf(surface, station, z > 0)(x) - cp));
      return total(gaps) / gaps.length;
    }),
  };
};
