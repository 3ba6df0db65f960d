// Measures of two fluids on a line, with fluid 1 on the left.

import { lastCrossing, midpoints, valuesAlong } from "../../harness/measure/line.js";
import { snapshotsOf } from "../../harness/measure/lists.js";
import type { Probe } from "../../harness/run/readings.js";
import { gauss } from "../../kernels/core/cells/quadrature.js";
import { total } from "../../kernels/core/cells/shape.js";
import { arrayOf, type Field } from "../../kernels/core/field/field.js";
import { patchesOf } from "./cells.js";

/** The exact solution's, at the end. */
const [STAR_PRESSURE, SHOCK, AHEAD] = [289134, 4.1666, 1e5];
const SAMPLES = 2000;

const abscissae = ({ points }: Field): number[] => [...points.filter((_, k) => k % 3 === 0)];
const zeroOf = (field: Field): number => lastCrossing(abscissae(field), [...arrayOf(field, "psi").data], 0);

export const path: Probe = ({ solution, field }) => {
  const [xs, psi] = [abscissae(field("psi")), [...arrayOf(field("psi"), "psi").data]];
  const slopes = psi.slice(1).map((value, k) => Math.abs(value - psi[k]) / (xs[k + 1] - xs[k]));
  return {
    path: snapshotsOf(solution, "psi").map(zeroOf),
    edge: zeroOf(field("psi")),
    zeros: psi.slice(1).filter((value, k) => value > 0 !== psi[k] > 0).length,
    distortion: Math.max(...slopes.map((slope) => Math.abs(slope - 1))),
  };
};

export const profile: Probe = ({ field }) => {
  const flow = field("rho");
  const mean = (name: string): number => total(valuesAlong(flow, name, midpoints(2.5, 3.8, SAMPLES))) / SAMPLES;
  const patches = patchesOf(flow);
  const [before, after] = [1, 2].map((fluid) =>
    patches.filter((patch) => patch.values("fluid")[0] === fluid).sort((a, b) => a.nodes[1][0] - b.nodes[1][0]),
  );
  const ratio = (name: string): number => before[before.length - 1].values(name)[2] / after[0].values(name)[0];
  const xs = midpoints(3, 5, SAMPLES);
  const near = after.flatMap((patch) => patch.values("p").filter((_, k) => Math.abs(patch.nodes[k][0] - SHOCK) <= 0.3));
  return {
    meanU: mean("u"),
    meanP: mean("p"),
    shock: lastCrossing(xs, valuesAlong(flow, "p", xs), (STAR_PRESSURE + AHEAD) / 2),
    rhoRatio: ratio("rho"),
    uRatio: ratio("u"),
    pRatio: ratio("p"),
    overshoot: Math.max(...near.map((p) => Math.max(p - STAR_PRESSURE, AHEAD - p))),
  };
};

/** Each fluid's mass at every snapshot, by the scheme's two Gauss points. The magma's density comes from its pressure. */
export const masses: Probe = ({ solution, parameters }) => {
  const { water, henry, gasConstant, temperature, sigma } = parameters as Record<string, number>;
  const density = (p: number): number => {
    const exsolved = water - henry * Math.sqrt(p);
    return 1 / ((exsolved * gasConstant * temperature) / p + (1 - exsolved) / sigma);
  };
  const { nodes: points } = gauss(2);
  const snapshots = snapshotsOf(solution, "rho").map(patchesOf);
  const history = (fluid: number, name: string, toDensity: (value: number) => number): number[] =>
    snapshots.map((patches) =>
      total(
        patches
          .filter((patch) => patch.values("fluid")[0] === fluid)
          .map(({ nodes, values }) => {
            const [low, , high] = values(name);
            return 0.5 * (nodes[2][0] - nodes[0][0]) * total(points.map((s) => toDensity(low + s * (high - low))));
          }),
      ),
    );
  return { magmaMass: history(1, "p", density), gasMass: history(2, "rho", (rho) => rho) };
};

/**
 * The root mean square of the given level set at the ends of the interface's pieces, over all snapshots. One snapshot
 * alone scatters by a tenth, with where the interface happens to cross the mesh.
 */
export const interfaceError: Probe = ({ solution, functions: { psi } }) => {
  const levels = snapshotsOf(solution, "rho").flatMap((snapshot) => {
    const patches = patchesOf(snapshot);
    const [first, second] = [1, 2].map((fluid) =>
      patches.filter((patch) => patch.values("fluid")[0] === fluid).flatMap(({ nodes }) => nodes),
    );
    const beyond = new Set(second.map(String));
    return first.filter((node) => beyond.has(String(node))).map(([x, y]) => psi(x, y, 0, snapshot.time));
  });
  return { offInterface: Math.sqrt(total(levels.map((level) => level * level)) / levels.length) };
};
