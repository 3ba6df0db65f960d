// The PDE as formulas that can be varied: by a weight on a term, or by another function under a name.
import { derivative } from "../../../kernels/core/formula/derivative.js";
import { type Expr, ONE, substitute } from "../../../kernels/core/formula/expression.js";
import { type Formula, Scope } from "../../../kernels/core/formula/scope.js";
import { componentsOf, type Tensor } from "../../../kernels/core/formula/tensor.js";
import { modelOfSetup } from "../../mms/in-suites.js";
import { type Term, WeightedPde } from "../../mms/terms.js";
import { numericParameters } from "../../suite/setup.js";
import { namesBelow, textsOf, unknownsOf } from "../roles.js";
import { type Additions, AMOUNT, mapped, type Scene } from "./suspect.js";

export class Equation {
  /** The sources that the solver uses and that are made from the solution. */
  readonly sources: readonly string[];
  readonly texts: ReadonlyMap<string, string>;
  readonly unknowns: readonly string[];
  readonly terms: readonly Term[];
  private readonly weighted: Readonly<Record<string, string>>;

  constructor(readonly scene: Scene) {
    const { setup, roles } = scene;
    this.texts = textsOf(setup);
    this.unknowns = unknownsOf(setup);
    this.sources = setup.run.manufactured ? roles.sources.filter((name) => this.usesSolution([name])) : [];
    const pde = this.sources.length > 0 ? new WeightedPde(modelOfSetup(setup), this.sources) : undefined;
    [this.terms, this.weighted] = [pde?.terms ?? [], pde?.definitions ?? {}];
  }

  usesSolution(names: readonly string[]): boolean {
    const below = namesBelow(this.scene.setup, names);
    return this.unknowns.some((name) => below.has(name) || names.includes(name));
  }

  /** The handed sources, with some texts and some values replaced. The unknowns stay, unless they are among those. */
  with(texts: Readonly<Record<string, string>>, values: Readonly<Record<string, Tensor>> = {}): Additions {
    const { setup, handed } = this.scene;
    const given = { ...Object.fromEntries(this.unknowns.map((name) => [name, setup.scope.get(name)])), ...values };
    const all: Record<string, Formula> = {
      ...numericParameters(setup.run.parameters),
      ...Object.fromEntries(this.texts),
      ...texts,
    };
    const scope = new Scope({
      definitions: Object.fromEntries(Object.entries(all).filter(([name]) => !Object.hasOwn(given, name))),
      given,
      variables: [AMOUNT, ...this.terms.map(({ weight }) => weight)],
      dimension: setup.scope.coordinates.size,
      coordinates: setup.run.coordinates,
    });
    const parts = this.sources.flatMap((name) => componentsOf(name, scope.get(name), scope.coordinates.axes));
    return new Map(parts.filter(([part]) => handed.has(part)));
  }

  /** Returns what each term adds to the sources. */
  sizes(values: Readonly<Record<string, Tensor>> = {}): (term: Term) => Additions {
    const whole = this.with(this.weighted, values);
    const ones: Record<string, Expr> = Object.fromEntries(this.terms.map(({ weight }) => [weight, ONE]));
    return ({ weight }) => mapped(whole, (expr) => substitute(derivative(expr, weight), ones));
  }

  /** With the suite's own spacing, and no sign in front. */
  spelt(text: string, owner: string): string {
    const bare = text.replace(/^-/, "");
    const loose = [...bare.replace(/\s+/g, "")].map((character) =>
      character === "^" ? "(?:\\^|\\*\\*)" : character.replace(/\W/, "\\$&"),
    );
    return new RegExp(loose.join("\\s*")).exec(this.texts.get(owner) ?? "")?.[0] ?? bare;
  }

  /** The summand that a term is, or is a direction of. */
  summandOf(term: Term): string {
    const summand = term.axis ? (term.within.findLast(({ axis }) => !axis) ?? term) : term;
    return this.spelt(summand.text, summand.owner);
  }

  nameOf(term: Term): string {
    const summand = this.summandOf(term);
    const isInner = term.within.at(-1)?.axis !== undefined;
    const inner = isInner ? `${this.spelt(term.text, term.owner)} in ` : "";
    const owner = this.sources.length > 1 || !this.sources.includes(term.owner) ? ` in ${term.owner}` : "";
    return `${term.axis ? `the ${term.axis} part of ${inner}` : "the term "}${summand}${owner}`;
  }
}
