// The ordinary differential equations (4.5): dv/dt = L1 v + L2 η, dη/dt = L3 v.

import { blockDiagonal, diagonalBlock, multiplyDense, timesDiagonal } from "../../core/linear/block-diagonal.js";
import type { BlockSparse } from "../../core/linear/block-sparse.js";
import type { Inputs } from "../../core/solver.js";
import { CellValues } from "../../core/space/values.js";
import { OPERATORS, weakDerivative } from "./derivative.js";
import type { Medium, Weight } from "./medium.js";

export interface System {
  readonly L1: BlockSparse;
  readonly L2: BlockSparse;
  readonly L3: BlockSparse;
}

const ONE: Weight = () => 1;
const inSpace =
  (coefficients: Float64Array): Weight =>
  (at, q) =>
    at.valueOf(coefficients, q);

/** Multiplication by the weight, then projection onto V_h: M⁻¹ times B, C or O of (4.4). */
function projectedProduct({ space, modes, rule, inverseMass }: Medium, weight: Weight): BlockSparse {
  const at = new CellValues(space, rule);
  const mass = new Float64Array(modes * modes);
  return blockDiagonal(space.bases.length, modes, (block, cell) => {
    at.load(cell);
    for (let q = 0; q < at.count; q++) at.weights[q] *= weight(at, q);
    at.mass(mass);
    multiplyDense(block, inverseMass.blocks[cell], mass, modes);
  });
}

/** The Kronecker product of a 2×2 matrix, which mixes a vector's components, with each block. */
function onVectors(mixing: readonly number[], scalar: BlockSparse): BlockSparse {
  const n = scalar.width;
  return blockDiagonal(scalar.rowCount, 2 * n, (block, cell) => {
    const own = diagonalBlock(scalar, cell);
    for (let part = 0; part < 4; part++) {
      const corner = (part >> 1) * 2 * n * n + (part & 1) * n;
      for (let i = 0; i < n; i++)
        for (let j = 0; j < n; j++) block[corner + 2 * n * i + j] = mixing[part] * own[i * n + j];
    }
  });
}

const IDENTITY = [1, 0, 0, 1];
/** −v^⊥ = (v, −u). */
const MINUS_PERP = [0, 1, -1, 0];

/** −D(w ·) of a scalar and of a vector, with the alternating fluxes (3.14) and the wall condition (3.18). */
function derivatives(medium: Medium, inputs: Inputs, ofScalar: Weight, ofVector: Weight): [BlockSparse, BlockSparse] {
  const operator = inputs.pick("operator", OPERATORS);
  const theta = inputs.number("theta", { min: 0, max: 1 });
  return [
    weakDerivative(medium, { operator, of: "scalar", shareOfL: theta, shareAtWall: 1, weight: ofScalar }),
    weakDerivative(medium, { operator, of: "vector", shareOfL: 1 - theta, shareAtWall: 0, weight: ofVector }),
  ];
}

/** (3.10)-(3.11), which see v and η only through the projections Q_h and r_h of (3.12)-(3.13). */
export function hamiltonianSystem(medium: Medium, inputs: Inputs): System {
  const { B, C, f } = medium;
  const toQ = onVectors(IDENTITY, projectedProduct(medium, inSpace(B)));
  const toR = projectedProduct(medium, inSpace(C));
  const coriolis = projectedProduct(medium, (at, q) => at.valueOf(f, q) / at.valueOf(B, q));
  const [gradient, divergence] = derivatives(medium, inputs, ONE, ONE);
  return {
    L1: timesDiagonal(onVectors(MINUS_PERP, coriolis), toQ),
    L2: timesDiagonal(gradient, toR),
    L3: timesDiagonal(divergence, toQ),
  };
}

/** (3.22)-(3.24), with B_h v_h and C η_h as they are. */
export function classicalSystem(medium: Medium, inputs: Inputs): System {
  const [C, f] = ["C", "f"].map((name): Weight => {
    const given = inputs.function(name);
    return ({ x }, q) => given(x[3 * q], x[3 * q + 1], 0);
  });
  const [L2, L3] = derivatives(medium, inputs, C, inSpace(medium.B));
  return { L1: onVectors(MINUS_PERP, projectedProduct(medium, f)), L2, L3 };
}

export const SYSTEMS = { hamiltonian: hamiltonianSystem, classical: classicalSystem };
