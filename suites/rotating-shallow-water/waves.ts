import type { Probe, ProbeInput } from "../../harness/run/readings.js";
import { arrayOf, type Field } from "../../kernels/core/field/field.js";
import { rootOfRising } from "../../references/exact/root.js";
import { integral, largest, snapshotsOf, timesOf, waveEnergy } from "./cells.js";

/**
 * (57) from the last four snapshots. Differences d of the Fourier coefficient leave out the steady geostrophic mode.
 * The projection also starts a little of the opposite wave, so the fit is d₂ = 2 Re λ d₁ - |λ|² d₀, which holds for both.
 */
export const frequency: Probe = (input) => {
  const k = (2 * Math.PI) / Number(input.parameters.width);
  const coefficients = snapshotsOf(input)
    .slice(-4)
    .map((field) => [Math.cos, Math.sin].map((wave) => integral(field, ["eta"], ([eta], x) => eta * wave(k * x))));
  const d = coefficients.slice(1).map((own, n) => own.map((part, i) => part - coefficients[n][i]));
  const cross = (a: number, b: number): number => d[a][0] * d[b][1] - d[a][1] * d[b][0];
  const modulus = Math.sqrt(cross(1, 2) / cross(0, 1));
  const dt = timesOf(input)[1];
  return { omega1: Math.acos(cross(0, 2) / cross(0, 1) / (2 * modulus)) / dt, omega2: -Math.log(modulus) / dt };
};

/** The root of the wall condition between `lowest` and `highest`. `profile` is the Bessel function of `wavenumber` times x. */
export const basinMode: Probe = ({ parameters, functions }) => {
  const { f, m, radius, wavenumber, kind, g, level, lowest, highest } = parameters as Record<string, number>;
  const omegaOf = (k: number): number => kind * Math.sqrt(f ** 2 + kind * g * level * k ** 2);
  const condition = (k: number): number => {
    const x = (k * radius) / wavenumber;
    return (
      omegaOf(k) * (k / wavenumber) * functions.profileSlope(x, 0, 0, 0) +
      (f * m * functions.profile(x, 0, 0, 0)) / radius
    );
  };
  const root = rootOfRising((k) => Math.sign(condition(highest)) * condition(k), lowest, highest);
  return { root, omega: omegaOf(root), period: (2 * Math.PI) / Math.abs(omegaOf(root)) };
};

/** Of one period in four snapshots: the relative error at the crests, and the largest elevation between them. */
export const standingWave: Probe = (input) => {
  const fields = snapshotsOf(input);
  const relativeError = (field: Field): number => {
    const exact = (x: number, y: number): number => input.functions.eta(x, y, 0, field.time);
    const error = integral(field, ["eta"], ([eta], x, y) => (eta - exact(x, y)) ** 2, 5);
    return Math.sqrt(error / integral(field, ["eta"], (_, x, y) => exact(x, y) ** 2, 5));
  };
  return {
    crestError: [fields[1], fields[3]].map(relativeError),
    remainder: [fields[2], fields[4]].map((field) => largest(field, ["eta"], ([eta]) => Math.abs(eta))),
  };
};

/** The work on the water between two snapshots: the pressure on the last cell of each row, times the area swept. */
function wallWork({ parameters }: ProbeInput, before: Field, after: Field): number {
  const [n, g] = [Number(parameters.n), Number(parameters.g)];
  const [{ nodes, rows }] = after.blocks;
  let work = 0;
  for (let cell = n - 1; cell < rows.length; cell += n) {
    const ends = [nodes[4 * cell + 1], nodes[4 * cell + 3]];
    const length = after.points[3 * ends[1] + 1] - after.points[3 * ends[0] + 1];
    for (const end of ends) {
      const pressure = (g * (arrayOf(before, "h").data[end] ** 2 + arrayOf(after, "h").data[end] ** 2)) / 4;
      work -= (pressure * (after.points[3 * end] - before.points[3 * end]) * length) / 2;
    }
  }
  return work;
}

/** `lost` is the energy that the wall's work does not account for, as a share of the first wave energy. */
export const energyBudget: Probe = (input) => {
  const fields = snapshotsOf(input);
  const g = Number(input.parameters.g);
  const total = fields.map((field) =>
    integral(field, ["h", "hu", "hv"], ([h, hu, hv]) => (hu ** 2 + hv ** 2) / (2 * h) + (g * h ** 2) / 2),
  );
  const first = waveEnergy(input, fields[0]);
  let work = 0;
  const lost = fields.map((field, k) => {
    if (k > 0) work += wallWork(input, fields[k - 1], field);
    return (total[0] + work - total[k]) / first;
  });
  const firing = fields.find((field) => arrayOf(field, "viscosity").data.some((viscosity) => viscosity > 0));
  return { time: timesOf(input), total, lost, firstMark: firing?.time ?? Number.MAX_VALUE };
};
