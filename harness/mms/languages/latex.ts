import { ATOM, type Form, form, LOOSE, POWER, PRODUCT, SUM } from "../printer.js";
import { commented, type Language, words } from "./language.js";

const GREEK = words(`alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi rho sigma tau phi chi psi
  omega Gamma Delta Theta Lambda Xi Sigma Phi Psi Omega`);
/** A reader would sooner see a short subexpression twice than look it up. */
const SHORTEST_NAMED = 120;

const bracketed = (text: string): string => `\\left(${text}\\right)`;
const applied = (name: string, args = "$0"): Form => form(`${name}${bracketed(args)}`, POWER);
const symbol = (word: string): string =>
  GREEK.has(word) ? `\\${word}` : word.length > 1 && !/^\d+$/.test(word) ? `\\mathrm{${word}}` : word;

/** f_rho_x has the subscripts ρ and x; the normal's nx is n with the subscript x. */
function spell(name: string): string {
  const [head, ...subscripts] = name
    .replace(/^n([xyz])$/, "n_$1")
    .split("_")
    .filter(Boolean)
    .map(symbol);
  return subscripts.length > 0 ? `${head}_{${subscripts.join(",")}}` : head;
}

const literal = (value: number): string => String(value).replace(/^(.*)e\+?(.*)$/, bracketed("$1 \\times 10^{$2}"));
const equation = (left: string, right: string): string => `\\begin{dmath*}\n  ${left} = ${right}\n\\end{dmath*}`;

export const LATEX: Language = {
  title: "LaTeX",
  dialect: {
    literal,
    brackets: form(bracketed("$0")),
    forms: {
      ...Object.fromEntries([...words("sin cos tan sinh cosh tanh exp")].map((name) => [name, applied(`\\${name}`)])),
      ...Object.fromEntries([...words("sin cos tan")].map((name) => [`a${name}`, applied(`\\arc${name}`)])),
      ...Object.fromEntries(
        [...words("sinh cosh tanh")].map((name) => [`a${name}`, applied(`\\operatorname{ar${name}}`)]),
      ),
      ...Object.fromEntries([..."jyik"].map((kind) => [`bessel${kind}`, applied(`${kind.toUpperCase()}_{$0}`, "$1")])),
      erf: applied("\\operatorname{erf}"),
      erfc: applied("\\operatorname{erfc}"),
      pi: form("\\pi"),
      add: form("$0 + $1", SUM, SUM, PRODUCT),
      sub: form("$0 - $1", SUM, SUM, PRODUCT),
      // Side by side, two numbers would read as one.
      mul: form("$0 \\cdot $1", PRODUCT, PRODUCT, PRODUCT),
      div: form("\\frac{$0}{$1}", POWER),
      neg: form("-$0", SUM, PRODUCT),
      pow: form("{$0}^{$1}", POWER, ATOM, LOOSE),
      lt: form("$0 < $1"),
      le: form("$0 \\le $1"),
      truth: form("\\left[$0\\right]"),
      nonzero: form("$0 \\ne 0"),
      select: form("\\begin{cases} $1 & \\text{if } $0 \\\\ $2 & \\text{otherwise} \\end{cases}", LOOSE),
      log: applied("\\ln"),
      sqrt: form("\\sqrt{$0}", POWER),
      abs: form("\\left|$0\\right|"),
      floor: form("\\left\\lfloor $0 \\right\\rfloor"),
      sign: applied("\\operatorname{sgn}"),
      atan2: applied("\\operatorname{atan2}", "$0, $1"),
      min: applied("\\min", "$0, $1"),
      max: applied("\\max", "$0, $1"),
    },
  },
  shares: SHORTEST_NAMED,
  spell: (name) => spell(name.replace(/^(w+)(\d+)$/, "$1_$2")),
  reserved: new Set(),
  layOut: ({ heading, routines }) => [
    ...commented("%", heading),
    "\\documentclass{article}",
    "\\usepackage{amsmath}",
    "\\usepackage{breqn}",
    "\\begin{document}",
    ...routines.flatMap(({ name, parameters, steps, result }) => [
      equation(`${name}(${parameters.join(", ")})`, result),
      ...(steps.length > 0 ? ["where", ...steps.map(([temporary, value]) => equation(temporary, value))] : []),
    ]),
    "\\end{document}",
  ],
};
