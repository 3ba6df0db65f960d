// Wrong boundary data, wrong initial data, and a field of another time.
import { add, type Expr, mul, neg, number, ONE, pow, sub } from "../../../kernels/core/formula/expression.js";
import { figure } from "../../../reports/format.js";
import { nameOfAxis, type Side, TIME } from "../domain.js";
import { partsOf, unknownsOf } from "../roles.js";
import { largestOf } from "../sampling.js";
import {
  type Additions,
  amount,
  factorText,
  inProportion,
  LAG,
  lowLaws,
  type Meaning,
  mapped,
  orderText,
  roundedFactor,
  type Scene,
  type Size,
  type Suspect,
  slopeOf,
} from "./suspect.js";
import { SMALL_SHARE } from "./terms.js";

/** A way in which data can be off. */
interface Flaw {
  readonly key: string;
  shape(expr: Expr): Expr;
  readonly probe: number;
  /** What is wrong with the data, after "the data". */
  words(size: Size): string;
  readonly shrinksIn?: Meaning["shrinksIn"];
}

const pick = ({ handed }: Scene, names: readonly string[]): Additions =>
  new Map([...handed].filter(([name]) => names.includes(name)));

export const boundaryData = (scene: Scene): Additions =>
  pick(scene, [...scene.roles.data.flatMap((name) => partsOf(scene.setup, name)), ...scene.roles.derived]);

export const initialData = (scene: Scene, name: string): Additions => pick(scene, partsOf(scene.setup, name));

export const scaleOf = (data: Additions, { domain }: Scene): number => largestOf([...data.values()][0], domain) || 1;

const SCALED: Flaw = {
  key: "factor",
  shape: (expr) => expr,
  probe: SMALL_SHARE,
  words: ({ amount }) => factorText(roundedFactor(1 / (1 + amount)), "are"),
};

const offset = (scale: number): Flaw => ({
  key: "offset",
  shape: () => ONE,
  probe: SMALL_SHARE * scale,
  words: ({ amount }) => `are off by ${figure(-amount, 3)}`,
});

const moved = ({ domain }: Scene, axis: number, times = 1): Flaw => ({
  key: `slope ${axis} ${times}`,
  shape: (expr) => slopeOf(expr, axis, times),
  probe: SMALL_SHARE * (domain.length(axis) / 5) ** times,
  words: () => (axis === TIME ? "belong to another time" : `belong to another ${nameOfAxis(axis)}`),
  shrinksIn: axis === TIME ? "time" : "space",
});

/** Low powers of the coordinates, for data that are wrong in no particular way. */
const polynomials = ({ domain }: Scene, axes: readonly number[], scale: number): Flaw[] =>
  axes.flatMap((axis) =>
    [1, 2, 3].map((power) => ({
      key: `power ${axis} ${power}`,
      shape: () => pow(domain.centred(axis), number(power)),
      probe: SMALL_SHARE * scale,
      words: () => "are wrong",
    })),
  );

function onBoundary(place: string, at: readonly number[] | undefined, flaw: Flaw, size: Size, whose = ""): Meaning {
  const data = `the boundary data${whose} ${place}`;
  const closure =
    flaw.shrinksIn === "time"
      ? `${data} lag in time, and are ${orderText(size.law)}`
      : `the boundary closure${whose} ${place} is ${orderText(size.law)}`;
  return {
    cause: "boundary",
    message: size.law === 0 ? `${data} ${flaw.words(size)}` : closure,
    ...(flaw === SCALED && size.law === 0 && { factor: roundedFactor(1 / (1 + size.amount)) }),
    at,
    allowance: "with the data there changed to make up for it",
    shrinksIn: flaw.shrinksIn,
    identity: `boundary ${place}`,
    rank: 1,
  };
}

function sideSuspect(scene: Scene, side: Side, flaw: Flaw, data: Additions, whose = ""): Suspect {
  const { domain } = scene;
  const place = `at ${domain.nameOf(side)}`;
  const offCorners = domain.sides
    .filter(({ axis }) => axis !== side.axis)
    .map((other) => sub(ONE, domain.onSide(other)));
  const masks = [...new Set([domain.afterStart(), ONE].flatMap((when) => [offCorners.reduce(mul, when), when]))];
  const [added, ...variants] = masks.map((mask) =>
    inProportion(mapped(data, (expr) => mul(mul(domain.onSide(side), mask), flaw.shape(expr)))),
  );
  const meaning = (size: Size): Meaning => onBoundary(place, domain.middleOf(side), flaw, size, whose);
  return {
    key: `${place} ${flaw.key}${whose}`,
    added,
    variants,
    probe: flaw.probe,
    family: `boundary ${place}`,
    meaning,
  };
}

export function boundarySuspects(scene: Scene): Suspect[] {
  const { domain, order } = scene;
  const data = boundaryData(scene);
  if (data.size === 0) return [];
  const plain = [SCALED, offset(scaleOf(data, scene))];
  const inTime = domain.time === undefined ? [] : [moved(scene, TIME)];
  const powers = [...new Set([1, ...lowLaws(order)])];
  const everywhere = (flaw: Flaw): Suspect => ({
    key: `boundary ${flaw.key}`,
    added: inProportion(mapped(data, (expr) => mul(domain.afterStart(), flaw.shape(expr)))),
    probe: flaw.probe,
    family: "boundary",
    meaning: (size) => onBoundary("on every side", undefined, flaw, size),
  });
  const outward = (expr: Expr): Expr =>
    domain.sides
      .map((side) => mul(domain.onSide(side), side.end ? slopeOf(expr, side.axis) : neg(slopeOf(expr, side.axis))))
      .reduce(add);
  const across: Flaw = {
    ...moved(scene, domain.axes[0]),
    key: "outward",
    shape: outward,
    words: () => "belong to a place beside the boundary",
  };
  return [
    ...domain.sides.flatMap((side) =>
      [...plain, ...powers.map((times) => moved(scene, side.axis, times))].map((flaw) =>
        sideSuspect(scene, side, flaw, data),
      ),
    ),
    ...[...plain, ...inTime, across].map(everywhere),
  ];
}

function startSuspect(scene: Scene, name: string, flaw: Flaw, data: Additions): Suspect {
  const { domain } = scene;
  const inside = domain.sides.map((side) => sub(ONE, domain.onSide(side))).reduce(mul, domain.atStart());
  const [added, ...variants] = [domain.atStart(), inside].map((mask) =>
    inProportion(mapped(data, (expr) => mul(mask, flaw.shape(expr)))),
  );
  const isStep = (size: Size): boolean => size.law > 0 && flaw.shrinksIn !== "space";
  const meaning = (size: Size): Meaning => ({
    cause: "initial",
    message: isStep(size)
      ? `the start is ${orderText(size.law)}: a start-up step or the initial ${name} is off by an amount that shrinks with the step`
      : `the initial data of ${name} ${flaw.words(size)}`,
    term: name,
    ...(flaw === SCALED && size.law === 0 && { factor: roundedFactor(1 / (1 + size.amount)) }),
    allowance: "with the initial data changed to make up for it",
    shrinksIn: flaw.shrinksIn,
    identity: "initial",
    rank: 1,
  });
  return { key: `initial ${name} ${flaw.key}`, added, variants, probe: flaw.probe, family: "initial", meaning };
}

export function timeSuspects(scene: Scene): Suspect[] {
  const { domain, roles, order } = scene;
  const { time } = domain;
  if (time === undefined) return [];
  const meaning = ({ amount, law }: Size): Meaning => ({
    cause: "time",
    message: `the field belongs to t = ${figure(time + amount, 5)}${law > 0 ? " on the finest level" : ""}, not to t = ${figure(time, 5)}${law > 0 ? `, as after a step too ${amount < 0 ? "few" : "many"}` : ""}`,
    allowance: "against the solution at that time",
    shrinksIn: "time",
    identity: "time",
    rank: 0.5,
  });
  const starts = roles.data.flatMap((name) => {
    const data = initialData(scene, name);
    const flaws = [
      SCALED,
      offset(scaleOf(data, scene)),
      ...[...new Set([1, ...lowLaws(order)])].map((times) => moved(scene, TIME, times)),
    ];
    return flaws.map((flaw) => startSuspect(scene, name, flaw, data));
  });
  return [{ key: "lag", added: new Map([[LAG, amount]]), probe: 1e-4 * time, meaning }, ...starts];
}

/** Less usual ones: one unknown's data alone, and data that are wrong in some smooth way. */
export function furtherDataSuspects(scene: Scene): Suspect[] {
  const { domain, roles, setup } = scene;
  const data = boundaryData(scene);
  if (data.size === 0) return [];
  const scale = scaleOf(data, scene);
  const parts = unknownsOf(setup).flatMap((name) => partsOf(setup, name));
  const singles = (parts.length > 1 ? parts : [])
    .map((part) => [part, new Map([...data].filter(([name]) => name === part || name.endsWith(`_${part}`)))] as const)
    .filter(([, own]) => own.size > 0);
  const onSides = domain.sides.flatMap((side) => {
    const along = domain.axes.filter((axis) => axis !== side.axis);
    const flaws = [
      ...polynomials(scene, along, scale),
      ...[...along, ...(domain.time === undefined ? [] : [TIME])].map((axis) => moved(scene, axis)),
    ];
    return [
      ...flaws.map((flaw) => sideSuspect(scene, side, flaw, data)),
      ...singles.flatMap(([part, own]) =>
        [SCALED, offset(scaleOf(own, scene)), moved(scene, side.axis)].map((flaw) =>
          sideSuspect(scene, side, flaw, own, ` of ${part}`),
        ),
      ),
    ];
  });
  const atStart = (domain.time === undefined ? [] : roles.data).flatMap((name) => {
    const own = initialData(scene, name);
    const flaws = [
      ...domain.axes.map((axis) => moved(scene, axis)),
      ...polynomials(scene, domain.axes, scaleOf(own, scene)),
    ];
    const byPart = own.size > 1 ? [...own].map((part) => startSuspect(scene, part[0], SCALED, new Map([part]))) : [];
    return [...flaws.map((flaw) => startSuspect(scene, name, flaw, own)), ...byPart];
  });
  return [...onSides, ...atStart];
}
