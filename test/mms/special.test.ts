import { expect } from "chai";
import fc from "fast-check";
import { manufacture } from "../../harness/index.js";
import { compilePointFunction } from "../../kernels/core/formula/compile.js";
import { Scope } from "../../kernels/core/formula/scope.js";
import { SPECIAL } from "../../kernels/core/formula/special.js";
import { valueNamesIn } from "../../kernels/core/formula/syntax.js";
import { scratch, seeded } from "../support/environment.js";
import { codeOf, inMuParser, numbers, pythonWithNumpy, RUNNERS, run } from "./support.js";

const at = (text, x) => compilePointFunction(new Scope().parseScalar(text))(x);

describe("special functions", () => {
  it("agree with SciPy from 1e-12 to 600, at orders 0 to 40", function () {
    const xs = [1e-12, 1e-8, 1e-3, 0.3, 0.999, 1, 2.5, 7, 19, 25.2, 26, 40, 150, 600];
    const names = { besselj: "jv", bessely: "yv", besseli: "iv", besselk: "kv" };
    const calls = [
      ...["erf", "erfc"].flatMap((name) => xs.flatMap((x) => [x, -x].map((signed) => [name, signed]))),
      ...Object.keys(names).flatMap((name) =>
        [0, 1, 2, 7, 40].flatMap((n) => xs.slice(n > 7 ? 2 : 0).map((x) => [name, n, x])),
      ),
    ];
    const prints = calls.map(([name, ...args]) => `print(float(s.${names[name] ?? name}(${args})))`);
    const wanted = numbers(
      run(scratch(), pythonWithNumpy(this, "scipy"), "-c", `import scipy.special as s\n${prints.join("\n")}`),
    );
    for (const [k, [name, ...args]] of calls.entries())
      expect(SPECIAL[name](...args), `${name}(${args})`).to.be.closeTo(wanted[k], 2e-12 * Math.abs(wanted[k]));
  });

  it("have derivatives that solve their differential equations", () => {
    const equation = (u, sign, n) =>
      `(x^2*dx(dx(${u})) + x*dx(${u}) + (${sign}*x^2 - (${n})^2)*${u})/(abs(${u}) + abs(dx(${u})))`;
    const holds = (x, n) => {
      const bessels = [..."jyik"].map((kind, k) => equation(`bessel${kind}(${n}, x)`, k < 2 ? 1 : -1, n));
      const others = ["dx(sinh(asinh(x))) - 1", "dx(cosh(acosh(1 + x))) - 1", "dx(tanh(atanh(x/50))) - 0.02"];
      const errors = ["dx(erf(x))*sqrt(pi) - 2*exp(-x^2)", "dx(erf(x) + erfc(x))"];
      for (const text of [...bessels, ...others, ...errors]) expect(at(text, x), text).to.be.closeTo(0, 1e-11);
      expect(at(`x*(besselj(${n + 1}, x)*bessely(${n}, x) - besselj(${n}, x)*bessely(${n + 1}, x))`, x)).to.be.closeTo(
        2 / Math.PI,
        1e-12,
      );
    };
    fc.assert(
      fc.property(fc.double({ min: 0.1, max: 40, noNaN: true }), fc.integer({ min: -3, max: 5 }), holds),
      seeded,
    );
  });

  it("give -ΔJ₀(r) = J₀(r) around an axis, and on it", () => {
    const { f, u } = manufacture({
      solution: { u: "besselj(0, r)" },
      sources: { f: "-laplacian(u)" },
      coordinates: "axisymmetric",
    }).functions;
    for (const r of [0, 1e-10, 1e-4, 2]) expect(f(r, 0)).to.be.closeTo(u(r, 0), 1e-14);
  });

  it("refuse an order that is not whole", () => {
    for (const text of ["besselj(0.5, x)", "besselj(x, 1)"]) expect(() => at(text, 1)).to.throw("whole number");
  });

  const GROUPS = {
    inverse: "asinh(x) + acosh(2 - x) + atanh(x)",
    errors: "erf(x) + 2*erfc(3*x)",
    waves: "besselj(1, 3*x) + bessely(2, 1 - x)",
    modified: "besseli(1, x) + besselk(0, 1 - x)",
  };
  const LACKING = {
    C: ["modified"],
    Fortran: ["modified"],
    FreeFEM: ["modified"],
    TypeScript: ["errors", "waves", "modified"],
    muParser: ["errors", "waves", "modified"],
    "Python without NumPy": ["waves", "modified"],
  };
  for (const [language, evaluate] of Object.entries({ ...RUNNERS, muParser: inMuParser })) {
    it(`have the same values in ${language}`, async function () {
      const known = Object.entries(GROUPS).filter(([name]) => !LACKING[language]?.includes(name));
      const statement = { solution: Object.fromEntries(known) };
      const calls = known.flatMap(([name]) => [name, `grad_${name}_x`].map((called) => [called, -0.4, 0, 0, 0]));
      const found = await evaluate(this, statement, calls);
      const { functions } = manufacture(statement);
      for (const [k, [name, x]] of calls.entries()) expect(found[k], name).to.be.closeTo(functions[name](x), 1e-13);
    });
  }

  it("are refused by a language that lacks them", () => {
    for (const [language, u] of [
      ["c", "besseli(0, x)"],
      ["typescript", "erf(x)"],
      ["muparser", "besselj(0, x)"],
      ["openfoam", "erf(x)"],
      ["ufl", "erfc(x)"],
      ["ufl", "floor(x)"],
    ])
      expect(() => codeOf({ solution: { u } }, language)).to.throw(`has no ${u.split("(")[0]}`);
  });
});

describe("the names of columns in a formula", () => {
  it("may have brackets, dots, or any text in quotes", () => {
    const text = "10^rms[P] + probe0_x*U.x - 'Cd(f)' + [a, 1][0] + u[0]";
    const names = valueNamesIn(text);
    expect(names).to.have.members(["rms[P]", "probe0_x", "U.x", "Cd(f)", "a", "u[0]"]);
    expect(new Scope({ variables: names }).parseScalar("'Cd(f)' - 'Cd(f)' + rms[P]").name).to.equal("rms[P]");
  });
});

describe("the incompressible source with a variable viscosity", () => {
  it("balances the stress of the traction", () => {
    // u = (y, 0) and nu = x give σ_xy = σ_yx = x, so div σ = (0, 1).
    const statement = { pde: "incompressible-navier-stokes", solution: { u: ["y", 0], p: 0 }, define: { nu: "x" } };
    const { f_x, f_y, traction_y } = manufacture(statement).functions;
    expect([f_x(2, 3), f_y(2, 3), traction_y(2, 3, 0, 0, 1, 0, 0)]).to.eql([0, -1, 2]);
  });
});
