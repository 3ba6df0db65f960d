// The depth-averaged two-fluid model of Pitman and Le, as (59)-(60).
import type { WaveSpeeds } from "../../core/dg/ncp.js";
import { System } from "../../core/dg/system.js";
import { quarticExtremes } from "../../core/formula/roots.js";

export interface TwoFluid {
  /** ε g. */
  readonly gravity: number;
  /** Of the fluid over the solid. */
  readonly density: number;
  /** α_xx. */
  readonly earthPressure: number;
}

/** State: the depths h(1-α) and hα, the discharges hαv and hu(1-α), and the bed. */
export const twoFluid = ({ gravity, density, earthPressure }: TwoFluid): System =>
  new System({
    dimension: 1,
    variables: ["fluid", "solid", "solidFlow", "fluidFlow", "b"],
    define: {
      g: gravity,
      rho: density,
      kappa: (1 - density) * earthPressure * gravity,
      h: "fluid + solid",
      alpha: "solid/h",
      u: "fluidFlow/fluid",
      v: "solidFlow/solid",
      // The momentum rows of ∂F/∂U + G. The mass rows reduce its characteristic polynomial to
      // (λ² - 2vλ - B32)(λ² - B44 λ - B41) - B31 (B42 + B43 λ).
      B31: "(kappa/2 + rho*g)*solid",
      B32: "B31 + kappa*h/2 - v^2",
      B41: "g*fluid - (1 + alpha)*u^2",
      B42: "g*fluid + (1 - alpha)*u^2",
      B43: "(alpha - 1)*u",
      B44: "(2 + alpha)*u",
      ...quarticExtremes(
        "wave",
        "-2*v - B44",
        "2*v*B44 - B41 - B32",
        "2*v*B41 + B32*B44 - B31*B43",
        "B32*B41 - B31*B42",
      ),
    },
    flux: ["fluidFlow", "solidFlow", "solidFlow*v + kappa*h*solid/2", "h*u^2 + g*h^2/2", 0],
    products: [
      0,
      0,
      "rho*g*solid*grad_h[0] + (kappa + rho*g)*solid*grad_b[0]",
      `2*u^2*alpha/(1 - alpha)*grad_fluid[0] - alpha*(u^2 + g*h)*grad_h[0] + u*(alpha - 1)*grad_solidFlow[0]
        + u*alpha*(1 - 2/(1 - alpha))*grad_fluidFlow[0] + g*fluid*grad_b[0]`,
      0,
    ],
    speed: "max(abs(waveLeast), abs(waveLargest))",
    positive: { "fluid's depth": "fluid", "solid's depth": "solid" },
  });

const alongNormal = ["waveLeast_l", "waveLargest_l", "waveLeast_r", "waveLargest_r"].map((name) => `${name}*n[0]`);

/** Real parts, since the model is not always hyperbolic. */
export const TWO_FLUID_WAVES: WaveSpeeds = { slowest: `min(${alongNormal})`, fastest: `max(${alongNormal})` };
