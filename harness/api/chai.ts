// chai.use(plugin) adds the assertions below. What cannot be decided satisfies neither an assertion nor its .not.
import { InputError } from "../../kernels/core/errors.js";
import type { Field } from "../../kernels/core/field/field.js";
import type { Formula } from "../../kernels/core/formula/scope.js";
import { figure } from "../../reports/format.js";
import type { Level, OrderClaim } from "../convergence/order.js";
import type { NormName } from "../measure/norm-sums.js";
import { judgeOrder } from "./convergence.js";
import { type ErrorOptions, errorNorms } from "./error-norms.js";

type OrderOptions = Omit<OrderClaim, "expect">;

interface MatchOptions extends ErrorOptions {
  /** The largest error allowed. */
  readonly bound: number;
  /** L2 by default. */
  readonly norm?: NormName;
}

declare global {
  namespace Chai {
    interface Assertion {
      /** Of a list of { size, error }. */
      convergeAtOrder(order: number | "exact", options?: OrderOptions): Assertion;
      /** Of a field: the error of its array `name` against a formula is within a bound. */
      matchExact(name: string, exact: Formula, options: MatchOptions): Assertion;
    }
  }
}

// The little of chai that is used, so that the package need not depend on it.
interface Assertion<Subject> {
  readonly _obj: Subject;
  assert(holds: boolean, message: string, negatedMessage: string): void;
}
interface ChaiStatic {
  readonly Assertion: { addMethod(name: string, method: (...args: never[]) => void): void };
  readonly AssertionError: new (message: string) => unknown;
}

export default function plumbline(chai: ChaiStatic): void {
  function convergeAtOrder(this: Assertion<readonly Level[]>, order: number | "exact", options?: OrderOptions): void {
    const { verdict, message } = judgeOrder(this._obj, { ...options, expect: order });
    if (verdict !== "pass" && verdict !== "fail") throw new chai.AssertionError(`${verdict}: ${message}`);
    this.assert(verdict === "pass", `expected order ${order}: ${message}`, `expected no order ${order}: ${message}`);
  }

  function matchExact(this: Assertion<Field>, name: string, exact: Formula, options: MatchOptions): void {
    if (!Number.isFinite(options?.bound) || options.bound < 0) {
      throw new InputError("matchExact needs the largest error allowed, as { bound: 1e-6 }");
    }
    const { bound, norm = "L2" } = options;
    const error = errorNorms(this._obj, name, exact, options)[norm];
    if (typeof error !== "number") throw new InputError(`there is no norm ${norm} of "${name}" with this sampling`);
    const expected = `expected the ${norm} error of ${name}, ${figure(error)}, to be`;
    this.assert(error <= bound, `${expected} at most ${bound}`, `${expected} above ${bound}`);
  }

  chai.Assertion.addMethod("convergeAtOrder", convergeAtOrder);
  chai.Assertion.addMethod("matchExact", matchExact);
}
