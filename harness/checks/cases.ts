import type { Parameter, Parameters } from "../../kernels/core/solver.js";
import { groupBy } from "../../reports/wording.js";
import { Scenario } from "../suite/scenario.js";
import type { CaseSpec, Lists } from "../suite/spec.js";
import type { Check } from "../suite/suite.js";
import type { Case } from "./plan.js";

export const describeParameters = (parameters: Parameters): string =>
  Object.entries(parameters)
    .map(([name, value]) => `${name} = ${value}`)
    .join(", ");

const MOST_CASES = 10_000;

const combinations = (lists: Lists): Record<string, Parameter>[] =>
  Object.entries(lists).reduce<Record<string, Parameter>[]>(
    (fewer, [name, values]) => fewer.flatMap((others) => values.map((value) => ({ ...others, [name]: value }))),
    [{}],
  );

/** Every case of a check: each of its `cases`, for each problem named, for each combination in `each`. */
export function casesOf(check: Check): Case[] {
  const { cases: variants = [{}], ...common } = check.spec;
  const count = variants.reduce((sum, variant: CaseSpec) => {
    const { each = {}, problem } = { ...common, ...variant };
    return sum + Object.values(each).reduce((product, { length }) => product * length, [problem].flat().length);
  }, 0);
  if (count > MOST_CASES) check.place.at("each").fail(`this makes ${count} cases, and the limit is ${MOST_CASES}`);
  const cases = variants.flatMap((variant: CaseSpec, k) => {
    const place = check.spec.cases ? check.place.at("cases", k).over(check.place) : check.place;
    const spec: CaseSpec = { ...common, ...variant, with: undefined };
    const problems = [spec.problem].flat();
    return problems.flatMap((problem) =>
      combinations(spec.each ?? {}).map((swept) => {
        const scenario = Scenario.of(check.suite, problem, place.at("problem"))
          .with({ ...common.with, ...variant.with }, place.at("with"))
          .with(swept, place.at("each"));
        const parts = [
          problems.length > 1 || variant.problem ? problem : "",
          variant.field ?? variant.quantity,
          variant.norm,
          typeof variant.table === "string" && variant.table,
          describeParameters({ ...variant.with, ...swept }),
        ];
        return { check, problem, spec, place, scenario, label: parts.filter(Boolean).join(", "), number: k + 1 };
      }),
    );
  });
  const alike = new Map(groupBy(cases, ({ label }) => label));
  const labels = cases.map(({ number, label }) =>
    cases.length === 1
      ? ""
      : label && alike.get(label)?.length === 1
        ? label
        : [`case ${number}`, label].filter(Boolean).join(", "),
  );
  return cases.map(({ number, ...rest }, k) => ({ ...rest, label: labels[k], labels }));
}
