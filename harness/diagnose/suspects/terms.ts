import { ZERO } from "../../../kernels/core/formula/expression.js";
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
} from "./suspect.js";

export const SMALL_SHARE = 0.02;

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
        rank: rank + oddness(factor),
      };
    }
    const shrinksIn = /^dt\(/.test(term) ? "time" : "space";
    const message = `${name} is ${orderText(law)}: its factor is ${factor} on the finest level, and nears 1 only as the step shrinks. Is the step that it uses the true one?`;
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
