/** A number for people to read, to `digits` significant digits. */
export function figure(value: number, digits = 4): string {
  const size = Math.abs(value);
  if (value === 0 || (size >= 1e-2 && size < 1e5)) return String(Number(value.toPrecision(digits)));
  return value.toExponential(digits - 1).replace(/\.?0*e/, "e");
}

export const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** Columns padded to one width each, for a terminal. */
export function alignColumns(rows: readonly (readonly string[])[], indent = ""): string {
  const widths = (rows[0] ?? []).map((_, k) => rows.reduce((width, row) => Math.max(width, row[k]?.length ?? 0), 0));
  return rows.map((row) => (indent + row.map((cell, k) => cell.padEnd(widths[k])).join("  ")).trimEnd()).join("\n");
}
