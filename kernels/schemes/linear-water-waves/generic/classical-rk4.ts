import type { Tableau } from "../../../core/time/runge-kutta.js";

export const CLASSICAL_RK4: Tableau = { a: [[], [1 / 2], [0, 1 / 2], [0, 0, 1]], b: [1 / 6, 1 / 3, 1 / 3, 1 / 6] };
