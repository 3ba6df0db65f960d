// Measures of the flow behind a cylinder of unit diameter at the origin. The stream has density 1 and speed M.
import { seriesOf } from "../../harness/measure/lists.js";
import type { Probe, ProbeInput } from "../../harness/run/readings.js";
import { FieldLocator } from "../../kernels/core/field/locate.js";

type Velocity = (x: number, y: number) => number[];

const [REAR, FURTHEST, STEP] = [0.5, 6, 0.02];
const STREAMLINE_STEPS = 500;
/** A point of the upper eddy. */
const IN_EDDY = [1, 0.15];
const UPSTREAM = [0.05, 0.2, 0.4, 0.7, 1, 1.4].map((y) => [-2, y]);

function velocityOf({ field }: ProbeInput): Velocity {
  const locators = ["u", "v"].map((name) => new FieldLocator(field(name), name));
  return (x, y) => locators.map((locator) => locator.at([x, y, 0])?.values[0] ?? NaN);
}

/** By the midpoint rule in arc length, until it has gone its length or is far downstream. */
function streamline(velocity: Velocity, start: readonly number[]): number[][] {
  const moved = ([x, y]: readonly number[], [u, v]: readonly number[], step: number): number[] => [
    x + (step * u) / Math.hypot(u, v),
    y + (step * v) / Math.hypot(u, v),
  ];
  const line = [[...start]];
  for (let here = line[0]; line.length < STREAMLINE_STEPS && here[0] < FURTHEST; line.push(here)) {
    const [x, y] = moved(here, velocity(here[0], here[1]), STEP / 2);
    here = moved(here, velocity(x, y), STEP);
    if (Number.isNaN(here[0])) break;
  }
  return line;
}

/** Whole turns of a line's direction, counterclockwise. */
function turnsOf(line: readonly number[][]): number {
  const angles = line.slice(1).map(([x, y], k) => Math.atan2(y - line[k][1], x - line[k][0]));
  const turns = angles.slice(1).map((angle, k) => (angle - angles[k]) / (2 * Math.PI));
  return turns.reduce((sum, turn) => sum + turn - Math.round(turn), 0);
}

/** The length of the backflow, the turns of a streamline in either eddy, their asymmetry, and streamlines to draw. */
export const eddies: Probe = (input) => {
  const velocity = velocityOf(input);
  const onAxis = Array.from({ length: (FURTHEST - REAR) / STEP }, (_, k) => velocity(REAR + (k + 1) * STEP, 1e-6)[0]);
  const [upper, lower] = [1, -1].map((side) =>
    [IN_EDDY, [1.1, 0.22], [1.2, 0.06], ...UPSTREAM].map(([x, y]) => streamline(velocity, [x, side * y])),
  );
  const asymmetry = upper[0].map(([x, y]) => {
    const [[u, v], [mirrorU, mirrorV]] = [velocity(x, y), velocity(x, -y)];
    return Math.hypot(u - mirrorU, v + mirrorV) / Number(input.parameters.M);
  });
  const drawn = [...upper, ...lower].flat().filter((_, k) => k % 2 === 0);
  return {
    eddyLength: (onAxis.findLastIndex((u) => u < 0) + 1) * STEP,
    turns: [-turnsOf(upper[0]), turnsOf(lower[0])],
    asymmetry: Math.max(...asymmetry),
    lineX: drawn.map(([x]) => x),
    lineY: drawn.map(([, y]) => y),
  };
};

/** From the times of a smooth signal's peaks and troughs, which a slow drift of its mean hardly moves. */
function frequencyOf(times: readonly number[], signal: readonly number[]): number {
  const rises = signal.slice(1).map((next, k) => next - signal[k]);
  const turns = rises
    .slice(1)
    .flatMap((next, k) =>
      rises[k] * next < 0 ? [times[k] + ((times[k + 1] - times[k]) * rises[k]) / (rises[k] - next)] : [],
    );
  const periods = Math.floor((turns.length - 1) / 2);
  return periods < 1 ? 0 : periods / (turns[2 * periods] - turns[0]);
}

/** Over the slabs after the rough ones. */
export const shedding: Probe = ({ solution, parameters }) => {
  const [times, drag, lift] = ["time", "forceX", "forceY"].map((name) =>
    seriesOf(solution, name).slice(Number(parameters.rough)),
  );
  const speed = Number(parameters.M);
  return {
    strouhal: frequencyOf(times, lift) / speed,
    dragStrouhal: frequencyOf(times, drag) / speed,
    when: times,
    cd: drag.map((force) => (2 * force) / speed ** 2),
    cl: lift.map((force) => (2 * force) / speed ** 2),
  };
};
