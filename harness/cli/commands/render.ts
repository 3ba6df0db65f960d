import { InvalidArgumentError, Option } from "commander";
import { InputError, isInputError, within } from "../../../kernels/core/errors.js";
import type { Field } from "../../../kernels/core/field/field.js";
import { figure } from "../../../reports/format.js";
import type { Truth } from "../../measure/truth.js";
import type { Picture, View } from "../../render/view.js";
import { type CommonOptions, command, countOption, numberOption, respond } from "../command.js";
import { type FieldOptions, fieldOf, truthOf, withFieldOptions } from "../field-options.js";

interface Options extends CommonOptions, FieldOptions, Omit<View, "truth" | "bounds"> {
  readonly out: string;
}

function pairOption(separator: RegExp, example: string): (text: string) => number[] {
  return (text) => {
    const parts = text.split(separator);
    if (parts.length !== 2) throw new InvalidArgumentError(`It must be two numbers, as in ${example}.`);
    return parts.map(numberOption);
  };
}

function sliceOption(text: string): View["slice"] {
  const match = /^\s*([xyz])\s*=(.*)$/.exec(text);
  if (!match) throw new InvalidArgumentError("It must name an axis and a place, as in z=0.5.");
  return { axis: match[1] as "x" | "y" | "z", at: numberOption(match[2]) };
}

async function truthOn(field: Field, exact: string, options: Options): Promise<Truth> {
  const { fieldDimension } = await import("../../../kernels/core/field/field.js");
  const { Scope } = await import("../../../kernels/core/formula/scope.js");
  const dimension = fieldDimension(field) || undefined;
  const truth = await truthOf(
    exact,
    options,
    within("--define", () => new Scope({ definitions: options.define, dimension })),
  );
  if (!truth.steady && field.time === undefined) {
    throw new InputError("--exact depends on t, but the file states no time; give --time");
  }
  return truth;
}

async function draw(file: string, field: Field, view: View): Promise<Picture> {
  const { Renderer } = await import("../../render/renderer.js");
  const renderer = new Renderer();
  try {
    return await renderer.draw(field, view);
  } catch (error) {
    throw isInputError(error) ? new InputError(`${file}: ${error.message}`) : error;
  } finally {
    await renderer.close();
  }
}

async function render(file: string, options: Options): Promise<void> {
  const { out, exact, time } = options;
  if (!/\.png$/i.test(out)) throw new InputError(`${out}: the picture is a PNG, so its name must end in .png`);
  if (exact === undefined && (options.set ?? options.variable ?? options.define))
    throw new InputError("--define, --set and --variable go with --exact");
  const { fieldDimension } = await import("../../../kernels/core/field/field.js");
  const { writeAtomically } = await import("../../formats/write.js");
  const { encodePicture } = await import("../../render/png.js");

  const read = await fieldOf(file, options);
  const field = { ...read, time: read.time ?? time };
  const truth = exact === undefined ? undefined : await truthOn(field, exact, options);
  const show = options.show ?? (truth && (fieldDimension(field) === 1 ? "both" : "error"));
  const picture = await draw(file, field, { ...options, truth, show });
  writeAtomically(out, encodePicture(picture));
  const { width, height, range, extremes, bounds, hasNaN } = picture;
  const warning = hasNaN ? `\n"${options.field}" holds NaN or infinity, drawn in magenta` : "";
  respond(options, {
    json: { file: out, width, height, range, extremes, bounds, hasNaN },
    text: () => `${out}: ${width}×${height}, values from ${figure(extremes[0])} to ${figure(extremes[1])}${warning}`,
    status: hasNaN ? 1 : 0,
  });
}

const declared = command("render", "draw a field file as a PNG")
  .argument("<file>", "a field file, or an OpenFOAM case")
  .requiredOption("--field <name>", "the array to draw")
  .requiredOption("-o, --out <png>", "where to write the picture")
  .option("--component <index>", "one component of a vector, from 0 (default: the magnitude)", numberOption)
  .option("--range <low,high>", "the ends of the colour bar or vertical axis", pairOption(/[,:]/, "0,1"))
  .option("--size <WxH>", "in pixels (default: 480x360)", pairOption(/[x×,]/, "800x600"))
  .option("--edges", "draw the mesh")
  .option("--contours <count>", "draw this many contour lines", countOption)
  .option("--slice <axis=at>", "cut a 3D field, as in z=0.5 (default: its surface)", sliceOption)
  .option("--window <x0:x1,y0:y1>", "the part of a 2D field to show", (text) =>
    text.split(",").map((part) => pairOption(/:/, "-2:2,0:1")(part)),
  )
  .option("--stretch", "fill the frame (default: only for a very elongated domain)")
  .option("--no-stretch", "keep the domain's proportions")
  .option("--exact <formula>", "draw the error against this, or against a solution of the library; in 1D, both curves")
  .addOption(new Option("--show <what>", "what to draw with --exact").choices(["value", "error", "both"]))
  .option("--time <t>", "the step to draw, and the t of --exact (default: the last)", numberOption);

export default withFieldOptions(declared).action(render);
