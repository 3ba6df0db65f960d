import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { lastCrossing, midpoints, valuesAlong } from "../../harness/measure/line.js";
import { mean, seriesOf } from "../../harness/measure/lists.js";
import type { Probe, ProbeInput } from "../../harness/run/readings.js";
import { FieldLocator } from "../../kernels/core/field/locate.js";

type Sampler = (x: number, y: number) => number;

function samplerOf({ field }: ProbeInput, name: string): Sampler {
  const locator = new FieldLocator(field(name), name);
  return (x, y) => {
    const found = locator.at([x, y, 0]);
    return found && found.outside < 1e-4 ? found.values[0] : NaN;
  };
}

export const matrices: Probe = (input) => {
  const [a0, dU, dF] = ["a0", "dU", "dF"].map((name) => {
    const entries = seriesOf(input.solution, name);
    return Array.from({ length: entries.length / 16 }, (_, k) =>
      Matrix.from1DArray(4, 4, entries.slice(16 * k, 16 * k + 16)),
    );
  });
  const misfit = (a: Matrix, b: Matrix): number => Matrix.sub(a, b).abs().max() / Matrix.abs(a).max();
  return {
    a0Misfit: a0.map((matrix, k) => misfit(matrix, dU[k])),
    asymmetry: [...dU, ...dF].map((matrix) => misfit(matrix, matrix.transpose())),
    leastEigenvalue: a0.map((matrix) => Math.min(...new EigenvalueDecomposition(matrix).realEigenvalues)),
    firstRow: a0.map((matrix) => matrix.getRowVector(0).abs().max()),
  };
};

/** Eigenvalues come in no fixed order, so their real and imaginary parts are sorted apart. */
export const sortedSpectrum: Probe = (input) => {
  const [re, im] = ["re", "im"].map((name) => seriesOf(input.solution, name));
  const radius = re.reduce((most, x, k) => Math.max(most, Math.hypot(x, im[k])), 0);
  return { parts: [re, im].flatMap((part) => part.sort((a, b) => a - b)).map((entry) => entry / radius) };
};

/** The lowest decile. On a busy machine the longer steps are interrupted more often, which skews a median. */
export const quietCosts: Probe = (input) =>
  Object.fromEntries(
    ["conserved", "pressure", "entropy"].map((set) => {
      const seconds = seriesOf(input.solution, set).sort((a, b) => a - b);
      return [`${set}Step`, seconds[Math.floor(seconds.length / 10)]];
    }),
  );

export const samples: Probe = (input) => {
  const points = midpoints(0, 1, 24).flatMap((x) => midpoints(0, 1, 24).map((y) => [x, y] as const));
  const of = (name: string): number[] => {
    const at = samplerOf(input, name);
    return points.map((point) => at(...point));
  };
  return { velocity: ["u", "v"].flatMap(of), temperature: of("T") };
};

/** Mach numbers along the lower wall, and between mirror points of a grid over the channel. */
export const bump: Probe = (input) => {
  const { n, height } = input.parameters as Record<string, number>;
  const mach = samplerOf(input, "mach");
  const radius = (0.25 + height ** 2) / (2 * height);
  const arc = (x: number): number =>
    Math.abs(x - 1.5) < 0.5 ? Math.sqrt(radius ** 2 - (x - 1.5) ** 2) - radius + height : 0;
  const wall = (x: number): number => (arc(x - 1.5 / n) + arc(x + 1.5 / n)) / 2;
  const xs = midpoints(0, 3, n);
  const onWall = xs.map((x) => mach(x, wall(x)));
  const peak = Math.max(...onWall);
  const gaps = xs.flatMap((x) => midpoints(wall(x), 1, 40).map((y) => Math.abs(mach(x, y) - mach(3 - x, y))));
  return { xs, onWall, peak, peakAt: xs[onWall.indexOf(peak)], asymmetry: mean(gaps) };
};

/** The pressure on x = 0.9: the mean of both traces, if a face lies there. */
export const obliqueShock: Probe = (input) => {
  const p = samplerOf(input, "p");
  const ys = midpoints(0, 1, 200);
  const profile = ys.map((y) => (p(0.9 - 1e-9, y) + p(0.9 + 1e-9, y)) / 2);
  const { ahead, behind } = input.parameters as Record<string, number>;
  return {
    ys,
    profile,
    plateau: mean(profile.filter((_, k) => ys[k] < 0.35)),
    crossing: lastCrossing(ys, profile, (ahead + behind) / 2),
  };
};

export const tube: Probe = ({ field, truth }) => {
  const star = (name: string): number => mean(valuesAlong(field(name), name, midpoints(0.52, 0.6, 80)));
  const xs = midpoints(0, 1, 400);
  const value = new Float64Array(1);
  const exact = xs.map((x) => {
    truth("p").values(value, x, 0, 0, field("p").time ?? NaN);
    return value[0];
  });
  return { starP: star("p"), starU: star("u"), xs, profile: valuesAlong(field("p"), "p", xs), exact };
};

/** At the middles of the wall's faces, from the rear stagnation point; on the axis behind; and on the circle r = 2. */
export const cylinder: Probe = (input) => {
  const { n, R, cv, pressure, fluid } = input.parameters as Record<string, number> & { fluid: string };
  const [p, speed, u] = ["p", "speed", "u"].map((name) => samplerOf(input, name));
  const angles = midpoints(0, 2 * Math.PI, n);
  const around = (f: Sampler, radius: number): number[] =>
    angles.map((angle) => f(radius * Math.cos(angle), radius * Math.sin(angle)));
  const mirrorGap = (values: readonly number[]): number =>
    mean(values.map((value, k) => Math.abs(value - values[(n + n / 2 - 1 - k) % n])));
  const onWall = (f: Sampler): number[] => around(f, Math.cos(Math.PI / n));
  const coefficient = onWall(p).map((value) => 2 * (value - pressure));
  const potential = angles.map((angle) => 1 - 4 * Math.sin(angle) ** 2);
  const common = {
    angles,
    coefficient,
    potential,
    peakSpeed: Math.max(...onWall(speed)),
    upstreamMisfit: Math.max(
      ...angles.map((angle, k) => (Math.cos(angle) < 0 ? Math.abs(coefficient[k] - potential[k]) : 0)),
    ),
    pressureAsymmetry: mirrorGap(coefficient),
    speedAsymmetry: mirrorGap(around(speed, 2)),
    leastOnAxis: Math.min(...midpoints(2, 20, 180).flatMap((x) => [u(x, 1e-6), u(x, -1e-6)])),
  };
  if (fluid === "incompressible") return common;
  const gamma = 1 + R / cv;
  const stagnation = (mach: number): number => (1 + 0.5 * (gamma - 1) * mach ** 2) ** (gamma / (gamma - 1));
  const [machs, pressures] = [onWall(samplerOf(input, "mach")), onWall(p)];
  // (30).
  const loss = machs.map(
    (mach, k) => 1 - (pressures[k] * stagnation(mach)) / (pressure * stagnation((gamma * pressure) ** -0.5)),
  );
  return { ...common, peakMach: Math.max(...machs), loss };
};
