// The errors, factors and values in a check's result, each under a name that another run gives it too.
import type { Move } from "../../reports/drift.js";
import type { CaseResult, CheckResult, Evidence } from "../../reports/record.js";
import { isComparison } from "../../reports/terminal-evidence.js";
import { ROUND_OFF } from "../convergence/order.js";

export interface Figure {
  readonly name: string;
  readonly kind: Move["kind"];
  readonly value: number;
  /** A change of this size means nothing. */
  readonly roundOff: number;
}

function inEvidence(item: Evidence, roundOff: number): Figure[] {
  if (item.type === "convergence")
    return item.levels.map(({ label, error }) => ({
      name: `${item.name} at ${label}`,
      kind: "error",
      value: error,
      roundOff,
    }));
  if (item.type !== "table") return [];
  return item.rows.flatMap((row, k) =>
    row.flatMap((cell, column): Figure[] =>
      isComparison(cell)
        ? [{ name: `"${item.columns[column]}" in row ${k + 1}`, kind: "value", value: cell.ours, roundOff: 0 }]
        : [],
    ),
  );
}

/** Results from before `factors` was stored have them in the message alone. */
function factorsOf({ factors, message, value, evidence = [] }: CaseResult): Figure[] {
  const several = factors ?? /^the factors are (.*), which differ/.exec(message)?.[1].split(", ").map(Number);
  const labels = evidence.find((item) => item.type === "plot" && item.yLabel === "residual");
  const levelOf = (k: number): string => (labels?.type === "plot" && labels.curves[k]?.name) || `level ${k + 1}`;
  return (several ?? [value ?? NaN]).map((factor, k) => ({
    name: several ? `the factor at ${levelOf(k)}` : "the factor",
    kind: "factor",
    value: factor,
    roundOff: ROUND_OFF,
  }));
}

export function figuresOf({ kind }: CheckResult, result: CaseResult): Figure[] {
  const { control, evidence = [], value = NaN, roundOff = ROUND_OFF, message } = result;
  if (control || kind === "image") return [];
  const own: Record<string, Figure[]> = {
    factor: kind === "factor" ? factorsOf(result) : [],
    exact: [
      {
        // An earlier comparison may have put its own finding first.
        name: /^(?:(?:since|not compared with) .*; )?([^;]*?) is /s.exec(message)?.[1] ?? "the error",
        kind: "error",
        value: value === null ? NaN : Math.abs(value),
        roundOff,
      },
    ],
    order: [{ name: "the order", kind: "value", value, roundOff: 0 }],
  };
  // A grid convergence index has differences between levels, and no errors.
  const listed = evidence
    .flatMap((item) => inEvidence(item, roundOff))
    .map((item): Figure => (kind === "order" ? item : { ...item, kind: "value" }));
  return [...listed, ...(own[kind] ?? [{ name: "the value", kind: "value", value, roundOff: 0 }])].filter((item) =>
    Number.isFinite(item.value),
  );
}
