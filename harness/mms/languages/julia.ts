import { CODE_FORMS } from "../infix.js";
import { form, realLiteral } from "../printer.js";
import { commented, type Language, MATHS, words } from "./language.js";

const orNaN = (call: string, domain: string): ReturnType<typeof form> => form(`(${domain} ? ${call} : NaN)`);

export const JULIA: Language = {
  title: "Julia",
  dialect: { literal: realLiteral, forms: { ...CODE_FORMS, pi: form("Float64(pi)"), atan2: form("atan($0, $1)") } },
  guarded: {
    sqrt: orNaN("sqrt($0)", "$0 >= 0.0"),
    log: orNaN("log($0)", "$0 >= 0.0"),
    asin: orNaN("asin($0)", "abs($0) <= 1.0"),
    acos: orNaN("acos($0)", "abs($0) <= 1.0"),
    sin: orNaN("sin($0)", "isfinite($0)"),
    cos: orNaN("cos($0)", "isfinite($0)"),
    tan: orNaN("tan($0)", "isfinite($0)"),
    pow: orNaN("($0)^($1)", "($0 >= 0.0 || isinteger($1))"),
  },
  reserved: words(`${MATHS} Float64 NaN isfinite isinteger eval include baremodule begin break catch const continue do
    else elseif end export false finally for function global if import in isa let local macro module quote return
    struct true try using where while`),
  layOut: ({ heading, routines }) => [
    ...commented("#", [...heading, "For arrays, broadcast: f.(x, y, z, t)."]),
    ...routines.flatMap(({ name, parameters, steps, result }) => [
      "",
      `function ${name}(${parameters.join(", ")})`,
      ...steps.map(([temporary, value]) => `    ${temporary} = ${value}`),
      `    return ${result}`,
      "end",
    ]),
  ],
};
