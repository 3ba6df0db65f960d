import { CODE_FORMS } from "../infix.js";
import { ATOM, form, POWER, realLiteral } from "../printer.js";
import { commented, type Language, MATHS, type Routine, words, wrapped } from "./language.js";

/** Fortran reserves no keyword, but compilers warn of a function that hides an intrinsic procedure. */
const INTRINSICS = `${MATHS} achar acosh adjustl adjustr aimag aint all allocated alog alog10 amax0 amax1 amin0 amin1
  amod anint any asinh associated atanh bessel_j0 bessel_j1 bessel_jn bessel_y0 bessel_y1 bessel_yn bge bgt bit_size
  ble blt btest cabs ccos ceiling cexp char clog cmplx conjg count cshift csin csqrt dabs dacos dasin datan datan2
  dble dcos dcosh ddim dexp digits dim dint dlog dlog10 dmax1 dmin1 dmod dnint dot_product dprod dshiftl dshiftr
  dsign dsin dsinh dsqrt dtan dtanh eoshift epsilon erf erfc erfc_scaled exponent findloc float fraction gamma huge
  hypot iabs iachar iall iand iany ibclr ibits ibset ichar idim idint idnint ieor ifix index int ior iparity ishft
  ishftc isign kind lbound leadz len len_trim lge lgt lle llt log10 log_gamma logical maskl maskr matmul max0 max1
  maxexponent maxloc maxval merge min0 min1 minexponent minloc minval mod modulo nearest new_line nint norm2 not null
  pack parity popcnt poppar precision present product radix range rank real repeat reshape rrspacing scale scan shape
  shifta shiftl shiftr size sngl spacing spread sum tiny trailz transfer transpose trim ubound unpack verify`;

/** Free form allows 132 characters. */
const WIDTH = 110;
/** After a space, a bracket, a division or a product, but not inside the operators ** and /=. */
const BREAK = /(?<=[ (/]|[^*]\*)(?![*=])/;
const NAMES_IN_A_DECLARATION = 12;

const literal = (value: number): string => realLiteral(value).replace(/e\+?|$/, (mark) => (mark ? "d" : "d0"));

const statement = (text: string, indent = "    "): string[] =>
  wrapped(text, WIDTH, BREAK).map(
    (line, k, { length }) => `${indent}${k > 0 ? "    " : ""}${line.trim()}${k < length - 1 ? " &" : ""}`,
  );

function definition({ name, parameters, unused, steps, result }: Routine): string[] {
  const declarations = Array.from({ length: Math.ceil(steps.length / NAMES_IN_A_DECLARATION) }, (_, k) =>
    steps.slice(k * NAMES_IN_A_DECLARATION, (k + 1) * NAMES_IN_A_DECLARATION).map(([temporary]) => temporary),
  );
  const body = [
    `double precision, intent(in) :: ${parameters.join(", ")}`,
    ...declarations.map((names) => `double precision :: ${names.join(", ")}`),
    ...(unused.length > 0 ? [`if (.false.) ${name} = ${unused.join(" + ")}`] : []),
    ...steps.map(([temporary, value]) => `${temporary} = ${value}`),
    `${name} = ${result}`,
  ];
  return [
    "",
    ...statement(`elemental double precision function ${name}(${parameters.join(", ")})`, "  "),
    ...body.flatMap((text) => statement(text)),
    `  end function ${name}`,
  ];
}

export const FORTRAN: Language = {
  title: "Fortran",
  dialect: {
    literal,
    lacks: { title: "Fortran", functions: ["besseli", "besselk"] },
    forms: {
      ...CODE_FORMS,
      pi: form(literal(Math.PI)),
      pow: form("$0**$1", POWER, ATOM, ATOM),
      wholePow: form("$0**$1", POWER, ATOM),
      negativePow: form("$0**($1)", POWER, ATOM),
      truth: form("merge(1.0d0, 0.0d0, $0)"),
      nonzero: form("abs($0) > 0.0d0"),
      select: form("merge($1, $2, $0)"),
      sign: form("merge(sign(1.0d0, $0), 0.0d0, abs($0) > 0.0d0)"),
      besselj: form("bessel_jn($0, $1)"),
      bessely: form("bessel_yn($0, $1)"),
      // The intrinsic floor gives an integer, which may overflow.
      floor: form("(aint($0) - merge(1.0d0, 0.0d0, aint($0) > $0))"),
    },
  },
  definesPi: true,
  ignoresCase: true,
  longestName: 63,
  reserved: words(`mms ${INTRINSICS}`),
  layOut: ({ heading, routines }) => [
    ...commented("!", [...heading, "The lines under if (.false.) silence warnings of unused arguments."]),
    "module mms",
    "  implicit none",
    "contains",
    ...routines.flatMap(definition),
    "",
    "end module mms",
  ],
};
