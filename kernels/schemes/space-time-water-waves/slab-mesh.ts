// The space-time map (5.3), from meshes at the times m dt/p for m = 0..p. Sec. 5 prints (m - 1) dt/(p - 1).
import { cardinal } from "../../core/cells/polynomials.js";
import type { Discretisation } from "./discretisation.js";
import type { Vertices } from "./following-mesh.js";
import { blend, vectors } from "./levels.js";

export class SlabMesh {
  /** The generator's vertices at the two ends. In between they move linearly. */
  private readonly first: Vertices;
  private readonly last: Vertices;
  private readonly between: Vertices;
  /** The fractions m/p of the slab, and the surface's heights there. */
  private readonly moments: readonly number[];
  private readonly heights: readonly Float64Array[];
  private readonly heightsNow: Float64Array;
  private readonly zetaNow: Float64Array;

  constructor(
    private readonly discretisation: Discretisation,
    zeta: Float64Array,
  ) {
    const { moving, surface, levels, tolerance } = discretisation;
    const degree = levels.count - 1;
    [this.first, this.last, this.between] = [moving.rectangle(), moving.rectangle(), moving.rectangle()];
    this.moments = levels.nodes.map((_, m) => m / degree);
    [this.heightsNow, ...this.heights] = vectors(levels.count + 1, moving.stations.length);
    this.zetaNow = new Float64Array(surface.size);
    surface.writeHeights(this.heights[degree], zeta);
    moving.generate(this.last, this.heights[degree], tolerance);
  }

  /** A slab starts on the mesh where the one before ended. */
  advance(): void {
    for (const axis of [0, 1]) this.first[axis].set(this.last[axis]);
    this.heights[0].set(this.heights[this.heights.length - 1]);
  }

  /** Moves the later meshes to this ζ. */
  follow(zeta: readonly Float64Array[]): void {
    const { moving, surface, levels, tolerance } = this.discretisation;
    for (let m = 1; m < levels.count; m++)
      surface.writeHeights(this.heights[m], blend(this.zetaNow, levels.sharesAt(this.moments[m]), zeta));
    moving.generate(this.last, this.heights[levels.count - 1], tolerance);
  }

  /** Puts the mesh where it is at this fraction of the slab. */
  placeAt(fraction: number): void {
    const { first, last, between, moments } = this;
    for (const axis of [0, 1]) blend(between[axis], [1 - fraction, fraction], [first[axis], last[axis]]);
    const shares = moments.map((_, m) => cardinal(moments, m, fraction)[0]);
    this.discretisation.moving.place(between, blend(this.heightsNow, shares, this.heights));
  }
}
