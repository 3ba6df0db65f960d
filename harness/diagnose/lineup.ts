// The suspects under one manufactured solution, and how the solver's error responds to each.

import { evaluateConstant } from "../../kernels/core/formula/compile.js";
import { derivative } from "../../kernels/core/formula/derivative.js";
import { add, type Expr, mul, neg, nodesOf, number, substitute, ZERO } from "../../kernels/core/formula/expression.js";
import { addScaled, dot, euclideanNorm, maxNorm } from "../../kernels/core/linear/dense.js";
import type { Experiment } from "../suite/scenario.js";
import type { Contrast } from "./contrast.js";
import type { Change, Lab, Level, Vector } from "./lab.js";
import { minus, Span } from "./least-squares.js";
import { handedBy, type Roles } from "./roles.js";
import { SAMPLES, sampled } from "./sampling.js";
import { boundarySuspects, furtherDataSuspects, timeSuspects } from "./suspects/data.js";
import { Equation } from "./suspects/equation.js";
import { coefficientSuspects, sourceSuspects } from "./suspects/functions.js";
import { orderSuspects, wholeSchemeSuspects } from "./suspects/orders.js";
import { productSuspects } from "./suspects/products.js";
import { type Additions, AMOUNT, LAG, mapped, type Scene, type Suspect, shifted } from "./suspects/suspect.js";
import { extraSuspects, termSuspects } from "./suspects/terms.js";

/** A suspect with its size. */
export interface Member {
  readonly key: string;
  /** On the finest level. */
  readonly amount: number;
  readonly law: number;
  readonly variant?: number;
}

/** The moments of each watched field on each level of a contrast. */
export type Response = readonly (readonly Vector[])[];

const KNOWN_TO_ALL = ["number", "variable", "pi", "add", "sub", "mul", "div", "neg", "pow", "sin", "cos", "exp"];
/** A suspect is a combination of others if it lies this near their span, with no larger amounts of them than this. */
const [DEPENDENT, LARGEST_AMOUNT] = [1e-8, 20];

function changeOf(parts: readonly Additions[]): Change {
  const added = new Map<string, Expr>();
  for (const [name, expr] of parts.flatMap((part) => [...part])) added.set(name, add(added.get(name) ?? ZERO, expr));
  const lag = added.has(LAG) ? evaluateConstant(added.get(LAG) as Expr) : undefined;
  added.delete(LAG);
  return { added, lag };
}

export class Lineup {
  readonly scene: Scene;
  readonly equation: Equation;
  readonly usual: readonly Suspect[];
  readonly further: readonly Suspect[];
  private readonly byKey = new Map<string, Suspect>();
  private readonly prints = new Map<Suspect, Vector>();
  private readonly scales: ReadonlyMap<string, number>;

  constructor(
    private readonly lab: Lab,
    roles: Roles,
    readonly problem: Experiment,
  ) {
    const setup = lab.levels[lab.levels.length - 1].scenario.altered(problem).setup();
    const { domain } = lab;
    const handed = handedBy(setup);
    this.scene = { setup, domain, roles, handed, order: lab.study.isMadeUp ? 1 : lab.study.watched[0].order };
    this.scales = new Map([
      ...Array.from(handed, ([name, expr]) => [name, maxNorm(sampled(expr, domain)) || 1] as const),
      [LAG, domain.time ?? 1],
    ]);
    const { scene } = this;
    const equation = new Equation(scene);
    this.equation = equation;
    const ofEquation =
      equation.sources.length > 0
        ? [termSuspects, productSuspects, coefficientSuspects, orderSuspects, wholeSchemeSuspects, extraSuspects]
        : [];
    this.usual = this.admit([
      ...sourceSuspects(scene),
      ...ofEquation.flatMap((make) => make(equation)),
      ...timeSuspects(scene),
      ...boundarySuspects(scene),
    ]);
    this.further = this.admit(furtherDataSuspects(scene));
  }

  /** Those that call no function beyond the usual ones and those that the solver gets anyway. */
  admit(suspects: readonly Suspect[]): Suspect[] {
    const known = new Set([...KNOWN_TO_ALL, ...nodesOf([...this.scene.handed.values()]).map(({ op }) => op)]);
    const admitted = suspects.filter(({ added }) => nodesOf([...added.values()]).every(({ op }) => known.has(op)));
    for (const suspect of admitted) this.byKey.set(suspect.key, suspect);
    return admitted;
  }

  get(key: string): Suspect | undefined {
    return this.byKey.get(key);
  }

  private probeOf({ added, probe }: Suspect): Additions {
    return mapped(added, (expr) => mul(number(probe), substitute(derivative(expr, AMOUNT), { [AMOUNT]: ZERO })));
  }

  /** The probe's values at fixed points. Equal prints are equal changes. */
  printOf(suspect: Suspect): Vector {
    if (!this.prints.has(suspect)) {
      const [print, probe] = [new Float64Array(SAMPLES * this.scales.size), this.probeOf(suspect)];
      for (const [k, [name, scale]] of [...this.scales].entries()) {
        const expr = probe.get(name);
        if (expr)
          print.set(
            sampled(expr, this.scene.domain).map((value) => value / scale),
            k * SAMPLES,
          );
      }
      this.prints.set(suspect, print);
    }
    return this.prints.get(suspect) as Vector;
  }

  isVoid(suspect: Suspect): boolean {
    return maxNorm(this.printOf(suspect)) < 1e-11;
  }

  /** How many of `other` make one of `suspect`; undefined unless they are the same change. */
  ratioOf(suspect: Suspect, other: Suspect): number | undefined {
    const [a, b] = [this.printOf(suspect), this.printOf(other)];
    const share = dot(a, b) / dot(b, b);
    return Math.abs(dot(a, b)) > (1 - 1e-11) * euclideanNorm(a) * euclideanNorm(b)
      ? (share * other.probe) / suspect.probe
      : undefined;
  }

  private additionsOf(members: readonly Member[], size: number): Additions[] {
    const parts = members.flatMap(({ key, amount, law, variant }) => {
      const suspect = this.get(key);
      const added = (variant !== undefined && suspect?.variants?.[variant]) || suspect?.added;
      const value = number(Number((amount * size ** law).toPrecision(12)));
      return added
        ? [{ added: mapped(added, (expr) => substitute(expr, { [AMOUNT]: value })), value, moves: suspect?.moves }]
        : [];
    });
    return parts.map(({ added }, k) =>
      parts.reduce((own, { moves, value }, j) => {
        if (!moves || j === k || (parts[k].moves && j < k)) return own;
        return mapped(own, (expr, name) => (moves.names.includes(name) ? shifted(expr, moves.axis, neg(value)) : expr));
      }, added),
    );
  }

  /** What makes up for the members on a level of that size. */
  correction(members: readonly Member[], size: number): Change | undefined {
    return members.length === 0 ? undefined : changeOf(this.additionsOf(members, size));
  }

  async momentsOn(levels: readonly Level[], members: readonly Member[]): Promise<Response | undefined> {
    const found = await this.lab.errors(
      levels.map(({ scenario, size }) => ({
        scenario: scenario.altered(this.problem),
        change: this.correction(members, size),
      })),
    );
    return found.every((moments) => moments !== undefined) ? found : undefined;
  }

  /** What is left of the error with the members made up for; undefined if a run fails. */
  async errorOf(contrast: Contrast, members: readonly Member[] = []): Promise<Vector | undefined> {
    const moments = await this.momentsOn(contrast.levels, members);
    return moments && contrast.of(moments);
  }

  /** For an amount of 1, by key. Only independent changes are run, and the others are combined from them. */
  async responses(
    levels: readonly Level[],
    suspects: readonly Suspect[],
    around: readonly Member[] = [],
  ): Promise<Map<string, Response>> {
    const span = new Span();
    const tried: Suspect[] = [];
    const recipes = suspects.map((suspect) => {
      if (this.isVoid(suspect)) return [];
      const print = this.printOf(suspect);
      const { amounts, rest } = span.project(print);
      const length = euclideanNorm(print);
      const isModest = amounts.every(
        (amount, k) => Math.abs(amount) * euclideanNorm(this.printOf(tried[k])) < LARGEST_AMOUNT * length,
      );
      if (euclideanNorm(rest) < DEPENDENT * length && isModest) return amounts;
      span.add(print, 1e-3);
      tried.push(suspect);
      return tried.map((other) => Number(other === suspect));
    });
    const trials = tried.flatMap((suspect) =>
      levels.map(({ scenario, size }) => ({
        scenario: scenario.altered(this.problem),
        change: changeOf([...this.additionsOf(around, size), this.probeOf(suspect)]),
      })),
    );
    const base = await this.momentsOn(levels, around);
    const found = base ? await this.lab.errors(trials) : [];
    const responses = new Map<string, Response>();
    for (const [k, recipe] of base ? recipes.entries() : []) {
      const used = [...recipe.entries()].filter(([, amount]) => Math.abs(amount) > 1e-9);
      if (used.some(([j]) => levels.some((_, level) => !found[j * levels.length + level]))) continue;
      const response = (base as Response).map((fields, level) =>
        fields.map((own, field) => {
          const sum = new Float64Array(own.length);
          for (const [j, amount] of used)
            addScaled(
              sum,
              amount / suspects[k].probe,
              minus((found[j * levels.length + level] as Vector[])[field], own),
            );
          return sum;
        }),
      );
      responses.set(suspects[k].key, response);
    }
    return responses;
  }
}
