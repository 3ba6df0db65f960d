// A conservation law U_t + div F(U) = S(U), stated once as pointwise formulas. From that statement come the
// WebAssembly kernels, their plain counterparts and the Jacobians.
import { InputError } from "../errors.js";
import { compileKernel, type Kernel } from "../formula/compile.js";
import { derivative } from "../formula/derivative.js";
import { type Expr, mul, substitute, sum, variable, ZERO } from "../formula/expression.js";
import { type Formula, Scope } from "../formula/scope.js";
import { entriesOf, map, type Tensor } from "../formula/tensor.js";

export interface LawStatement {
  readonly dimension: number;
  readonly variables: readonly string[];
  /** Given fields, such as a bed or a width. They follow the variables in a state, and never change. */
  readonly coefficients?: readonly string[];
  /** Constants and derived quantities. Numerical fluxes see each of them on both sides of a face. */
  readonly define?: Readonly<Record<string, Formula>>;
  /** For each variable: a vector, or in 1D a scalar. */
  readonly flux: readonly Formula[];
  readonly source?: readonly Formula[];
  /** Quantities that must stay above 0, under the names that a message should use. */
  readonly positive?: Readonly<Record<string, Formula>>;
}

/**
 * A numerical flux along the unit normal `n`, as a vector with an entry for each variable. Its formulas see every
 * name of the law with _l and _r, the states `U_l` and `U_r`, and the normal fluxes `F_l` and `F_r`.
 */
export interface FluxStatement {
  readonly define?: Readonly<Record<string, Formula>>;
  readonly flux: Formula;
}

export class Law {
  readonly dimension: number;
  readonly variables: readonly string[];
  /** The variables, then the coefficients. */
  readonly state: readonly string[];
  /** The names that a numerical flux depends on: the left state, the right state and the normal. */
  readonly faceLayout: readonly (readonly string[])[];
  /** `flux[variable][axis]`. */
  readonly flux: readonly (readonly Expr[])[];
  readonly source: readonly Expr[];
  readonly positive: readonly (readonly [name: string, quantity: Expr])[];
  private readonly scope: Scope;

  constructor(private readonly statement: LawStatement) {
    const { dimension, variables, coefficients = [], define, flux, source, positive = {} } = statement;
    this.dimension = dimension;
    this.variables = variables;
    this.state = [...variables, ...coefficients];
    const onSide = (suffix: string): string[] => this.state.map((name) => name + suffix);
    this.faceLayout = [onSide("_l"), onSide("_r"), ["n_x", "n_y", "n_z"].slice(0, dimension)];
    this.scope = new Scope({ dimension, definitions: define, variables: this.state });
    this.flux = flux.map((row) => entriesOf(this.scope.parse(row)));
    this.source = source?.map((entry) => this.quantity(entry)) ?? variables.map(() => ZERO);
    this.positive = Object.entries(positive).map(([name, formula]) => [name, this.quantity(formula)]);
    if (
      flux.length !== variables.length ||
      this.source.length !== variables.length ||
      this.flux.some((row) => row.length !== dimension)
    ) {
      throw new InputError(
        `a law needs a flux of ${dimension} entries and a source for each of ${variables.join(", ")}`,
      );
    }
  }

  /** A scalar formula in the law's names. */
  quantity(formula: Formula): Expr {
    return this.scope.parseScalar(formula);
  }

  /** Every name of the law, with its meaning. */
  protected meanings(): Record<string, Tensor> {
    const names = [...this.state, ...Object.keys(this.statement.define ?? {})];
    return {
      ...Object.fromEntries(names.map((name) => [name, this.scope.get(name)])),
      U: this.variables.map(variable),
    };
  }

  /** `further` holds more names for the formulas. */
  numericalFlux({ define, flux }: FluxStatement, further: Readonly<Record<string, Tensor>> = {}): Expr[] {
    const n = this.faceLayout[2].map(variable);
    const own = { ...this.meanings(), F: this.flux.map((row) => sum(row.map((entry, axis) => mul(entry, n[axis])))) };
    const given: Record<string, Tensor> = { n, ...further };
    for (const suffix of ["_l", "_r"]) {
      const renamed = Object.fromEntries(this.state.map((name) => [name, variable(name + suffix)]));
      for (const [name, value] of Object.entries(own))
        given[name + suffix] = map(value, (entry) => substitute(entry, renamed));
    }
    const entries = entriesOf(new Scope({ dimension: this.dimension, definitions: define, given }).parse(flux));
    if (entries.length !== this.variables.length)
      throw new InputError(`a numerical flux needs ${this.variables.length} entries`);
    return entries;
  }

  /** `(out, state)`, for formulas of the state. */
  cellKernel(formulas: readonly Expr[]): Kernel {
    return compileKernel(formulas, [this.state]);
  }

  /** `(out, left, right, normal)`, for formulas on a face. */
  faceKernel(formulas: readonly Expr[]): Kernel {
    return compileKernel(formulas, this.faceLayout);
  }
}

/** ∂formulas_i/∂names_j, row by row: of a flux or a source by the variables, or of a numerical flux by one side. */
export const jacobian = (formulas: readonly Expr[], names: readonly string[]): Expr[] =>
  formulas.flatMap((formula) => names.map((name) => derivative(formula, name)));
