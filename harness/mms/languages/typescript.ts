import { BESSEL_FUNCTIONS } from "../../../kernels/core/formula/expression.js";
import { CODE_FORMS } from "../infix.js";
import { ATOM, form, POWER, realLiteral } from "../printer.js";
import { commented, isOptional, type Language, type Routine, words } from "./language.js";

function definition(routine: Routine): string[] {
  const parameters = routine.parameters.map(
    (name, k) => `${routine.unused.includes(name) ? "_" : ""}${name}${isOptional(routine, k) ? "?" : ""}: number`,
  );
  return [
    "",
    `export function ${routine.name}(${parameters.join(", ")}): number {`,
    ...routine.steps.map(([name, value]) => `  const ${name} = ${value};`),
    `  return ${routine.result};`,
    "}",
  ];
}

export const TYPESCRIPT: Language = {
  title: "TypeScript",
  dialect: {
    literal: realLiteral,
    library: "Math.",
    lacks: { title: "TypeScript", functions: ["erf", "erfc", ...BESSEL_FUNCTIONS] },
    forms: {
      ...CODE_FORMS,
      pi: form("Math.PI"),
      pow: form("$0**$1", POWER, ATOM, ATOM),
      wholePow: undefined,
      nonzero: form("$0 !== 0.0"),
    },
  },
  reserved: words(`Math arguments await break case catch class const continue debugger default delete do else enum eval
    export extends false finally for function if implements import in instanceof interface let new null package
    private protected public return static super switch this throw true try typeof undefined var void while with yield`),
  layOut: ({ heading, routines }) => [...commented("//", heading), ...routines.flatMap(definition)],
};
