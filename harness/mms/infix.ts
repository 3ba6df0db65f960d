import { ATOM, type Dialect, form, LOOSE, POWER, PRODUCT, realLiteral, SUM } from "./printer.js";

/** One line in x, y, z, t and pi, with ^ for powers and no spaces. Plumbline's own parser reads it. */
export const INFIX: Dialect = {
  literal: realLiteral,
  comma: ",",
  forms: {
    pi: form("pi"),
    add: form("$0+$1", SUM, SUM, PRODUCT),
    sub: form("$0-$1", SUM, SUM, PRODUCT),
    mul: form("$0*$1", PRODUCT, PRODUCT, POWER),
    div: form("$0/$1", PRODUCT, PRODUCT, POWER),
    // Languages disagree on -x^2, and a leading minus makes an argument look like an option.
    neg: form("(-$0)", ATOM, ATOM),
    pow: form("$0^$1", POWER, ATOM, ATOM),
    wholePow: form("$0^$1", POWER, ATOM),
    lt: form("($0<$1)"),
    le: form("($0<=$1)"),
    truth: form("$0"),
    nonzero: form("$0", ATOM, ATOM),
    select: form("($0?$1:$2)", ATOM, LOOSE, ATOM, ATOM),
  },
};

/** What the programming languages start from. */
export const CODE_FORMS: Dialect["forms"] = {
  ...INFIX.forms,
  add: form("$0 + $1", SUM, SUM, PRODUCT),
  sub: form("$0 - $1", SUM, SUM, PRODUCT),
  lt: form("$0 < $1"),
  le: form("$0 <= $1"),
  truth: form("($0 ? 1.0 : 0.0)"),
  nonzero: form("$0 != 0.0"),
  select: form("($0 ? $1 : $2)"),
};
