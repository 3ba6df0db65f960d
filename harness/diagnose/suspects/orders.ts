// Terms that are discretised to a low order.
import { derivative } from "../../../kernels/core/formula/derivative.js";
import { type Expr, substitute, ZERO } from "../../../kernels/core/formula/expression.js";
import { entriesOf, map } from "../../../kernels/core/formula/tensor.js";
import type { Term } from "../../mms/terms.js";
import { attempt } from "../../run/attempt.js";
import { nameOfAxis, TIME } from "../domain.js";
import { partsOf } from "../roles.js";
import type { Equation } from "./equation.js";
import {
  AMOUNT,
  amount,
  inProportion,
  lowLaws,
  type Meaning,
  mapped,
  orderText,
  type Size,
  type Suspect,
  shifted,
  slopeOf,
} from "./suspect.js";

import { SMALL_SHARE } from "./terms.js";

/** The axes along which a term differentiates by itself, and not through its parts. */
function axesOf(term: Term, { terms, scene }: Equation): number[] {
  const { axes, time } = scene.domain;
  if (term.axis)
    return axes.filter(
      (d) => d === (scene.setup.run.coordinates === "axisymmetric" ? "rz" : "xyz").indexOf(term.axis as string),
    );
  const hasParts = terms.some(({ within }) => within.includes(term));
  const along = (d: number): boolean =>
    new RegExp(`\\bd${nameOfAxis(d)}\\(`).test(term.text) ||
    (axes.length === 1 && /\b(grad|div|laplacian)\(/.test(term.text));
  return [
    ...(hasParts && axes.length > 1 ? [] : axes.filter(along)),
    ...(time !== undefined && term.within.length === 0 ? [TIME] : []),
  ];
}

function lowOrder(equation: Equation, term: Term, axis: number, { law }: Size): Meaning | undefined {
  const [name, text] = [equation.nameOf(term), equation.summandOf(term)];
  if (law === 0) return undefined;
  const isRate = /\bdt\(/.test(term.text);
  const isSecond = /\blaplacian\(|\bd(iv|[xyz])\(.*\b(grad|d[xyz])\(/.test(text);
  const inTime = isRate
    ? `the time stepping is ${orderText(law)}, in ${name}`
    : `${name} is ${orderText(law)} in time, as when it is taken at one end of a step`;
  const inSpace = `${name} is ${orderText(law)}${term.axis ? "" : ` in ${nameOfAxis(axis)}`}${law === 1 ? ", as with one-sided differences" : ""}`;
  return {
    cause: axis === TIME ? "time-order" : "space-order",
    message: axis === TIME ? inTime : inSpace,
    term: text,
    allowance: "with that truncation error added to the source",
    shrinksIn: axis === TIME ? "time" : "space",
    identity: `${text} along ${nameOfAxis(axis)}`,
    rank: 2 + term.within.length / 1000 + Number(axis === TIME ? !isRate : isSecond),
  };
}

/** A scheme of low order solves the PDE with derivatives of its terms added, times a power of the step. */
export function orderSuspects(equation: Equation): Suspect[] {
  const { domain, setup, order } = equation.scene;
  const sizeOf = equation.sizes();
  const movedBy = new Map(
    domain.axes.map((axis) => {
      const moved = equation.unknowns.map((name) => [
        name,
        map(setup.scope.get(name), (expr) => shifted(expr, axis, amount)),
      ]);
      return [axis, equation.sizes(Object.fromEntries(moved))];
    }),
  );
  return equation.terms.flatMap((term) =>
    axesOf(term, equation).flatMap((axis) => {
      // A difference of the unknown alone leaves the coefficient where it is.
      const moved = movedBy.get(axis)?.(term);
      const directions = lowLaws(order).map((law) => mapped(sizeOf(term), (expr) => slopeOf(expr, axis, law)));
      const ofUnknown =
        moved && order > 1.3 ? [mapped(moved, (expr) => substitute(derivative(expr, AMOUNT), { [AMOUNT]: ZERO }))] : [];
      return [...directions, ...ofUnknown].map(
        (direction, k): Suspect => ({
          key: `${term.weight} along ${axis} ${k}`,
          added: inProportion(direction),
          probe: 0.2 * SMALL_SHARE * domain.length(axis) * (domain.length(axis) / 5) ** (k < directions.length ? k : 0),
          family: axis === TIME ? "time-order" : "space-order",
          meaning: (size) => lowOrder(equation, term, axis, size),
        }),
      );
    }),
  );
}

/** What is stored and stepped in each equation: the X of its dt(X). In a single steady equation, the unknown. */
function storedBy(equation: Equation): Map<string, Expr> {
  const { scene, sources, unknowns, terms } = equation;
  const { setup, handed } = scene;
  const rates = terms.flatMap(({ text, owner, within }) => {
    const stored = within.length === 0 && sources.includes(owner) ? /^dt\((.*)\)$/.exec(text)?.[1] : undefined;
    return stored === undefined ? [] : [[owner, stored]];
  });
  const pairs =
    rates.length === 0 && sources.length === 1 && unknowns.length === 1 ? [[sources[0], unknowns[0]]] : rates;
  return new Map(
    pairs.flatMap(([source, text]) => {
      const entries = attempt(() => entriesOf(setup.scope.parse(text))) ?? [];
      return partsOf(setup, source).flatMap((part, k) =>
        handed.has(part) && entries[k] ? [[part, entries[k]] as const] : [],
      );
    }),
  );
}

/** What a scheme of low order adds to all the equations alike: a higher rate, or diffusion whatever the speed. */
export function wholeSchemeSuspects(equation: Equation): Suspect[] {
  const { domain, order } = equation.scene;
  const stored = storedBy(equation);
  const diffusion = domain.axes.map((axis): Suspect => {
    const along = nameOfAxis(axis);
    const meaning = ({ law }: Size): Meaning => ({
      cause: law === 0 ? "term" : "space-order",
      message:
        law === 0
          ? `the solver has diffusion along ${along} that the PDE does not`
          : `the scheme is ${orderText(law)} in ${along}: it adds diffusion that shrinks with the cells`,
      allowance: "with that diffusion added to the source",
      shrinksIn: "space",
      identity: `diffusion along ${along}`,
      rank: 4,
    });
    const added = inProportion(mapped(stored, (expr) => slopeOf(expr, axis, 2)));
    return {
      key: `diffusion ${axis}`,
      added,
      probe: (2e-4 * domain.length(axis) ** 2) / domain.length(TIME),
      family: "space-order",
      meaning,
    };
  });
  const stepping = (domain.time === undefined || stored.size < 2 ? [] : lowLaws(order)).map((power): Suspect => {
    const meaning = ({ law }: Size): Meaning | undefined =>
      law === 0
        ? undefined
        : {
            cause: "time-order",
            message: `the time stepping is ${orderText(law)}`,
            allowance: "with that truncation error added to the source",
            shrinksIn: "time",
            identity: "stepping",
            rank: 2,
          };
    const added = inProportion(mapped(stored, (expr) => slopeOf(expr, TIME, power + 1)));
    return {
      key: `stepping ${power}`,
      added,
      probe: SMALL_SHARE * (domain.length(TIME) / 5) ** power,
      family: "time-order",
      meaning,
    };
  });
  return [...diffusion, ...stepping];
}
