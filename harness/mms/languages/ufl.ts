import { CODE_FORMS } from "../infix.js";
import { ATOM, type Dialect, form, POWER, realLiteral } from "../printer.js";
import { commented, type Language, MATHS, words } from "./language.js";
import { PYTHON, pythonFunction } from "./python.js";

const CALLED =
  "conditional lt le ne ln max_value min_value erf bessel_J bessel_Y bessel_I bessel_K pi as_ufl as_vector";

const IN_FILE: Dialect = {
  literal: realLiteral,
  lacks: { title: "UFL", functions: ["floor", "erfc"] },
  forms: {
    ...CODE_FORMS,
    pow: form("$0**$1", POWER, ATOM, ATOM),
    wholePow: form("$0**$1", POWER, ATOM),
    lt: form("lt($0, $1)"),
    le: form("le($0, $1)"),
    nonzero: form("ne($0, 0.0)"),
    truth: form("conditional($0, 1.0, 0.0)"),
    select: form("conditional($0, $1, $2)"),
    log: form("ln($0)"),
    min: form("min_value($0, $1)"),
    max: form("max_value($0, $1)"),
    // UFL has called it both atan_2 and atan2. This is Kahan's half angle, on the side where nothing cancels.
    atan2: form(
      "conditional(lt($1, 0.0), conditional(lt($0, 0.0), -pi, pi) - 2.0*atan($0/(sqrt($0**2 + $1**2) - $1)), " +
        "2.0*atan($0/max_value(sqrt($0**2 + $1**2) + $1, 1.0e-300)))",
      ATOM,
      ATOM,
      ATOM,
    ),
    asinh: form("conditional(lt($0, 0.0), -ln(sqrt($0**2 + 1.0) - $0), ln(sqrt($0**2 + 1.0) + $0))", ATOM, ATOM),
    acosh: form("ln($0 + sqrt($0**2 - 1.0))", ATOM, ATOM),
    atanh: form("(0.5*ln((1.0 + $0)/(1.0 - $0)))", ATOM, ATOM),
    besselj: form("bessel_J($0, $1)"),
    bessely: form("bessel_Y($0, $1)"),
    besseli: form("bessel_I($0, $1)"),
    besselk: form("bessel_K($0, $1)"),
  },
};

const IMPORTED = `${CALLED} sin cos tan asin acos atan sinh cosh tanh exp sqrt sign`;

const PRELUDE = `import builtins as _builtins
import functools as _functools

from ufl import (${[...words(IMPORTED)].join(", ").replace(/(.{80,}?,) /g, "$1\n                 ")})


def _pointwise(function):
    """A vector among the arguments, such as SpatialCoordinate or FacetNormal, stands for its three components."""
    @_functools.wraps(function)
    def spread(*args, **named):
        flat = []
        for a in args:
            shape = _builtins.getattr(a, "ufl_shape", ())
            flat += [a[k] if k < shape[0] else 0.0 for k in (0, 1, 2)] if shape else [a]
        return as_ufl(function(*flat, **named))
    return spread`;

/** The Unified Form Language of FEniCS and Firedrake. */
export const UFL: Language = {
  title: "UFL",
  dialect: { ...IN_FILE, variables: { x: "x[0]", y: "x[1]", z: "x[2]" } },
  inFile: IN_FILE,
  hasVectors: true,
  reserved: words(`${[...PYTHON.reserved].join(" ")} ${MATHS} ${CALLED}`),
  layOut: ({ heading, routines, vectors }) => [
    ...commented("#", [...heading, "With x = SpatialCoordinate(mesh), call f(x), f(x, t) or neumann_u(x, t, n)."]),
    PRELUDE,
    ...routines.flatMap(pythonFunction),
    ...vectors.flatMap(({ name, components }) => [
      "",
      "",
      `def ${name}(*_args, **_named):`,
      `    return as_vector([${components.map((part) => `${part}(*_args, **_named)`).join(", ")}])`,
    ]),
  ],
};
