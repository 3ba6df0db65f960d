import { expect } from "chai";
import fc from "fast-check";
import { BlockIlu } from "../../kernels/core/linear/block-ilu.js";
import { blockAt, blockPattern, multiplyBlocks } from "../../kernels/core/linear/block-sparse.js";
import { maxNorm } from "../../kernels/core/linear/dense.js";
import { RestartedGmres } from "../../kernels/core/linear/restarted-gmres.js";
import { seededRandom } from "../../kernels/core/random.js";
import { seeded } from "../support/environment.js";

/** Random blocks at these distances from the diagonal, which is made dominant. */
function banded(count, size, offsets, seed, dominance = size * offsets.length) {
  const rows = Array.from({ length: count }, (_, i) => offsets.map((d) => i + d).filter((j) => j >= 0 && j < count));
  const matrix = blockPattern(rows, size);
  const random = seededRandom(seed);
  matrix.values.set(matrix.values.map(() => 2 * random() - 1));
  for (const row of rows.keys())
    for (let i = 0; i < size; i++) matrix.values[blockAt(matrix, row, row) + i * size + i] += dominance;
  const x = new Float64Array(count * size).map(random);
  const b = x.slice();
  multiplyBlocks(b, matrix, x);
  return { matrix, x, b, apply: (out, given) => multiplyBlocks(out, matrix, given) };
}

const distance = (a, b) => maxNorm(a.map((entry, i) => entry - b[i]));

describe("block ILU(0)", () => {
  it("is the exact inverse of a full band, which has no fill, also in place and after new values", () => {
    fc.assert(
      fc.property(
        fc.integer({ min: 1, max: 9 }),
        fc.constantFrom(1, 2, 3, 4, 7, 12, 20, 40),
        fc.nat(),
        (count, size, seed) => {
          const { matrix } = banded(count, size, [-2, -1, 0, 1, 2], 1);
          const ilu = new BlockIlu(matrix);
          const { matrix: next, x, b } = banded(count, size, [-2, -1, 0, 1, 2], seed);
          matrix.values.set(next.values);
          ilu.factor();
          ilu.solve(b, b);
          expect(distance(b, x)).to.be.below(1e-12);
        },
      ),
      seeded,
    );
  });

  it("pivots within narrow and wide blocks", () => {
    for (const size of [3, 12, 28]) {
      const { matrix, x, b, apply } = banded(4, size, [-1, 0, 1], size, 0);
      for (let row = 0; row < 4; row++) {
        for (let i = 0, at = blockAt(matrix, row, row); i < size; i++, at += size) {
          matrix.values[at + i] = 0;
          matrix.values[at + ((i + 1) % size)] += 3 * size;
        }
      }
      apply(b, x);
      new BlockIlu(matrix).solve(b, b);
      expect(distance(b, x)).to.be.below(1e-12);
    }
  });

  it("drops the fill of an arrow matrix", () => {
    // L U = [[2, 1, 1], [1, 2, 1/2], [1, 1/2, 2]].
    const matrix = blockPattern(
      [
        [0, 1, 2],
        [0, 1],
        [0, 2],
      ],
      1,
    );
    matrix.values.set([2, 1, 1, 1, 2, 1, 2]);
    const x = Float64Array.of(7, 6.5, 8);
    new BlockIlu(matrix).solve(x, x);
    expect(distance(x, [1, 2, 3])).to.be.below(1e-15);
  });

  it("names the row of a singular pivot", () => {
    const matrix = blockPattern(
      [
        [0, 1],
        [0, 1],
      ],
      1,
    );
    matrix.values.fill(1);
    expect(() => new BlockIlu(matrix)).to.throw("singular pivot in block row 1");
  });
});

describe("restarted GMRES", () => {
  const { matrix, x, b, apply } = banded(64, 3, [-8, -1, 0, 1, 8], 2, 4);

  it("reaches round-off across restarts, and sooner with ILU", () => {
    const counts = [undefined, new BlockIlu(matrix).solve].map((precondition) => {
      const found = new Float64Array(b.length).fill(1);
      const count = new RestartedGmres(b.length, apply, { tolerance: 1e-17, restart: 5, precondition }).solve(found, b);
      expect(distance(found, x)).to.be.below(1e-13);
      return count;
    });
    expect(counts[1]).to.be.within(6, counts[0] / 2);
  });

  it("stops on a cyclic shift, where a short cycle gains nothing, and on data that are not numbers", () => {
    const shift = (out, given) => out.set(given.map((_, i) => given.at(i - 1)));
    const gmres = new RestartedGmres(4, shift, { tolerance: 1e-10, restart: 2 });
    expect(() => gmres.solve(new Float64Array(4), Float64Array.of(1, 0, 0, 0), { time: 2 })).to.throw(
      "GMRES stalls at a residual of 1.0e+0 after 2 iterations at t = 2",
    );
    expect(gmres.attempt(new Float64Array(4), Float64Array.of(NaN, 0, 0, 0)).converged).to.equal(false);
  });
});
