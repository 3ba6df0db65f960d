// The block-sparse product on SIMD kernels, for a matrix that is assembled in WebAssembly memory.
import { BYTES } from "../simd/memory.js";
import type { BlockSparse } from "./block-sparse.js";
import type { LinearMap } from "./gmres.js";
import { wideKernels } from "./wide-kernels.js";

/** For a matrix whose values start the memory. The two vectors are working space in it. */
export function wideProduct(
  matrix: BlockSparse,
  memory: WebAssembly.Memory,
  [from, to]: readonly Float64Array[],
): LinearMap {
  const { rowCount, width, starts, columns } = matrix;
  const { subtractVector } = wideKernels(memory, width);
  const [source, target] = [from.byteOffset / BYTES, to.byteOffset / BYTES];
  return (out, x) => {
    from.set(x);
    to.fill(0);
    for (let row = 0; row < rowCount; row++)
      for (let k = starts[row]; k < starts[row + 1]; k++)
        subtractVector(target + row * width, k * width * width, source + columns[k] * width);
    for (let i = 0; i < out.length; i++) out[i] = -to[i];
  };
}
