// Parts of the scheme on their own: the cut rules, and the waves that its equations of state give.
import { gauss } from "../../core/cells/quadrature.js";
import { cubeOf, total } from "../../core/cells/shape.js";
import { Inputs, type Problem, type Solution } from "../../core/solver.js";
import { type Child, cutCell } from "./cut/cell.js";
import { VERTICES } from "./cut/rules.js";
import { FieldBuilder } from "./fields.js";
import { magma } from "./fluids.js";

const BISECTIONS = 60;
const FAN_RULE = gauss(24);

const MISPRINTS: Readonly<Record<string, (child: Child, k: number, type: number) => Child>> = {
  none: (child) => child,
  // (19) gives minus the cut.
  "edge-cut": ({ corners, fluid }) => ({
    fluid,
    corners: corners.map((at) => (at.every(Number.isInteger) ? at : at.map((x) => -x))),
  }),
  "square-fluids": (child, k, type) =>
    type === 2 && (k === 2 || k === 3) ? { ...child, fluid: 1 - child.fluid } : child,
};

/**
 * For each t = 1 … n, cuts the unit cell and its neighbours by the function psi. A field holds their children, with the
 * array `inner` marking the unit cell's. The series `type` is its base type.
 */
export function cutCells(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  const [axes, psi, change] = [
    inputs.integer("axes", { min: 2, max: 3 }),
    inputs.function("psi"),
    inputs.pick("misprint", MISPRINTS),
  ];
  const [origin] = VERTICES[axes];
  const origins = [origin, ...origin.flatMap((_, axis) => [-1, 1].map((step) => origin.with(axis, step)))];
  const types: number[] = [];
  const fields = Array.from({ length: inputs.integer("n", { min: 1 }) }, (_, k) => {
    const builder = new FieldBuilder(["childFluid", "inner"]);
    for (const own of origins) {
      const place = (point: readonly number[]): [number, number, number] => [
        own[0] + point[0],
        own[1] + point[1],
        (own[2] ?? 0) + (point[2] ?? 0),
      ];
      const { children, type } = cutCell(VERTICES[axes].map((vertex) => psi(...place(vertex), k + 1)));
      if (own === origin) types.push(type);
      for (const { corners, fluid } of children.map((child, index) => change(child, index, type)))
        builder.add(
          cubeOf(axes),
          corners.map((corner) => [...place(corner), fluid + 1, Number(own === origin)]),
        );
    }
    return builder.field(k + 1);
  });
  return { fields, series: { type: types } };
}

/** The Riemann problem of Section 6.1, from the density and the speed of sound that the scheme's magma has. */
export function magmaWaves(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  const [high, low, rho, gamma] = ["pL", "pR", "rhoR", "gamma2"].map((name) => inputs.number(name, { above: 0 }));
  const { system } = magma(1, inputs, inputs.choice("misprint", ["none", "sound"]) === "sound");
  const kernel = system.cellKernel(["rho", "sqrt(soundSquared)"].map((formula) => system.quantity(formula)));
  const at = (p: number): { density: number; sound: number } => {
    const out = new Float64Array(2);
    kernel(out, [p, 0]);
    return { density: out[0], sound: out[1] };
  };
  const inFan = (p: number): number => {
    const pressures = FAN_RULE.nodes.map((node) => p * (high / p) ** node);
    return (
      Math.log(high / p) *
      total(pressures.map((own, k) => (FAN_RULE.weights[k] * own) / (at(own).density * at(own).sound)))
    );
  };
  const shockSpeed = (p: number): number => Math.sqrt(((gamma + 1) * p + (gamma - 1) * low) / (2 * rho));
  let pStar = (low + high) / 2;
  for (let k = 2; k < BISECTIONS; k++)
    pStar += (Math.sign(inFan(pStar) - (pStar - low) / (rho * shockSpeed(pStar))) * (high - low)) / 2 ** k;
  const [contact, shock] = [inFan(pStar), shockSpeed(pStar)];
  const waves = { head: -at(high).sound, tail: contact - at(pStar).sound, contact, shock };
  return { values: { ...waves, pStar, rhoStarL: at(pStar).density, rhoStarR: (rho * shock) / (shock - contact) } };
}

/** Solves (63) for a shock that runs to the left into gas at rest. */
export function shockState(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  const [p, rho, gamma] = ["pR", "rhoR", "gamma2"].map((name) => inputs.number(name, { above: 0 }));
  const mach = inputs.number("mach", { min: 1 });
  const sound = Math.sqrt((gamma * p) / rho);
  const shock = mach * sound;
  const rhoBehind = (rho * (gamma + 1) * mach ** 2) / ((gamma - 1) * mach ** 2 + 2);
  const uBehind = shock * (rho / rhoBehind - 1);
  return { values: { sound, shock, rhoBehind, uBehind, pBehind: p - rho * shock * uBehind } };
}
