import { CODE_FORMS } from "../infix.js";
import { type Dialect, form, realLiteral } from "../printer.js";
import { commented, type Language, type Listing, type Routine, words } from "./language.js";

const KEYWORDS = `auto break case char const continue default do double else enum extern float for goto if inline int
  long register restrict return short signed sizeof static struct switch typedef union unsigned void volatile while
  main asm typeof bool true false`;
const CPP_KEYWORDS = `alignas alignof and bitand bitor catch class compl concept constexpr decltype delete explicit
  export friend mutable namespace new noexcept not nullptr operator or private protected public requires std template
  this throw try typeid typename using virtual xor`;
/** Each also exists with the suffixes f and l. */
const MATH_H = `acos acosh asin asinh atan atan2 atanh cbrt ceil copysign cos cosh drem erf erfc exp exp2 exp10 expm1
  fabs fdim finite floor fma fmax fmin fmod frexp gamma hypot ilogb isinf isnan j0 j1 jn ldexp lgamma llrint llround
  log log10 log1p log2 logb lrint lround modf nan nearbyint nextafter pow remainder remquo rint round scalb scalbn
  significand sin sincos sinh sqrt tan tanh tgamma trunc y0 y1 yn cabs carg cexp cimag clog conj cpow creal csqrt`;
/** A function of such a name would replace the library's in the whole program. */
const LIBRARY = `abort abs clock div exit free index isfinite isnormal labs malloc open printf puts rand random read
  remove rename signal signbit signgam system time write errno INFINITY NAN NULL EOF`;

const RESERVED = [KEYWORDS, LIBRARY, ...["", "f", "l"].map((suffix) => MATH_H.replace(/\w+/g, `$&${suffix}`))];

const dialect = (library: string): Dialect => ({
  literal: realLiteral,
  library,
  forms: {
    ...CODE_FORMS,
    pi: form(realLiteral(Math.PI)),
    pow: form(`${library}pow($0, $1)`),
    wholePow: undefined,
    abs: form(`${library}fabs($0)`),
    min: form(`${library}fmin($0, $1)`),
    max: form(`${library}fmax($0, $1)`),
    besselj: form("jn($0, $1)"),
    bessely: form("yn($0, $1)"),
    sign: form("($0 > 0.0 ? 1.0 : $0 < 0.0 ? -1.0 : 0.0)"),
  },
});

const signature = ({ name, parameters }: Routine): string =>
  `double ${name}(${parameters.map((parameter) => `double ${parameter}`).join(", ")})`;

const definition = (routine: Routine): string[] => [
  "",
  `${signature(routine)} {`,
  ...(routine.unused.length > 0 ? [`  ${routine.unused.map((name) => `(void)${name};`).join(" ")}`] : []),
  ...routine.steps.map(([name, value]) => `  const double ${name} = ${value};`),
  `  return ${routine.result};`,
  "}",
];

const layOut =
  (header: string, declarations: (calls: Listing["calls"]) => string[] = () => []) =>
  ({ heading, routines, calls }: Listing): string[] => [
    ...commented("//", [...heading, "Include this file in one source file, or compile it apart."]),
    `#include <${header}>`,
    ...declarations(calls),
    "",
    ...routines.map((routine) => `${signature(routine)};`),
    ...routines.flatMap(definition),
  ];

export const C: Language = {
  title: "C",
  dialect: { ...dialect(""), lacks: { title: "C", functions: ["besseli", "besselk"] } },
  definesPi: true,
  reserved: words(RESERVED.join(" ")),
  layOut: layOut("math.h", (calls) =>
    // They are POSIX, so -std=c99 hides them.
    calls.has("besselj") || calls.has("bessely") ? ["double jn(int, double);", "double yn(int, double);"] : [],
  ),
};

const STANDARD = dialect("std::");

export const CPP: Language = {
  title: "C++",
  dialect: {
    ...STANDARD,
    // These two are C++17, and throw below 0.
    forms: {
      ...STANDARD.forms,
      besseli: form("(($0 % 2 == 1 && $1 < 0.0 ? -1.0 : 1.0)*std::cyl_bessel_i($0, std::fabs($1)))"),
      besselk: form("($1 < 0.0 ? NAN : std::cyl_bessel_k($0, $1))"),
    },
  },
  definesPi: true,
  reserved: words([...RESERVED, CPP_KEYWORDS].join(" ")),
  layOut: layOut("cmath"),
};
