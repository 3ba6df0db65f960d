// Gathers triangles, has a host rasterise them, and tells what each pixel shows.
import type { Cells } from "./cells.js";
import { OFF_TIE } from "./frame.js";
import type { Host } from "./hosts/host.js";
import type { Batch } from "./paint.js";
import { fragmentShader, TEXTURE_WIDTH, VERTEX_SHADER } from "./shaders.js";
import type { Emit, Vertex } from "./tessellate.js";

export interface Triangle {
  /** None for a triangle of one colour. */
  readonly cells?: Cells;
  readonly cell: number;
  readonly vertices: readonly Vertex[];
}

export interface Raster {
  /** For each pixel, row by row from the top. */
  readonly triangles: (Triangle | undefined)[];
  readonly values: Float64Array;
}

/**
 * Hosts differ in their subpixel precision, and in who owns a pixel whose centre lies on a level edge.
 * Odd sixteenths are exact on all of them, and are never a centre.
 */
const snap = (x: number): number => (Math.floor(8 * x + OFF_TIE) + 0.5) / 8;

const bytesOf = (floats: Float32Array): Uint8Array => new Uint8Array(floats.buffer);

/** The shader evaluates polynomials. A magnitude or an error is none, and single precision would drown an error. */
const shadedComponent = ({ quantity }: Cells): number | undefined =>
  quantity.isError || quantity.array.location === "cell" ? undefined : quantity.component;

/** The shader sees a cell's values less the first one, over their spread, so that single precision loses nothing. */
function normalise(cells: Cells, cell: number, component: number): { first: number; spread: number } {
  const first = cells.nodal(cell, 0, component);
  let spread = 0;
  for (let node = 1; node < cells.size; node++) {
    spread = Math.max(spread, Math.abs(cells.nodal(cell, node, component) - first));
  }
  return { first, spread };
}

function referenceAt({ vertices: [a, b, c] }: Triangle, x: number, y: number): number[] {
  const area = (p: Vertex, q: Vertex): number =>
    (snap(p.screen[0]) - x) * (snap(q.screen[1]) - y) - (snap(q.screen[0]) - x) * (snap(p.screen[1]) - y);
  const [u, v, w] = [area(b, c), area(c, a), area(a, b)];
  return a.reference.map((xi, d) => (u * xi + v * b.reference[d] + w * c.reference[d]) / (u + v + w));
}

export class Scene {
  private readonly groups: Triangle[][] = [];

  constructor(
    private readonly width: number,
    private readonly height: number,
  ) {}

  /** Takes triangles of these cells. Most of a very fine mesh's fall between the pixels' centres, and are dropped. */
  group(cells?: Cells): Emit {
    const triangles: Triangle[] = [];
    this.groups.push(triangles);
    return (cell, a, b, c) => {
      const reachesCentre = (axis: number, size: number): boolean => {
        const low = Math.round(snap(Math.min(a.screen[axis], b.screen[axis], c.screen[axis])));
        const high = Math.round(snap(Math.max(a.screen[axis], b.screen[axis], c.screen[axis])));
        return Math.max(low, 0) < Math.min(high, size);
      };
      if (reachesCentre(0, this.width) && reachesCentre(1, this.height))
        triangles.push({ cells, cell, vertices: [a, b, c] });
    };
  }

  async rasterise(host: Host): Promise<Raster> {
    const { width, height } = this;
    const batches: Batch[] = [];
    let firstNumber = 1;
    for (const group of this.groups.filter(({ length }) => length > 0)) {
      batches.push(this.batchOf(group, firstNumber));
      firstNumber += group.length;
    }
    const planes = await host.paint({
      width,
      height,
      textureWidth: TEXTURE_WIDTH,
      vertexShader: VERTEX_SHADER,
      batches,
    });
    const words = new DataView(planes.buffer, planes.byteOffset, planes.length);
    const numbered = this.groups.flat();
    const values = new Float64Array(width * height);
    const triangles = Array.from(
      values,
      (_, pixel): Triangle | undefined => numbered[words.getUint32(4 * pixel, true) - 1],
    );
    for (const [pixel, triangle] of triangles.entries()) {
      if (!triangle?.cells) continue;
      const { cells, cell } = triangle;
      const component = shadedComponent(cells);
      if (component === undefined) {
        cells.locate(cell, referenceAt(triangle, (pixel % width) + 0.5, Math.floor(pixel / width) + 0.5));
        values[pixel] = cells.value();
      } else {
        const { first, spread } = normalise(cells, cell, component);
        values[pixel] = first + spread * words.getFloat32(4 * (values.length + pixel), true);
      }
    }
    return { triangles, values };
  }

  private batchOf(triangles: readonly Triangle[], firstNumber: number): Batch {
    const { cells } = triangles[0];
    const component = cells && shadedComponent(cells);
    const shaded = cells !== undefined && component !== undefined;
    const vertices = new Float32Array(24 * triangles.length);
    const nodal: number[] = [];
    let firstNode = 0;
    for (const [k, { cell, vertices: corners }] of triangles.entries()) {
      if (shaded && cell !== triangles[k - 1]?.cell) {
        const { first, spread } = normalise(cells, cell, component);
        firstNode = nodal.length;
        for (let node = 0; node < cells.size; node++)
          nodal.push((cells.nodal(cell, node, component) - first) / spread || 0);
      }
      for (const [corner, { screen, reference }] of corners.entries()) {
        const at = 24 * k + 8 * corner;
        // WebGL reads rows back from y = −1, so that is the picture's top.
        vertices[at] = (2 * snap(screen[0])) / this.width - 1;
        vertices[at + 1] = (2 * snap(screen[1])) / this.height - 1;
        vertices[at + 2] = screen[2];
        vertices[at + 3] = firstNode;
        vertices.set(reference, at + 4);
        vertices[at + 7] = firstNumber + k;
      }
    }
    const texture = new Float32Array(TEXTURE_WIDTH * (1 + Math.floor(nodal.length / TEXTURE_WIDTH)));
    texture.set(nodal);
    return {
      fragmentShader: shaded ? fragmentShader(cells.shape, cells.block.degree) : fragmentShader("vertex", 1),
      vertices: bytesOf(vertices),
      nodal: bytesOf(texture),
    };
  }
}
