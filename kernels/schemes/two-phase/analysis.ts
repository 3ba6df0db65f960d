// The model's own eigenvalues, wave speeds and face integral at chosen states, for Section 2 and (9)-(12).
import { jacobian } from "../../core/dg/law.js";
import { compileKernel } from "../../core/formula/compile.js";
import { add, mul, ONE, sum, variable, ZERO } from "../../core/formula/expression.js";
import { complexInverse, complexMatrix, complexProduct } from "../../core/linear/complex.js";
import { eigenvalues, type Spectrum } from "../../core/linear/complex-eigenvalues.js";
import { maxNorm } from "../../core/linear/dense.js";
import { boxMesh } from "../../core/mesh/box.js";
import { seededRandom } from "../../core/random.js";
import { Inputs, type Problem, type Solution } from "../../core/solver.js";
import { readMaterial } from "./closures.js";
import { MISPRINTS, PAPER_SPEEDS, TwoPhase } from "./model.js";

/** The largest slip that is looked at, in units of sqrt(ε g3 h). */
const MOST_SLIP = 2.5;

const modelOf = (inputs: Inputs, dimension: number): TwoPhase =>
  new TwoPhase({
    dimension,
    constants: { ...readMaterial(inputs).constants, g1: 0, g3: inputs.number("g", { above: 0 }) },
    bed: "flat",
    misprint: inputs.choice("misprint", MISPRINTS),
  });

/** Of (∂U/∂V)⁻¹ (∂F/∂V + G) n. */
function spectrumOf(system: TwoPhase): (state: readonly number[], normal: readonly number[]) => Spectrum {
  const { variables, state: names } = system;
  const size = variables.length;
  const n = system.faceLayout[2].map(variable);
  const columns = variables.map((own) =>
    system.productAlong(
      names.map(variable),
      names.map((name) => (name === own ? ONE : ZERO)),
      n,
    ),
  );
  const fluxes = system.flux.map((row) => sum(row.map((entry, axis) => mul(entry, n[axis]))));
  const transport = jacobian(fluxes, variables).map((entry, k) => add(entry, columns[k % size][Math.floor(k / size)]));
  const layout = [names, system.faceLayout[2]];
  const kernels = [jacobian(system.conserved, variables), transport].map((entries) => compileKernel(entries, layout));
  const entries = new Float64Array(size * size);
  return (state, normal) => {
    const [storage, matrix] = kernels.map((kernel) => {
      kernel(entries, state, normal);
      return complexMatrix(size, entries);
    });
    return eigenvalues(complexProduct(complexInverse(storage), matrix));
  };
}

/** At h = 1 on a line, for φ that is not switched: the largest imaginary part. It and the slip are over sqrt(ε g3). */
function growthOf(inputs: Inputs): (alpha: number, slip: number) => number {
  inputs.choice("stress", ["active", "given"]);
  const spectrum = spectrumOf(modelOf(inputs, 1));
  const celerity = Math.sqrt(inputs.number("epsilon") * inputs.number("g"));
  return (alpha, slip) => maxNorm(spectrum([1, alpha, 0, slip * celerity], [1]).im) / celerity;
}

/** Fig. 4, with α along x and the slip's share of its range along y. */
export function hyperbolicityMap(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  const [growth, n] = [growthOf(inputs), inputs.integer("n", { min: 1 })];
  const { points, cells } = boxMesh({ cells: [n, n] });
  const data = Float64Array.from(cells, (_, k) =>
    growth(((k % n) + 0.5) / n, (MOST_SLIP * (Math.floor(k / n) + 0.5)) / n),
  );
  const [nodes, rows] = [Int32Array.from(cells.flatMap((cell) => cell.nodes)), Int32Array.from(cells.keys())];
  return {
    fields: [
      {
        points,
        blocks: [{ shape: "quadrilateral", degree: 1, nodes, rows }],
        arrays: { growth: { location: "cell", components: 1, data } },
      },
    ],
  };
}

/** A cut through Fig. 4 at one α, in n steps. */
export function hyperbolicityCut(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  const [growth, n] = [growthOf(inputs), inputs.integer("n", { min: 1 })];
  const alpha = inputs.number("fraction", { above: 0, max: 0.999 });
  const slip = Array.from({ length: n + 1 }, (_, k) => (MOST_SLIP * k) / n);
  return { series: { slip, growth: slip.map((own) => growth(alpha, own)) } };
}

/**
 * n faces in the plane, one after another in each series. A state is (h, α, v, u, φ11, φ12, φ21). Unless φ is switched,
 * there is one face: along x, with h = 1, α = `fraction` and both speeds 1.
 */
export function faces(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  const system = modelOf(inputs, 2);
  const random = seededRandom(1);
  const between = (low: number, high: number): number => low + (high - low) * random();
  const randomState = (): number[] => [
    between(0.1, 2),
    between(0.02, 0.9),
    ...[0, 1, 2, 3].map(() => between(-1, 1)),
    between(0.5, 2.5),
    ...[0, 1].map(() => between(-0.4, 0.4)),
  ];
  const spot = [1, inputs.number("fraction", { above: 0, max: 0.999 }), 1, 0, 1, 0];
  const samples =
    inputs.text("stress") === "switched"
      ? Array.from({ length: inputs.integer("n", { min: 1 }) }, () => between(0, 2 * Math.PI)).map((angle) => [
          randomState(),
          randomState(),
          [Math.cos(angle), Math.sin(angle)],
        ])
      : [[spot, spot, [1, 0]]];
  const spectrum = spectrumOf(system);
  const spectra = samples.map(([left, , normal]) => spectrum(left, normal));
  const { define, slowest, fastest } = PAPER_SPEEDS;
  const [integral, speeds] = [
    system.pathIntegral(),
    system.numericalFlux({ define, flux: [slowest, fastest, 0, 0, 0, 0] }).slice(0, 2),
  ].map((formulas) => {
    const [kernel, out] = [system.faceKernel(formulas), new Float64Array(formulas.length)];
    return samples.flatMap((sample) => {
      kernel(out, ...sample);
      return [...out];
    });
  });
  const [left, right, normal] = [0, 1, 2].map((k) => samples.flatMap((sample) => sample[k]));
  return {
    series: {
      left,
      right,
      normal,
      integral,
      speeds,
      re: spectra.flatMap(({ re }) => [...re]),
      im: spectra.flatMap(({ im }) => [...im]),
    },
  };
}
