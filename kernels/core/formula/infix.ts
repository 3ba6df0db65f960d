import { InputError } from "../errors.js";
import { type Expr, fold } from "./expression.js";

/** What an operating system takes as one argument of a command. */
const LONGEST_LINE = 120_000;

const [SUM, PRODUCT, POWER, ATOM] = [1, 2, 3, 4];

interface Printed {
  readonly text: string;
  readonly binding: number;
}

const wrap = ({ text, binding }: Printed, needed: number): string => (binding >= needed ? text : `(${text})`);
const atom = (text: string): Printed => ({ text, binding: ATOM });

/** With a decimal point, as many languages divide integers without remainder. */
export const realLiteral = (value: number): string => String(value).replace(/^(-?\d+)(e|$)/, "$1.0$2");

function print(node: Expr, args: readonly Printed[]): Printed {
  const [a, b, c] = args;
  switch (node.op) {
    case "number":
      return atom(node.value < 0 ? `(${realLiteral(node.value)})` : realLiteral(node.value));
    case "variable":
      return atom(node.name);
    case "pi":
      return atom("pi");
    case "add":
      return { text: `${a.text}+${wrap(b, PRODUCT)}`, binding: SUM };
    case "sub":
      return { text: `${a.text}-${wrap(b, PRODUCT)}`, binding: SUM };
    case "mul":
      return { text: `${wrap(a, PRODUCT)}*${wrap(b, POWER)}`, binding: PRODUCT };
    case "div":
      return { text: `${wrap(a, PRODUCT)}/${wrap(b, POWER)}`, binding: PRODUCT };
    // Languages disagree on -x^2, and a leading minus makes an argument look like an option.
    case "neg":
      return atom(`(-${wrap(a, ATOM)})`);
    case "pow": {
      const [, exponent] = node.args;
      const isWhole = exponent.op === "number" && Number.isInteger(exponent.value) && exponent.value > 0;
      return { text: `${wrap(a, ATOM)}^${isWhole ? exponent.value : wrap(b, ATOM)}`, binding: POWER };
    }
    case "lt":
    case "le":
      return atom(`(${a.text}${node.op === "lt" ? "<" : "<="}${b.text})`);
    case "select":
      return atom(`(${wrap(a, ATOM)}?${wrap(b, ATOM)}:${wrap(c, ATOM)})`);
    default:
      return atom(`${node.op}(${args.map((arg) => arg.text).join(",")})`);
  }
}

/** One line in x, y, z, t and pi, with ^ for powers. */
export function toInfix(expr: Expr): string {
  return fold<Printed>([expr], (node, args) => {
    const printed = print(node, args);
    if (printed.text.length > LONGEST_LINE) {
      throw new InputError("the formula is too long for one line; have it written to a file with manufactured.write");
    }
    return printed;
  })[0].text;
}
