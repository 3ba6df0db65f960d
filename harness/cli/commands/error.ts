import { Option } from "commander";
import { InputError, within } from "../../../kernels/core/errors.js";
import { alignColumns, figure, plural } from "../../../reports/format.js";
import { NORMS, type NormName, type Norms } from "../../measure/norm-sums.js";
import type { Sampling } from "../../measure/norms.js";
import type { PartSpec } from "../../measure/part.js";
import { type CommonOptions, command, numberOption, type Response, respond } from "../command.js";
import { type FieldOptions, fieldOf, truthOf, withFieldOptions } from "../field-options.js";

interface Options extends CommonOptions, FieldOptions, PartSpec {
  readonly exact: string;
  readonly sample?: Sampling;
  readonly relative?: boolean;
  readonly upToConstant?: boolean;
}

const SAMPLES: Readonly<Record<Sampling, string>> = {
  quadrature: "by quadrature",
  means: "in cell means",
  nodes: "at the nodes",
  centres: "at cell centres",
  vertices: "at the vertices",
};

/** A constant has no gradient, so the relative seminorm may be null where the other norms exist. */
function relativeTo(error: Norms, exact: Norms): Record<NormName, number | null> {
  if (exact.L2 === 0) throw new InputError("the exact solution is 0, so there is no relative error; drop --relative");
  const ratio = (norm: NormName): number | null =>
    error[norm] !== null && exact[norm] ? error[norm] / exact[norm] : null;
  return Object.fromEntries(NORMS.map((norm) => [norm, ratio(norm)])) as Record<NormName, number | null>;
}

async function measure(file: string, options: Options): Promise<Response> {
  const { cellCount, fieldDimension } = await import("../../../kernels/core/field/field.js");
  const { Scope } = await import("../../../kernels/core/formula/scope.js");
  const { errorNorms } = await import("../../measure/norms.js");
  const { firstNonFinite, meshSize } = await import("../../measure/statistics.js");
  const { describePart, partOf } = await import("../../measure/part.js");

  const scope = within("--define", () => new Scope({ definitions: options.define }));
  const truth = await truthOf(options.exact, options, scope);
  const part = within(options.region === undefined ? "--boundary" : "--region", () => partOf(options, scope));
  const field = await fieldOf(file, options);
  const time = options.time ?? field.time;
  if (time === undefined && !truth.steady)
    throw new InputError(`${file}: the exact solution depends on t, and the file states no time; give --time`);
  const broken = within(file, () => firstNonFinite(field, options.field));
  if (broken) return { json: { error: `${file}: ${broken}` }, text: () => `${file}: ${broken}`, status: 1 };

  const { error, exact, sample, volume } = within(file, () =>
    errorNorms(field, options.field, truth, {
      ...part,
      sample: options.sample,
      upToConstant: options.upToConstant,
      time,
      economise: true,
    }),
  );
  const undefinedNorm = NORMS.find((norm) => !Number.isFinite(exact[norm] ?? 0));
  if (undefinedNorm)
    throw new InputError(
      `--exact: the formula is not finite everywhere on ${file}, so it has no ${undefinedNorm} norm`,
    );
  if (NORMS.some((norm) => !Number.isFinite(error[norm] ?? 0))) {
    const message = `${file}: "${options.field}" is too large for its error to be finite`;
    return { json: { error: message }, text: () => message, status: 1 };
  }
  const norms = options.relative ? relativeTo(error, exact) : error;
  const [h, cells] = [
    meshSize(field, sample === "quadrature" && !part.region && !part.boundary ? volume : undefined),
    cellCount(field),
  ];
  const { location, single } = field.arrays[options.field];
  const text = (): string => {
    const kind = `${options.relative ? "Relative error" : "Error"} of ${options.field}${describePart(options)} (${location} data) ${SAMPLES[sample]}`;
    const facts = [
      plural(cells, fieldDimension(field) === 0 ? "point" : "cell"),
      Number.isFinite(h) && `h = ${figure(h)}`,
      time !== undefined && `t = ${figure(time, 7)}`,
      options.upToConstant && "up to a constant",
      single && "single precision",
    ];
    const rows = NORMS.flatMap((norm) => (norms[norm] === null ? [] : [[norm, norms[norm].toExponential(6)]]));
    return `${kind}: ${facts.filter(Boolean).join(", ")}\n${alignColumns(rows, "  ")}`;
  };
  return { json: { ...norms, h, cells, time: time ?? null, sample }, text };
}

const declared = command("error", "measure the error of a field file against an exact solution")
  .argument("<file>", "a field file, or an OpenFOAM case")
  .requiredOption("--field <name>", "the array to measure")
  .requiredOption(
    "--exact <formula>",
    "the exact solution in x, y, z and t, a vector as [a, b]; or a solution of the library",
  )
  .option("--time <t>", "the field's time, or the step to take from a series (default: the last)", numberOption)
  .addOption(new Option("--sample <where>", "where to compare (default: quadrature)").choices(Object.keys(SAMPLES)))
  .option("--relative", "divide by the norms of the exact solution")
  .option("--up-to-constant", "take the mean out of the error, as for a pressure")
  .option("--region <condition>", "measure only where this holds, as in x<0.5")
  .option("--boundary [condition]", "measure on the boundary, or on the part of it where this holds")
  .option("--component <index>", "measure one component of a vector, from 0", numberOption);

export default withFieldOptions(declared).action(async (file: string, options: Options) =>
  respond(options, await measure(file, options)),
);
