// A gradient needs the sine and the cosine of one angle. Together they cost a third of two calls of Math.

/** π/2 in three parts, of which the first two have exact products with a count of quarter turns below 2^20 (Cody and Waite). */
const [HIGH, MIDDLE, LOW] = [1.5707963267341256, 6.077100506303966e-11, 2.0222662487959506e-21];
const LARGEST = 1e5;

/** An angle before `turn`, and its sine and cosine after. A number passed as an argument would be boxed. */
export const CIRCLE = new Float64Array(2);

/** Within 2e-16 of Math's values: Taylor's series, on an eighth of a turn to either side. */
export function turn(): void {
  const angle = CIRCLE[0];
  if (!(Math.abs(angle) < LARGEST)) {
    CIRCLE[0] = Math.sin(angle);
    CIRCLE[1] = Math.cos(angle);
    return;
  }
  const quarters = Math.floor(angle * (2 / Math.PI) + 0.5);
  const r = angle - quarters * HIGH - quarters * MIDDLE - quarters * LOW;
  const z = r * r;
  const w = z * z;
  // biome-ignore format: a series reads best by pairs of terms
  const sine = r + r * z * (-1 / 6 + z * (1 / 120) + w * (-1 / 5040 + z * (1 / 362880)) +
    w * w * (-1 / 39916800 + z * (1 / 6227020800) + w * (-1 / 1307674368000 + z * (1 / 355687428096000))));
  // biome-ignore format: as above
  const cosine = 1 + z * (-1 / 2 + z * (1 / 24) + w * (-1 / 720 + z * (1 / 40320)) +
    w * w * (-1 / 3628800 + z * (1 / 479001600) + w * (-1 / 87178291200 + z * (1 / 20922789888000))));
  const odd = quarters & 1;
  CIRCLE[odd] = (1 - ((quarters + odd) & 2)) * sine;
  CIRCLE[1 - odd] = (1 - (quarters & 2)) * cosine;
}
