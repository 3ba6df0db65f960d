import type { PlotEvidence } from "../../reports/record.js";
import { RunFailure } from "../run/failure.js";
import type { Read, Request } from "../run/pool.js";
import type { PlotSpec } from "../suite/spec.js";
import { planMeasure, seriesOf } from "./measure.js";
import type { Case } from "./plan.js";

type Curve = PlotEvidence["curves"][number];

/** A long line is thinned to about this many points. Dots never are: a stride could drop a whole branch of a spectrum. */
const MOST_POINTS = 2000;

export function curveOf(
  name: string,
  y: readonly number[],
  x: readonly number[] = y.map((_, k) => k),
  style: Curve["style"] = "line",
): Curve {
  const stride = style === "dots" ? 1 : Math.ceil(y.length / MOST_POINTS);
  const thin = (values: readonly number[]): number[] => values.filter((_, k) => k % stride === 0 || k === y.length - 1);
  return { name, style, x: thin(x), y: thin(y) };
}

/** Series that a case asks to have drawn. They take no part in its verdict. */
export function planPlot(written: Case, plot: PlotSpec): { requests: Request[]; draw(read: Read): PlotEvidence } {
  const curves = plot.curves.map((curve, k) => {
    const measureOf = (quantity: string) =>
      planMeasure({
        ...written,
        spec: { quantity, probe: written.spec.probe, with: curve.with },
        place: written.place.at("plot", "curves", k),
      });
    return { curve, y: measureOf(curve.y), x: curve.x === undefined ? undefined : measureOf(curve.x) };
  });
  const draw = (read: Read): PlotEvidence => ({
    type: "plot",
    xLabel: plot.xLabel ?? plot.curves[0].x ?? "",
    yLabel: plot.yLabel ?? plot.curves[0].y,
    logY: plot.log ?? false,
    equalAxes: plot.equalAxes,
    curves: curves.map(({ curve, x, y }) => {
      const { series, times } = seriesOf(y, read);
      const along = x ? seriesOf(x, read).series : times;
      if (along && along.length !== series.length) throw new RunFailure(`${curve.x} and ${curve.y} differ in length`);
      return curveOf(curve.name ?? curve.y, series, along, curve.style);
    }),
  });
  return { requests: curves.flatMap(({ x, y }) => [...y.requests, ...(x?.requests ?? [])]), draw };
}
