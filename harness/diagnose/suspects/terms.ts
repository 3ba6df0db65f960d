import { type Expr, ZERO } from "../../../kernels/core/formula/expression.js";
import { figure } from "../../../reports/format.js";
import { nameOfAxis, TIME } from "../domain.js";
import { largestOf } from "../sampling.js";
import type { Equation } from "./equation.js";
import {
  type Additions,
  factorText,
  inProportion,
  type Meaning,
  oddness,
  orderText,
  roundedFactor,
  type Size,
  type Suspect,
  slopeOf,
} from "./suspect.js";

export const SMALL_SHARE = 0.02;
/** Where the rate and another term cannot be told apart, people have mostly mistyped the other. */
const SELDOM_THE_RATE = 0.4;

/** What it means that a part of the PDE, called `name`, has a wrong factor. */
export const wrongFactor =
  (name: string, term: string, rank: number) =>
  ({ amount, law, sourceScale }: Size): Meaning => {
    const factor = roundedFactor(1 + amount / sourceScale);
    if (law === 0) {
      const allowance = "against the PDE with that factor";
      return {
        cause: "term",
        message: `${name} ${factorText(factor)}`,
        term,
        factor,
        allowance,
        identity: name,
        rank: rank + oddness(factor) + (/^dt\(/.test(term) ? SELDOM_THE_RATE : 0),
      };
    }
    const shrinksIn = /^dt\(/.test(term) ? "time" : "space";
    const message = `${name} is ${orderText(law)}: its factor is ${factor} on the finest level, and nears 1 only as the step shrinks, as when it uses a step that is not quite the true one`;
    return { cause: `${shrinksIn}-order`, message, term, shrinksIn, identity: `order of ${name}`, rank: 6 + rank };
  };

/** For each term: all of it, and what it adds to each single equation. */
export function termSuspects(equation: Equation): Suspect[] {
  const sizeOf = equation.sizes();
  return equation.terms.flatMap((term) => {
    const size = new Map([...sizeOf(term)].filter(([, expr]) => expr !== ZERO));
    const [name, text] = [equation.nameOf(term), equation.summandOf(term)];
    const depth = 1 + term.within.length / 1000;
    const suspect = (key: string, direction: Additions, called: string, rank: number): Suspect => ({
      key,
      added: inProportion(direction),
      probe: SMALL_SHARE,
      meaning: wrongFactor(called, text, rank),
    });
    const parts = size.size > 1 ? [...size] : [];
    return [
      suspect(term.weight, size, name, depth),
      ...parts.map((part) =>
        suspect(`${term.weight} ${part[0]}`, new Map([part]), `${name}, in the equation of ${part[0]},`, depth + 0.01),
      ),
    ];
  });
}

/** Terms of low order that a single equation may have and the PDE has not. */
export function extraSuspects({ scene, sources, unknowns }: Equation): Suspect[] {
  const { setup, domain, handed } = scene;
  const [[source], [unknown]] = [sources, unknowns];
  const value = setup.formulas.get(unknown);
  if (sources.length !== 1 || unknowns.length !== 1 || !value || !handed.has(source)) return [];
  const axes = [...domain.axes, ...(domain.time === undefined ? [] : [TIME])];
  const extras = [
    [unknown, value] as const,
    ...axes.map((axis) => [`d${nameOfAxis(axis)}(${unknown})`, slopeOf(value, axis)] as const),
  ];
  const strength = largestOf(handed.get(source) as Expr, domain) || 1;
  return extras.map(([text, expr]) => ({
    key: `extra ${text}`,
    added: inProportion(new Map([[source, expr]])),
    probe: (SMALL_SHARE * strength) / (largestOf(expr, domain) || 1),
    meaning: ({ amount, law }) =>
      law > 0
        ? undefined
        : {
            cause: "term",
            message: `the solver has a term ${figure(amount, 4)}*${text} that the PDE does not`,
            allowance: "against the PDE with that term",
            identity: `extra ${text}`,
            rank: 5,
          },
  }));
}
