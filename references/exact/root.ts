/** The zero of a rising function between `low` and `high`, to the last bit. */
export function rootOfRising(f: (x: number) => number, low: number, high: number): number {
  let [below, above] = [low, high];
  for (let middle = (below + above) / 2; below < middle && middle < above; middle = (below + above) / 2) {
    if (f(middle) < 0) below = middle;
    else above = middle;
  }
  return above;
}
