// Shallow water averaged across a channel of width b(x): Bokhove and van der Vegt (2008), Sec. 4.2.
import { type FluxStatement, Law } from "../core/dg/law.js";

export interface Channel {
  readonly froude: number;
  readonly friction: number;
}

/** (4.2.2), for the cross-section A = b h and the discharge m = A u. The state also holds b and its slope. */
export const channelLaw = ({ froude, friction }: Channel): Law =>
  new Law({
    dimension: 1,
    variables: ["A", "m"],
    coefficients: ["b", "bx"],
    define: {
      F0: froude,
      Cd: friction,
      h: "A/b",
      u: "m/A",
      P: "A*h/(2*F0^2)",
      c: "sqrt(h)/F0",
      speed: "abs(u) + c",
    },
    flux: ["m", "m*u + P"],
    source: [0, "P*bx/b - Cd*b*u*abs(u)"],
    positive: { depth: "h" },
  });

/** (4.2.10)-(4.2.13) along the normal. The notes leave S_m undefined; it makes the two P* of (4.2.12) equal. */
export const CHANNEL_HLLC: FluxStatement = {
  define: {
    v_l: "u_l*n[0]",
    v_r: "u_r*n[0]",
    S_l: "min(v_l - c_l, v_r - c_r)",
    S_r: "max(v_l + c_l, v_r + c_r)",
    swept_l: "A_l*(S_l - v_l)",
    swept_r: "A_r*(S_r - v_r)",
    S_m: "(P_r - P_l + swept_l*v_l - swept_r*v_r)/(swept_l - swept_r)",
    P_star: "P_l + swept_l*(S_m - v_l)",
    star_l: "((S_l - v_l)*U_l + [0, (P_star - P_l)*n[0]])/(S_l - S_m)",
    star_r: "((S_r - v_r)*U_r + [0, (P_star - P_r)*n[0]])/(S_r - S_m)",
  },
  flux: "(F_l + F_r - (abs(S_l) - abs(S_m))*star_l + (abs(S_r) - abs(S_m))*star_r + abs(S_l)*U_l - abs(S_r)*U_r)/2",
};
