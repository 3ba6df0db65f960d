// Sum factorisation: a matrix applied along one axis of a tensor, as a loop over lines of straight-line code.
import { add, type Expr, mul, number, sub, sum, variable, ZERO } from "../formula/expression.js";
import { type Loop, PAIR, type Slot, type Stream } from "./emit.js";

/** Pairs in memory, the first index running fastest. */
export interface Tensor {
  readonly start: string;
  readonly extents: readonly number[];
}

/**
 * A matrix that maps mirrored input to mirrored output, as those between symmetric sets of points do: with the same
 * sign (`parity` 1), or with the opposite one, as for a derivative.
 */
export interface Mirrored {
  readonly rows: readonly (readonly number[])[];
  readonly parity: 1 | -1;
}

export const volumeOf = (extents: readonly number[]): number => extents.reduce((a, b) => a * b, 1);

/** Entries this small, relative to 1, are zeros that round-off has disturbed. */
const NOISE = 1e-15;

/** The upper half of the product, as its even and odd parts. That halves the multiplications (Kopriva 2009). */
function halves({ rows, parity }: Mirrored, x: readonly Expr[]): { even: Expr; odd: Expr }[] {
  const last = x.length - 1;
  const times = (factor: number, term: Expr): Expr => (Math.abs(factor) < NOISE ? ZERO : mul(number(factor), term));
  const front = [...x.keys()].filter((j) => j <= last - j);
  return rows.slice(0, Math.ceil(rows.length / 2)).map((row) => {
    const ofSums = sum(
      front.map((j) =>
        j === last - j ? times(row[j], x[j]) : times((row[j] + row[last - j]) / 2, add(x[j], x[last - j])),
      ),
    );
    const ofDifferences = sum(front.map((j) => times((row[j] - row[last - j]) / 2, sub(x[j], x[last - j]))));
    return parity === 1 ? { even: ofSums, odd: ofDifferences } : { even: ofDifferences, odd: ofSums };
  });
}

/** result = Σ matrix · tensor along `axis`. The tensors' other extents agree; the last may be longer than the result's. */
export function sweep(result: Tensor, axis: number, terms: readonly (readonly [Mirrored, Tensor])[]): Loop {
  const inner = volumeOf(result.extents.slice(0, axis));
  const lineOf = ({ start, extents }: Tensor): Slot[] => {
    const stream: Stream = { start, steps: [PAIR, PAIR * inner * extents[axis]] };
    return Array.from({ length: extents[axis] }, (_, j) => ({ stream, offset: PAIR * inner * j }));
  };
  const inputs = new Map<string, Slot>();
  const parts = terms.map(([matrix, tensor], t) => {
    const line = lineOf(tensor).map((slot, j) => {
      inputs.set(`${t}:${j}`, slot);
      return variable(`${t}:${j}`);
    });
    return halves(matrix, line);
  });
  const slots = lineOf(result);
  const outputs = parts[0].flatMap((_, i): [Slot, Expr][] => {
    const [own, mirror] = [slots[i], slots[slots.length - 1 - i]];
    const [even, odd] = (["even", "odd"] as const).map((part) => sum(parts.map((half) => half[i][part])));
    return own === mirror
      ? [[own, even]]
      : [
          [own, add(even, odd)],
          [mirror, sub(even, odd)],
        ];
  });
  return { counts: [inner, volumeOf(result.extents.slice(axis + 1))], inputs, outputs };
}
