// The `exact` command's work: list the library, or print or write one sample.
import { extname } from "node:path";
import { InputError } from "../../kernels/core/errors.js";
import { EXACT_SOLUTIONS } from "../../references/exact/library.js";
import { figure } from "../../reports/format.js";
import type { Response } from "../cli/command.js";
import { vtuText } from "../formats/field/write-vtu.js";
import { writeAtomically } from "../formats/write.js";
import { type Sample, type SampleOptions, sampleCsv, sampleExact, sampleField } from "./sample.js";

export interface ExactOptions extends SampleOptions {
  readonly output?: string;
}

const WRITERS: Readonly<Record<string, (sample: Sample) => string>> = {
  ".csv": (sample) => `${sampleCsv(sample)}\n`,
  ".vtu": (sample) => vtuText(sampleField(sample)),
};

function listing(): Response {
  const solutions = Object.entries(EXACT_SOLUTIONS).map(([name, { create, ...facts }]) => ({
    name,
    ...facts,
    variables: Object.keys(create(facts.parameters)),
  }));
  const describe = ({
    name,
    description,
    parameters,
    variables,
    domain,
    steady,
    time,
  }: (typeof solutions)[number]): string =>
    [
      `${name}: ${variables.join(", ")} on ${domain.map((ends) => ends.map((end) => figure(end)).join(":"))}${steady ? "" : ` at t = ${time}`}`,
      description,
      Object.entries(parameters)
        .map(([key, value]) => `${key}=${figure(value, 6)}`)
        .join(" "),
    ].join("\n  ");
  return { json: { solutions }, text: () => solutions.map(describe).join("\n\n") };
}

export function exactResponse(name: string | undefined, options: ExactOptions): Response {
  const { output, set, time, n, domain } = options;
  if (name === undefined) {
    if ((output ?? set ?? time ?? n ?? domain) === undefined) return listing();
    throw new InputError("name the solution to sample; `plumbline exact` lists them");
  }
  const sample = sampleExact(name, options);
  if (output === undefined) return { json: sample, text: () => sampleCsv(sample) };
  const write = WRITERS[extname(output).toLowerCase()];
  if (!write) throw new InputError(`${output}: the name must end in .csv or .vtu`);
  writeAtomically(output, write(sample));
  const { coordinates, variables, ...facts } = sample;
  const when = sample.time === null ? "" : ` at t = ${sample.time}`;
  const summary = `wrote ${Object.keys(variables).join(", ")} of ${name}${when}, on ${coordinates.x.length} points, to ${output}`;
  return { json: { ...facts, file: output }, text: () => summary };
}
