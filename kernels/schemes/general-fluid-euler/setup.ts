// From a problem's parameters to a mesh, an operator and a first state.
import { projectState } from "../../core/dg/modal/functions.js";
import { InputError } from "../../core/errors.js";
import type { PointFunction } from "../../core/formula/compile.js";
import { blockMesh } from "../../core/mesh/blocks.js";
import { boxMesh } from "../../core/mesh/box.js";
import { annulusBlocks, channelBlocks } from "../../core/mesh/curved-domains.js";
import type { Mesh } from "../../core/mesh/mesh.js";
import { graded } from "../../core/mesh/patches.js";
import type { Inputs } from "../../core/solver.js";
import { suggest } from "../../core/suggest.js";
import { type Fluid, incompressibleFluid, vanDerWaals } from "../../physics/fluids.js";
import { BOUNDARY_KINDS, type BoundaryKind, ghostsOf } from "./boundaries.js";
import { type Discretisation, FLUXES, FluidOperator } from "./operator.js";
import { EulerSystem, type Medium, VARIABLE_SETS } from "./variables.js";

export function mediumOf(inputs: Inputs, dimension: number): Medium {
  const cv = inputs.number("cv", { above: 0 });
  const gas = (a: number, b: number): Fluid => vanDerWaals({ R: inputs.number("R", { above: 0 }), cv, a, b });
  const fluids: Record<string, () => Fluid> = {
    ideal: () => gas(0, 0),
    "van-der-waals": () => gas(inputs.number("a", { min: 0 }), inputs.number("b", { min: 0 })),
    incompressible: () => incompressibleFluid(inputs.number("density", { above: 0 }), cv),
  };
  const fluid = inputs.pick("fluid", fluids)();
  const [pressureJump, extraSpeed] = ["pressureJump", "extraSpeed"].map((name) =>
    fluid.incompressible ? inputs.number(name, { min: 0 }) : 0,
  );
  return { fluid, dimension, delta: inputs.number("delta", { above: 0 }), pressureJump, extraSpeed };
}

/** All have straight faces. */
function meshOf(inputs: Inputs): Mesh {
  const n = inputs.integer("n", { min: 1 });
  const cells = (): [number, number] => [n, inputs.integer("ny", { min: 0 }) || n];
  const box = (counts: readonly number[]): Mesh =>
    boxMesh({
      cells: counts,
      periodic: counts.map(() => inputs.flag("periodic")),
      distortion: inputs.number("distortion", { min: 0, max: 0.9 }),
    });
  const domains: Record<string, () => Mesh> = {
    line: () => box([n]),
    square: () => box(cells()),
    bump: () => {
      const height = inputs.number("height", { above: 0, max: 0.4 });
      const radius = (0.25 + height ** 2) / (2 * height);
      const bottom = (x: number): number =>
        Math.abs(x - 1.5) < 0.5 ? Math.sqrt(radius ** 2 - (x - 1.5) ** 2) - radius + height : 0;
      return blockMesh(channelBlocks({ length: 3, bottom, top: () => 1, cells: cells() }), 1);
    },
    cylinder: () => {
      const far = inputs.number("far", { above: 1 });
      const [ring] = annulusBlocks({ radii: [1, far], cells: cells() });
      return blockMesh([{ ...ring, patch: graded(ring.patch, [1, far]) }], 1);
    },
  };
  return inputs.optionalMesh("mesh") ?? inputs.pick("domain", domains)();
}

/** Each kind's parameter lists names of boundaries. The others get the given state. */
function kindsOf(inputs: Inputs, { faces }: Mesh): Map<string, BoundaryKind> {
  const names = [...new Set(faces.flatMap(({ boundary, right }) => (right ? [] : [boundary as string])))];
  const listed = BOUNDARY_KINDS.flatMap((kind) =>
    (inputs.text(kind).match(/[^\s,]+/g) ?? []).map((name): [string, BoundaryKind] => {
      if (!names.includes(name))
        throw new InputError(`"${kind}" lists "${name}", which is no boundary${suggest(name, names)}`);
      return [name, kind];
    }),
  );
  return new Map(listed);
}

/** The projection of the set's own unknowns, worked out from (p, v, T) at each point. */
export function stateOf(operator: FluidOperator, given: readonly PointFunction[]): Float64Array {
  const { medium, set, variables } = operator.system;
  const convert = new EulerSystem(medium, "pressure").conversionTo(set);
  const [primitive, own] = [0, 1].map(() => new Float64Array(given.length));
  const entry =
    (v: number): PointFunction =>
    (x, y, z, t) => {
      for (let c = 0; c < given.length; c++) primitive[c] = given[c](x, y, z, t);
      convert(own, primitive);
      return own[v];
    };
  return projectState(operator, Object.fromEntries(variables.map((name, v) => [name, entry(v)])));
}

export function setUp(
  inputs: Inputs,
  changes: Partial<Discretisation> = {},
): { operator: FluidOperator; u: Float64Array } {
  const mesh = changes.mesh ?? meshOf(inputs);
  if (mesh.dimension > 2) throw new InputError("this scheme takes a mesh in one or two dimensions");
  const velocities = ["u", "v"].slice(0, mesh.dimension);
  const given = ["p", ...velocities, "T"].map((name) => inputs.function(`given_${name}`));
  const kinds = kindsOf(inputs, mesh);
  const points = inputs.integer("points", { min: 0, max: 6 }) || undefined;
  const operator = new FluidOperator({
    mesh,
    medium: mediumOf(inputs, mesh.dimension),
    set: inputs.choice("variables", VARIABLE_SETS),
    flux: inputs.choice("flux", FLUXES),
    degree: inputs.integer("ps", { min: 0, max: 1 }),
    timeDegree: inputs.flag("steady") ? undefined : inputs.integer("pt", { min: 0, max: 1 }),
    points,
    timePoints: inputs.flag("steady") ? undefined : points,
    forcing: ["mass", ...velocities, "energy"].map((name) => inputs.optionalFunction(`f_${name}`)),
    boundaries: (system) => {
      const ghosts = ghostsOf(system, given, inputs.flag("mirroredWalls"));
      return (name) => ghosts[kinds.get(name) ?? "given"];
    },
    ...changes,
  });
  const u = stateOf(operator, given);
  operator.requireAdmissible(u);
  return { operator, u };
}
