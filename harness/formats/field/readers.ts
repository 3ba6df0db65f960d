// The table of formats. A new one is a file that exports `readSteps`, and a row here.
import { InputError } from "../../../kernels/core/errors.js";
import type { Field } from "../../../kernels/core/field/field.js";
import { LAYOUT_OPTIONS, type LayoutOption } from "./options.js";
import type { Source } from "./source.js";
import type { Step } from "./steps.js";

interface Reader {
  /** With its article, for messages. */
  readonly name: string;
  readonly recognises: RegExp | ((source: Source) => boolean);
  /** The options that it can honour. */
  readonly takes?: readonly LayoutOption[];
  load(): Promise<{ readSteps(source: Source): Step[] | Promise<Step[]> }>;
}

const GRIDDED = ["grid", "placement", "axes"] as const;
const TABULAR = ["columns", "placement"] as const;

/** The first that recognises the start of a file reads it. */
const READERS: readonly Reader[] = [
  {
    name: "an OpenFOAM case",
    recognises: ({ isFolder, file, head }) => isFolder || file.endsWith(".foam") || /^\s*FoamFile\s*\{/m.test(head),
    load: () => import("./foam/case.js"),
  },
  {
    name: "NumPy's arrays",
    recognises: /^(\x93NUMPY|PK\cC\cD)/,
    takes: GRIDDED,
    load: () => import("./arrays/numpy.js"),
  },
  {
    name: "HDF5 or NetCDF",
    recognises: /^(\x89HDF|CDF[\cA\cB\cE])/,
    takes: GRIDDED,
    load: () => import("./arrays/containers.js"),
  },
  { name: "an XDMF file", recognises: /^\s*(?=<)[\s\S]*<Xdmf[\s>]/, load: () => import("./xdmf/read.js") },
  { name: "a legacy VTK file", recognises: /^\s*#\s*vtk\s+DataFile/i, load: () => import("./vtk/legacy.js") },
  { name: "a VTK file", recognises: /^\s*</, load: () => import("./vtk/xml.js") },
  {
    name: "a VTK series",
    recognises: /^\s*\{[\s\S]*"(file-series-version|files)"\s*:/,
    load: () => import("./vtk/series.js"),
  },
  { name: "a Gmsh file", recognises: /^\s*\$[A-Z]\w+\s/i, load: () => import("./gmsh/read.js") },
  { name: "deal.II's gnuplot file", recognises: /^#\s*<x>/m, load: () => import("./gnuplot.js") },
  {
    name: "a Tecplot file",
    recognises: /^#!(TDV|SZPLT)|^[ \t]*variables[ \t]*=/im,
    takes: TABULAR,
    load: () => import("./tecplot/read.js"),
  },
  { name: "a table of points", recognises: /^/, takes: TABULAR, load: () => import("./csv.js") },
];

export function refuseOptions({ options }: Source, format: string, taken: readonly LayoutOption[] = []): void {
  const stray = LAYOUT_OPTIONS.find((key) => options[key] !== undefined && !taken.includes(key));
  if (stray) throw new InputError(`--${stray} (in a suite, solver.${stray}) does not apply to ${format}`);
}

/** At least one step, sorted by time. Errors name the file. */
export function stepsOf(source: Source): Promise<Step[]> {
  return source.namedAsync(async () => {
    const { name, takes, load } = READERS.find(({ recognises }) =>
      recognises instanceof RegExp ? recognises.test(source.head) : recognises(source),
    ) as Reader;
    refuseOptions(source, name, takes);
    const steps = await (await load()).readSteps(source);
    if (steps.length === 0) throw new InputError("it lists no data sets");
    return steps
      .map((step) => ({ ...step, load: () => source.namedAsync(step.load) }))
      .sort((a, b) => (a.time ?? 0) - (b.time ?? 0));
  });
}

/** The fields of the files that one names as its parts. */
export async function readParts(source: Source, names: readonly string[]): Promise<Field[]> {
  if (new Set(names).size < names.length) throw new InputError("it lists the same file twice as a part of one field");
  const fields: Field[] = [];
  for (const name of names) {
    const part = source.part(name);
    const steps = await stepsOf(part);
    if (steps.length > 1) throw new InputError(`${part.file}: a part must hold one step, not ${steps.length}`);
    fields.push(await steps[0].load());
  }
  return fields;
}
