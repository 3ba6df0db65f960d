import { BESSEL_FUNCTIONS } from "../../../kernels/core/formula/expression.js";
import { CODE_FORMS } from "../infix.js";
import { type Dialect, form, realLiteral } from "../printer.js";
import { commented, type Language, MATHS, words } from "./language.js";

const orNaN = (call: string, domain: string): ReturnType<typeof form> => form(`(${domain} ? ${call} : NaN)`);

const PLAIN: Dialect = {
  literal: realLiteral,
  forms: { ...CODE_FORMS, pi: form("Float64(pi)"), atan2: form("atan($0, $1)") },
};
const IN_PACKAGE = ["erf", "erfc", ...BESSEL_FUNCTIONS] as const;

export const JULIA: Language = {
  title: "Julia",
  dialect: PLAIN,
  inFile: {
    ...PLAIN,
    guarded: {
      sqrt: orNaN("sqrt($0)", "$0 >= 0.0"),
      log: orNaN("log($0)", "$0 >= 0.0"),
      asin: orNaN("asin($0)", "abs($0) <= 1.0"),
      acos: orNaN("acos($0)", "abs($0) <= 1.0"),
      sin: orNaN("sin($0)", "isfinite($0)"),
      cos: orNaN("cos($0)", "isfinite($0)"),
      tan: orNaN("tan($0)", "isfinite($0)"),
      pow: orNaN("($0)^($1)", "($0 >= 0.0 || isinteger($1))"),
      acosh: orNaN("acosh($0)", "$0 >= 1.0"),
      atanh: orNaN("atanh($0)", "abs($0) <= 1.0"),
      bessely: orNaN("bessely($0, $1)", "$1 > 0.0"),
      besselk: orNaN("besselk($0, $1)", "$1 > 0.0"),
    },
  },
  reserved: words(`${MATHS} Float64 NaN isfinite isinteger eval include baremodule begin break catch const continue do
    else elseif end export false finally for function global if import in isa let local macro module quote return
    struct true try using where while`),
  layOut: ({ heading, routines, calls }) => [
    ...commented("#", [...heading, "For arrays, broadcast: f.(x, y, z, t)."]),
    ...IN_PACKAGE.filter((name) => calls.has(name)).map((name) => `using SpecialFunctions: ${name}`),
    ...routines.flatMap(({ name, parameters, steps, result }) => [
      "",
      `function ${name}(${parameters.join(", ")})`,
      ...steps.map(([temporary, value]) => `    ${temporary} = ${value}`),
      `    return ${result}`,
      "end",
    ]),
  ],
};
