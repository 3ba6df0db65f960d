import { join } from "node:path";
import { expect } from "chai";
import { manufacture } from "../../harness/index.js";
import { languageNamed } from "../../harness/mms/languages/index.js";
import { oneLine } from "../../harness/mms/printer.js";
import { compilePointFunction } from "../../kernels/core/formula/compile.js";
import { Scope } from "../../kernels/core/formula/scope.js";
import { needProgram, scratch, textIn } from "../support/environment.js";
import { codeOf, inOctave, numbers, pythonWithNumpy, run } from "./support.js";

const inline = (language, text, options) =>
  oneLine(new Scope(options).parseScalar(text), languageNamed(language).dialect);
const valueAt = (text, ...point) => compilePointFunction(new Scope().parseScalar(text))(...point);
const expectClose = (found, wanted, labels = []) => {
  expect(found).to.have.length(wanted.length);
  for (const [k, value] of wanted.entries())
    expect(found[k], labels[k]).to.be.closeTo(value, 1e-12 * Math.max(1, Math.abs(value)));
};

const FORMULAS = [
  "-x^2 - (y - 1) + 2^-x + (x - 1)^3 + x^y + x^-2 + x^(5/2)/3 + t*pi",
  "tan(x) + asin(x) + acos(y) + atan(x) + sinh(x) + cosh(y) + tanh(x) + log(x) + exp(y) + sqrt(y)",
  "atan2(y, x) + 2*atan2(-y, x) + 4*atan2(y, -x) + 8*atan2(-y, -x) + 16*atan2(x - 0.25, -y)",
  "abs(x - y) + 2*sign(x - y) + 4*sign(x - 0.25) + min(x, y) + 8*max(x, 1) + 16*(x < y) + 32*(x <= 0.25)",
  "x > 0.5 && y > 0 ? sqrt(x - 0.5)/(x - 0.25) : 7",
  "asinh(x) + 2*asinh(-9*y) + acosh(1 + y) + atanh(x)",
];
const POINTS = [0.25, 0.75].map((x) => [x, 0.5, 0.5, 2]);
const atPoints = (formulas) => formulas.flatMap((text) => POINTS.map((point) => valueAt(text, ...point)));
const twice = (labels) => labels.flatMap((label) => [label, label]);
const STOKES = { pde: "incompressible-navier-stokes", define: { nu: "1 + x*y" } };

describe("MATLAB code in Octave", () => {
  it("stays real beside entries outside a function's domain", function () {
    const solution = { u: "x > 0.5 ? min(log(x - 0.5), y) + atan2(sqrt(x - 0.5), 1) + max(-(x - 0.5)^0.5, -0.1) : 0" };
    const script = `x = [0.25 0.6]; y = 0.9; fprintf("%.17g\\n", mms.u(x, y, 0, 0), ${inline("matlab", solution.u)});`;
    const right = Math.log(0.1) + Math.atan(Math.sqrt(0.1)) - 0.1;
    expectClose(inOctave(this, script, { "mms.m": codeOf({ solution }, "matlab") }), [0, right, 0, right]);
  });

  it("is right as one expression, on the axis too", function () {
    const onAxis = inline("matlab", "-laplacian(cos(r)*z)", { coordinates: "axisymmetric" });
    const prints = FORMULAS.map((text) => `fprintf("%.17g\\n", ${inline("matlab", text)});`);
    const script = `x = [0.25 0.75]; y = 0.5; t = 2;\n${prints.join("\n")}\nx = [0 1]; fprintf("%.17g\\n", ${onAxis});`;
    expectClose(inOctave(this, script), [...atPoints(FORMULAS), 1, (Math.cos(1) + Math.sin(1)) / 2], twice(FORMULAS));
  });
});

describe("UFL in dolfinx", () => {
  it("has the harness's values, as expressions and as a module", function () {
    const formulas = [...FORMULAS, "erf(x) + besselj(1, 3*x) + bessely(0, y)"];
    const main = `import dolfinx, numpy, mms
from mpi4py import MPI
from ufl import *
corners = numpy.array([[0.0, 0.0], [1.0, 0.0], [0.0, 1.0], [1.0, 1.0]])
mesh = dolfinx.mesh.create_mesh(MPI.COMM_SELF, numpy.array([[0, 1, 2, 3]]), corners, Mesh(VectorElement("Q", "quadrilateral", 1)))
x, t = SpatialCoordinate(mesh), dolfinx.fem.Constant(mesh, 2.0)
n = as_vector([0.6, 0.8])
values = as_vector([${formulas.map((text) => inline("ufl", text))}, *mms.f(x, t), mms.p(x[0], x[1], 0, t), mms.traction(x, t, n)[1]])
jit = {"cache_dir": "jit", "cffi_extra_compile_args": ["-O0"]}
found = dolfinx.fem.Expression(values, numpy.array([[0.25, 0.5], [0.75, 0.5]]), {}, jit).eval(numpy.array([0], dtype="int32"))
print(*found.reshape(2, -1).T.flatten())`;
    const folder = scratch({ "mms.py": codeOf(STOKES, "ufl"), "main.py": main });
    const mpi = ["OMPI_MCA_btl=self", "OMPI_MCA_ess_singleton_isolated=1"];
    const found = numbers(run(folder, "env", ...mpi, pythonWithNumpy(this, "ufl, basix, ffcx"), "main.py"));
    const { functions } = manufacture(STOKES);
    const inModule = ["f_x", "f_y", "p", "traction_y"].flatMap((name) =>
      POINTS.map((at) => functions[name](...at, 0.6, 0.8, 0)),
    );
    expectClose(found, [...atPoints(formulas), ...inModule], twice(formulas));
  });
});

describe("OpenFOAM's expressions", () => {
  const file = (kind, body) => `FoamFile { version 2.0; format ascii; class ${kind}; object o; }\n${body}\n`;
  const field = (kind, zero, walls = "type calculated;") =>
    file(
      kind,
      `dimensions [0 0 0 0 0 0 0]; internalField uniform ${zero};
#include "../mms.expr"
boundaryField { walls { ${walls} value uniform ${zero}; } }`,
    );

  it("have the harness's values in cells and on walls, alone and from the file", function () {
    needProgram(this, "setExprFields");
    const formulas = [...FORMULAS, "floor(-3*x)"];
    const expressions = [...formulas.map((text) => `#{ ${inline("openfoam", text)} #}`), "$p"];
    const entries = expressions.map((text, k) => `s${k} { field s${k}; expression ${text}; }`);
    const defaults = {
      ddt: "Euler",
      grad: "Gauss linear",
      div: "none",
      laplacian: "Gauss linear corrected",
      interpolation: "linear",
      snGrad: "corrected",
    };
    const schemes = Object.entries(defaults).map(([name, scheme]) => `${name}Schemes { default ${scheme}; }`);
    const folder = scratch({
      "mms.expr": codeOf(STOKES, "openfoam"),
      "system/controlDict": file(
        "dictionary",
        "startFrom latestTime; endTime 3; deltaT 1; writeInterval 1; writePrecision 17;",
      ),
      "system/fvSchemes": file("dictionary", schemes.join("\n")),
      "system/fvSolution": file("dictionary", "solvers { T { solver PCG; preconditioner DIC; } } SIMPLE {}"),
      "constant/transportProperties": file("dictionary", "DT 1;"),
      "system/blockMeshDict": file(
        "dictionary",
        `vertices ((0 0 0) (1 0 0) (1 1 0) (0 1 0) (0 0 1) (1 0 1) (1 1 1) (0 1 1));
blocks (hex (0 1 2 3 4 5 6 7) (2 1 1) simpleGrading (1 1 1)); defaultPatch { name walls; type patch; } boundary ();`,
      ),
      "system/setExprFieldsDict": file(
        "dictionary",
        `#include "../mms.expr"\nexpressions (${entries.join("\n")} F { field F; expression $f; });`,
      ),
      "2/F": field("volVectorField", "(0 0 0)"),
      "2/T": field("volScalarField", 0, "type exprFixedValue; valueExpr $traction_y;"),
      ...Object.fromEntries(expressions.map((_, k) => [`2/s${k}`, field("volScalarField", 0)])),
    });
    const foam = (...args) =>
      run(
        folder,
        "env",
        `WM_PROJECT_DIR=${process.env.WM_PROJECT_DIR ?? "/usr/share/openfoam"}`,
        "FOAM_SIGFPE=false",
        ...args,
      );
    foam("blockMesh");
    foam("setExprFields", "-time", "2");
    foam("laplacianFoam");
    const valuesOf = (name) =>
      numbers(
        /internalField\s+nonuniform List<\w+>\s*2\s*(\(.*?\));/s
          .exec(textIn(join(folder, "2", name)))[1]
          .replace(/[()]/g, " "),
      );
    const { functions } = manufacture(STOKES);
    const onWalls = /value\s+nonuniform List<scalar>\s*10\s*\((.*?)\)/s.exec(textIn(join(folder, "3/T")))?.[1];
    const atEnds = [0, 1].map((x) => functions.traction_y(x, 0.5, 0.5, 3, 2 * x - 1, 0, 0));
    for (const value of atEnds)
      expect(Math.min(...numbers(onWalls).map((other) => Math.abs(other - value)))).to.be.below(1e-12);
    const found = expressions.flatMap((_, k) => valuesOf(`s${k}`));
    expectClose(found, [...atPoints(formulas), ...POINTS.map((at) => functions.p(...at))], twice(formulas));
    expectClose(
      valuesOf("F"),
      POINTS.flatMap((at) => [functions.f_x(...at), functions.f_y(...at), 0]),
    );
  });
});
