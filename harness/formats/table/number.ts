const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const FORTRAN = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))[dq]([+-]?\d+)$/i;
/** Fortran drops the letter to make room for a third digit of the exponent. */
const BARE_EXPONENT = /^([+-]?(?:\d+\.\d*|\.\d+))([+-]\d{2,3})$/;
const NOT_A_NUMBER = /^[+-]?(?:[qs]?nan[qs]?(?:\(\w*\)|16|32)?|\.nan|1\.#(?:ind|[qs]nan)0*(?:e\+0+)?|#num!|#div\/0!)$/i;
const INFINITE = /^([+-]?)(?:\.?inf(?:inity|16|32)?|∞|1\.#inf0*(?:e\+0+)?)$/i;

/** A number as C, Fortran, Python, Julia or MATLAB prints it; undefined unless all of the text is one. */
export function parseNumber(text: string): number | undefined {
  if (PLAIN.test(text)) return Number(text);
  const bare = text.trim().replace(/[−–]/g, "-");
  if (PLAIN.test(bare)) return Number(bare);
  const parts = FORTRAN.exec(bare) ?? BARE_EXPONENT.exec(bare);
  if (parts) return Number(`${parts[1]}e${parts[2]}`);
  if (NOT_A_NUMBER.test(bare)) return Number.NaN;
  const infinite = INFINITE.exec(bare);
  if (infinite) return infinite[1] === "-" ? -Infinity : Infinity;
  return undefined;
}

/** For a regular expression: what programs print where a number stands, Fortran's stars included. */
export const PRINTED_NUMBER = String.raw`(?:[+-]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:[eEdD][+-]?\d+|(?<=\.\d+)[+-]\d{3})?|[nN]a[nN]|NAN|[iI]nf(?:inity)?|INF)|\*{3,})`;
