// The wing's computed pressures beside those that Schmitt and Charpin measured (AGARD AR-138, 1979, run 308).

import { join } from "node:path";
import { readTables } from "../../harness/formats/table/read.js";
import { numbersOf } from "../../harness/formats/table/table.js";
import { midpoints } from "../../harness/measure/line.js";
import { mean } from "../../harness/measure/lists.js";
import type { Probe } from "../../harness/run/readings.js";
import { STATIONS, sectionOf, surfacesOf } from "./wing.js";

/** By station: the mean of the measured Cp, taken as linear between the taps, over each fifth of the chord. */
const LOWER_MEANS = [
  [-0.03, -0.179, -0.242, -0.149, 0.026],
  [-0.044, -0.198, -0.246, -0.126, 0.068],
  [-0.019, -0.216, -0.25, -0.116, 0.083],
  [-0.032, -0.239, -0.252, -0.106, 0.089],
  [-0.085, -0.275, -0.261, -0.099, 0.085],
];
const UPPER_MEANS = [
  [-0.52, -0.47, -0.539, -0.254, 0.028],
  [-0.739, -0.569, -0.539, -0.16, 0.084],
  [-0.9, -0.627, -0.428, -0.123, 0.101],
  [-0.985, -0.638, -0.239, -0.1, 0.109],
  [-1.02, -0.539, -0.204, -0.081, 0.106],
];
const SAMPLES = 100;

const gapsOfMeans = (cp: (x: number) => number, measured: readonly number[]): number[] =>
  measured.map((value, k, { length }) =>
    Math.abs(mean(midpoints(k / length, (k + 1) / length, SAMPLES).map(cp)) - value),
  );

/**
 * The mean |Cp - experiment| at each station of the last mesh, over the fifths of both sides. Where PLUMBLINE_DATA names
 * a folder with the file of NASA's Turbulence Modeling Resource, the means over all taps follow.
 */
export const gap: Probe = (input) => {
  const surface = surfacesOf(input).at(-1) ?? [];
  const sections = STATIONS.map((station) => [false, true].map((isUpper) => sectionOf(surface, station, isUpper)));
  const byFifths = sections.map(([lower, upper], k) =>
    mean([...gapsOfMeans(lower, LOWER_MEANS[k]), ...gapsOfMeans(upper, UPPER_MEANS[k])]),
  );
  const folder = process.env.PLUMBLINE_DATA;
  if (!folder) return { gapToExperiment: byFifths };
  const tables = readTables(join(folder, "onera-m6", "case_2308.dat"));
  const byTaps = sections.map(([lower, upper], k) => {
    const [x, z, cp] = [2, 3, 4].map((column) => numbersOf(tables[k], column));
    return mean(Array.from(x, (at, tap) => Math.abs((z[tap] > 0 ? upper : lower)(at) - cp[tap])));
  });
  return { gapToExperiment: [...byFifths, ...byTaps] };
};
