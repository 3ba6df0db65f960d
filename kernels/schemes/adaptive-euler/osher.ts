// Osher's flux (7) for an ideal gas, as formulas without branches: two isentropic waves and a contact.
import { add, call, div, type Expr, mul, number, ONE, pow, sub, sum } from "../../core/formula/expression.js";
import { Scope } from "../../core/formula/scope.js";
import type { Tensor } from "../../core/formula/tensor.js";

/** The first wave is u - s c. */
export const WAVE_ORDERS = { physical: 1, osher: -1 } as const;

export type Vector = Expr[];

export interface Gas {
  readonly rho: Expr;
  readonly v: Vector;
  readonly p: Expr;
  /** Not a number unless rho and p are positive. */
  readonly c: Expr;
}

export interface FaceFlux {
  readonly flux: Vector;
  /** The fastest waves into the left and into the right cell, over the ends of the subpaths (15). */
  readonly speeds: Vector;
}

/** With these, the root is good to 1e-11 up to a pressure ratio of 1e4, and to round-off up to 100. */
const [SQUARE_ROOTS, FRACTION_DEPTH] = [4, 6];

/** Each formula may use those before it. */
function define<Name extends string>(given: Record<string, Tensor>, texts: Record<Name, string>): Record<Name, Expr> {
  const known = { ...given };
  for (const [name, text] of Object.entries<string>(texts))
    known[name] = new Scope({ dimension: 3, given: known }).parseScalar(text);
  return known as Record<Name, Expr>;
}

export const dotOf = (a: Vector, b: Vector): Expr => sum(a.map((entry, d) => mul(entry, b[d])));
const moved = (v: Vector, by: Expr, n: Vector): Vector => v.map((entry, d) => add(entry, mul(by, n[d])));
const suffixed = (gas: Gas, suffix: string): Record<string, Tensor> =>
  Object.fromEntries(Object.entries(gas).map(([name, value]) => [name + suffix, value]));

export class Osher {
  /** 2/(γ - 1), freed of the round-off that would keep it from being whole. */
  private readonly k: number;
  private readonly constants: Record<string, Expr>;

  constructor(
    readonly gamma: number,
    order: number,
  ) {
    this.k = Number((2 / (gamma - 1)).toPrecision(14));
    this.constants = { g: number(gamma), k: number(this.k), s: number(order), undefinedValue: number(NaN) };
  }

  gasOf([rho, mx, my, mz, energy]: Vector): Gas {
    const v = [mx, my, mz].map((momentum) => mul(momentum, div(ONE, rho)));
    const { p, c } = define(
      { ...this.constants, rho, energy, v, m: [mx, my, mz] },
      { p: "(g - 1)*(energy - 0.5*dot(m, v))", c: "sqrt(min(g*p*(1/rho), 1e100*rho))" },
    );
    return { rho, v, p, c };
  }

  /** F·n, for a vector of any length. */
  fluxOf({ rho, v, p }: Gas, n: Vector): Vector {
    const { mass, energy } = define(
      { ...this.constants, rho, v, p, n },
      { mass: "rho*dot(v, n)", energy: "(0.5*rho*dot(v, v) + (1 + k/2)*p)*dot(v, n)" },
    );
    return [mass, ...v.map((entry, d) => add(mul(mass, entry), mul(p, n[d]))), energy];
  }

  /** F(left) plus the changes of F along the stretches of negative speed; not a number if there is a vacuum. */
  solve(left: Gas, right: Gas, n: Vector): FaceFlux {
    const path = define(
      { ...this.constants, ...suffixed(left, "L"), ...suffixed(right, "R"), n, root: this.soundRatio(left, right.p) },
      {
        uL: "dot(vL, n)",
        uR: "dot(vR, n)",
        invariantL: "uL + s*k*cL",
        invariantR: "uR - s*k*cR",
        // The speeds of sound at the contact, as shares of those at the ends.
        share: "(invariantL - invariantR)/(s*k*(cL*root + cR))",
        shareR: "0 < share ? share : undefinedValue",
        shareL: "shareR*root",
        u: "invariantL - s*k*cL*shareL",
        sonicL: "invariantL*(1/(1 + k))",
        sonicR: "invariantR*(1/(1 + k))",
        sonicShareL: "abs(sonicL/cL)",
        sonicShareR: "abs(sonicR/cR)",
        // Where the speed is negative.
        atLeft: "uL < s*cL ? 1 : 0",
        afterFirst: "u < s*cL*shareL ? 1 : 0",
        atContact: "u < 0 ? 1 : 0",
        beforeLast: "u + s*cR*shareR < 0 ? 1 : 0",
        atRight: "uR + s*cR < 0 ? 1 : 0",
        middle: "max(cL*shareL, cR*shareR)",
        intoLeft: "max(max(cL - uL, cR - uR), max(middle - u, 0))",
        intoRight: "max(max(cL + uL, cR + uR), max(middle + u, 0))",
      },
    );
    // A point of the path counts where the speed changes its sign.
    const fromLeft = this.fluxAlong(left, n, [
      [sub(ONE, path.atLeft), path.uL, ONE],
      [sub(path.atLeft, path.afterFirst), path.sonicL, path.sonicShareL],
      [sub(path.afterFirst, path.atContact), path.u, path.shareL],
    ]);
    const fromRight = this.fluxAlong(right, n, [
      [sub(path.atContact, path.beforeLast), path.u, path.shareR],
      [sub(path.beforeLast, path.atRight), path.sonicR, path.sonicShareR],
      [path.atRight, path.uR, ONE],
    ]);
    return { flux: fromLeft.map((entry, i) => add(entry, fromRight[i])), speeds: [path.intoLeft, path.intoRight] };
  }

  /** The partial Riemann problem at a wall: the state of no normal velocity, one wave from the inside. */
  atWall(inside: Gas, n: Vector): Gas {
    const { share } = define(
      { ...this.constants, ...inside, n },
      { raw: "1 + dot(v, n)/(k*c)", share: "0 < raw ? raw : undefinedValue" },
    );
    return this.acrossWave(inside, n, share);
  }

  /** The same at an outlet, to a given pressure. A supersonic outflow takes no condition. */
  atOutlet(inside: Gas, n: Vector, pressure: Expr): Gas {
    const root = this.soundRatio(inside, pressure);
    return this.acrossWave(inside, n, define({ ...inside, n, root }, { share: "dot(v, n) < c ? root : 1" }).share);
  }

  private acrossWave({ rho, v, p, c }: Gas, n: Vector, share: Expr): Gas {
    const compression = this.compression(share);
    return {
      rho: mul(rho, compression),
      v: moved(v, mul(mul(number(this.k), c), sub(ONE, share)), n),
      p: mul(p, mul(compression, mul(share, share))),
      c: mul(c, share),
    };
  }

  /** The density ratio along an isentrope. */
  private compression(share: Expr): Expr {
    return pow(share, number(this.k));
  }

  /** (pressure/p)^((γ - 1)/2γ), by square roots and Laguerre's continued fraction: SIMD has no power. */
  private soundRatio({ p }: Gas, pressure: Expr): Expr {
    let root = div(pressure, p);
    for (let k = 0; k < SQUARE_ROOTS; k++) root = call("sqrt", root);
    const exponent = 2 ** SQUARE_ROOTS / (this.k + 2);
    const t = div(sub(root, ONE), add(root, ONE));
    let [below, above] = [ONE, number(2 * FRACTION_DEPTH + 1)];
    for (let j = FRACTION_DEPTH; j > 0; j--) {
      const numerator = mul(number(exponent ** 2 - j * j), mul(t, t));
      [below, above] = [above, add(mul(number(2 * j - 1), above), mul(numerator, below))];
    }
    const odd = mul(mul(number(exponent), t), below);
    return div(add(above, odd), sub(above, odd));
  }

  /** The weighted fluxes at points that have the entropy and the tangential velocity of one end. */
  private fluxAlong(end: Gas, n: Vector, points: readonly [weight: Expr, u: Expr, share: Expr][]): Vector {
    const terms = points.map(([weight, u, share]) =>
      define(
        { ...this.constants, ...end, u, share, weighted: mul(weight, this.compression(share)) },
        {
          mass: "rho*weighted*u",
          pressure: "p*weighted*(share*share)",
          momentum: "mass*u + pressure",
          energy: "(0.5*(mass*u) + (1 + k/2)*pressure)*u",
        },
      ),
    );
    const [mass, momentum, energy] = (["mass", "momentum", "energy"] as const).map((name) =>
      sum(terms.map((term) => term[name])),
    );
    const tangential = moved(end.v, mul(number(-1), dotOf(end.v, n)), n);
    return [
      mass,
      ...tangential.map((entry, d) => add(mul(mass, entry), mul(momentum, n[d]))),
      add(energy, mul(mul(number(0.5), mass), dotOf(tangential, tangential))),
    ];
  }
}
