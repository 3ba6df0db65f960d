// Roots of polynomials as named formulas, for wave speeds inside generated kernels. All names start with the prefix.
import type { Formula } from "./scope.js";

type Definitions = Record<string, Formula>;

/** Of x³ + a x² + b x + c: `${prefix}Largest` is the largest real root, and if all are real, `${prefix}Least` the least. */
export function cubicRoots(prefix: string, a: string, b: string, c: string, allReal = false): Definitions {
  const [shift, radius2, half, cosine, cardano] = ["Shift", "Radius2", "Half", "Cosine", "Cardano"].map(
    (name) => prefix + name,
  );
  const trigonometric = `2*sqrt(${radius2})*${cosine}`;
  return {
    [shift]: `(${a})/3`,
    [radius2]: `${shift}^2 - (${b})/3`,
    [half]: `0.5*(${shift}*(${b}) - (${c})) - ${shift}^3`,
    [cosine]: `cos(acos(max(-1, min(1, ${half}/(${radius2}*sqrt(${radius2})))))/3)`,
    [cardano]: `(${half} < 0 ? -1 : 1)*(abs(${half}) + sqrt(${half}^2 - ${radius2}^3))^(1/3)`,
    [`${prefix}Largest`]: allReal
      ? `${trigonometric} - ${shift}`
      : `(${half}^2 <= ${radius2}^3 ? ${trigonometric} : ${cardano} + ${radius2}/${cardano}) - ${shift}`,
    [`${prefix}Least`]: `-sqrt(${radius2})*(${cosine} + sqrt(3*max(0, 1 - ${cosine}^2))) - ${shift}`,
  };
}

/** Of x⁴ + a x³ + b x² + c x + d: the least and the largest real part, by Descartes' two quadratic factors. */
export function quarticExtremes(prefix: string, a: string, b: string, c: string, d: string): Definitions {
  const [shift, p, q, r, s, z] = ["Shift", "P", "Q", "R", "S", "Resolvent"].map((name) => prefix + name);
  const square = `${z}Largest`;
  // Where q is 0, q/s is known only by its square.
  const tilt = `${prefix}Tilt`;
  const spread = (sign: string): string => `sqrt(max(0, -${square} - 2*${p} ${sign} 2*${tilt}))`;
  return {
    [shift]: `(${a})/4`,
    [p]: `(${b}) - 6*${shift}^2`,
    [q]: `(${c}) - 2*(${b})*${shift} + 8*${shift}^3`,
    [r]: `(${d}) - (${c})*${shift} + (${b})*${shift}^2 - 3*${shift}^4`,
    ...cubicRoots(z, `2*${p}`, `${p}^2 - 4*${r}`, `-${q}^2`),
    [s]: `sqrt(max(0, ${square}))`,
    [tilt]: `${square} > 1e-6*abs(${p}) ? ${q}/${s} : (${q} < 0 ? -1 : 1)*sqrt(max(0, (${square} + ${p})^2 - 4*${r}))`,
    [`${prefix}Largest`]: `0.5*max(${s} + ${spread("-")}, -${s} + ${spread("+")}) - ${shift}`,
    [`${prefix}Least`]: `0.5*min(${s} - ${spread("-")}, -${s} - ${spread("+")}) - ${shift}`,
  };
}
