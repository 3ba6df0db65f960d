// What a run takes from its parameters: the gas, the free stream, the data and the boundaries.
import { InputError } from "../../core/errors.js";
import type { PointFunction } from "../../core/formula/compile.js";
import type { Mesh } from "../../core/mesh/mesh.js";
import type { Inputs } from "../../core/solver.js";
import { suggest } from "../../core/suggest.js";
import { positionAt } from "./hexahedron.js";
import type { Smoothing } from "./limiter.js";
import type { Boundaries } from "./operator.js";
import { Osher, WAVE_ORDERS } from "./osher.js";
import { sidePoint } from "./subfaces.js";

export const CONSERVED = ["rho", "mx", "my", "mz", "E"];

export interface Setting {
  readonly osher: Osher;
  readonly mach: number;
  readonly cfl: number;
  readonly smoothing?: Smoothing;
  /** The initial and the outer state: the suite's functions, or else the free stream. */
  readonly data: readonly PointFunction[];
  readonly sources?: readonly PointFunction[];
  readonly boundaries: Boundaries;
}

export const listOf = (inputs: Inputs, name: string): string[] =>
  inputs
    .text(name)
    .split(/[\s,]+/)
    .filter(Boolean);

export const osherOf = (inputs: Inputs): Osher =>
  new Osher(inputs.number("gamma", { above: 1 }), inputs.pick("waveOrder", WAVE_ORDERS));

function boundaryNames(inputs: Inputs, parameter: string, { faces }: Mesh): string[] {
  const known = new Set(faces.flatMap(({ boundary }) => boundary ?? []));
  const names = listOf(inputs, parameter);
  const stray = names.find((name) => !known.has(name));
  if (stray) throw new InputError(`"${parameter}" names "${stray}", which is no boundary${suggest(stray, known)}`);
  return names;
}

export function settingOf(inputs: Inputs, mesh: Mesh): Setting {
  const osher = osherOf(inputs);
  const { gamma } = osher;
  const mach = inputs.number("mach", { above: 0 });
  const incidence = (inputs.number("incidence") * Math.PI) / 180;
  const stream = [1, Math.cos(incidence), 0, Math.sin(incidence), 0.5 + 1 / (gamma * (gamma - 1) * mach ** 2)];
  const given = (prefix: string): PointFunction[] | undefined =>
    CONSERVED.some((name) => inputs.optionalFunction(prefix + name))
      ? CONSERVED.map((name) => inputs.function(prefix + name))
      : undefined;
  const functions = given("");
  const [walls, outlets] = ["walls", "outlets"].map((parameter) => boundaryNames(inputs, parameter, mesh));
  return {
    osher,
    mach,
    cfl: inputs.number("cfl", { above: 0 }),
    smoothing: inputs.flag("limiter")
      ? { constant: inputs.number("C", { min: 0 }), power: inputs.number("smoothingPower", { above: 0 }) }
      : undefined,
    data: functions ?? stream.map((value) => () => value),
    sources: given("f_"),
    boundaries: {
      conditionOf: (name) => (walls.includes(name) ? "wall" : outlets.includes(name) ? "outlet" : "far"),
      isSteady: !functions,
      outside(state, { subfaces, mappings }, face, time) {
        if (!functions) return state.set(stream);
        const { left } = subfaces[face];
        const [x, y, z] = positionAt(mappings[left.cell], sidePoint(left, 0, 0));
        for (let i = 0; i < functions.length; i++) state[i] = functions[i](x, y, z, time);
      },
    },
  };
}
