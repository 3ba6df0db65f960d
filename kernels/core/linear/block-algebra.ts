// Products and inverses of square blocks that lie in one array: straight-line JavaScript for narrow blocks, SIMD for wide ones.

import { BYTES, memoryOf } from "../simd/memory.js";
import { each } from "../simd/text.js";
import { invertDense } from "./dense.js";
import { isWide, wideKernels } from "./wide-kernels.js";

/** Every argument is a place in `heap`. */
export interface BlockAlgebra {
  readonly heap: Float64Array;
  /** out -= block · x. */
  readonly subtractVector: (out: number, block: number, x: number, heap: Float64Array) => void;
  /** out -= left · right. */
  readonly subtractBlock: (out: number, left: number, right: number, heap: Float64Array) => void;
  /** In place. Throws a Breakdown if the block is singular. */
  readonly invert: (block: number) => void;
}

type Products = Pick<BlockAlgebra, "subtractVector" | "subtractBlock">;

const narrowProducts = new Map<number, Products>();

/** The innermost loop is written out for one width, with one operand in registers. The text holds only indices. */
function productsFor(width: number): Products {
  if (!narrowProducts.has(width)) {
    const text = `return {
      subtractVector(out, block, x, heap) {
        const ${each(width, (j) => `x${j} = heap[x + ${j} | 0]`, ", ")};
        for (let i = 0; i < ${width}; i++, block = block + ${width} | 0)
          heap[out + i | 0] -= ${each(width, (j) => `heap[block + ${j} | 0] * x${j}`, " + ")};
      },
      subtractBlock(out, left, right, heap) {
        for (let i = 0; i < ${width}; i++, left = left + ${width} | 0, out = out + ${width} | 0) {
          const ${each(width, (l) => `a${l} = heap[left + ${l} | 0]`, ", ")};
          for (let j = 0; j < ${width}; j++)
            heap[out + j | 0] -= ${each(width, (l) => `a${l} * heap[right + j + ${l * width} | 0]`, " + ")};
        }
      },
    };`;
    narrowProducts.set(width, new Function(text)() as Products);
  }
  return narrowProducts.get(width) as Products;
}

/** With room for `length` doubles. */
export function blockAlgebra(width: number, length: number): BlockAlgebra {
  const area = width * width;
  if (!isWide(width)) {
    const heap = new Float64Array(length);
    return { heap, ...productsFor(width), invert: (at) => invertDense(heap.subarray(at, at + area), width) };
  }
  const memory = memoryOf(BYTES * (length + width));
  const heap = new Float64Array(memory.buffer);
  const { subtractVector, subtractBlock, subtractOuter } = wideKernels(memory, width);
  const invert = (at: number): void =>
    invertDense(heap.subarray(at, at + area), width, (block, _, k) => {
      for (let i = 0; i < width; i++) {
        heap[length + i] = i === k ? 0 : block[i * width + k];
        if (i !== k) block[i * width + k] = 0;
      }
      subtractOuter(at, length, at + k * width);
    });
  return { heap, subtractVector, subtractBlock, invert };
}
