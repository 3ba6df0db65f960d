import type { PointFunction } from "../../kernels/core/formula/compile.js";
import { requireAbove, requireAtLeast } from "./parameters.js";
import { rootOfRising } from "./root.js";
import type { ExactSolution } from "./solution.js";

/** A fan runs into the deep water and a bore into the shallow, with a plateau between them. */
function damBreak(g: number, deep: number, shallow: number, x0: number): Record<string, PointFunction> {
  const c = Math.sqrt(g * deep);
  const behindFan = (h: number): number => 2 * (c - Math.sqrt(g * h));
  const behindBore = (h: number): number => (h - shallow) * Math.sqrt((g * (h + shallow)) / (2 * h * shallow));
  const plateau = shallow === 0 ? 0 : rootOfRising((h) => behindBore(h) - behindFan(h), shallow, deep);
  const flow = behindFan(plateau);
  const front = shallow === 0 ? flow : Math.sqrt((g * plateau * (plateau + shallow)) / (2 * shallow));
  const state = (x: number, t: number): { h: number; u: number } => {
    if (x - x0 >= front * t) return { h: shallow, u: 0 };
    if (x - x0 <= -c * t) return { h: deep, u: 0 };
    const speed = (x - x0) / t;
    if (speed > flow - Math.sqrt(g * plateau)) return { h: plateau, u: flow };
    return { h: (2 * c - speed) ** 2 / (9 * g), u: (2 * (c + speed)) / 3 };
  };
  return {
    h: (x, _y, _z, t = 0) => state(x, t).h,
    hu: (x, _y, _z, t = 0) => state(x, t).h * state(x, t).u,
    u: (x, _y, _z, t = 0) => state(x, t).u,
  };
}

export const ritter: ExactSolution = {
  description:
    "Shallow water on a flat bed: a dam at x0, with still water of depth hL to its left, breaks onto dry ground.",
  dimension: 1,
  steady: false,
  parameters: { g: 9.81, hL: 1, x0: 5 },
  domain: [[0, 10]],
  time: 0.6,
  create: ({ g, hL, x0 }) => stoker.create({ g, hL, hR: 0, x0 }),
};

export const stoker: ExactSolution = {
  description: "Shallow water on a flat bed: a dam at x0 breaks between still water of depth hL and a lower hR.",
  dimension: 1,
  steady: false,
  parameters: { g: 9.81, hL: 1, hR: 0.2, x0: 5 },
  domain: [[0, 10]],
  time: 1,
  create({ g, hL, hR, x0 }) {
    requireAbove(0, { g });
    requireAtLeast(0, { hR });
    requireAbove(hR, { hL });
    return damBreak(g, hL, hR, x0);
  },
};
