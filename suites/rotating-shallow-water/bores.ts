import { lastCrossing, midpoints, valuesAlong } from "../../harness/measure/line.js";
import type { Probe, ProbeInput } from "../../harness/run/readings.js";
import { arrayOf, type Field } from "../../kernels/core/field/field.js";
import { burgersSine } from "../../references/exact/burgers.js";
import { integral, largest, snapshotsOf, timesOf, waveEnergy } from "./cells.js";

/** (59), per unit width, and (60), against the simple wave of Sec. 5.1. */
export const simpleWaveErrors: Probe = ({ field }) => {
  const { u: invariant } = burgersSine.create({ mean: 0, amplitude: 1, period: 2 });
  const result = field("h");
  const width = integral(result, ["h"], () => 1) / 2;
  const exact = { h: (q: number) => (q - 3) ** 2 / 9, hu: (q: number) => ((q - 3) ** 2 * (3 + 2 * q)) / 27 };
  return Object.fromEntries(
    Object.entries(exact).flatMap(([name, of]) => {
      const error = ([value]: readonly number[], x: number): number =>
        Math.abs(value - of(invariant(x, 0, 0, result.time)));
      return [
        [`l2_${name}`, Math.sqrt(integral(result, [name], (values, x) => error(values, x) ** 2, 7) / width)],
        [`max_${name}`, largest(result, [name], error)],
      ];
    }),
  );
};

/** Cells on each side of the steepest gradient that a bore and its ripples may take. */
const BORE_CELLS = 5;

/** On a periodic row of cells. The overshoot is how far h leaves the range of the smooth flanks, drawn on to the bore. */
function boreIn(field: Field, width: number): { share: number; distance: number; overshoot: number } {
  const [h, viscosity] = [arrayOf(field, "h").data, field.arrays.viscosity?.data ?? []];
  const n = h.length / 4;
  const cornersAt = (cell: number): number[] => Array.from(h.subarray(4 * ((cell + n) % n)).subarray(0, 4));
  const mean = (cell: number): number => cornersAt(cell).reduce((a, b) => a + b) / 4;
  const gradients = Array.from({ length: n }, (_, cell) => Math.abs(mean(cell + 1) - mean(cell - 1)));
  const steepest = gradients.indexOf(Math.max(...gradients));
  const gaps = Array.from(viscosity).flatMap((own, cell) => (own > 0 ? [Math.abs(cell - steepest)] : []));
  const flanks = [-BORE_CELLS, BORE_CELLS].flatMap((offset) => {
    const [near, far] = [mean(steepest + offset), mean(steepest + 2 * offset)];
    return [near, 2 * near - far];
  });
  const [low, high] = [Math.min(...flanks), Math.max(...flanks)];
  const near = Array.from({ length: 2 * BORE_CELLS - 1 }, (_, k) => cornersAt(steepest - BORE_CELLS + 1 + k)).flat();
  return {
    share: gaps.length / n,
    distance: (Math.max(0, ...gaps.map((gap) => Math.min(gap, n - gap))) * width) / n,
    overshoot: Math.max(Math.max(...near) - high, low - Math.min(...near)) / (high - low),
  };
}

const SMOOTH_UNTIL = 0.15;
const BROKEN_FROM = 0.45;

export const marks: Probe = (input) => {
  const during = (from: number, to: number): ReturnType<typeof boreIn>[] =>
    snapshotsOf(input)
      .filter(({ time = NaN }) => time > from - 1e-9 && time < to + 1e-9)
      .map((field) => boreIn(field, Number(input.parameters.width)));
  const late = during(BROKEN_FROM, Infinity);
  return {
    earlyShare: during(0, SMOOTH_UNTIL).map(({ share }) => share),
    lateShare: late.map(({ share }) => share),
    distance: late.map(({ distance }) => distance),
    overshoot: late.map(({ overshoot }) => overshoot),
    lastOvershoot: boreIn(input.field("h"), Number(input.parameters.width)).overshoot,
  };
};

function snapshotAt(input: ProbeInput, when: number): Field {
  const found = snapshotsOf(input).find(({ time = NaN }) => Math.abs(time - when) < 1e-9);
  if (!found) throw new RangeError(`there is no snapshot at t = ${when}`);
  return found;
}

/** Of the breaking waves between y = ±1/2. The lists of PV start at t = 2.5. */
export const channel: Probe = (input) => {
  const fields = snapshotsOf(input);
  const first = waveEnergy(input, fields[0]);
  const kept = (field: Field): number => waveEnergy(input, field) / first;
  const meanPv = (field: Field, side: number): number =>
    2 * integral(field, ["pv"], ([pv], _, y) => (side * y > 0 ? pv : 0));
  const late = fields.filter(({ time = NaN }) => time > 2.5 - 1e-9);
  const xs = midpoints(0, 1, 4 * Number(input.parameters.n));
  const meanAlong = (y: number): number => valuesAlong(late[0], "u", xs, y).reduce((a, b) => a + b) / xs.length;
  return {
    time: timesOf(input),
    kept: fields.map(kept),
    keptEarly: kept(snapshotAt(input, 0.5)),
    keptLate: kept(late[0]),
    upperPv: late.map((field) => meanPv(field, 1)),
    lowerPv: late.map((field) => meanPv(field, -1)),
    jets: [-0.5, 0.5].map((y) => meanAlong(y * (1 - 1e-6))),
  };
};

/** ∫ h PV over each half of the channel: `early` at t = 2, the lists at t = 6, 8 and 10. */
export const mound: Probe = (input) => {
  const { width, height, level } = input.parameters as Record<string, number>;
  const half = (time: number, side: number): number =>
    integral(snapshotAt(input, time), ["h", "pv"], ([h, pv], _, y) => (side * (y - height / 2) > 0 ? h * pv : 0));
  const xs = midpoints(0, width, 4096);
  const frontAt = (time: number): number =>
    lastCrossing(
      xs,
      valuesAlong(snapshotAt(input, time), "eta", xs, 1e-6),
      Number(input.parameters.frontHeight) - level,
    );
  const upper = [6, 8, 10].map((time) => half(time, 1));
  return {
    early: half(2, 1),
    upper,
    lower: [6, 8, 10].map((time) => half(time, -1)),
    upperAt6: upper[0],
    upperAt8: upper[1],
    frontAt4: frontAt(4),
    frontAt6: frontAt(6),
    leastPv: -largest(snapshotAt(input, 10), ["pv"], ([pv], _, y) => (y > height / 2 ? -pv : -Infinity)),
  };
};
