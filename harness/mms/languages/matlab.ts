import { CODE_FORMS } from "../infix.js";
import { ATOM, type Dialect, form, POWER, PRODUCT, realLiteral } from "../printer.js";
import { commented, type Language, MATHS, words } from "./language.js";

const ELEMENTWISE: Dialect = {
  literal: realLiteral,
  forms: {
    ...CODE_FORMS,
    mul: form("$0.*$1", PRODUCT, PRODUCT, POWER),
    div: form("$0./$1", PRODUCT, PRODUCT, POWER),
    pow: form("$0.^$1", POWER, ATOM, ATOM),
    wholePow: undefined,
    truth: form("double($0)"),
    nonzero: form("$0 ~= 0.0"),
    // No expression chooses entry by entry, so on one line both sides must be finite.
    select: form("(($0).*($1) + (~($0)).*($2))"),
  },
};

const CHOOSE = `function chosen = mms_choose(condition, a, b)
  blank = zeros(size(condition + a + b));
  chosen = b + blank;
  a = a + blank;
  condition = (condition + blank) ~= 0;
  chosen(condition) = a(condition);
end`;

/** A file offers several functions only as the static methods of a class. */
export const MATLAB: Language = {
  title: "MATLAB",
  dialect: ELEMENTWISE,
  inFile: { ...ELEMENTWISE, forms: { ...ELEMENTWISE.forms, select: form("mms_choose($0, $1, $2)") } },
  longestName: 63,
  reserved: words(`${MATHS} mms mms_choose value double size zeros delete empty break case catch classdef continue else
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
    ...(routines.some(({ steps, result }) => `${steps}${result}`.includes("mms_choose(")) ? ["", CHOOSE] : []),
  ],
};
