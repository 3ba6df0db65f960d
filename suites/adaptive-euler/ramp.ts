// The oblique shock on a ramp that starts at x = 0.5, and how a run resolves it.
import { lastCrossing, midpoints, valuesAlong } from "../../harness/measure/line.js";
import type { Probe } from "../../harness/run/readings.js";
import { total } from "../../kernels/core/cells/shape.js";
import { arrayOf, cellCount, type Field } from "../../kernels/core/field/field.js";
import { meanPoint, pointOf } from "../../kernels/core/mesh/mesh.js";
import type { Parameters } from "../../kernels/core/solver.js";

const CORNER = 0.5;
const DEGREE = Math.PI / 180;

/** The weak solution of the Rankine-Hugoniot relations, behind a stream of density and speed 1. */
function obliqueShock(parameters: Parameters): { beta: number; ahead: number; behind: number } {
  const [gamma, mach, angle] = [parameters.gamma, parameters.mach, parameters.angle].map(Number);
  const excess = (beta: number): number => (mach * Math.sin(beta)) ** 2 - 1;
  const turn = (beta: number): number =>
    Math.atan((2 * excess(beta)) / (Math.tan(beta) * (mach ** 2 * (gamma + Math.cos(2 * beta)) + 2)));
  let beta = Math.asin(1 / mach);
  for (let step = DEGREE; step > 1e-15; step /= 2)
    while (turn(beta + step) < angle * DEGREE) beta = beta < Math.PI / 2 ? beta + step : NaN;
  const ahead = 1 / (gamma * mach ** 2);
  return { beta, ahead, behind: ahead * (1 + (2 * gamma * excess(beta)) / (gamma + 1)) };
}

export const exact: Probe = ({ parameters }) => {
  const { beta, behind } = obliqueShock(parameters);
  return { shockAngle: beta / DEGREE, p2: behind };
};

/** The solution's own pressure, in the middle of each face on the wall. */
function highestOnWall(field: Field, { angle }: Parameters): number {
  const p = arrayOf(field, "p").data;
  const pressures = Array.from({ length: cellCount(field) }, (_, cell) => {
    const [x, y] = pointOf(field, 8 * cell);
    const height = y - Math.max(0, x - CORNER) * Math.tan(Number(angle) * DEGREE);
    return height < 1e-9 ? (p[8 * cell] + p[8 * cell + 1]) / 2 : 0;
  });
  return pressures.reduce((a, b) => Math.max(a, b));
}

/** On each mesh. */
export const pressure: Probe = ({ parameters, solution: { fields = [] } }) => {
  const { ahead, behind } = obliqueShock(parameters);
  const walls = fields
    .filter(({ arrays }) => "wallPressure" in arrays)
    .map((field) =>
      Array.from(arrayOf(field, "wallPressure").data, (p, k) => {
        const [from, to] = [pointOf(field, 4 * k)[0], pointOf(field, 4 * k + 3)[0]];
        return { x: (from + to) / 2, width: Math.abs(to - from), p };
      }).sort((a, b) => a.x - b.x),
    );
  const xs = midpoints(0, 1.5, 1500);
  const volumes = fields.filter(({ arrays }) => "p" in arrays);
  const [first, last] = [volumes[0], volumes[volumes.length - 1]].map((field) => {
    const shares = valuesAlong(field, "p", xs, 0.4).map((p) => (p - ahead) / (behind - ahead));
    return lastCrossing(xs, shares, 0.9) - lastCrossing(xs, shares, 0.1);
  });
  const finest = walls[walls.length - 1];
  return {
    meanPressure: walls.map((wall) => {
      const part = wall.filter(({ x }) => x > 0.9);
      return total(part.map(({ p, width }) => p * width)) / total(part.map(({ width }) => width));
    }),
    overshoot: volumes.map((field) => (highestOnWall(field, parameters) - behind) / (behind - ahead)),
    narrowing: first / last,
    position: finest.map(({ x }) => x),
    wall: finest.map(({ p }) => p),
  };
};

/** Of the last mesh. */
export const refinement: Probe = ({ parameters, field }) => {
  const { beta } = obliqueShock(parameters);
  const mesh = field("levels");
  const cells = Array.from({ length: cellCount(mesh) }, (_, cell) => {
    const nodes = Array.from({ length: 8 }, (_, n) => 8 * cell + n);
    const [x, y] = meanPoint(mesh, nodes);
    return { x, y, levels: arrayOf(mesh, "levels").data.subarray(3 * cell, 3 * cell + 3) };
  });
  const near = cells.filter(({ x, y }) => Math.abs((x - CORNER) * Math.sin(beta) - y * Math.cos(beta)) < 0.1);
  return {
    refinedAhead: cells.filter(({ x, levels }) => x < 0.4 && levels.some((level) => level > 0)).length,
    nearShock: near.length / cells.length,
    anisotropic: cells.filter(({ levels }) => levels[0] !== levels[1]).length,
    splitInDepth: cells.filter(({ levels }) => levels[2] > 0).length,
  };
};
