// Sources in one place, whose errors have the shape of any fault there. They tell where, and never what.
import { tuples } from "../../../kernels/core/cells/shape.js";
import { type Expr, mul, number, pow } from "../../../kernels/core/formula/expression.js";
import { entriesOf } from "../../../kernels/core/formula/tensor.js";
import { placeText } from "../../checks/error-map.js";
import { TIME } from "../domain.js";
import { partsOf, unknownsOf } from "../roles.js";
import { largestOf } from "../sampling.js";
import { inProportion, type Meaning, type Scene, type Suspect, slopeOf } from "./suspect.js";
import { SMALL_SHARE } from "./terms.js";

/** Suspects that are fitted together, and what it means if they fit with those weights. */
export interface Place {
  readonly suspects: readonly Suspect[];
  meaning(amounts: readonly number[]): Meaning;
}

/** Bells along each axis, in one, two and three dimensions. */
const BELLS = [12, 6, 4];
const MOST_BELLS = 110;

export function placesOf({ domain, roles, handed, setup }: Scene, coarseCells: number): Place[] {
  const { axes } = domain;
  const parts = roles.sources.flatMap((name) => partsOf(setup, name)).filter((part) => handed.has(part));
  const inEach = (key: string, shape: Expr): Suspect[] =>
    parts.map((part) => ({
      key: `${key} ${part}`,
      added: inProportion(new Map([[part, shape]])),
      probe: 5 * SMALL_SHARE * (largestOf(handed.get(part) as Expr, domain) || 1),
      meaning: () => undefined,
    }));
  if (parts.length === 0) return [];

  const layers = domain.sides.map((side): Place => {
    const along = axes.filter((axis) => axis !== side.axis);
    const powers = [
      number(1),
      ...along.flatMap((axis) => [1, 2, 3].map((power) => pow(domain.centred(axis), number(power)))),
    ];
    const place = `at ${domain.nameOf(side)}`;
    const message = `the boundary condition ${place} is wrong, or of low order`;
    return {
      suspects: powers.flatMap((power, k) =>
        inEach(`layer ${place} ${k}`, mul(domain.besideSide(side, 0.6 * coarseCells), power)),
      ),
      meaning: () => ({
        cause: "boundary",
        message,
        at: domain.middleOf(side),
        identity: `boundary ${place}`,
        rank: 1,
      }),
    };
  });

  const count = Math.min(BELLS[axes.length - 1], Math.floor((MOST_BELLS / parts.length) ** (1 / axes.length)));
  const centreOf = (cell: readonly number[]): number[] => cell.map((k) => (k + 0.5) / count);
  const bells = new Map(
    tuples(axes.map(() => count)).map((cell) => [
      `${cell}`,
      inEach(`bell ${cell}`, domain.around(domain.pointAt(centreOf(cell)), 0.75 / count)),
    ]),
  );
  const clusters = [2, 3, 4]
    .filter((width) => width ** axes.length <= 0.35 * bells.size)
    .flatMap((width) =>
      tuples(axes.map(() => count - width + 1)).map((corner): Place => {
        const cells = tuples(axes.map(() => width)).map((step) => step.map((k, d) => k + corner[d]));
        const meaning = (amounts: readonly number[]): Meaning => {
          const weights = amounts.map((amount) => amount ** 2);
          const mean = (d: number): number =>
            weights.reduce((sum, weight, k) => sum + weight * centreOf(cells[Math.floor(k / parts.length)])[d], 0) /
            weights.reduce((a, b) => a + b);
          const at = domain.pointAt(axes.map((_, d) => mean(d)));
          return {
            cause: "local",
            message: `the fault is confined to a region around ${placeText(at, axes)}`,
            at,
            identity: "local",
            rank: 1,
          };
        };
        return { suspects: cells.flatMap((cell) => bells.get(`${cell}`) as Suspect[]), meaning };
      }),
    );
  const values = unknownsOf(setup).flatMap((name) => entriesOf(setup.scope.get(name)));
  const shapes = [number(1), ...values, ...values.map((value) => slopeOf(value, TIME))];
  const start: Place = {
    suspects: shapes.flatMap((shape, k) => inEach(`start ${k}`, mul(domain.atStart(0.04), shape))),
    meaning: () => ({
      cause: "initial",
      message: "the initial data are wrong, or are not used",
      identity: "initial",
      rank: 1,
    }),
  };
  return [...layers, ...clusters, ...(domain.time === undefined ? [] : [start])];
}
