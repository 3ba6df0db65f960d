// What crosses a moving face of a system, and the NCP flux of Rhebergen, Bokhove and van der Vegt (2008).
import { add, type Expr, mul, number, sub, variable, ZERO } from "../formula/expression.js";
import type { Formula } from "../formula/scope.js";
import type { FluxStatement } from "./law.js";
import { type Path, STRAIGHT_PATH } from "./path.js";
import type { System } from "./system.js";

/**
 * Its formulas also see `gridSpeed`, the face's speed along `n`, and the flux is relative to the face: F·n - gridSpeed U
 * for equal states. With a path they see `pathIntegral`, of which each side then takes half.
 */
export interface MovingFlux extends FluxStatement {
  readonly path?: Path;
}

export const GRID_SPEED = "gridSpeed";

/** What leaves the left cell and what leaves the right one, in the system's face layout and `GRID_SPEED`. */
export function faceTerms(system: System, flux: MovingFlux, moves: boolean): { left: Expr[]; right: Expr[] } {
  const pathIntegral = flux.path ? system.pathIntegral(flux.path) : system.variables.map(() => ZERO);
  const crossing = system.numericalFlux(flux, { pathIntegral, [GRID_SPEED]: moves ? variable(GRID_SPEED) : ZERO });
  const halves = pathIntegral.map((entry) => mul(number(0.5), entry));
  return { left: crossing.map((p, v) => add(halves[v], p)), right: crossing.map((p, v) => sub(halves[v], p)) };
}

export interface WaveSpeeds {
  readonly define?: Readonly<Record<string, Formula>>;
  /** S_L and S_R along `n`, from both sides. */
  readonly slowest: Formula;
  readonly fastest: Formula;
}

/**
 * (41) and (44), with the grid speed in all three branches. Clipping the relative speeds at 0 joins the branches.
 * Without products it is HLL.
 */
export const ncpFlux = ({ define, slowest, fastest }: WaveSpeeds, path: Path = STRAIGHT_PATH): MovingFlux => ({
  path,
  define: {
    ...define,
    slowest,
    fastest,
    behind: "min(slowest - gridSpeed, 0)",
    ahead: "max(fastest - gridSpeed, 0)",
  },
  flux: `(ahead*(F_l - gridSpeed*U_l) - behind*(F_r - gridSpeed*U_r) + ahead*behind*(U_r - U_l)
    - 0.5*(ahead + behind)*pathIntegral) * (1/(ahead - behind))`,
});
