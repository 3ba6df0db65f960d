import type { Field, FieldArray } from "../../core/field/field.js";
import { call, div } from "../../core/formula/expression.js";
import { inner, type Vector } from "../../core/formula/matrices.js";
import { CORNERS, type Elements, GEOMETRY } from "./elements.js";
import { type GasState, stateKernel } from "./entropy-variables.js";
import type { Slab } from "./slab.js";

const NAMES = ["rho", "u", "v", "theta", "p", "mach"];

const primitives = ({ density, velocity, temperature, pressure, sound }: GasState): Vector => [
  density,
  ...velocity,
  temperature,
  pressure,
  div(call("sqrt", inner(velocity, velocity)), sound),
];

/** V at the slab's end, what follows from it at the nodes, and any `further` nodal arrays. */
export function fieldOf(
  { elements, method, end }: Slab,
  time?: number,
  further: Record<string, Float64Array> = {},
): Field {
  const { mesh, nodeOf, nodeCount } = elements;
  const kernel = stateKernel(method.gas, primitives);
  const columns = NAMES.map(() => new Float64Array(nodeCount));
  const out = new Float64Array(NAMES.length);
  for (let node = 0; node < nodeCount; node++) {
    kernel(out, end.subarray(4 * node, 4 * node + 4));
    for (let k = 0; k < out.length; k++) columns[k][node] = out[k];
  }
  const nodal = {
    ...Object.fromEntries(NAMES.map((name, k) => [name, columns[k]])),
    V: end,
    vorticity: vorticity(elements, columns[1], columns[2]),
    ...further,
  };
  const atPoints = (values: Float64Array): FieldArray => {
    const components = values.length / nodeCount;
    const data = new Float64Array(components * nodeOf.length).map(
      (_, k) => values[components * nodeOf[Math.floor(k / components)] + (k % components)],
    );
    return { location: "point", components, data };
  };
  const blocks = Array.from(new Set(mesh.cells.map(({ shape }) => shape)), (shape) => {
    const rows = [...mesh.cells.keys()].filter((cell) => mesh.cells[cell].shape === shape);
    return {
      shape,
      degree: 1,
      nodes: Int32Array.from(rows.flatMap((cell) => mesh.cells[cell].nodes)),
      rows: Int32Array.from(rows),
    };
  });
  const arrays = Object.fromEntries(Object.entries(nodal).map(([name, values]) => [name, atPoints(values)]));
  return { points: mesh.points, blocks, arrays, time };
}

/** Projected with the lumped mass. */
function vorticity(
  { geometry, nodes, pointsPerCell, nodeCount }: Elements,
  u: Float64Array,
  v: Float64Array,
): Float64Array {
  const [sums, masses] = [0, 1].map(() => new Float64Array(nodeCount));
  for (let point = 0, at = 0; at < geometry.length; point++, at += GEOMETRY.length) {
    const first = CORNERS * Math.floor(point / pointsPerCell);
    let curl = 0;
    for (let a = 0; a < CORNERS; a++)
      curl += geometry[at + 3 * a + 1] * v[nodes[first + a]] - geometry[at + 3 * a + 2] * u[nodes[first + a]];
    for (let a = 0; a < CORNERS; a++) {
      const weight = geometry[at + GEOMETRY.weight] * geometry[at + 3 * a];
      sums[nodes[first + a]] += weight * curl;
      masses[nodes[first + a]] += weight;
    }
  }
  return sums.map((sum, node) => sum / masses[node]);
}
