// M* ΔV = R. Each node's rows are scaled by C⁻¹ over the root of its area, so that the Euclidean norm of a
// residual is that of A0⁻¹, whatever the units and the Mach number.
import type { Whereabouts } from "../../core/errors.js";
import { Breakdown } from "../../core/errors.js";
import type { Kernel } from "../../core/formula/compile.js";
import { blockDiagonal } from "../../core/linear/block-diagonal.js";
import { BlockIlu } from "../../core/linear/block-ilu.js";
import { type BlockSparse, multiplyBlocks } from "../../core/linear/block-sparse.js";
import { euclideanNorm } from "../../core/linear/dense.js";
import { dissect, type Piece } from "../../core/linear/dissection.js";
import { RestartedGmres } from "../../core/linear/restarted-gmres.js";
import { SparseBuilder, type SparseMatrix } from "../../core/linear/sparse.js";
import { SparseLu } from "../../core/linear/sparse-lu.js";
import type { ViscousGas } from "../../physics/navier-stokes.js";
import type { Elements } from "./elements.js";
import { stateKernel } from "./entropy-variables.js";

export interface LinearOptions {
  /** Sparse LU, or else GMRES with block ILU to the relative `tolerance`. */
  readonly isDirect: boolean;
  readonly tolerance: number;
}

const [RESTART, MAX_ITERATIONS] = [40, 400];
/** The correctors are driven by the residual, so a solve that misses its tolerance still serves, unless it leaves this share. */
const USELESS = 0.5;

export class LinearSystem {
  iterations = 0;
  private readonly scales: BlockSparse;
  private readonly inverseFrame: Kernel;
  private readonly scaled: Float64Array;
  private readonly area: number;
  private readonly gmres: RestartedGmres;
  private ilu?: BlockIlu;
  private lu?: SparseLu;
  private pieces?: Piece[];

  constructor(
    private readonly matrix: BlockSparse,
    private readonly elements: Elements,
    gas: ViscousGas,
    private readonly options: LinearOptions,
  ) {
    const size = 4 * elements.nodeCount;
    this.scales = blockDiagonal(elements.nodeCount, 4, () => {});
    this.inverseFrame = stateKernel(gas, (state) => state.inverseFrame().flat());
    this.scaled = new Float64Array(size);
    this.area = elements.areas.reduce((a, b) => a + b);
    this.gmres = new RestartedGmres(size, (out, x) => multiplyBlocks(out, matrix, x), {
      tolerance: options.tolerance,
      precondition: (out, x) => this.ilu?.solve(out, x),
      restart: RESTART,
      maxIterations: MAX_ITERATIONS,
    });
  }

  /** Scales the matrix, which has been formed at V, and factors it. */
  factor(V: Float64Array): void {
    const { starts, values } = this.matrix;
    const [state, W] = [new Float64Array(4), new Float64Array(16)];
    for (let node = 0; node < this.elements.nodeCount; node++) {
      for (let i = 0; i < 4; i++) state[i] = V[4 * node + i];
      this.inverseFrame(W, state);
      const weight = 1 / Math.sqrt(this.elements.areas[node] * this.area);
      for (let k = 0; k < 16; k++) W[k] *= weight;
      this.scales.values.set(W, 16 * node);
      for (let block = starts[node]; block < starts[node + 1]; block++) scaleRows(values, 16 * block, W);
    }
    if (this.options.isDirect) {
      const entries = entriesOf(this.matrix);
      this.pieces ??= dissect(entries);
      this.lu = new SparseLu(entries, this.pieces);
    } else if (this.ilu) this.ilu.factor();
    else this.ilu = new BlockIlu(this.matrix);
  }

  /** Returns the norm of the residual: the root mean square of the rate of relative change that it asks for. */
  solve(change: Float64Array, residual: Float64Array, where: Whereabouts): number {
    multiplyBlocks(this.scaled, this.scales, residual);
    if (this.lu) this.lu.solve(change, this.scaled);
    else {
      const outcome = this.gmres.attempt(change.fill(0), this.scaled);
      this.iterations += outcome.iterations;
      if (!(outcome.residual < USELESS))
        throw new Breakdown(`GMRES stalls at a residual of ${outcome.residual.toExponential(1)}`, where);
    }
    return euclideanNorm(this.scaled);
  }
}

function scaleRows(values: Float64Array, at: number, W: Float64Array): void {
  for (let j = at; j < at + 4; j++) {
    const a = values[j];
    const b = values[j + 4];
    const c = values[j + 8];
    const d = values[j + 12];
    for (let i = 0; i < 16; i += 4) values[j + i] = W[i] * a + W[i + 1] * b + W[i + 2] * c + W[i + 3] * d;
  }
}

function entriesOf({ rowCount, starts, columns, values }: BlockSparse): SparseMatrix {
  const builder = new SparseBuilder(4 * rowCount);
  for (let row = 0; row < rowCount; row++)
    for (let block = starts[row]; block < starts[row + 1]; block++)
      for (let k = 0; k < 16; k++)
        builder.add(4 * row + (k >> 2), 4 * columns[block] + (k % 4), values[16 * block + k]);
  return builder.build();
}
