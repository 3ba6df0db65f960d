import { dimensionOf, FACTORS, type Shape } from "../../kernels/core/cells/shape.js";

export const TEXTURE_WIDTH = 2048;

export const VERTEX_SHADER = `#version 300 es
in vec4 place;
in vec4 reference;
out vec3 xi;
flat out int firstNode;
flat out int triangle;

void main() {
  gl_Position = vec4(place.xyz, 1.0);
  xi = reference.xyz;
  firstNode = int(place.w);
  triangle = int(reference.w);
}`;

/** For each reference axis, which of the shape's simplices it belongs to. */
export const factorOfAxis = (shape: Shape): number[] => FACTORS[shape].flatMap((size, k) => Array(size).fill(k));

/**
 * Evaluates the functions of `lagrangeBasis`: each is a product of ℓ_n(λ) = ∏_{m<n} (pλ − m)/(m + 1) over the
 * barycentric coordinates λ. Results leave as raw bits, so that no host's blending or rounding touches them.
 */
export function fragmentShader(shape: Shape, degree: number): string {
  const factors = factorOfAxis(shape);
  const membership = [0, 1, 2].flatMap((axis) => [0, 1, 2].map((k) => Number(factors[axis] === k)));
  const last = [0, 1, 2].map((axis) => (axis < dimensionOf(shape) ? degree : 0));
  return `#version 300 es
precision highp float;
precision highp int;
const int P = ${degree};
const ivec3 LAST = ivec3(${last});
const mat3 SUM_BY_FACTOR = mat3(${membership});
uniform highp sampler2D nodal;
uniform int pass;
in vec3 xi;
flat in int firstNode;
flat in int triangle;
out vec4 bytes;

float polynomial() {
  vec3 along[P + 1];
  vec3 rest[P + 1];
  vec3 remainder = 1.0 - SUM_BY_FACTOR * xi;
  along[0] = rest[0] = vec3(1.0);
  for (int n = 0; n < P; n++) {
    along[n + 1] = along[n] * (float(P) * xi - float(n)) / float(n + 1);
    rest[n + 1] = rest[n] * (float(P) * remainder - float(n)) / float(n + 1);
  }
  float sum = 0.0;
  int node = firstNode;
  for (int k = 0; k <= LAST.z; k++) for (int j = 0; j <= LAST.y; j++) for (int i = 0; i <= LAST.x; i++) {
    ivec3 r = P - ivec3(SUM_BY_FACTOR * vec3(i, j, k));
    if (min(r.x, min(r.y, r.z)) < 0) continue;
    float value = texelFetch(nodal, ivec2(node % ${TEXTURE_WIDTH}, node / ${TEXTURE_WIDTH}), 0).r;
    sum += value * along[i].x * along[j].y * along[k].z * rest[r.x].x * rest[r.y].y * rest[r.z].z;
    node++;
  }
  return sum;
}

void main() {
  uint bits = pass == 0 ? uint(triangle) : floatBitsToUint(polynomial());
  bytes = vec4((uvec4(bits) >> uvec4(0, 8, 16, 24)) & 255u) / 255.0;
}`;
}
