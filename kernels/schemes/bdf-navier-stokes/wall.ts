// Pressure and stress on the walls, from the inner trace. Coefficients are per unit length and ρ|v|²/2 = 1/2.

import { jetOf, nameOf, variables } from "../../core/dg/linearised/form.js";
import type { Region, Tables } from "../../core/dg/linearised/tables.js";
import { compileKernel, type Kernel } from "../../core/formula/compile.js";
import { neg } from "../../core/formula/expression.js";
import { combined, inner, scaled } from "../../core/formula/matrices.js";
import type { Inputs } from "../../core/solver.js";
import { namesUnder } from "./discretisation.js";
import { Inviscid } from "./inviscid.js";
import { Viscous } from "./viscous.js";

type Loads = Record<"x" | "y" | "cp" | "cf" | "weight" | "pressureDrag" | "viscousDrag" | "lift", number>;

export class Wall {
  private readonly regions: Region[];
  private readonly kernel: Kernel;
  /** 2 on half a domain, where the other half adds as much drag and cancels the lift. */
  private readonly halves: number;

  constructor(
    private readonly tables: Tables,
    inputs: Inputs,
  ) {
    this.regions = namesUnder(inputs, "walls").flatMap((name) => tables.boundaries.get(name) ?? []);
    this.halves = inputs.flag("half") ? 2 : 1;
    const viscous = new Viscous(inputs);
    const angle = (inputs.number("incidence") * Math.PI) / 180;
    const [jet, normal, along] = [jetOf("w", tables.jet, tables.components), variables("n", 2), variables("d", 2)];
    const [w, ...slopes] = jet;
    const { gamma } = viscous.gas;
    const cp = new Inviscid(2, gamma).of(w, `2*(p - ${1 / (gamma * inputs.number("mach") ** 2)})`);
    // The normal points into the wall.
    const [pressure, stress] = [scaled(cp, normal), scaled(-2, combined(normal, viscous.flux(w, slopes)).slice(1, 3))];
    const across = [neg(along[1]), along[0]];
    const shear = inner(stress, [neg(normal[1]), normal[0]]);
    const forces = [pressure, stress].flatMap((traction) => [inner(traction, along), inner(traction, across)]);
    const kernel = compileKernel(
      [cp, shear, ...forces],
      [jet.flat(), normal, along].map((own) => own.map(nameOf)),
    );
    const direction = [Math.cos(angle), Math.sin(angle)];
    this.kernel = (out, state, n) => kernel(out, state, n, direction);
  }

  /** At each quadrature point. The friction is positive where the flow near the wall runs towards greater x. */
  private loads(state: Float64Array): Loads[] {
    const { tables } = this;
    const [input, out] = [new Float64Array(tables.jet * tables.components), new Float64Array(6)];
    return this.regions.flatMap((region) =>
      Array.from(region.weights, (weight, k) => {
        tables.sample(input, 0, state, region, Math.floor(k / region.points), k % region.points, tables.jet);
        const normal = region.normals.subarray(3 * k);
        this.kernel(out, input, normal);
        const [cp, shear, pressureDrag, pressureLift, viscousDrag, viscousLift] = out;
        const [x, y] = region.x.subarray(3 * k);
        const cf = normal[1] > 0 ? -shear : shear;
        return { x, y, cp, cf, weight, pressureDrag, viscousDrag, lift: pressureLift + viscousLift };
      }),
    );
  }

  forces(state: Float64Array): Record<"pressureDrag" | "viscousDrag" | "drag" | "lift", number> {
    const loads = this.loads(state);
    const integral = (name: keyof Loads): number =>
      this.halves * loads.reduce((sum, at) => sum + at.weight * at[name], 0);
    const [pressureDrag, viscousDrag] = [integral("pressureDrag"), integral("viscousDrag")];
    return {
      pressureDrag,
      viscousDrag,
      drag: pressureDrag + viscousDrag,
      lift: this.halves > 1 ? 0 : integral("lift"),
    };
  }

  /** By rising x. */
  profiles(state: Float64Array): Record<string, number[]> {
    const loads = this.loads(state).sort((a, b) => a.x - b.x);
    const listOf = (name: keyof Loads): number[] => loads.map((at) => at[name]);
    return { wallX: listOf("x"), wallY: listOf("y"), cp: listOf("cp"), cf: listOf("cf") };
  }
}
