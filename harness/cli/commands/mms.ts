import { Option } from "commander";
import { InputError } from "../../../kernels/core/errors.js";
import { assignmentOption, type CommonOptions, command, respond } from "../command.js";

type Assignments = Record<string, string>;

interface Options extends CommonOptions {
  readonly solution?: Assignments;
  readonly define?: Assignments;
  readonly source?: Assignments;
  readonly boundary?: Assignments;
  readonly pde?: string;
  readonly dim?: string;
  readonly coordinates?: "cartesian" | "axisymmetric";
  readonly to?: string;
  readonly output?: string;
  readonly prefix?: string;
}

async function mms(options: Options): Promise<void> {
  const { writeAtomically } = await import("../../formats/write.js");
  const { writeCode } = await import("../../mms/code.js");
  const { languageNamed, languageOfFile } = await import("../../mms/languages/index.js");
  const { modelOf } = await import("../../mms/model.js");
  const { negligibleTerms } = await import("../../mms/negligible.js");

  const { to, output: file, prefix, dim } = options;
  const language = to === undefined ? file && languageOfFile(file) : languageNamed(to);
  if (!language) throw new InputError("give the language with --to, or a file to write with -o");
  const model = modelOf({
    ...options,
    sources: options.source,
    dimension: dim === undefined ? undefined : Number(dim),
  });
  const { text, functions } = writeCode(model, language, { prefix, file });
  const warnings = negligibleTerms(model);
  if (file) writeAtomically(file, text);
  for (const warning of warnings) console.error(`warning: ${warning}`);
  respond(options, {
    json: { language: language.title, file: file ?? null, functions, warnings, code: text },
    text: () => (file ? `Wrote ${file}: ${functions.map(({ name }) => name).join(", ")}` : text.trimEnd()),
  });
}

export default command("mms", "write a manufactured solution, its sources and its boundary data as code")
  .option("--solution <name=formula>", "in x, y, z and t; a vector as [a, b]; may repeat", assignmentOption)
  .option("--define <name=formula>", "a coefficient or other named formula; may repeat", assignmentOption)
  .option(
    "--source <name=formula>",
    "the PDE applied to the solution, as f=-div(grad(u)); may repeat",
    assignmentOption,
  )
  .option("--boundary <name=formula>", "data that uses the outward normal n; may repeat", assignmentOption)
  .option(
    "--pde <name>",
    "poisson, heat, advection-diffusion, wave, burgers, shallow-water, euler, compressible-navier-stokes, incompressible-navier-stokes, elasticity or maxwell",
  )
  .addOption(new Option("--dim <d>", "dimensions in space (default: what the formulas use)").choices(["1", "2", "3"]))
  .addOption(new Option("--coordinates <system>", "axisymmetric: r and z").choices(["cartesian", "axisymmetric"]))
  .option(
    "--to <language>",
    "c, cpp, fortran, python, julia, matlab, typescript, freefem, muparser, ufl, openfoam or latex",
  )
  .option("-o, --output <file>", "write here, in the language of the extension unless --to is given")
  .option("--prefix <text>", "put this before the name of every function")
  .action(mms);
