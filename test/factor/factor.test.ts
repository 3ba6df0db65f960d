import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import fc from "fast-check";
import { factorOf } from "../../harness/factor/factor.js";
import { plumbline } from "../support/cli.js";
import { scratch, seeded } from "../support/environment.js";

const FIVE_POINT = [
  [0, -1, 0],
  [-1, 4, -1],
  [0, -1, 0],
];
const MIDDLE = [
  [0, 0, 0],
  [0, -1, 0],
  [0, 0, 0],
];
const SEVEN_POINT = [
  MIDDLE,
  [
    [0, -1, 0],
    [-1, 6, -1],
    [0, -1, 0],
  ],
  MIDDLE,
];
const WEAK_IN_X = [
  [0, "-1/hy^2", 0],
  ["-eps/hx^2", "2*eps/hx^2 + 2/hy^2", "-eps/hx^2"],
  [0, "-1/hy^2", 0],
];
const BIHARMONIC = [
  [0, 0, 1, 0, 0],
  [0, 2, -8, 2, 0],
  [1, -8, 20, -8, 1],
  [0, 2, -8, 2, 0],
  [0, 0, 1, 0, 0],
];
const jacobi = (damping) => ({ type: "jacobi", damping });
const inFile = (name, text, options) => factorOf([join(scratch({ [name]: text }), name)], options);
const analysed = (method, options) => inFile("a.yaml", JSON.stringify({ stencil: FIVE_POINT, ...method }), options);

describe("the factors of a stencil", () => {
  // From Trottenberg, Oosterlee and Schüller, Multigrid (2001), or in closed form.
  for (const [name, method, smoothing, factor] of [
    ["Jacobi at 4/5", { smoother: jacobi(0.8) }, 0.6, 0.36],
    ["Gauss-Seidel", { smoother: "gauss-seidel" }, 0.5, 0.193],
    ["red-black", { smoother: "red-black" }, 0.25, 0.074],
    ["red-black with one sweep", { smoother: "red-black", post: 0 }, 0.25, 0.25],
    ["red-black with Galerkin's operator", { smoother: "red-black", coarse: "galerkin" }, 0.25, 0.0625],
    ["lines", { smoother: { type: "line", along: "x" } }, 1 / Math.sqrt(5)],
    ["zebra lines", { smoother: { type: "line", along: "y", ordering: "red-black" }, post: 0 }, 0.25],
    ["Chebyshev", { smoother: { type: "chebyshev", degree: 2, interval: [0.5, 2] } }, 9 / 41],
    // The symbol runs from 4 to 64 on the high frequencies, about a diagonal of 20.
    ["a fourth derivative", { stencil: BIHARMONIC, smoother: jacobi(0.5) }, 0.9, 0.81],
    ["Jacobi in 1D", { stencil: [-1, 2, -1], smoother: jacobi("2/3") }, 1 / 3, 1 / 9],
    ["red-black in 1D, a direct solver", { stencil: [-1, 2, -1], smoother: "red-black", post: 0 }, 0.125, 0],
    ["red-black in 3D", { stencil: SEVEN_POINT, smoother: "red-black" }, 4 / 9, 0.198],
    [
      "Euler steps for upwind advection",
      { stencil: [-1, 1, 0], smoother: { type: "runge-kutta", alphas: [1], step: 0.5 } },
      Math.SQRT1_2,
    ],
    [
      "Gauss-Seidel along the wind",
      {
        stencil: [
          [0, 0, 0],
          [-1, 2, 0],
          [0, -1, 0],
        ],
        smoother: "gauss-seidel",
      },
      0,
      0,
    ],
    [
      "semi-coarsening",
      { stencil: WEAK_IN_X, parameters: { eps: 1e-6 }, coarsen: ["y"], smoother: jacobi(2 / 3) },
      1 / 3,
      1 / 9,
    ],
  ]) {
    it(`are the textbook's for ${name}`, () => {
      const found = analysed(method);
      expect(found.smoothing).to.be.closeTo(smoothing, 6e-4);
      if (factor !== undefined) expect(found.factor).to.be.closeTo(factor, 6e-4);
    });
  }

  it("are those of the scalar stencil for blocks that only mix its copies", () => {
    const times = (weight) => [
      [2 * weight, weight],
      [0, 3 * weight],
    ];
    const stencil = [-1, 2, -1].map((weight, k) => ({ offset: [k - 1], value: times(weight) }));
    expect(analysed({ stencil, smoother: jacobi(2 / 3), coarse: "galerkin" }).factor).to.be.closeTo(1 / 9, 1e-6);
  });

  it("show an unstable cycle as that, with the damping that cures it", () => {
    for (const damping of [1, 1.2]) {
      const { verdict, stable, message, best } = analysed({ smoother: jacobi(damping) }, { max: 5 });
      expect([verdict, stable]).to.deep.equal(["fail", false]);
      expect(message).to.contain("unstable");
      expect(best.damping).to.be.closeTo(0.8, 1e-3);
    }
  });

  for (const [method, words] of [
    [
      {
        stencil: [
          [1, 2],
          [3, 4],
        ],
      },
      /a\.yaml:1:\d+: .*odd length/,
    ],
    [{ stencil: [-1, 3, -1] }, "write it with h"],
    [{ stencil: [-1.5, 2.5, -1] }, "mixes first and second derivatives"],
    [{ stencil: [-1, 0, 1] }, "singular at every frequency"],
    [{ smoother: "jacoby" }, 'did you mean "jacobi"'],
    [{ smoother: jacobi("1 - 1") }, /"damping" must be above 0/],
    [{ smoother: { type: "line", along: "z" } }, "no direction z"],
    [{ smoother: { type: "jacobi", degree: 2 } }, "does not go with"],
    [{ restriction: [1, 2, 1] }, "2 dimension(s)"],
  ])
    it(`refuse ${JSON.stringify(method)}`, () =>
      expect(() => analysed({ smoother: "jacobi", ...method })).to.throw(words));

  it("come from the command line, with a plot", () => {
    const cwd = scratch({ "a.yaml": `stencil: ${JSON.stringify(FIVE_POINT)}\nsmoother: red-black\n` });
    const { status, json } = plumbline(["factor", "a.yaml", "--json", "--plot", "a.svg", "--max", "0.05"], { cwd });
    expect([status, json.smoothing.toFixed(3), json.factor.toFixed(3)]).to.deep.equal([1, "0.250", "0.074"]);
    expect(readFileSync(join(cwd, "a.svg"), "utf8")).to.contain("unit circle");
  });
});

describe("the factor in residual histories", () => {
  const falling = (factor, length = 30) =>
    Array.from({ length }, (_, k) => 5 * 0.001 ** k + factor ** k + 1e-14 * (2 + Math.sin(k)));
  const column = (values) => values.join("\n");

  it("leaves out the start and the floor", () => {
    fc.assert(
      fc.property(fc.double({ min: 0.03, max: 0.97, noNaN: true }), fc.constantFrom(1, 1e-8, 1e6), (factor, scale) => {
        const text = column(falling(factor, 60).map((residual, k) => `${k} ${scale * residual}`));
        expect(inFile("h.txt", text).factor).to.be.closeTo(factor, 0.02 * factor);
      }),
      seeded,
    );
  });

  it("takes no empty column for a history, and no infinite number for a cycle", () => {
    const rows = falling(0.2).map((residual, k) => `${k},${residual},`);
    expect(inFile("h.csv", `cycle,residual,\n${column(rows)}`).verdict).to.equal("pass");
    expect(() => inFile("h.csv", `cycle,residual,\n${column(rows.with(0, "Infinity,5,"))}`)).to.throw(/line 2/);
  });

  it("reads monitor lines, and drops none whose norm is not a number", () => {
    for (const line of [
      (r, k) => `${String(k).padStart(3)} KSP Residual norm ${r.toExponential(12)}`,
      (r, k) => `V-cycle ${k}: residual = ${r}, took 0.1 s`,
      (r, k) => `level 5, iteration ${k} L2 residual ${r}`,
    ]) {
      const lines = ["solving with 3 levels", ...Array.from({ length: 20 }, (_, k) => line(0.3 ** k, k)), "converged"];
      expect(inFile("log", column(lines)).factor).to.be.closeTo(0.3, 1e-9);
      const last = lines.length - 2;
      expect(inFile("log", column(lines.with(last, `\x1b[31m${line(NaN, last - 1)}\x1b[0m`))).verdict).to.equal("fail");
    }
    const lines = falling(0.3).map((r, k) => `${k} KSP Residual norm ${k === 9 ? "******" : r}`);
    expect(() => inFile("log", column(lines))).to.throw(/line 10/);
  });

  it("is for one cycle where only every tenth is printed", () => {
    expect(
      inFile("h.csv", `iteration,residual\n${column(falling(0.5).map((r, k) => `${10 * k},${r}`))}`).factor,
    ).to.be.closeTo(0.5 ** 0.1, 1e-4);
  });

  for (const [factors, meshIndependent] of [
    [[0.07, 0.1, 0.105], true],
    [[0.96, 0.99, 0.9975], false],
    [[0.1, 0.3, 0.5], false],
  ]) {
    it(`finds ${factors} ${meshIndependent ? "independent of" : "dependent on"} the mesh, in rows or in columns`, () => {
      const long = factors.flatMap((factor, m) => falling(factor).map((r, k) => `${16 << m},${k},${r}`));
      const wide = falling(0).map((_, k) =>
        [k, ...factors.map((factor, m) => falling(factor, 20 + 5 * m)[k] ?? "")].join(),
      );
      for (const text of [`n,cycle,residual\n${column(long)}`, `cycle,n16,n32,n64\n${column(wide)}`]) {
        const found = inFile("h.csv", text);
        expect(found).to.include({ meshIndependent, verdict: meshIndependent ? "pass" : "fail" });
        expect(found.factor).to.be.closeTo(factors[2], 0.003);
      }
    });
  }

  for (const [name, values, verdict] of [
    ["grows", falling(1.1), "fail"],
    ["falls and then grows", falling(0.1).map((r, k) => r + 1e-12 * 2 ** k), "fail"],
    ["ends in NaN", [...falling(0.1, 8), "NaN"], "fail"],
    ["is too short", falling(0.5, 3), "inconclusive"],
  ])
    it(`never passes one that ${name}`, () =>
      expect(inFile("h.csv", `residual\n${column(values)}`).verdict).to.equal(verdict));
});
