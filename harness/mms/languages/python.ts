import { BESSEL_FUNCTIONS } from "../../../kernels/core/formula/expression.js";
import { CODE_FORMS } from "../infix.js";
import { ATOM, type Dialect, form, POWER, realLiteral } from "../printer.js";
import { commented, isOptional, type Language, type Routine, words } from "./language.js";

/** For `from math import *`. */
const PLAIN: Dialect = {
  literal: realLiteral,
  lacks: { title: "Python's math module", functions: BESSEL_FUNCTIONS },
  forms: {
    ...CODE_FORMS,
    pow: form("$0**$1", POWER, ATOM, ATOM),
    wholePow: form("$0**$1", POWER, ATOM),
    truth: form("(1.0 if $0 else 0.0)"),
    select: form("($1 if $0 else $2)"),
    sign: form("(1.0 if $0 > 0.0 else -1.0 if $0 < 0.0 else 0.0)"),
  },
};

const WITH_NUMPY: Dialect = {
  literal: realLiteral,
  library: "_m.",
  guarded: { div: form("_m.divide($0, $1)") },
  forms: {
    ...PLAIN.forms,
    pi: form("_m.pi"),
    // With **, a negative float to a fractional power is complex.
    pow: form("_m.power($0, $1)"),
    truth: form("_m.where($0, 1.0, 0.0)"),
    select: form("_m.where($0, $1, $2)"),
    sign: undefined,
    asin: form("_m.arcsin($0)"),
    acos: form("_m.arccos($0)"),
    atan: form("_m.arctan($0)"),
    atan2: form("_m.arctan2($0, $1)"),
    asinh: form("_m.arcsinh($0)"),
    acosh: form("_m.arccosh($0)"),
    atanh: form("_m.arctanh($0)"),
    erf: form("_each(_math.erf)($0)"),
    erfc: form("_each(_math.erfc)($0)"),
    besselj: form("_special.jv($0, $1)"),
    bessely: form("_special.yv($0, $1)"),
    besseli: form("_special.iv($0, $1)"),
    besselk: form("_special.kv($0, $1)"),
    min: form("_m.minimum($0, $1)"),
    max: form("_m.maximum($0, $1)"),
  },
};

// The prelude calls no built-in by its bare name at run time, as a function below may hide it.
const PRELUDE = `import builtins as _builtins
import functools as _functools
import math as _math
import types as _types

try:
    import numpy as _m
except ImportError:
    def _or_nan(function):
        def total(*args):
            try:
                return 1.0*function(*args)
            except (_builtins.ArithmeticError, _builtins.ValueError):
                return _math.nan
        return total

    _m = _types.SimpleNamespace(
        pi=_math.pi, abs=_math.fabs, minimum=min, maximum=max, power=_or_nan(_math.pow),
        arcsin=_or_nan(_math.asin), arccos=_or_nan(_math.acos), arctan=_math.atan, arctan2=_math.atan2,
        arcsinh=_math.asinh, arccosh=_or_nan(_math.acosh), arctanh=_or_nan(_math.atanh),
        divide=_or_nan(lambda a, b: a/b), where=lambda c, a, b: a if c else b,
        sign=lambda a: 1.0 if a > 0 else -1.0 if a < 0 else 0.0*a,
        **{name: _or_nan(getattr(_math, name)) for name in "sin cos tan sinh cosh tanh exp log sqrt floor".split()})

    def _pointwise(function):
        return function

    _each = _pointwise
else:
    _each = _functools.partial(_m.vectorize, otypes=[_m.float64])

    def _pointwise(function):
        """Gives the result the shape of the arguments, even where it is a constant."""
        @_functools.wraps(function)
        def broadcast(*args, **named):
            args = [_m.asarray(a, dtype=_m.float64) for a in args]
            named = {key: _m.asarray(a, dtype=_m.float64) for key, a in named.items()}
            with _m.errstate(all="ignore"):
                value = function(*args, **named) + _m.zeros(_m.broadcast(0.0, 0.0, *args, *named.values()).shape)
            return value if value.ndim else value.item()
        return broadcast`;

export function pythonFunction(routine: Routine): string[] {
  const parameters = routine.parameters.map((name, k) => (isOptional(routine, k) ? `${name}=0.0` : name));
  return [
    "",
    "",
    "@_pointwise",
    `def ${routine.name}(${parameters.join(", ")}):`,
    ...routine.steps.map(([name, value]) => `    ${name} = ${value}`),
    `    return ${routine.result}`,
  ];
}

export const PYTHON: Language = {
  title: "Python",
  dialect: PLAIN,
  inFile: WITH_NUMPY,
  reserved: words(`False None True and as assert async await break class continue def del elif else except finally
    for from global if import in is lambda nonlocal not or pass raise return try while with yield`),
  layOut: ({ heading, routines, calls }) => [
    ...commented("#", [...heading, "Arguments are floats, or arrays where NumPy is installed."]),
    ...(BESSEL_FUNCTIONS.some((name) => calls.has(name)) ? ["import scipy.special as _special"] : []),
    PRELUDE,
    ...routines.flatMap(pythonFunction),
  ],
};
