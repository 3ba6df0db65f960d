import { existsSync, readdirSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import type { Field } from "../../kernels/core/field/field.js";
import type { ImageEvidence } from "../../reports/record.js";
import { writeAtomically } from "../formats/write.js";
import { firstNonFinite } from "../measure/statistics.js";
import { digestOf } from "../run/digest.js";
import type { Request } from "../run/pool.js";
import { type Case, missing, type Plan } from "./plan.js";

const LONGEST_NAME = 220;

/** The id, and for one of several cases its label, as a file's name. Ids have no @, so no two checks share one. */
const plainName = (id: string, label: string): string =>
  [id, label.replaceAll(" = ", "=").replace(/[^\w.=-]+/g, "_")].filter(Boolean).join("@");

/** The labels that give the same name as this case's, on a file system that ignores case. */
function namesakesOf({ check, label, labels }: Case): string[] {
  const nameOf = (text: string): string => plainName(check.spec.id, text).toLowerCase();
  return labels.filter((other) => nameOf(other) === nameOf(label));
}

/** Where labels such as α and β give one name, a digest of each tells them apart. */
export function imageName(written: Case): string {
  const plain = plainName(written.check.spec.id, written.label);
  if (namesakesOf(written).length === 1 && plain.length <= LONGEST_NAME) return plain;
  return `${plain.slice(0, LONGEST_NAME - 10)}~${digestOf(written.label, 8)}`;
}

/** A picture stored under a shared name is that of the last case to have that name, which `approve` wrote last. */
function referenceOf(written: Case): string {
  const { suite, spec } = written.check;
  const folder = resolve(suite.folder, suite.spec.images ?? join("references", "images", suite.name));
  const own = join(folder, `${imageName(written)}.png`);
  const plain = plainName(spec.id, written.label);
  if (existsSync(own) || !existsSync(folder)) return own;
  const heir = namesakesOf(written).findLast((label) => plainName(spec.id, label) === plain);
  return heir === written.label && readdirSync(folder).includes(`${plain}.png`) ? join(folder, `${plain}.png`) : own;
}

export function planImage(written: Case): Plan {
  const { spec, place, scenario, check } = written;
  const { suite } = check;
  const name = spec.field ?? missing(written, "field");
  const setup = scenario.setup();
  const needsTruth = (spec.view?.show ?? "value") !== "value";
  const truth = needsTruth ? place.at("view", "show").blame(() => setup.truth(name)) : undefined;
  const request: Request = { run: setup.run, reading: { type: "field", field: name } };
  const reference = referenceOf(written);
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
