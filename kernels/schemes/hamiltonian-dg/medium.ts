// The mesh, the space V_h of Sec. 3.1, and the coefficients B, C and f in it.
import { modalBasis } from "../../core/cells/basis.js";
import { quadrature } from "../../core/cells/quadrature.js";
import { Breakdown, InputError } from "../../core/errors.js";
import { BOX_PATTERNS, boxMesh } from "../../core/mesh/box.js";
import { discMesh } from "../../core/mesh/disc.js";
import { describeCell, type Mesh } from "../../core/mesh/mesh.js";
import { scatteredBox } from "../../core/mesh/scattered-box.js";
import type { Inputs } from "../../core/solver.js";
import type { MappedBasis } from "../../core/space/mapped-basis.js";
import { InverseMass, project } from "../../core/space/mass.js";
import { brokenSpace, type Space } from "../../core/space/space.js";
import { CellValues, FaceValues, type RuleChoice } from "../../core/space/values.js";

export interface Medium {
  readonly space: Space;
  /** Basis functions on each cell. */
  readonly modes: number;
  /** Exact for three functions of the space, so that integration by parts holds to round-off. */
  readonly rule: RuleChoice;
  readonly inverseMass: InverseMass;
  /** B_h, C_h and f_h. */
  readonly B: Float64Array;
  readonly C: Float64Array;
  readonly f: Float64Array;
}

/** A coefficient at a point of a cell. */
export type Weight = (at: MappedBasis, q: number) => number;

/** Whether a rectangle's sides are joined, along x and y. */
const JOINED = { periodic: [true, true], channel: [true, false], basin: [false, false] };
const DISC_SPACING = 0.8;
const HIGHEST_DEGREE = 6;

function readMesh(inputs: Inputs): Mesh {
  const given = inputs.optionalMesh("mesh");
  if (given && given.dimension !== 2) throw new InputError(`the mesh must be plane, not ${given.dimension}D`);
  if (given) return given;
  const domain = inputs.choice("domain", ["periodic", "channel", "basin", "disc"]);
  const seed = inputs.integer("seed");
  if (domain === "disc")
    return discMesh({ boundaryPoints: inputs.integer("n", { min: 6 }), spacing: DISC_SPACING, seed });
  const n = inputs.integer("n", { min: 1 });
  const box = {
    cells: [n, inputs.integer("ny", { min: 0 }) || n],
    upper: [inputs.number("width", { above: 0 }), inputs.number("height", { above: 0 })],
    periodic: JOINED[domain],
  };
  const pattern = inputs.choice("cells", [...BOX_PATTERNS, "unstructured"]);
  if (pattern === "unstructured") return scatteredBox(box, seed);
  return boxMesh({ ...box, pattern, distortion: inputs.number("distortion", { min: 0, max: 0.9 }) });
}

export function readMedium(inputs: Inputs): Medium {
  const mesh = readMesh(inputs);
  const k = inputs.integer("k", { min: 0, max: HIGHEST_DEGREE });
  const space = brokenSpace(mesh, ({ shape }) => modalBasis(shape, k, "P"));
  const geometry = mesh.cells.reduce((most, { degree }) => Math.max(most, degree), 1);
  const rule: RuleChoice = (shape) => quadrature(shape, 3 * k + 2 * geometry - 1);
  const all = project(space, ...["B", "C", "f"].map((name) => inputs.function(name)));
  const [B, C, f] = [0, 1, 2].map((part) => all.subarray(part * space.size, (part + 1) * space.size));
  return { space, modes: space.bases[0].size, rule, inverseMass: new InverseMass(space, rule), B, C, f };
}

/** The largest B_h and C_h. The energy is a norm only if both are positive, so anything else is a Breakdown. */
export function largestCoefficients({ space, rule, ...medium }: Medium): { B: number; C: number } {
  const at = new CellValues(space, rule);
  const largest = { B: 0, C: 0 };
  const names = ["B", "C"] as const;
  for (let cell = 0; cell < space.bases.length; cell++) {
    at.load(cell);
    for (const name of names) {
      for (let q = 0; q < at.count; q++) {
        const value = at.valueOf(medium[name], q);
        if (!(value > 0 && value < Infinity)) {
          const place = describeCell(space.mesh, cell);
          throw new Breakdown(`${name} must be positive, but its projection is ${value.toPrecision(3)}`, {
            time: 0,
            place,
          });
        }
        largest[name] = Math.max(largest[name], value);
      }
    }
  }
  return largest;
}

/** The least ratio of a cell's area to one of its sides: on rectangles, the shorter side. */
export function leastWidth({ space, inverseMass: { volumes } }: Medium): number {
  const at = new FaceValues(space, (shape) => quadrature(shape, 1));
  return space.mesh.faces.reduce((least, face) => {
    at.load(face);
    return Math.min(least, volumes[face.left.cell] / at.area, volumes[(face.right ?? face.left).cell] / at.area);
  }, Infinity);
}
