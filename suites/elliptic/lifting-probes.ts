// Holds each lifting against its definition, from the fields alone: faces and normals are found here from the nodes.
import type { Probe } from "../../harness/run/readings.js";
import { gauss, quadrature } from "../../kernels/core/cells/quadrature.js";
import { centreOf, lattice, sidesOf, total } from "../../kernels/core/cells/shape.js";
import type { CellBlock, Field } from "../../kernels/core/field/field.js";
import { CellSampler } from "../../kernels/core/field/sampler.js";
import type { PointFunction } from "../../kernels/core/formula/compile.js";

/** One cell's side, from its lower end to its higher one. */
interface Trace {
  readonly block: CellBlock;
  readonly cell: number;
  readonly points: readonly number[][];
  readonly weights: readonly number[];
  readonly x: readonly number[][];
  readonly normal: readonly number[];
}

const dot = (a: readonly number[], b: readonly number[]): number => total(a.map((entry, d) => entry * b[d]));

function sample(
  field: Field,
  name: string,
  { block, cell, points }: Pick<Trace, "block" | "cell" | "points">,
): { x: number[][]; values: number[][]; stretch: Float64Array } {
  const sampler = new CellSampler(field, block, field.arrays[name], points);
  sampler.load(cell);
  const rows = (data: Float64Array, width: number): number[][] =>
    points.map((_, q) => Array.from(data.subarray(q * width, (q + 1) * width)));
  return { x: rows(sampler.x, 3), values: rows(sampler.values, sampler.components), stretch: sampler.stretch };
}

const cellsOf = (field: Field): Pick<Trace, "block" | "cell">[] =>
  field.blocks.flatMap((block) => Array.from(block.rows, (_, cell) => ({ block, cell })));

/** The one or two traces of each face of a 1D or 2D mesh with straight sides. */
function facesOf(field: Field): Trace[][] {
  const faces = new Map<string, Trace[]>();
  const line = gauss(8);
  for (const { block, cell } of cellsOf(field)) {
    const place = (point: number[]): number[] => sample(field, "w", { block, cell, points: [point] }).x[0];
    for (const { corners } of sidesOf(block.shape)) {
      const ends = corners
        .map((corner) => lattice(block.shape, 1)[corner])
        .sort((a, b) => dot(place(a), [1, Math.E, 0]) - dot(place(b), [1, Math.E, 0]));
      const [a, b] = [place(ends[0]), place(ends[ends.length - 1])];
      const length = Math.hypot(b[0] - a[0], b[1] - a[1]);
      const across = ends.length === 1 ? [1] : [(b[1] - a[1]) / length, (a[0] - b[0]) / length];
      const outward = Math.sign(dot(across, a) - dot(across, place(centreOf(block.shape))));
      const points =
        ends.length === 1 ? ends : line.nodes.map((s) => ends[0].map((start, d) => start + s * (ends[1][d] - start)));
      const weights = ends.length === 1 ? [1] : line.weights.map((weight) => weight * length);
      const key = [...a, ...b].map((x) => Math.round(1e7 * x)).join();
      const trace = {
        block,
        cell,
        points,
        weights,
        x: sample(field, "w", { block, cell, points }).x,
        normal: across.map((entry) => entry * outward),
      };
      faces.set(key, [...(faces.get(key) ?? []), trace]);
    }
  }
  return [...faces.values()];
}

/** At each point of a face: [w] · n, with the data taken off on the boundary, and {v} · n for an array v. */
function traceValues(
  field: Field,
  traces: readonly Trace[],
  name: string,
  data: PointFunction,
): { jump: number; average: number }[] {
  const [w, v] = ["w", name].map((array) => traces.map((trace) => sample(field, array, trace).values));
  const [{ x, normal }] = traces;
  return x.map(([px, py], q) => ({
    jump: w[0][q][0] - (w[1]?.[q][0] ?? data(px, py)),
    average: total(v.map((side) => dot(side[q], normal))) / v.length,
  }));
}

/** (3.1) and (3.2). The solver's faces come in an order of its own, so both sides of the equation are sorted. */
export const definition: Probe = ({ solution: { fields = [] }, functions }) => {
  const volumes = fields.map((field) =>
    total(
      cellsOf(field).map((own) => {
        const { points, weights } = quadrature(own.block.shape, 2 * own.block.degree + 2);
        const [r, tau] = ["r", "tau"].map((name) => sample(field, name, { ...own, points: points as number[][] }));
        return total(weights.map((weight, q) => weight * r.stretch[q] * dot(r.values[q], tau.values[q])));
      }),
    ),
  );
  const surfaces = facesOf(fields[0]).map((traces) =>
    total(
      traceValues(fields[0], traces, "tau", functions.u).map(
        ({ jump, average }, q) => -traces[0].weights[q] * jump * average,
      ),
    ),
  );
  const [left, right] = [volumes, surfaces].map((values) => values.toSorted((a, b) => a - b));
  return { defect: Math.max(...right.map((value, k) => Math.abs(left[k] - value))) / Math.max(...right.map(Math.abs)) };
};

/** {r_e} / [w] on each face e of a 1D mesh of one degree. r_e is the lifting that vanishes in all other cells. */
export const strength: Probe = ({ solution: { fields = [] }, functions }) => {
  const ratios = facesOf(fields[0]).map((traces) => {
    const supportedHere = fields.filter((field) =>
      cellsOf(field).every((own) => {
        const isZero = sample(field, "r", { ...own, points: [[0], [1]] }).values.every(([value]) => value === 0);
        return isZero !== traces.some(({ cell }) => cell === own.cell);
      }),
    );
    const [{ jump, average }] = traceValues(
      supportedHere[0],
      traces.map((trace) => ({ ...trace, block: supportedHere[0].blocks[0] })),
      "r",
      functions.u,
    );
    return { isInterior: traces.length === 2, ratio: average / jump };
  });
  const pick = (interior: boolean): number[] =>
    ratios.filter(({ isInterior }) => isInterior === interior).map(({ ratio }) => ratio);
  return { interior: pick(true), boundary: pick(false) };
};
