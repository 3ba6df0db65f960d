// A system A ∂U/∂t + div F + G·∇V = S in unknowns V, which need not be the conserved U, and need not be conservative.
import { InputError } from "../errors.js";
import { derivative } from "../formula/derivative.js";
import { add, type Expr, mul, number, sub, substitute, sum, variable, ZERO } from "../formula/expression.js";
import { type Formula, Scope } from "../formula/scope.js";
import { isScalar, type Tensor } from "../formula/tensor.js";
import { Law, type LawStatement } from "./law.js";
import type { Path } from "./path.js";

export interface SystemStatement extends LawStatement {
  /** U as formulas of the variables; by default the variables themselves. */
  readonly conserved?: readonly Formula[];
  /** The diagonal of A; by default ones. */
  readonly inertia?: readonly number[];
  /** G·∇V for each equation. For every scalar name `h` of the law, the vector `grad_h` is its gradient. */
  readonly products?: readonly Formula[];
  /** Those of the coefficients that are constant in each cell. */
  readonly cellwise?: readonly string[];
  /** A bound on the wave speeds in any direction, for sizing steps. */
  readonly speed: Formula;
}

/** The variable that stands for a derivative of an entry of the state. */
export const slopeName = (name: string, axis: number): string => `${name}'${axis}`;

export class System extends Law {
  readonly conserved: readonly Expr[];
  /** A U, which stands under the time derivative. */
  readonly stored: readonly Expr[];
  readonly products: readonly Expr[];
  readonly cellwise: readonly string[];
  readonly speed: Expr;

  constructor(statement: SystemStatement) {
    super(statement);
    const { variables, dimension } = this;
    const { conserved = variables, inertia = variables.map(() => 1), products = variables.map(() => 0) } = statement;
    if ([conserved, inertia, products].some(({ length }) => length !== variables.length))
      throw new InputError(`a system needs one entry for each of ${variables.join(", ")} in all its lists`);
    this.conserved = conserved.map((formula) => this.quantity(formula));
    this.stored = this.conserved.map((entry, v) => mul(number(inertia[v]), entry));
    this.cellwise = statement.cellwise ?? [];
    this.speed = this.quantity(statement.speed);
    const given = this.meanings();
    for (const [name, meaning] of Object.entries(given))
      if (isScalar(meaning)) given[`grad_${name}`] = this.gradient(meaning);
    const scope = new Scope({ dimension, given });
    this.products = products.map((formula) => scope.parseScalar(formula));
  }

  protected override meanings(): Record<string, Tensor> {
    return { ...super.meanings(), U: [...this.conserved] };
  }

  /** G(V) n · change, for formulas of the state and of its change. */
  productAlong(state: readonly Expr[], change: readonly Expr[], normal: readonly Expr[]): Expr[] {
    const values = this.state.flatMap((name, c) => [
      [name, state[c]],
      ...normal.map((n, axis) => [slopeName(name, axis), mul(change[c], n)]),
    ]);
    return this.products.map((product) => substitute(product, Object.fromEntries(values)));
  }

  /** The measure of the product at a jump, ∫ G(φ) n φ' dτ from the left state to the right (Dal Maso, LeFloch and Murat). */
  pathIntegral(path: Path): Expr[] {
    const [left, right, normal] = this.faceLayout.map((names) => names.map(variable));
    const jumps = left.map((entry, c) => sub(right[c], entry));
    const parts = path(this.state).map(({ shares, steps }) =>
      this.productAlong(
        left.map((entry, c) => add(entry, mul(number(shares[c]), jumps[c]))),
        jumps.map((jump, c) => mul(number(steps[c]), jump)),
        normal,
      ),
    );
    return this.variables.map((_, v) => sum(parts.map((part) => part[v])));
  }

  private gradient(quantity: Expr): Expr[] {
    const partials = this.state.map((name) => (this.cellwise.includes(name) ? ZERO : derivative(quantity, name)));
    return Array.from({ length: this.dimension }, (_, axis) =>
      sum(this.state.map((name, c) => mul(partials[c], variable(slopeName(name, axis))))),
    );
  }
}
