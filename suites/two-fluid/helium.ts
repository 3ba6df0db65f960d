// Measures of the helium cylinder, fluid 1, whose axis is y = 0.

import { midpoints, valuesAlong } from "../../harness/measure/line.js";
import { snapshotsOf } from "../../harness/measure/lists.js";
import { fieldStatistic } from "../../harness/measure/statistics.js";
import type { Probe } from "../../harness/run/readings.js";
import { arrayOf, type Field } from "../../kernels/core/field/field.js";
import { FieldLocator } from "../../kernels/core/field/locate.js";
import { groupBy, patchesOf } from "./cells.js";

/** The end of the paper's run. */
const END = 3.125e-4;
const SLACK = 1e-12;
/** Midway between the pressures before and behind the refracted shock, by planar theory. */
const MID_SHOCK = (1e5 + 130059) / 2;
const SAMPLES = [640, 128];

/** The integral over the helium of a function of the density, x and y. */
function overHelium(field: Field, f: (rho: number, x: number, y: number) => number): number {
  const fluid = arrayOf(field, "fluid").data;
  const data = arrayOf(field, "rho").data.map((rho, k) =>
    fluid[k] === 1 ? f(rho, field.points[3 * k], field.points[3 * k + 1]) : 0,
  );
  return fieldStatistic({ ...field, arrays: { f: { location: "point", components: 1, data } } }, "f", "integral");
}

function onAxis(field: Field): number[] {
  const { points } = field;
  return [...arrayOf(field, "fluid").data].flatMap((fluid, k) =>
    fluid === 1 && points[3 * k + 1] === 0 ? [points[3 * k]] : [],
  );
}

/** Linear between the snapshots around the time. */
function atTime(fields: readonly Field[], time: number, measure: (field: Field) => number): number {
  const k = fields.findIndex((field) => (field.time ?? NaN) >= time - SLACK);
  const [before, after] = [fields[k - 1], fields[k]];
  const share = (time - (before.time ?? NaN)) / ((after.time ?? NaN) - (before.time ?? NaN));
  return (1 - share) * measure(before) + share * measure(after);
}

export const evolution: Probe = ({ solution }) => {
  const fields = snapshotsOf(solution, "rho");
  const edge = (field: Field): number => Math.max(...onAxis(field));
  const xs = midpoints(-0.05, 0.05, 1000);
  const shock = (field: Field): number => xs[valuesAlong(field, "p", xs, SLACK).findIndex((p) => p > MID_SHOCK)];
  const early = [...fields.filter(({ time = NaN }) => time < 6e-5).map(edge), atTime(fields, 6e-5, edge)];
  return {
    earlyShift: Math.max(...early.map((x) => Math.abs(x - early[0]))),
    refracted: atTime(fields, 1e-4, shock),
    edgeSpeed: (atTime(fields, 0.9e-4, edge) - atTime(fields, 1.5e-4, edge)) / 0.6e-4,
    axialWidth: atTime(fields, END, (field) => edge(field) - Math.min(...onAxis(field))),
  };
};

export const mass: Probe = ({ solution }) => ({
  heliumMass: snapshotsOf(solution, "rho")
    .filter(({ time = NaN }) => time <= END + SLACK)
    .map((field) => overHelium(field, (rho) => rho)),
});

/** The last density on a lattice that is the same for all meshes, and the centroid of the helium's area. */
export const sampled: Probe = ({ field, parameters }) => {
  const { left, right, bottom, top } = parameters as Record<string, number>;
  const last = field("rho");
  const xs = midpoints(left, right, SAMPLES[0]);
  const locator = new FieldLocator(last, "rho");
  const area = overHelium(last, () => 1);
  return {
    density: midpoints(bottom, top, SAMPLES[1]).flatMap((y) => xs.map((x) => locator.at([x, y, 0])?.values[0] ?? NaN)),
    centroidX: overHelium(last, (_, x) => x) / area,
    centroidY: overHelium(last, (_rho, _x, y) => y) / area,
  };
};

/** Cells that share a corner belong to one region. */
function regions(field: Field): number {
  const patches = patchesOf(field).filter((patch) => patch.values("fluid")[0] === 1);
  const links = patches.flatMap((patch) => patch.nodes.map((node) => ({ patch, corner: String(node) })));
  const atCorner = groupBy(links, ({ corner }) => corner);
  const left = new Set(patches);
  let count = 0;
  for (const first of left) {
    const region = new Set([first]);
    for (const member of region) {
      left.delete(member);
      for (const node of member.nodes) for (const { patch } of atCorner.get(String(node)) ?? []) region.add(patch);
    }
    count++;
  }
  return count;
}

export const breakup: Probe = ({ solution, field }) => {
  const fields = snapshotsOf(solution, "rho");
  const least = (name: string): number[] => fields.map((own) => fieldStatistic(own, name, "min"));
  return {
    regionsBefore: atTime(fields, END, regions),
    regionsAtEnd: regions(field("rho")),
    cornersOnAxis: onAxis(field("rho")).length,
    leastRho: least("rho"),
    leastP: least("p"),
  };
};
