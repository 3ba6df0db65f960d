import { expect } from "chai";
import { manufacture } from "../../harness/index.js";
import { PDE_NAMES } from "../../harness/mms/pdes.js";
import { codeOf } from "./support.js";

const [x, y, z, t] = [0.3, 0.7, 1.1, 0.4];
const { sin, cos, exp } = Math;

/** Sources worked out by hand. */
const BY_HAND = {
  poisson: [{ solution: { u: "x^2 + y^3" }, define: { k: "1 + x" } }, { f: -(2 + 4 * x) - 6 * y * (1 + x) }],
  heat: [{ solution: { u: "exp(-t)*sin(x)" }, define: { k: 3 } }, { f: 2 * exp(-t) * sin(x) }],
  "advection-diffusion": [{ solution: { u: "t + x^2 + y" }, define: { a: [2, 3], k: 5 } }, { f: 1 + 4 * x + 3 - 10 }],
  wave: [
    { solution: { u: "sin(x - 2*t)" }, define: { c: 3 } },
    { f: 5 * sin(x - 2 * t), dt_u: -2 * cos(x - 2 * t) },
  ],
  burgers: [{ solution: { u: "t*x^2" }, define: { nu: 2 } }, { f: x * x + 2 * t * t * x ** 3 - 4 * t }],
  "shallow-water": [
    { solution: { h: "x", u: ["t"] }, define: { g: 10, b: "3*x" } },
    { f_h: t, f_m_x: x + t * t + 40 * x },
  ],
  euler: [
    { solution: { rho: "2", u: ["x"], p: "t + x" }, define: { gamma: 1.5 } },
    { f_rho: 2, f_m_x: 4 * x + 1, f_E: 2 + 3 * t + 6 * x + 3 * x * x },
  ],
  // τ_xx = 4, τ_yy = -2, τ_xy = 6y; k = 18.
  "compressible-navier-stokes": [
    { solution: { rho: "1", u: ["x + y^2", "0"], p: "y^2" }, define: { gamma: 1.5, mu: 3, Pr: 0.5 } },
    {
      f_m_x: 2 * (x + y * y) - 6,
      f_m_y: 2 * y,
      f_E: 3 * y * y + 1.5 * (x + y * y) ** 2 - (4 + 6 * x + 18 * y * y) - 36,
    },
  ],
  "incompressible-navier-stokes": [
    { solution: { u: ["y^2", "t"], p: "x*y" }, define: { rho: 2, nu: 3 } },
    { f_x: 2 * y * t + y / 2 - 6, f_y: 1 + x / 2, f_mass: 0 },
  ],
  elasticity: [
    { solution: { u: ["x^2", "x*y"] }, define: { lambda: 2, mu: 5 } },
    { f_x: -(3 * 7 + 2 * 5), f_y: 0 },
  ],
  maxwell: [
    { solution: { E: ["t*z", "0", "z"], H: ["0", "t*x", "0"] }, define: { epsilon: 2, mu: 3 } },
    { f_E_x: 2 * z, f_E_z: -t, f_H_y: 3 * x + t, charge: 2 },
  ],
};
const NO_SUCH_FORM = ["shallow-water 3", "shallow-water axisymmetric", "incompressible-navier-stokes 1", "maxwell 1"];

describe("ready PDEs", () => {
  for (const pde of PDE_NAMES) {
    it(`${pde} has the sources worked out by hand`, () => {
      const [statement, sources] = BY_HAND[pde];
      const { functions } = manufacture({ pde, ...statement });
      for (const [name, value] of Object.entries(sources))
        expect(functions[name](x, y, z, t), name).to.be.closeTo(value, 1e-12);
    });

    it(`${pde} exercises every term by default, under names that every language takes`, () => {
      for (const space of [1, 2, 3, "axisymmetric"]) {
        const statement = { pde, ...(space === "axisymmetric" ? { coordinates: space } : { dimension: space }) };
        if (NO_SUCH_FORM.includes(`${pde} ${space}`)) {
          expect(() => manufacture(statement)).to.throw(/dimensions, not|no axisymmetric form/);
          continue;
        }
        const { functions, warnings } = manufacture(statement);
        expect(warnings, space).to.deep.equal([]);
        if (functions.f_mass) expect(functions.f_mass(x, y, z, t)).to.be.closeTo(0, 1e-14);
        for (const [name, f] of Object.entries(functions)) {
          const [onAxis, beside] = [0, 1e-5].map((r) => f(r, y, z, t, 0.6, 0.8, 0, 1, 1));
          expect(onAxis, `${name} in ${space}`).to.be.closeTo(beside, 1e-2);
        }
      }
      for (const language of "c cpp fortran python julia matlab ts freefem latex".split(" "))
        expect(codeOf({ pde }, language)).to.include("Written by Plumbline");
    });
  }

  it("gives the traction σn", () => {
    const { traction_x, traction_y } = manufacture({ pde: "elasticity", ...BY_HAND.elasticity[0] }).functions;
    expect(traction_x(x, y, 0, 0, 1, 0, 0)).to.be.closeTo(6 * x + 20 * x, 1e-14);
    expect(traction_y(x, y, 0, 0, 1, 0, 0)).to.be.closeTo(5 * y, 1e-14);
  });

  it("refuses a misspelt parameter, unknown or PDE, and an unknown of the wrong shape", () => {
    expect(() => manufacture({ pde: "euler", define: { gama: 2 } })).to.throw('did you mean "gamma"');
    expect(() => manufacture({ pde: "heat", solution: { T: "x" } })).to.throw('no unknown "T"');
    expect(() => manufacture({ pde: "navier-stokes" })).to.throw("choose from compressible-navier-stokes, incomp");
    expect(() => manufacture({ pde: "elasticity", solution: { u: "x*y" } })).to.throw("a vector of 2, not a scalar");
  });
});

describe("the warning of unexercised terms", () => {
  const warned = (u, f, more) =>
    manufacture({ solution: { u }, sources: { f }, ...more }).warnings.map((text) => text.split(" for this")[0]);

  for (const [what, u, f, more, expected] of [
    ["a steady solution", "sin(x)", "dt(u) - laplacian(u)", {}, ["in f, the term dt(u) adds zero"]],
    ["a linear direction", "sin(x)*y", "-laplacian(u)", {}, ["in f, the y direction of laplacian(u) adds zero"]],
    [
      "an absent direction",
      "sin(x)",
      "-div(grad(u))",
      { dimension: 2 },
      ["in f, the y direction of div(grad(u)) adds zero"],
    ],
    [
      "a term whose parts cancel",
      "exp(x)*sin(y)",
      "u - 3*laplacian(u)",
      {},
      ["in f, the term 3*laplacian(u) adds zero"],
    ],
    ["a term inside a flux", "x + t", "dt(u) + dx(u^2/2 - 0.1*dx(u))", {}, ["in f, the term 0.1*dx(u) adds zero"]],
    [
      "a term inside a definition",
      "x + t",
      "dt(u) + dx(F)",
      { define: { F: "u^2 - dx(u)" } },
      ["in F, the term dx(u) adds zero"],
    ],
    [
      "a term in a field from which the solution is made",
      "p + sin(k*x + t)",
      "dt(u) + dx(u + p + k)",
      { define: { p: "1 + t", k: "2" } },
      ["in f, the term p adds zero"],
    ],
    [
      "a tiny coefficient",
      "exp(x)",
      "u - 1e-6*dx(dx(u))",
      {},
      ["in f, the term 1e-6*dx(dx(u)) is negligible (1e-6 of the largest term)"],
    ],
    ["a direction of a curl", ["sin(y)", "y"], "curl(u)", {}, ["in f, the x direction of curl(u) adds zero"]],
    ["nothing in a tiny but whole solution", "1e-20*sin(x + 2*y + t)", "dt(u) - laplacian(u)", {}, []],
    ["nothing in a nonlinear coefficient", "sin(x + 2*y)", "-div(grad(u)/(2 + u)^2)", {}, []],
  ]) {
    it(`finds ${what}`, () => expect(warned(u, f, more)).to.deep.equal(expected));
  }

  it("finds the compression that a flow without divergence leaves out of the stress", () => {
    const { warnings } = manufacture({ pde: "compressible-navier-stokes", solution: { u: ["sin(y + t)", "cos(x)"] } });
    expect(warnings.join()).to.include("in tau, the term 2/3*div(u)*I adds zero");
  });

  it("says so where it cannot weigh the terms", () => {
    expect(warned("sqrt(x - 5)", "dx(u)")[0]).to.include("not finite in the unit cube");
  });
});
