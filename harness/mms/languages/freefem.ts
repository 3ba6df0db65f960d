import { INFIX } from "../infix.js";
import { ATOM, type Dialect, form, realLiteral } from "../printer.js";
import { commented, type Language, MATHS, words } from "./language.js";

const PLAIN: Dialect = {
  literal: realLiteral,
  comma: ",",
  lacks: { title: "FreeFEM", functions: ["besseli", "besselk"] },
  forms: {
    ...INFIX.forms,
    truth: form("($0?1.0:0.0)"),
    nonzero: form("($0!=0.0)"),
    sign: form("real(sign($0))"),
    besselj: form("jn($0,$1)"),
    bessely: form("yn($0,$1)"),
  },
};

export const FREEFEM: Language = {
  title: "FreeFEM",
  dialect: PLAIN,
  // A division by zero ends a FreeFEM script.
  inFile: { ...PLAIN, guarded: { div: form("($1==0.0?NaN():$0/$1)", ATOM, ATOM, ATOM) } },
  spell: (name) => name.replaceAll("_", ""),
  reserved: words(`${MATHS} NaN N dx dy dz on int1d int2d int3d cout endl Cmapmatrix Cmatrix R3 bool border break catch
    complex continue element else end fespace for func if ifstream include int load macro mapmatrix matrix mesh mesh3
    meshL meshS ofstream problem real return solve string throw try varf vertex while`),
  layOut: ({ heading, routines }) => [
    ...commented("//", [...heading, "FreeFEM allows no _ in a name, so a vector v has the components vx, vy and vz."]),
    ...routines.flatMap(({ name, parameters, steps, result }) => [
      "",
      `func real ${name}(${parameters.map((parameter) => `real ${parameter}`).join(", ")}) {`,
      ...steps.map(([temporary, value]) => `  real ${temporary} = ${value};`),
      `  return ${result};`,
      "}",
    ]),
  ],
};
