import { lastCrossing, midpoints, nodeErrors, valuesAlong } from "../../harness/measure/line.js";
import type { Probe, ProbeInput } from "../../harness/run/readings.js";
import { total } from "../../kernels/core/cells/shape.js";
import { arrayOf } from "../../kernels/core/field/field.js";

/** A multiple of every mesh's cells, or far above their number. */
const SAMPLES = 8192;

const samplesOf = ({ parameters }: ProbeInput): number[] =>
  midpoints(Number(parameters.left), Number(parameters.right), SAMPLES);
const namesOf = ({ solution }: ProbeInput): string[] => Object.keys(solution.fields?.at(-1)?.arrays ?? {});

/** The tables' norm, as `rms_h`, `max_h` and so on. */
export const atNodes: Probe = (input) =>
  Object.fromEntries(
    namesOf(input)
      .filter((name) => Object.hasOwn(input.functions, name))
      .flatMap((name) => {
        const { rms, max } = nodeErrors(input.field(name), name, input.functions[name]);
        return [
          [`rms_${name}`, rms],
          [`max_${name}`, max],
        ];
      }),
  );

/** Every array at the points `position`. */
export const sampled: Probe = (input) => {
  const position = samplesOf(input);
  const arrays = namesOf(input).map((name) => [name, valuesAlong(input.field(name), name, position)]);
  return { position, ...Object.fromEntries(arrays) };
};

/** Where the surface last passes the parameter `level`. */
export const front: Probe = (input) => {
  const xs = samplesOf(input);
  return {
    front: lastCrossing(xs, valuesAlong(input.field("surface"), "surface", xs), Number(input.parameters.level)),
  };
};

/** The pulse that runs left, as all of the surface's excess over 1 before x = 0.7. */
export const leftPulse: Probe = (input) => {
  const xs = midpoints(0.3, 0.7, SAMPLES);
  const excess = valuesAlong(input.field("surface"), "surface", xs).map((level) => level - 1);
  return { centroid: total(excess.map((height, k) => height * xs[k])) / total(excess) };
};

/** Of a channel that is symmetric about y = 0: where the bed is lowest and highest, and how far the flow is from symmetry. */
export const channel: Probe = ({ field }) => {
  const result = field("b");
  const { points } = result;
  const bed = arrayOf(result, "b").data;
  const xOf = (pick: (...values: number[]) => number): number => points[3 * bed.indexOf(pick(...bed))];
  const xs = midpoints(-2, 2, 211);
  const along = (name: string, y: number): number[] => valuesAlong(result, name, xs, y);
  const asymmetry = Object.entries({ b: 1, hu: 1, hv: -1 }).flatMap(([name, parity]) =>
    [0.03, 0.11, 0.23].flatMap((y) => {
      const mirrored = along(name, -y);
      return along(name, y).map((value, k) => Math.abs(value - parity * mirrored[k]));
    }),
  );
  return {
    scourAt: xOf(Math.min),
    moundAt: xOf(Math.max),
    asymmetry,
    bed: [0.03, 0.11, 0.23].flatMap((y) => along("b", y)),
  };
};
