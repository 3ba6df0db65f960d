import { BESSEL_FUNCTIONS } from "../../../kernels/core/formula/expression.js";
import { INFIX } from "../infix.js";
import { ATOM, form, PRODUCT, realLiteral } from "../printer.js";
import { commented, type Language, words } from "./language.js";

const alongAxes = (prefix: string, vector: string): [string, string][] =>
  ["x", "y", "z"].map((axis) => [prefix + axis, `${vector}.${axis}()`]);

/** The expressions of OpenFOAM's setExprFields, exprFixedValue and the like (openfoam.com, from v1912). */
export const OPENFOAM: Language = {
  title: "OpenFOAM",
  dialect: {
    literal: realLiteral,
    comma: ",",
    lacks: { title: "an OpenFOAM expression", functions: ["erf", "erfc", ...BESSEL_FUNCTIONS] },
    variables: {
      ...Object.fromEntries([...alongAxes("", "pos()"), ...alongAxes("n", "(face()/area())")]),
      t: "time()",
    },
    forms: {
      ...INFIX.forms,
      pi: form("pi()"),
      // pow refuses a length, and a sum has the dimensions of its first term.
      pow: form("pow(0.0+$0,0.0+$1)", ATOM, PRODUCT, PRODUCT),
      wholePow: undefined,
      truth: form("($0?1.0:0.0)"),
      nonzero: form("($0!=0.0)"),
      abs: form("mag($0)"),
      // Its own sign(0) is 1.
      sign: form("(pos($0)-neg($0))"),
      asinh: form("(sign($0)*log(mag($0)+sqrt(1.0+sqr($0))))"),
      acosh: form("log($0+sqrt(sqr($0)-1.0))"),
      atanh: form("(0.5*log((1.0+$0)/(1.0-$0)))", ATOM, ATOM),
    },
  },
  shares: "never",
  hasVectors: true,
  reserved: words("FoamFile"),
  layOut: ({ heading, routines, vectors }) => {
    const resultOf = (part?: string): string => routines.find(({ name }) => name === part)?.result ?? "0.0";
    return [
      ...commented("//", [...heading, "#include this file in a dictionary, and write: expression $f;"]),
      ...routines.map(({ name, result }) => `${name} #{ ${result} #};`),
      ...vectors.map(
        ({ name, components }) => `${name} #{ vector(${[0, 1, 2].map((k) => resultOf(components[k])).join(",")}) #};`,
      ),
    ];
  },
};
