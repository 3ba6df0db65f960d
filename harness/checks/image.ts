import { join, relative, resolve } from "node:path";
import type { Field } from "../../kernels/core/field/field.js";
import type { ImageEvidence } from "../../reports/record.js";
import { writeAtomically } from "../formats/write.js";
import { firstNonFinite } from "../measure/statistics.js";
import type { Request } from "../run/pool.js";
import { type Case, missing, type Plan } from "./plan.js";

/** The id, and for one of several cases its label, as a file's name. Ids have no @, so no two checks share one. */
export const imageName = ({ check, label }: Case): string =>
  [check.spec.id, label.replaceAll(" = ", "=").replace(/[^\w.=-]+/g, "_")].filter(Boolean).join("@");

export function planImage(written: Case): Plan {
  const { spec, place, scenario, check } = written;
  const { suite } = check;
  const name = spec.field ?? missing(written, "field");
  const setup = scenario.setup();
  const needsTruth = (spec.view?.show ?? "value") !== "value";
  const truth = needsTruth ? place.at("view", "show").blame(() => setup.truth(name)) : undefined;
  const request: Request = { run: setup.run, reading: { type: "field", field: name } };
  const reference = resolve(
    suite.folder,
    suite.spec.images ?? join("references", "images", suite.name),
    `${imageName(written)}.png`,
  );
  return {
    requests: [request],
    selfReported: false,
    async judge({ read, renderer, out }) {
      const field = read(request).field as Field;
      const { judgeImage } = await import("../render/compare.js");
      const criterion = { reference, budget: spec.budget, threshold: spec.threshold };
      const { verdict, message, state, ...pictures } = await judgeImage(
        await renderer(),
        field,
        { ...spec.view, field: name, truth },
        criterion,
      );
      const save = (role: keyof typeof pictures): string | undefined => {
        const picture = pictures[role];
        if (!picture || (state === "same" && role !== "actual")) return undefined;
        const path = `images/${suite.name}/${imageName(written)}.${role}.png`;
        writeAtomically(join(out, path), picture);
        return path;
      };
      const evidence: ImageEvidence = {
        type: "image",
        state,
        reference: relative(process.cwd(), reference),
        actual: save("actual") as string,
        expected: save("expected"),
        difference: save("difference"),
        candidate: save("candidate"),
      };
      const flaw = firstNonFinite(field, name);
      return flaw
        ? { verdict: "error", blewUp: true, message: `${flaw}; it is drawn in magenta`, evidence: [evidence] }
        : { verdict, message, evidence: [evidence] };
    },
  };
}
