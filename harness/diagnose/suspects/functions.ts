// Sources and coefficients with a wrong factor, or taken at a shifted place or time.
import { derivative } from "../../../kernels/core/formula/derivative.js";
import {
  add,
  type Expr,
  mul,
  neg,
  ONE,
  sub,
  substitute,
  variablesOf,
  ZERO,
} from "../../../kernels/core/formula/expression.js";
import { entriesOf, map } from "../../../kernels/core/formula/tensor.js";
import { numericParameters } from "../../suite/setup.js";
import { nameOfAxis, TIME } from "../domain.js";
import { namesBelow, partsOf } from "../roles.js";
import type { Equation } from "./equation.js";
import {
  type Additions,
  AMOUNT,
  amount,
  factorText,
  inProportion,
  type Meaning,
  mapped,
  oddness,
  roundedFactor,
  type Scene,
  type Size,
  type Suspect,
  shifted,
  shiftText,
} from "./suspect.js";
import { SMALL_SHARE } from "./terms.js";

const axesOf = ({ domain }: Scene, exprs: readonly Expr[]): number[] =>
  [...domain.axes, ...(domain.time === undefined ? [] : [TIME])].filter((axis) =>
    variablesOf(exprs).includes(nameOfAxis(axis)),
  );

function scaled(name: string, term: string, exact: number, { law }: Size, rank: number): Meaning {
  const factor = roundedFactor(exact);
  const shrinking = law > 0 ? " on the finest level, and nears its right size only as the step shrinks" : "";
  return {
    cause: "source",
    message: `${name} ${factorText(factor)}${shrinking}`,
    term,
    factor,
    allowance: "with that factor taken out",
    identity: `factor of ${name}`,
    rank: (law > 0 ? 7 : rank) + oddness(factor),
  };
}

/** `added` makes up for a function that is taken at the place plus the amount. */
function shiftSuspect(scene: Scene, name: string, term: string, axis: number, added: Additions, rank: number): Suspect {
  const meaning = (size: Size): Meaning => ({
    cause: "source",
    message: `${name} is taken at ${shiftText(size.amount, axis, size, scene.domain)}`,
    term,
    allowance: "with that shift taken out",
    shrinksIn: axis === TIME ? "time" : "space",
    identity: `shift of ${name} in ${nameOfAxis(axis)}`,
    rank,
  });
  return { key: `shift ${term} ${axis}`, added, probe: 0.2 * SMALL_SHARE * scene.domain.length(axis), meaning };
}

export function sourceSuspects(scene: Scene): Suspect[] {
  const { roles, handed, setup } = scene;
  const formulasOf = (names: readonly string[]): Additions =>
    new Map(
      names
        .flatMap((name) => partsOf(setup, name))
        .flatMap((part) => (handed.has(part) ? [[part, handed.get(part) as Expr]] : [])),
    );
  const groups = [...(roles.sources.length > 1 ? [roles.sources] : []), ...roles.sources.map((name) => [name])];
  return groups.flatMap((names, k) => {
    const [own, term] = [formulasOf(names), names.join(", ")];
    const name = names.length > 1 ? "every source" : `the source ${term}`;
    const factorOf = (called: string, label: string, parts: Additions, scalesSources: boolean): Suspect => ({
      key: `factor ${label}`,
      added: inProportion(parts),
      probe: SMALL_SHARE,
      scalesSources,
      meaning: (size) => scaled(called, label, 1 / (1 + size.amount), size, 0.99),
    });
    const components = names.length === 1 && own.size > 1 ? [...own] : [];
    return [
      factorOf(name, term, own, k === 0),
      ...components.map((part) => factorOf(`the source ${part[0]}`, part[0], new Map([part]), false)),
      ...axesOf(scene, [...own.values()]).map((axis) => ({
        ...shiftSuspect(
          scene,
          name,
          term,
          axis,
          mapped(own, (expr) => sub(shifted(expr, axis, neg(amount)), expr)),
          1,
        ),
        moves: { axis, names: [...own.keys()] },
      })),
    ];
  });
}

/** The sources are made anew with the coefficient that the solver may have, so it need not be handed over. */
export function coefficientSuspects(equation: Equation): Suspect[] {
  const { scene, sources, texts } = equation;
  const { setup } = scene;
  const parameters = numericParameters(setup.run.parameters);
  const names = [...namesBelow(setup, sources)].filter(
    (name) => (texts.has(name) || name in parameters) && !equation.usesSolution([name]),
  );
  const stated = equation.with({});
  return names.flatMap((name): Suspect[] => {
    const value = setup.scope.get(name);
    const changed = (change: (expr: Expr) => Expr): Additions => equation.with({}, { [name]: map(value, change) });
    const slope = mapped(
      changed((expr) => mul(add(ONE, amount), expr)),
      (expr) => substitute(derivative(expr, AMOUNT), { [AMOUNT]: ZERO }),
    );
    const called = `the coefficient ${name}`;
    const meaning = (size: Size): Meaning => scaled(called, name, 1 + size.amount / size.sourceScale, size, 1.6);
    const shifts = axesOf(scene, entriesOf(value)).map((axis) => {
      const added = mapped(
        changed((expr) => shifted(expr, axis, amount)),
        (expr, part) => sub(expr, stated.get(part) as Expr),
      );
      return shiftSuspect(scene, called, name, axis, added, 1.1);
    });
    return [{ key: `factor ${name}`, added: inProportion(slope), probe: SMALL_SHARE, meaning }, ...shifts];
  });
}
