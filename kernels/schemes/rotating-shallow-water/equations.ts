// The rotating shallow water equations (1), and the space-time HLLC flux of Sec. 3.4.
import type { MovingFlux } from "../../core/dg/ncp.js";
import { System } from "../../core/dg/system.js";
import { GRAVITY_WAVES } from "../../physics/shallow-water.js";

export const VARIABLES = ["h", "hu", "hv"];

/** The bed b is continuous, so its slope needs no term on the faces. A flat one is left out of the state. */
export function rotatingShallowWater(g: number, f: number, hasBed: boolean): System {
  return new System({
    dimension: 2,
    variables: VARIABLES,
    coefficients: hasBed ? ["b"] : [],
    define: {
      g,
      f,
      ...(!hasBed && { b: 0 }),
      discharge: ["hu", "hv"],
      velocity: "discharge * (1/h)",
      celerity: "sqrt(g*h)",
      pressure: "0.5*g*h^2",
    },
    flux: ["discharge", "hu*velocity + pressure*I[0]", "hv*velocity + pressure*I[1]"],
    source: [0, "f*hv", "-f*hu"],
    products: [0, "g*h*grad_b[0]", "g*h*grad_b[1]"],
    speed: "norm(velocity) + celerity",
    positive: { depth: "h" },
  });
}

/**
 * (28), written from the side that the contact leaves on the face. The factor 1/√(1 + v_g²) of (27) and (33) cancels
 * against the area of the space-time face. On a face in time the flux is the earlier state, (34)-(35), as in the core.
 */
export const HLLC: MovingFlux = {
  define: {
    vg: "gridSpeed",
    slowest: GRAVITY_WAVES.slowest,
    fastest: GRAVITY_WAVES.fastest,
    qLeft: "dot(velocity_l, n)",
    qRight: "dot(velocity_r, n)",
    massLeft: "h_l*(slowest - qLeft)",
    massRight: "h_r*(fastest - qRight)",
    // (30)
    contact: "(massRight*qRight - massLeft*qLeft - (pressure_r - pressure_l))/(massRight - massLeft)",
    state: "contact > vg ? U_l : U_r",
    q: "contact > vg ? qLeft : qRight",
    wave: "contact > vg ? slowest : fastest",
    passing: "contact > vg ? min(slowest - vg, 0) : max(fastest - vg, 0)",
    // By (31)-(32), U* - U is (contact - q)/(wave - contact) times U + h (wave - q) (0, n).
    share: "passing*(contact - q)/(wave - contact)",
    push: "(contact > vg ? pressure_l : pressure_r) + share*state[0]*(wave - q)",
  },
  flux: "(q - vg + share)*state + push*[0, n[0], n[1]]",
};
