import {
  add,
  type BesselName,
  bessel,
  call,
  compare,
  div,
  type Expr,
  fold,
  mul,
  neg,
  number,
  ONE,
  PI,
  pow,
  select,
  sub,
  ZERO,
} from "./expression.js";

const square = (a: Expr): Expr => pow(a, number(2));

/** The partial derivative. At a kink (abs, min, max, a condition) it is that of one side. */
export function derivative(expr: Expr, name: string): Expr {
  return fold<Expr>([expr], (node, slopes) => {
    if (node.op === "variable") return node.name === name ? ONE : ZERO;
    return slopes.every((slope) => slope === ZERO) ? ZERO : chainRule(node, slopes);
  })[0];
}

/** From the neighbouring orders, which unlike the form with n/x is finite at 0. */
function besselSlope(name: BesselName, order: number, a: Expr): Expr {
  const [below, above] = [order - 1, order + 1].map((other) => bessel(name, other, a));
  const twice = name === "besselj" || name === "bessely" ? sub(below, above) : add(below, above);
  return mul(number(name === "besselk" ? -0.5 : 0.5), twice);
}

function chainRule(f: Expr, [da, db, dc]: readonly Expr[]): Expr {
  const [a, b] = f.args;
  switch (f.op) {
    case "add":
      return add(da, db);
    case "sub":
      return sub(da, db);
    case "neg":
      return neg(da);
    case "mul":
      return add(mul(da, b), mul(a, db));
    case "div":
      return div(sub(da, mul(f, db)), b);
    case "pow":
      return add(mul(mul(b, pow(a, sub(b, ONE))), da), mul(mul(f, call("log", a)), db));
    case "sin":
      return mul(da, call("cos", a));
    case "cos":
      return neg(mul(da, call("sin", a)));
    case "tan":
      return mul(da, add(ONE, square(f)));
    case "asin":
      return div(da, call("sqrt", sub(ONE, square(a))));
    case "acos":
      return neg(div(da, call("sqrt", sub(ONE, square(a)))));
    case "atan":
      return div(da, add(ONE, square(a)));
    case "atan2":
      return div(sub(mul(b, da), mul(a, db)), add(square(a), square(b)));
    case "sinh":
      return mul(da, call("cosh", a));
    case "cosh":
      return mul(da, call("sinh", a));
    case "tanh":
      return mul(da, sub(ONE, square(f)));
    case "asinh":
      return div(da, call("sqrt", add(square(a), ONE)));
    case "acosh":
      return div(da, call("sqrt", sub(square(a), ONE)));
    case "atanh":
      return div(da, sub(ONE, square(a)));
    case "erf":
    case "erfc":
      return mul(da, div(mul(number(f.op === "erf" ? 2 : -2), call("exp", neg(square(a)))), call("sqrt", PI)));
    case "besselj":
    case "bessely":
    case "besseli":
    case "besselk":
      return mul(db, besselSlope(f.op, a.op === "number" ? a.value : NaN, b));
    case "exp":
      return mul(da, f);
    case "log":
      return div(da, a);
    case "sqrt":
      return div(da, mul(number(2), f));
    case "abs":
      return mul(da, call("sign", a));
    case "min":
      return select(compare("le", a, b), da, db);
    case "max":
      return select(compare("le", b, a), da, db);
    case "select":
      return select(a, db, dc);
    case "number":
    case "variable":
    case "pi":
    case "sign":
    case "floor":
    case "lt":
    case "le":
      return ZERO;
  }
}
