import { expect } from "chai";
import fc from "fast-check";
import { judgeFactor } from "../../harness/checks/factor.js";
import { pythonWithNumpy, run } from "../mms/support.js";
import { scratch, seeded } from "../support/environment.js";
import { e, factorIn, logOf, times } from "../tables/support.js";

const r = (k, factor = 0.3) => e(4 * factor ** k, 9);
const pad = (k, width = 3) => String(k).padStart(width);
const ksp = (k, factor, indent = "") => `${indent}${pad(k)} KSP Residual norm ${r(k, factor)}`;
const cycles = (factor, count = 10) => times(count, (k) => `cycle ${k}: residual = ${r(k, factor)}`);
const HIERARCHY = ["level rows entries", "0 4096 20000", "1 1024 5000", "2 256 1250", "3 64 312", "4 16 78", ""];

describe("the factor in a log", () => {
  const bars = (cells) => `|${cells.map((cell) => pad(cell, 12)).join("|")}|`;
  const su2 = [`+${"-".repeat(38)}+`, bars(["Inner_Iter", "rms[Rho]", "CD"])];
  const foamStep = (k) => [
    `Time = ${k + 1}`,
    "",
    ...[k, k + 3].map(
      (j) => `GAMG:  Solving for p, Initial residual = ${r(j)}, Final residual = 1e-09, No Iterations 6`,
    ),
    "ExecutionTime = 0.1 s  ClockTime = 0 s",
  ];
  const LOGS = {
    "PETSc's monitors": times(
      10,
      (k) => `${pad(k)} KSP preconditioned resid norm ${r(k)} true resid norm ${r(k + 1)} ||r(i)||/||b|| ${r(k + 2)}`,
    ),
    "hypre's BoomerAMG": [
      HIERARCHY,
      "      residual   factor   residual",
      `    Initial    ${r(0)}        1.0e+00`,
      times(11, (k) => `    Cycle ${pad(k + 1, 2)}   ${r(k + 1)}    0.300000     ${r(k + 2)} `),
    ],
    "hypre's Krylov solvers": [
      "Iters       ||r||_C     conv.rate  ||r||_C/||b||_C",
      "-----    ------------    ---------  ------------ ",
      times(10, (k) => `${pad(k + 1, 5)}    ${r(k)}    0.300000    ${r(k + 1)}`),
    ],
    AMGX: [
      "   iter      Mem Usage (GB)       residual           rate",
      `    Ini             1.73499   ${r(0)}`,
      times(9, (k) => `      ${k}             1.735   ${r(k + 1)}         0.3000`),
      " Total Iterations: 9",
      ` Final Residual: \t\t   ${r(9)}`,
    ],
    "AMReX's MLMG": [
      "MLMG: Initial residual (resid0) = 2666.24",
      times(10, (k) => `MLMG: Iteration ${pad(k + 1)} Fine resid/bnorm = ${r(k)}`),
      `MLMG: Final Iter. 10 resid, resid/bnorm = 2.4e-06, ${r(9)}`,
    ],
    "MFEM's monitors": times(10, (k) => `   Iteration : ${pad(k)}  (B r, r) = ${r(k, 0.09)}`),
    "deal.II": times(10, (k) => `DEAL:cg::Check ${k}\t${r(k)}`),
    "SU2's history": [
      '"Time_Iter","Inner_Iter",    "rms[Rho]"    ,  "CD"  ',
      times(10, (k) => `   0,   ${k},   ${Math.log10(1e6 * r(k))},   0.02`),
    ],
    "SU2's screen output": times(10, (k) => [k % 4 ? [] : su2, bars([k, Math.log10(r(k)).toFixed(7), 0.02])]),
    "OpenFOAM's log": times(10, foamStep),
    "OpenFOAM's post-processing output": [
      "# Residuals",
      "# Time\tp\tUz",
      "0\tN/A\tN/A",
      times(10, (k) => `${k + 1}\t${r(k)}\t0`),
    ],
  };
  for (const [writer, lines] of Object.entries(LOGS)) {
    it(`is that of ${writer}, which is named`, () => {
      const found = factorIn(logOf(lines));
      expect(found).to.include({ verdict: "pass", meshIndependent: null });
      expect(found.factor).to.be.closeTo(0.3, 1e-6);
      expect(found.notes.join()).to.include(`is read as ${writer}`);
    });
  }

  it("is cos(π/(n + 1)) for Jacobi's method in PETSc itself, around its inner monitors", function () {
    const script = `import dolfinx, numpy
from petsc4py import PETSc
PETSc.Options().insertString("-ksp_type richardson -ksp_max_it 150 -ksp_monitor_true_residual -pc_type ksp "
    "-ksp_ksp_type richardson -ksp_pc_type jacobi -ksp_ksp_max_it 1 -ksp_ksp_monitor")
A = PETSc.Mat().createDense(7, array=2*numpy.eye(7) - numpy.eye(7, k=1) - numpy.eye(7, k=-1))
x, b = A.createVecs()
b.set(1)
ksp = PETSc.KSP().create()
ksp.setOperators(A)
ksp.setFromOptions()
ksp.solve(b, x)`;
    const mpi = ["OMPI_MCA_btl=self", "OMPI_MCA_ess_singleton_isolated=1"];
    const found = factorIn(run(scratch(), "env", ...mpi, pythonWithNumpy(this, "ufl, petsc4py"), "-c", script));
    expect(found.factor).to.be.closeTo(Math.cos(Math.PI / 8), 1e-6);
    expect(found.notes.join()).to.include("inner solves");
  });

  const PLAIN = {
    "beside other tables": [HIERARCHY, cycles(0.3), "", "Phase Calls Seconds", "setup 1 0.25", "solve 1 1.5"],
    "ended by a bound": [times(10, (k) => ksp(k)), " 10 KSP Residual norm < 1.e-11"],
    "with its last line twice": [cycles(0.3), cycles(0.3).at(-1)],
    "around inner solves": times(12, (k) => [
      ksp(k),
      "    Residual norms for mg_ solve.",
      times(3, (j) => ksp(j, 0.05, "  ")),
    ]),
    "around a smoother's lines": times(12, (k) => [
      cycles(0.3, 12)[k],
      times(3, (j) => `smoother sweep ${j} residual ${r(j, 0.9)}`),
    ]),
    "inside Newton's method": times(3, (k) => [
      `  ${k} SNES Function norm ${r(k, 0.9)}`,
      times(9, (j) => ksp(j, 0.3, "  ")),
    ]),
    "one to a line": times(10, (k) => `residual = ${r(k)}`),
    "below its counter": times(5, (k) => [`Iteration ${2 * k}`, `  residual: ${r(2 * k)}`]),
    "after times of day": times(10, (k) => `[12:00:0${k}] INFO iter=${k} |r|=${r(k)} (${k + 0.5} s)`),
    "with decimal commas": cycles(0.3).map((line) => line.replace(".", ",")),
    "in a sentence": times(10, (k) => `After ${k} V-cycles the total residual is ${r(k)}.`),
    "by its index": times(10, (k) => `residual[${k}] = ${r(k)}`),
    "below a title": ["Residual history", times(10, (k) => `${k} ${r(k)}`)],
    "as errors": ["iter,error", times(10, (k) => `${k},${r(k)}`)],
    "rounded to fixed decimals": times(20, (k) => `${k} ${(4 * 0.3 ** k).toFixed(8)}`),
    "padded with zeros": [times(10, (k) => r(k)), 0, 0],
  };
  for (const [form, lines] of Object.entries(PLAIN)) {
    it(`is found ${form}`, () => {
      const found = factorIn(logOf(lines));
      expect(found).to.include({ verdict: "pass", meshIndependent: null });
      expect(found.factor).to.be.closeTo(0.3, 2e-3);
    });
  }

  it("is no pass where Newton's method fails around it, or the solver gives up", () => {
    const around = (norms, words = (k) => `  ${k} SNES Function norm`) =>
      factorIn(logOf(norms.map((norm, k) => [`${words(k)} ${e(norm)}`, times(9, (j) => ksp(j, 0.3, "  "))])));
    for (const norms of [
      [1, 10, 100],
      [1, 100, 10],
      [1, 0.1, 0.1],
    ]) {
      expect(around(norms).verdict).to.equal("inconclusive");
      expect(around(norms, (k) => `Newton iteration ${k}: residual =`).message).to.include("does not converge");
    }
    for (const norms of [
      [1, 5, 0.1],
      [1, 1e-13, 2e-13],
    ])
      expect(around(norms).verdict).to.equal("pass");
    const ended = (reason) =>
      factorIn(
        logOf(
          times(9, (k) => ksp(k)),
          `Linear solve did not converge due to ${reason} iterations 8`,
        ),
      );
    expect(ended("DIVERGED_BREAKDOWN").message).to.include("line 10: the solver reports DIVERGED_BREAKDOWN");
    expect([ended("DIVERGED_BREAKDOWN").verdict, ended("DIVERGED_ITS").verdict]).to.deep.equal([
      "inconclusive",
      "pass",
    ]);
  });

  it("keeps to the outer solve when its numbers grow as wide as the inner one's margin", () => {
    const lines = times(1100, (k) => [ksp(k, 0.99), times(2, (j) => ksp(j, 0.05, " "))]);
    expect(factorIn(logOf(lines)).message).to.include("1093-1099 is 0.99");
  });

  it("is not that of a table of levels", () => {
    expect(factorIn(logOf(HIERARCHY, cycles(1.8)))).to.include({ verdict: "fail", stable: false });
    expect(() => factorIn(logOf(HIERARCHY))).to.throw(/none of level, rows, entries is known as a residual.*--y/);
    for (const rows of [
      times(6, (k) => `${k} ${4096 >> k}`),
      times(6, (k) => `${0.5 ** k} ${r(k)}`),
      times(6, (k) => `${k} ${r(k)} ${r(k)}`),
    ])
      expect(() => factorIn(logOf(rows))).to.throw("--y");
    expect(() =>
      factorIn(
        logOf(
          "cycle cells L2",
          times(6, (k) => `${k} ${4 ** k} ${r(k)}`),
        ),
      ),
    ).to.throw("--y");
  });

  it("reads logarithms as such, and asks where their base is not said", () => {
    const table = (name) =>
      logOf(
        `iter,${name}`,
        times(12, (k) => `${k},${0.61 - 0.05 * k}`),
      );
    for (const name of ["rms[RhoE]", "log10(res)", "Res_Flow[0]"])
      expect(factorIn(table(name)).factor).to.be.closeTo(10 ** -0.05, 1e-12);
    expect(() => factorIn(table("log(res)"))).to.throw("--log10");
    expect(factorIn(table("q"), { y: "q", log10: true }).factor).to.be.closeTo(10 ** -0.05, 1e-12);
  });

  it("counts a line in colour, after a prefix or before a remark", () => {
    const dressed = fc.constantFrom(
      (line) => `\x1b[31m${line}\x1b[0m`,
      (line) => `remeshing...${line}`,
      (line) => `WARNING: ${line}`,
      (line) => `slow solve, ${line}`,
      (line) => `${line}  WARNING: not converged`,
      (line) => `${line} (after 2 restarts)`,
    );
    const forms = fc.constantFrom(
      (k, value) => `cycle ${k}: residual = ${value}`,
      (k, value) => `${pad(k)} KSP Residual norm ${value}`,
    );
    const counts = (dress, form, at) => {
      const lines = times(10, (k) => (k === at ? dress(form(k, "7.5e+09")) : form(k, r(k))));
      expect(factorIn(logOf(lines)).plot.curves.map(({ y }) => [y.length, y[at]])).to.eql([[10, 7.5e9]]);
    };
    fc.assert(fc.property(dressed, forms, fc.nat(9), counts), seeded);
  });

  it("reports a word in the place of the last norm", () => {
    const forms = [
      (k, value) => `cycle ${k}: residual = ${value}, dt = 3`,
      (k, value) => `${k} KSP Residual norm ${value}`,
      (_, value) => `residual: ${value}`,
    ];
    for (const form of forms) {
      const endingIn = (word) => logOf(times(8, (k) => form(k, k < 7 ? r(k) : word)));
      expect(() => factorIn(endingIn("overflow detected"))).to.throw(/line 8.*"overflow"/);
      expect(factorIn(endingIn("-nan(ind)")).verdict).to.equal("fail");
    }
  });

  it("heeds a last line of other words", () => {
    for (const last of ["diverged in iteration 10 with residual 7.5e+09", "Final residual: nan"])
      expect(factorIn(logOf(cycles(0.3), last)).verdict, last).to.equal("fail");
    expect(
      factorIn(
        logOf(
          times(10, (k) => `residual = ${r(k)}`),
          "remeshing...residual = 7.5e+09",
        ),
      ).verdict,
    ).to.equal("fail");
  });

  it("keeps the header above a row of units", () => {
    expect(
      factorIn(
        logOf(
          "iter,rms[P]",
          "[-],[-]",
          times(9, (k) => `${k},${9.5 - k}`),
        ),
      ).factor,
    ).to.be.closeTo(0.1, 1e-12);
  });

  it("follows the user's pattern", () => {
    const log = logOf(times(10, (k) => [`<<${k}>> sweep took 3 ms; gap/${r(k)}`, "gap/9 elsewhere"]));
    expect(() => factorIn(log)).to.throw("--pattern");
    expect(factorIn(log, { pattern: "<<{cycle}>> * gap/{gap}" }).factor).to.be.closeTo(0.3, 1e-6);
    expect(() => factorIn(log.replace(r(9), "oops"), { pattern: "<<{cycle}>> * gap/{gap}" })).to.throw("line 19");
  });

  it("is not taken from a log that is cut short", () => {
    expect(() => factorIn(logOf(cycles(0.3)).slice(0, -5))).to.throw("cut short");
    expect(() => factorIn(logOf("Exec   : simpleFoam", times(10, foamStep)))).to.throw('no line "End"');
    expect(factorIn(logOf(cycles(0.3)).trim()).notes.join()).to.include("no line break");
  });

  it("is not 0 because the history ends in zeros", () => {
    const range = { text: "at most 0.1", holds: (factor) => factor <= 0.1 };
    expect(judgeFactor({ history: [...times(9, (k) => 0.9 ** k), 0] }, { range }).verdict).to.equal("fail");
    expect(judgeFactor({ history: [1, 0] }, { range }).verdict).to.equal("pass");
  });
});

describe("independence of the mesh", () => {
  const labelled = (factors, label) => logOf(factors.map((factor, m) => [label(16 << m), cycles(factor)]));

  it("is not claimed from the columns or solves of one run, nor from one file twice", () => {
    const columns = logOf(
      "iter res_u res_p",
      times(10, (k) => `${k} ${r(k)} ${r(k, 0.8)}`),
    );
    for (const text of [columns, labelled([0.3, 0.31], () => "next step"), [logOf(cycles(0.3)), logOf(cycles(0.3))]])
      expect(factorIn(text)).to.include({ verdict: "pass", meshIndependent: null });
  });

  it("is judged from files, or from the sizes that a log names", () => {
    for (const [factors, meshIndependent] of [
      [[0.1, 0.11, 0.12], true],
      [[0.1, 0.3, 0.6], false],
    ]) {
      for (const text of [
        factors.map((factor) => logOf(cycles(factor))),
        labelled(factors, (n) => `Number of unknowns: ${n * n}`),
      ])
        expect(factorIn(text)).to.include({ meshIndependent, verdict: meshIndependent ? "pass" : "fail" });
    }
  });

  it("looks at the finest meshes, wherever they stand", () => {
    expect(factorIn(labelled([0.6, 0.1, 0.1, 0.11], (n) => `h = ${n / 1024}`)).meshIndependent).to.equal(false);
  });

  it("is asked about where solves differ and no mesh is named", () => {
    const log = labelled([0.1, 0.3, 0.6], () => "");
    expect(factorIn(log).message).to.include("--meshes");
    expect([undefined, true, false].map((meshes) => factorIn(log, { meshes }).verdict)).to.eql([
      "inconclusive",
      "fail",
      "pass",
    ]);
  });
});
