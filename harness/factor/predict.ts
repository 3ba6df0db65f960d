// The factors of a stencil file, by Fourier analysis.
import { TwoGridAnalysis } from "../../kernels/core/fourier/two-grid.js";
import type { Spectrum } from "../../kernels/core/linear/complex-eigenvalues.js";
import { figure } from "../../reports/format.js";
import type { PlotEvidence } from "../../reports/record.js";
import { judgeFactor } from "../checks/factor.js";
import type { Range } from "../checks/range.js";
import type { Method } from "./method.js";
import type { FactorReport } from "./report.js";

export interface Prediction extends FactorReport {
  /** The damping with the least smoothing factor, and the two factors there. */
  readonly best: { readonly damping: number; readonly smoothing: number; readonly factor: number };
}

const [LARGEST_DAMPING, SCAN, NARROWINGS] = [2, 10, 16];
/** A supremum of 1 is approached and never met, as at the chessboard mode of undamped Jacobi. */
const ALMOST_ONE = 1 - 1e-5;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** A scan, then golden sections about its best point. */
function minimiser(f: (x: number) => number): number {
  const step = LARGEST_DAMPING / SCAN;
  const values = Array.from({ length: SCAN }, (_, k) => f((k + 1) * step));
  let low = values.indexOf(Math.min(...values)) * step;
  let high = low + 2 * step;
  let kept = low + GOLDEN * (high - low);
  let least = f(kept);
  for (let k = 0; k < NARROWINGS; k++) {
    const other = low + high - kept;
    const value = f(other);
    const [better, worse] = value < least ? [other, kept] : [kept, other];
    [low, high] = worse < better ? [worse, high] : [low, worse];
    [kept, least] = [better, Math.min(least, value)];
  }
  return kept;
}

function spectrumPlot(spectra: Readonly<Record<string, readonly Spectrum[]>>): PlotEvidence {
  const angles = Array.from({ length: 181 }, (_, k) => (k * Math.PI) / 90);
  const dots = Object.entries(spectra).map(([name, all]) => {
    const pairs = all.flatMap(({ re, im }) => Array.from(re, (x, k) => [im[k], -im[k]].map((y) => [x, y])).flat());
    const distinct = [...new Map(pairs.map((pair) => [`${pair.map((x) => Math.round(200 * x))}`, pair])).values()];
    return { name, style: "dots" as const, x: distinct.map(([x]) => x), y: distinct.map(([, y]) => y) };
  });
  const circle = { name: "unit circle", style: "line" as const, x: angles.map(Math.cos), y: angles.map(Math.sin) };
  return {
    type: "plot",
    xLabel: "real part",
    yLabel: "imaginary part",
    logY: false,
    equalAxes: true,
    curves: [...dots, circle],
  };
}

export function predict(method: Method, range?: Range): Prediction {
  const analysis = new TwoGridAnalysis(method);
  const smoothingAt = (damping: number): number => analysis.supremum(analysis.smoothing(method.smoother(damping)));
  const factorAt = (damping: number): number => {
    const found = analysis.supremum(analysis.cycle(method.smoother(damping)));
    return found > ALMOST_ONE ? Math.max(1, found) : found;
  };
  const [smoothing, factor] = [smoothingAt(method.damping), factorAt(method.damping)];
  const damping = minimiser(smoothingAt);
  const best = { damping, smoothing: smoothingAt(damping), factor: factorAt(damping) };
  const { verdict, message } = judgeFactor({ prediction: factor }, { range });
  const notes = [
    `Smoothing factor: ${figure(smoothing)} a sweep.`,
    `It is least at the damping ${figure(damping, 3)}: ${figure(best.smoothing, 3)}, with a two-grid factor of ${figure(best.factor, 3)}.`,
    ...method.notes,
  ];
  const plot = spectrumPlot(analysis.spectra(method.smoother(method.damping)));
  return { smoothing, factor, stable: factor < 1, verdict, message, best, notes, plot };
}
