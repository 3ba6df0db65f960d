// The block-sparse matrix and the data of linearised DG forms, frozen at a state.
import { InputError } from "../../errors.js";
import { type BlockSparse, blockAt, blockPattern, multiplyBlocks } from "../../linear/block-sparse.js";
import type { LinearMap } from "../../linear/gmres.js";
import { isWide } from "../../linear/wide-kernels.js";
import { wideProduct } from "../../linear/wide-product.js";
import { assemble } from "../../simd/assemble.js";
import { BYTES, memoryOf } from "../../simd/memory.js";
import { blockFunction, workOf } from "./block-kernel.js";
import { type CompiledForm, compileForm, type Form } from "./form.js";
import type { Region, Tables } from "./tables.js";

type AddBlock = (
  block: number,
  test: number,
  trial: number,
  weights: number,
  coefficients: number,
  work: number,
) => void;

interface Part extends CompiledForm {
  readonly region: Region;
  readonly given: NonNullable<Form["given"]>;
  readonly input: Float64Array;
  /** The coefficients of each point of one item, in a row. */
  readonly outputs: readonly Float64Array[];
  readonly work: Float64Array;
  /** In the order of `blocks`; and for each item, where those blocks are in the matrix. */
  readonly adders: readonly AddBlock[];
  readonly places: Int32Array;
}

/** Addresses pass through signed 32-bit integers. */
const MOST_BYTES = 2 ** 31;

export class Assembler {
  /** The forms are `matrix` · trial − `data`. */
  readonly matrix: BlockSparse;
  readonly data: Float64Array;
  readonly multiply: LinearMap;
  readonly hasConstantMatrix: boolean;
  private readonly parts: Part[];
  private isFilled = false;

  constructor(
    private readonly tables: Tables,
    forms: readonly (readonly [Region, Form])[],
  ) {
    const { mesh, size, jet, components } = tables;
    const neighbours = mesh.cells.map((_, cell) => [cell]);
    for (const { left, right } of mesh.faces) {
      if (!right) continue;
      neighbours[left.cell].push(right.cell);
      neighbours[right.cell].push(left.cell);
    }
    const width = size * components;
    const pattern = { ...blockPattern(neighbours, 1), height: width, width };
    const planned = forms
      .filter(([region]) => region.count > 0)
      .map(([region, form]) => {
        const own = compileForm(form, region.sides, jet, components);
        const shape = { size, jet, components, points: region.points };
        const lengths = [region.basis.length, region.weights.length, region.points * own.stride, workOf(shape)];
        return { region, form, own, shape, lengths };
      });
    const entries = pattern.columns.length * width * width;
    const wanted = [entries, tables.length, tables.length, ...planned.flatMap(({ lengths }) => lengths)];
    const doubles = wanted.reduce((sum, length) => sum + length + 1, 0);
    if (BYTES * doubles > MOST_BYTES)
      throw new InputError("the matrix would exceed 2 GB; use fewer cells or a lower degree");
    const memory = memoryOf(BYTES * doubles);
    let used = 0;
    const take = (length: number): Float64Array => {
      const view = new Float64Array(memory.buffer, BYTES * used, length);
      used += length + (length % 2);
      return view;
    };
    this.matrix = { ...pattern, values: take(entries) };
    this.data = new Float64Array(tables.length);
    this.multiply = isWide(width)
      ? wideProduct(this.matrix, memory, [take(tables.length), take(tables.length)])
      : (out, x) => multiplyBlocks(out, this.matrix, x);
    this.parts = planned.map(({ region, form: { given = [] }, own, shape, lengths }): Part => {
      const { count, sides, points, cells } = region;
      const [basis, weights, coefficients, work] = lengths.map(take);
      basis.set(region.basis);
      weights.set(region.weights);
      const functions = own.blocks.map((terms, k) => blockFunction(`add${k}`, shape, terms, own.stride));
      const module = assemble(`(module (import "env" "memory" (memory 1)) ${functions.join("\n")})`);
      const { exports } = new WebAssembly.Instance(module, { env: { memory } });
      const places = new Int32Array(count * sides * sides).map((_, k) => {
        const first = Math.floor(k / sides ** 2) * sides;
        return BYTES * blockAt(pattern, cells[Math.floor(k / sides)], cells[first + (k % sides)]);
      });
      return {
        ...own,
        region: { ...region, basis, weights },
        given,
        input: new Float64Array(sides * jet * components + jet + given.length),
        outputs: Array.from({ length: points }, (_, q) => coefficients.subarray(q * own.stride, (q + 1) * own.stride)),
        work,
        adders: own.blocks.map((_, k) => exports[`add${k}`] as AddBlock),
        places,
      };
    });
    this.hasConstantMatrix = this.parts.every((part) => part.hasConstantMatrix);
  }

  /** A matrix that does not depend on the state is filled only by the first call. */
  assemble(frozen: Float64Array, time: number): void {
    const withMatrix = !(this.hasConstantMatrix && this.isFilled);
    if (withMatrix) this.matrix.values.fill(0);
    this.data.fill(0);
    for (const part of this.parts) {
      for (let item = 0; item < part.region.count; item++) {
        this.evaluate(part, item, frozen, time);
        if (part.data.length > 0) this.addData(part, item);
        if (withMatrix) this.addBlocks(part, item);
      }
    }
    this.isFilled = true;
  }

  private evaluate(part: Part, item: number, frozen: Float64Array, time: number): void {
    const { tables } = this;
    const { region, input, given, outputs } = part;
    const { sides, points, x, normals } = region;
    const [perSide, jet] = [tables.jet * tables.components, part.usesFrozenGradient ? tables.jet : 1];
    for (let q = 0, k = 3 * item * points; q < points; q++, k += 3) {
      for (let side = 0; side < sides; side++)
        tables.sample(input, side * perSide, frozen, region, item * sides + side, q, jet);
      let at = sides * perSide;
      for (let axis = 0; axis < tables.jet - 1; axis++) input[at++] = normals[k + axis];
      input[at++] = region.diameters[item];
      for (let g = 0; g < given.length; g++) input[at++] = given[g](x[k], x[k + 1], x[k + 2], time);
      part.kernel(outputs[q], input);
    }
  }

  private addData({ region, outputs, data: terms }: Part, item: number): void {
    const { data } = this;
    const { size, jet, components } = this.tables;
    const { sides, points, basis, weights, cells } = region;
    for (const { side, alpha, offset } of terms) {
      const slot = item * sides + side;
      const start = cells[slot] * size * components;
      for (let q = 0; q < points; q++) {
        const at = ((slot * points + q) * jet + alpha) * size;
        for (let a = 0; a < components; a++) {
          const value = weights[item * points + q] * outputs[q][offset + a];
          for (let i = 0; i < size; i++) data[start + i * components + a] -= value * basis[at + i];
        }
      }
    }
  }

  private addBlocks({ region, outputs, work, adders, places }: Part, item: number): void {
    const { sides, points, basis } = region;
    const perSide = BYTES * points * this.tables.jet * this.tables.size;
    const first = basis.byteOffset + item * sides * perSide;
    const weights = region.weights.byteOffset + BYTES * item * points;
    for (let s = 0, k = 0; s < sides; s++) {
      for (let t = 0; t < sides; t++, k++) {
        const block = places[item * sides * sides + k];
        adders[k](block, first + s * perSide, first + t * perSide, weights, outputs[0].byteOffset, work.byteOffset);
      }
    }
  }
}
