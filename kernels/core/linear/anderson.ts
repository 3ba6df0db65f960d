// Anderson's acceleration of a fixed-point iteration x ← g(x).
import { addScaled, dot, euclideanNorm } from "./dense.js";

/** A change of the defect that is this nearly a combination of the earlier ones starts the history again. */
const DEPENDENT = 1e-7;

export class Anderson {
  /** Orthonormal combinations of the changes of the weighted defect g(x) - x, and the same combinations of the changes of g. */
  private readonly defects: Float64Array[];
  private readonly images: Float64Array[];
  private readonly defect: Float64Array;
  private readonly lastDefect: Float64Array;
  private readonly lastImage: Float64Array;
  /** -1 before the first iterate. */
  private count = -1;

  /** `weights` make the unknowns comparable. The history starts again when it holds `memory` iterates. */
  constructor(
    private readonly weights: Float64Array,
    private readonly memory: number,
  ) {
    const vectors = (count: number): Float64Array[] =>
      Array.from({ length: count }, () => new Float64Array(weights.length));
    [this.defects, this.images] = [vectors(memory), vectors(memory)];
    [this.defect, this.lastDefect, this.lastImage] = vectors(3);
  }

  forget(): void {
    this.count = -1;
  }

  /** Replaces `image`, which is g(x), by the next iterate. */
  improve(image: Float64Array, x: Float64Array): void {
    const { defect, defects, images, weights } = this;
    if (this.memory === 0) return;
    for (let i = 0; i < x.length; i++) defect[i] = weights[i] * (image[i] - x[i]);
    if (this.count === this.memory) this.count = 0;
    this.count = this.count >= 0 && this.remember(image) ? this.count + 1 : 0;
    this.lastDefect.set(defect);
    this.lastImage.set(image);
    for (let k = 0; k < this.count; k++) addScaled(image, -dot(defects[k], defect), images[k]);
  }

  private remember(image: Float64Array): boolean {
    const { defects, images, count } = this;
    const [change, imageChange] = [defects[count], images[count]];
    for (let i = 0; i < image.length; i++) {
      change[i] = this.defect[i] - this.lastDefect[i];
      imageChange[i] = image[i] - this.lastImage[i];
    }
    const before = euclideanNorm(change);
    for (let k = 0; k < count; k++) {
      const share = dot(defects[k], change);
      addScaled(change, -share, defects[k]);
      addScaled(imageChange, -share, images[k]);
    }
    const length = euclideanNorm(change);
    for (let i = 0; i < image.length; i++) {
      change[i] /= length;
      imageChange[i] /= length;
    }
    return length > DEPENDENT * before;
  }
}
