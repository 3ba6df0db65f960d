import { CODE_FORMS } from "../infix.js";
import { ATOM, type Dialect, type Form, form, LOOSE, POWER, PRODUCT, realLiteral } from "../printer.js";
import { commented, type Language, MATHS, words } from "./language.js";

/** Adds 0 where the condition holds, and NaN elsewhere. */
const only = (value: string, condition: string): string => `${value} + 0.0./(${condition})`;
const within = (name: string, domain: string): Form => form(`${name}(${only("$0", domain)})`);

const ELEMENTWISE: Dialect = {
  literal: realLiteral,
  forms: {
    ...CODE_FORMS,
    mul: form("$0.*$1", PRODUCT, PRODUCT, POWER),
    div: form("$0./$1", PRODUCT, PRODUCT, POWER),
    pow: form("$0.^$1", POWER, ATOM, ATOM),
    wholePow: form("$0.^$1.0", POWER, ATOM),
    negativePow: form("$0.^($1.0)", POWER, ATOM),
    truth: form("double($0)"),
    nonzero: form("$0 ~= 0.0"),
    // No operator chooses entry by entry, but max passes over a NaN.
    select: form(`max(${only("$1", "$0")}, ${only("$2", "~($0)")})`),
    // Below 0 they come with an imaginary part of round-off.
    besselj: form("real(besselj($0, $1))"),
    besseli: form("real(besseli($0, $1))"),
  },
  // One complex entry makes a whole array complex, and then min, max and < go by the modulus.
  guarded: {
    sqrt: within("sqrt", "$0 >= 0.0"),
    log: within("log", "$0 >= 0.0"),
    asin: within("asin", "abs($0) <= 1.0"),
    acos: within("acos", "abs($0) <= 1.0"),
    acosh: within("acosh", "$0 >= 1.0"),
    atanh: within("atanh", "abs($0) <= 1.0"),
    pow: form(`(${only("$0", "$0 >= 0.0 | $1 == floor($1)")}).^$1`, POWER, LOOSE, ATOM),
    bessely: form(`real(bessely($0, ${only("$1", "$1 >= 0.0")}))`),
    besselk: form(`real(besselk($0, ${only("$1", "$1 >= 0.0")}))`),
  },
};

/** A file offers several functions only as the static methods of a class. */
export const MATLAB: Language = {
  title: "MATLAB",
  dialect: ELEMENTWISE,
  longestName: 63,
  reserved: words(`${MATHS} mms value double size zeros delete empty break case catch classdef continue else
    elseif end for function global if methods otherwise parfor persistent properties return spmd switch try while`),
  layOut: ({ heading, routines, stem }) => [
    ...commented("%", [...heading, `Save as ${stem}.m, and call ${stem}.${routines[0].name}(x, y, z, t).`]),
    `classdef ${stem}`,
    "  methods (Static)",
    ...routines.flatMap(({ name, parameters, steps, result }) => [
      `    function value = ${name}(${parameters.join(", ")})`,
      ...steps.map(([temporary, value]) => `      ${temporary} = ${value};`),
      `      value = ${result} + zeros(size(${parameters.join(" + ")}));`,
      "    end",
    ]),
    "  end",
    "end",
  ],
};
