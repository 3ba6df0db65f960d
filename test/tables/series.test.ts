import { expect } from "chai";
import { readHistories } from "../../harness/run/histories.js";
import { fileOf, logOf, seriesIn as read, times } from "./support.js";

describe("history files", () => {
  it("joins the parts under a repeated header", () => {
    expect(read("t mass\n0 5\n1 6\nt mass\n2 7\n3 8\n")).to.eql({ t: [0, 1, 2, 3], mass: [5, 6, 7, 8] });
  });

  it("refuses a bad cell, a second table and a name used twice", () => {
    expect(() => read("t,mass\n0,5\n1,\n")).to.throw("line 3, column 2");
    expect(() => read("t,mass\n0,5\n1,6\n\nx,u\n0,1\n1,2\n")).to.throw("second table");
    expect(() => read("t,u,u\n0,5,1\n1,6,1\n")).to.throw('named "u"');
  });
});

describe("histories of real solvers", () => {
  const probes = ["# Probe 0 (0.5 0.25 0)", "# Probe 1 (9 9 9)  # Not Found", "#  Probe  0  1", "#  Time"];

  it("name OpenFOAM's probes and their components", () => {
    expect(read(logOf(probes, "0.1 5 -1e+300", "0.2 6 -1e+300"))).to.eql({
      Time: [0.1, 0.2],
      probe0: [5, 6],
      probe1: [NaN, NaN],
    });
    expect(read(logOf(probes, "0.1  (1 2 3)  (4 5 6)"))).to.deep.include({ probe0_x: [1], probe1_z: [6] });
    expect(() => read(logOf(probes, "0.1 (1 2 3) (4 5 6)", "0.2 (1 2 3) (4 5"))).to.throw("line 6");
  });

  it("name OpenFOAM's forces in the layouts of both its lines", () => {
    const com = logOf(
      "# Force",
      "# Time \t(total_x total_y total_z)\t(viscous_x viscous_y viscous_z)",
      "1 \t(1 2 3)\t(4 5 6)",
    );
    expect(read(com)).to.deep.include({ total_x: [1], viscous_y: [5] });
    const org = logOf(
      "# Forces",
      "# Time\tforces(pressure viscous)\tmoments(pressure viscous)",
      "1\t((1 2 3) (4 5 6)) ((7 8 9) (10 11 12))",
    );
    expect(read(org)).to.deep.include({ forces_viscous_x: [4], moments_pressure_z: [9] });
  });

  it("take OpenFOAM's residuals from its table or its log", () => {
    const table = logOf(
      "# Solver information",
      "# Time\tp_solver\tp_initial\tp_converged",
      "0\tN/A\tN/A\tN/A",
      "1\tPCG\t0.5\ttrue",
      "2\tPCG\t0.25\ttrue",
    );
    expect(read(table)).to.eql({ Time: [1, 2], p_initial: [0.5, 0.25] });
    const solve = (initial) =>
      `DICPCG:  Solving for p, Initial residual = ${initial}, Final residual = ${initial / 2}, No Iterations 3`;
    const log = logOf("Time = 0.5s", solve(8), solve(2), "Time = 1s", solve(4), solve(1));
    expect(read(log)).to.eql({ Time: [0.5, 1], p_initial: [8, 4], p_final: [1, 0.5], p_iters: [6, 6] });
    expect(() => read(`${log}Time = 1.5s\n`)).to.throw("cut short");
  });

  it("keep SU2's names, and its logarithms", () => {
    expect(read('"Inner_Iter",   "rms[P]"   \n  0,  -1.5\n  1,  -2.5\n')).to.eql({
      Inner_Iter: [0, 1],
      "rms[P]": [-1.5, -2.5],
    });
  });

  it("come from named numbers, however a line is dressed, or from a pattern", () => {
    const log = logOf(
      "t = 0, mass = 1",
      "t = 1, mass = 1",
      "\x1b[31mmass = 2\x1b[0m",
      "remeshing...mass = 3",
      "mass = 4  WARNING: lost",
      "oh dear mass = 5",
      "mass = ****",
    );
    expect(read(log).mass).to.eql([1, 1, 2, 3, 4, 5, NaN]);
    const areas = logOf("Time 1: area is 2.5.", "ExecutionTime 9: area is 9", "Time 2: area is lost");
    expect(read(areas, { pattern: "Time {t}: area is {area}" })).to.eql({ t: [1, 2], area: [2.5, NaN] });
  });

  it("are merged from several files, which may share only equal columns", () => {
    const [a, b, c] = ["t,u\n0,1\n1,2\n", "t,v\n0,3\n1,4\n", "t,u\n0,5\n1,6\n"].map((text) => ({ file: fileOf(text) }));
    expect(readHistories([a, b, { ...c, prefix: "c_" }]).series).to.deep.include({
      t: [0, 1],
      u: [1, 2],
      v: [3, 4],
      c_u: [5, 6],
    });
    expect(Object.values(readHistories([a, c]).doubts).join()).to.include('"prefix"');
  });

  it("refuses OpenFOAM's forces under a damaged header", () => {
    const text = "# Force\n# Tme\t(total_x total_y total_z)\n1\t(1 2 3)\n2\t(4 5 6)\n";
    expect(() => read(text)).to.throw("line 3: the row has 4 cells, but the header names 1");
  });

  it("are refused when cut short or beyond the limit, and warned of without their last line break", () => {
    const text = logOf(
      "t mass",
      times(3, (k) => `${k} 1.0000e+00`),
    );
    const warnings = [];
    read(text.trim(), { onWarning: (message) => warnings.push(message) });
    expect(warnings.join()).to.include("no line break");
    expect(() => read(text.slice(0, -6))).to.throw("cut short");
    expect(() => read("0\n".repeat(2_000_001))).to.throw("limit of 2000000 lines");
  });
});
