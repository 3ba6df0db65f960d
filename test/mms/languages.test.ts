import { expect } from "chai";
import fc from "fast-check";
import { manufacture } from "../../harness/index.js";
import { INFIX } from "../../harness/mms/infix.js";
import { languageNamed } from "../../harness/mms/languages/index.js";
import { oneLine } from "../../harness/mms/printer.js";
import { compilePointFunction } from "../../kernels/core/formula/compile.js";
import { Scope } from "../../kernels/core/formula/scope.js";
import { needProgram, scratch, seeded } from "../support/environment.js";
import { codeOf, inMuParser, pythonWithNumpy, RUNNERS, run } from "./support.js";

const [x, y, z, t] = [0.3, -0.7, 1.1, 0.4];
const POINT = [x, y, z, t];

const KNOWN = {
  solution: { u: "sin(pi*x)", v: "x^(5/2)/3", w1: "x^2*y", T: "t*x" },
  define: { sigma: "[[x, y], [y, 2]]" },
  sources: {
    f: "-div(grad(u))",
    g: "-div(grad(v))",
    third: "1/3",
    small: "1e-30*x + 1e25*y^-2",
    signs: "-x^2 - (y - z) - -t + 2^-x + (-2)^3 + x/(y*z) + (x^2)^3",
    trig: "tan(x) + asin(x) + acos(y) + atan(z) + atan2(y, x) + sinh(x) + cosh(y) + tanh(z) + log(z) + exp(t)",
    kinks: "abs(y) + 2*sign(y) + 4*floor(y) + 8*floor(z) + min(x, y) + max(x, 1) + sign(x - 0.3) + 16*(x < z)",
    branch: "x > 0 && y < 0 ? sqrt(x)/x + log(x)*sqrt(x) + x^0.25*x^0.25 + 1/x*(1/x) : 7",
  },
  boundary: { traction: "dot(sigma, n)" },
  dimension: 2,
};
const { tan, asin, acos, atan, atan2, sinh, cosh, tanh, log, exp, sqrt } = Math;
const VALUES = [
  [["f", 0.5, 0, 0, 0], 9.869604401089358],
  [["g", 4, 0, 0, 0], -2.5],
  [["third", ...POINT], 1 / 3],
  [["T", ...POINT], t * x],
  [["small", ...POINT], 1e25 / (y * y)],
  [["signs", ...POINT], -x * x - y + z + t + 2 ** -x - 8 + x / y / z + x ** 6],
  [
    ["trig", ...POINT],
    tan(x) + asin(x) + acos(y) + atan(z) + atan2(y, x) + sinh(x) + cosh(y) + tanh(z) + log(z) + exp(t),
  ],
  [["kinks", ...POINT], 0.7 - 2 - 4 + 8 - 0.7 + 1 + 16],
  [["branch", ...POINT], 1 / sqrt(x) + log(x) * sqrt(x) + sqrt(x) + 1 / (x * x)],
  [["branch", 0, y, z, t], 7],
  [["branch", -1, y, z, t], 7],
  [["grad_w1_y", ...POINT], x * x],
  [["neumann_w1", ...POINT, 0.6, 0.8, 0], 2 * x * y * 0.6 + x * x * 0.8],
  [["robin_w1", ...POINT, 0, 1, 0, 2, 3], 2 * x * x * y + 3 * x * x],
  [["traction_y", ...POINT, 0.6, 0.8, 0], 0.6 * y + 1.6],
];
const AXISYMMETRIC = { solution: { u: "r^2 + z^2" }, sources: { f: "-laplacian(u)" }, coordinates: "axisymmetric" };
const NAVIER_STOKES = { pde: "compressible-navier-stokes", dimension: 3 };

function expectKnown(found) {
  expect(found).to.have.length(VALUES.length);
  for (const [k, [[name], value]] of VALUES.entries())
    expect(found[k], name).to.be.closeTo(value, 1e-15 * Math.max(9, Math.abs(value)));
}

describe("mms code", () => {
  for (const [language, evaluate] of Object.entries(RUNNERS)) {
    describe(`in ${language}`, () => {
      it("keeps every digit, divides no integers, and has every operator right", async function () {
        expectKnown(
          await evaluate(
            this,
            KNOWN,
            VALUES.map(([call]) => call),
          ),
        );
      });

      it("gives -6 for the axisymmetric -Δ(r² + z²), on the axis too", async function () {
        const calls = [0.5, 0].map((r) => ["f", r, 0.2, 0, 0]);
        expect(await evaluate(this, AXISYMMETRIC, calls)).to.deep.equal([-6, -6]);
      });

      it("agrees with the harness on 3D Navier-Stokes", async function () {
        const names = ["f_rho", "f_m_x", "f_m_z", "f_E", "E"];
        const found = await evaluate(
          this,
          NAVIER_STOKES,
          names.map((name) => [name, ...POINT]),
        );
        const { functions } = manufacture(NAVIER_STOKES);
        for (const [k, name] of names.entries()) expect(found[k], name).to.be.closeTo(functions[name](...POINT), 1e-12);
      });
    });
  }

  it("has the same values in muParser", function () {
    expectKnown(
      inMuParser(
        this,
        KNOWN,
        VALUES.map(([call]) => call),
      ),
    );
  });

  it("links as C when it is compiled apart", function () {
    needProgram(this, "gcc");
    const main = "double g(double, double, double, double);\nint main(void) { return g(4, 0, 0, 0) != -2.5; }\n";
    const folder = scratch({ "mms.c": codeOf(KNOWN, "c"), "main.c": main });
    run(folder, "gcc", "-std=c99", "-Wall", "-Wextra", "-Wmissing-prototypes", "-Werror", "mms.c", "main.c", "-lm");
    run(folder, "./a.out");
  });

  it("stays within Fortran's limits on a sum of 3000 terms", function () {
    const u = Array.from({ length: 3000 }, (_, k) => `x^2/${k + 1}/${k + 2}`).join(" + ");
    expect(RUNNERS.Fortran(this, { solution: { u } }, [["u", 1, 0, 0, 0]])[0]).to.be.closeTo(1 - 1 / 3001, 1e-13);
  });

  it("takes NumPy arrays, of integers too, and gives a constant their shape", function () {
    const main = `import mms, numpy
x = numpy.array([-1, 0, 1])
print([mms.third(x).shape[0], *mms.branch(x, -1).tolist(), mms.T(x, 0, 0, t=numpy.ones((2, 1))).size])`;
    const folder = scratch({ "mms.py": codeOf(KNOWN, "numpy"), "main.py": main });
    expect(JSON.parse(run(folder, pythonWithNumpy(this), "-W", "error", "main.py"))).to.deep.equal([3, 7, 7, 3, 6]);
  });

  // Julia is not run, so its arithmetic is read back by Plumbline's parser.
  for (const language of ["julia"]) {
    it(`writes only real numbers in ${language}, and f(4) = -2.5`, () => {
      const code = codeOf({ solution: { u: "x^(5/2)/3" }, sources: { f: "-laplacian(u)" } }, language);
      const [, body] = / f\(x, y, z, t\)\n\s*(?:return|value =) (.*?)(?: \+ zeros.*)?\n/.exec(code);
      expect(body).not.to.match(/(?<![\d.])\d+(?![\d.])/);
      const f = compilePointFunction(new Scope().parseScalar(body.replace(/\.(?=[*/^])/g, "")));
      expect(f(4)).to.be.closeTo(-2.5, 1e-15);
    });
  }

  it("writes LaTeX with fractions, Greek letters and escaped names", () => {
    const code = codeOf({ solution: { rho_0: "x^2/(1 + y)" }, sources: { f_mass: "1e-7*sqrt(x)" } }, "latex");
    expect(code).to.include("\\rho_{0}(x, y, z, t) = \\frac{{x}^{2}}{1 + y}");
    expect(code).to.include("f_{\\mathrm{mass}}(x, y, z, t) = \\left(1 \\times 10^{-7}\\right) \\cdot \\sqrt{x}");
  });

  it("keeps a formula's line breaks inside the opening comment", () => {
    expect(codeOf({ solution: { u: "x +\r\n y" } }, "c")).to.include("//   u = x + y\n");
  });

  for (const [language, sources, cause] of [
    ["c", { gamma: "x" }, /C, a function cannot be called "gamma"/],
    ["c", { y1: "x" }, /library has that name/],
    ["cpp", { new: "x" }, /library has that name/],
    ["python", { lambda: "x" }, /library has that name/],
    ["fortran", { Sum: "x" }, /library has that name/],
    ["fortran", { U: "x" }, /cannot be told from "u", as case is ignored/],
    ["fortran", { ["f".repeat(64)]: "x" }, /at most 63/],
    ["freefem", { f_x: "x", fx: "x" }, /cannot be told from "f_x"/],
    ["c", { v: "[x, x]", v_x: "x" }, /cannot be told from "v_x"/],
    ["c", { f: "1e308*10*x" }, /f: a constant .* Infinity/],
  ]) {
    it(`refuses ${Object.keys(sources).join(" with ").slice(0, 20)} in ${language}`, () => {
      expect(() => codeOf({ solution: { u: "x" }, sources }, language)).to.throw(cause);
    });
  }

  it("frees a reserved name by a prefix", () => {
    expect(codeOf({ solution: { gamma: "x" } }, "c", { prefix: "mms_" })).to.include("double mms_gamma(double x");
  });

  it("brackets any formula so that it reads back the same", () => {
    const { formula } = fc.letrec((tie) => ({
      formula: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom("x", "y", "2", "0.5", "pi"),
        fc.tuple(tie("formula"), fc.constantFrom(..."+-*/"), tie("formula")).map(([a, op, b]) => `(${a})${op}(${b})`),
        fc.tuple(tie("formula"), fc.constantFrom(2, 3, -2)).map(([a, power]) => `-(${a})^${power}`),
      ),
    }));
    const readsBack = fc.property(formula, (text) => {
      const expr = new Scope().parseScalar(text);
      const value = compilePointFunction(expr)(x, y);
      fc.pre(Number.isFinite(value));
      for (const dialect of [INFIX, languageNamed("python").dialect, languageNamed("c").dialect]) {
        const again = compilePointFunction(new Scope().parseScalar(oneLine(expr, dialect)))(x, y);
        expect(again).to.be.closeTo(value, 1e-12 * Math.abs(value));
      }
    });
    fc.assert(readsBack, seeded);
  });
});
