import { InputError } from "../../../kernels/core/errors.js";
import { BESSEL_FUNCTIONS } from "../../../kernels/core/formula/expression.js";
import { INFIX } from "../infix.js";
import { form, realLiteral } from "../printer.js";
import { commented, type Language, type Routine } from "./language.js";

/** muParser's MaxLenExpression. */
const LONGEST_EXPRESSION = 20_000;

function line({ name, result }: Routine): string {
  if (result.length < LONGEST_EXPRESSION) return `${name} = ${result}`;
  throw new InputError(
    `${name} has ${result.length} characters, and muParser reads ${LONGEST_EXPRESSION}; choose a language with temporaries, such as cpp`,
  );
}

export const MUPARSER: Language = {
  title: "muParser",
  dialect: {
    ...INFIX,
    lacks: { title: "muParser", functions: ["erf", "erfc", ...BESSEL_FUNCTIONS] },
    forms: {
      ...INFIX.forms,
      // Its _pi has only 13 digits when GCC builds it, and its log has changed base between versions.
      pi: form(realLiteral(Math.PI)),
      log: form("ln($0)"),
      floor: form("(rint($0)-(rint($0)>$0))"),
    },
  },
  shares: "never",
  reserved: new Set(),
  layOut: ({ heading, routines }) => [...commented("#", heading), ...routines.map(line)],
};
