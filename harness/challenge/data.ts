// Perturbs the boundary data of each side, and the initial data, that a solver is handed.
import { type Expr, mul, number } from "../../kernels/core/formula/expression.js";
import type { CheckResult } from "../../reports/record.js";
import { casesOf } from "../checks/cases.js";
import { errorRunsOf } from "../checks/error-map.js";
import { planCase } from "../checks/kinds.js";
import type { Case } from "../checks/plan.js";
import { Domain } from "../diagnose/domain.js";
import type { Examiner } from "../diagnose/lab.js";
import { handedData } from "../diagnose/roles.js";
import { largestOf } from "../diagnose/sampling.js";
import type { ErrorProfile } from "../measure/error-profile.js";
import { attempt } from "../run/attempt.js";
import type { Request } from "../run/pool.js";
import { handedOf } from "../suite/handed.js";
import { type RunSpec, Setup } from "../suite/setup.js";
import type { Check } from "../suite/suite.js";
import { findingOf, notTried, type Trial } from "./trial.js";

interface Subject {
  readonly written: Case;
  readonly domain: Domain;
}

/** Where each change acts, by its title. */
const masksOf = (domain: Domain): [string, Expr][] => [
  ...domain.sides.map((side): [string, Expr] => [
    `the boundary data at ${domain.nameOf(side)}`,
    mul(domain.onSide(side), domain.afterStart()),
  ]),
  ...(domain.time === undefined ? [] : [["the initial data", domain.atStart()] as [string, Expr]]),
];

/** The case with its domain, if it passes as it is. */
async function subjectOf(written: Case, examiner: Examiner): Promise<Subject | undefined> {
  const { runs, subject } = errorRunsOf(planCase(written));
  if (!subject || written.spec.must) return undefined;
  const requests = runs.map((run): Request => ({ run, reading: { type: "profile", ...subject, drawn: false } }));
  if ((await examiner.judge(written, requests)).verdict !== "pass") return undefined;
  const profiles = attempt(() => requests.map((request) => examiner.pool.read(request).profile as ErrorProfile)) ?? [];
  const [fine, coarse = fine] = profiles.sort((a, b) => b.extent.cells - a.extent.cells);
  return fine && { written, domain: new Domain(coarse, fine, new Setup(runs[0]).isTimed ? fine.time : undefined) };
}

/** Data that are 0 there must change too, so each function gains that share of its largest size. */
function perturbed({ written, domain }: Subject, mask: Expr, share: number): Case {
  const hand = (run: RunSpec): RunSpec["handed"] => {
    const data = handedData(new Setup(run));
    return handedOf(
      new Map(Array.from(data, ([name, expr]) => [name, mul(number(share * (largestOf(expr, domain) || 1)), mask)])),
    );
  };
  return { ...written, scenario: written.scenario.altered({ hand }), spec: { ...written.spec, extend: 0 } };
}

export async function tryData(
  checks: readonly Check[],
  share: number,
  examiner: Examiner,
  report: (trial: Trial) => void,
): Promise<void> {
  const measuring = checks.filter(({ spec }) => spec.kind === "order" || spec.kind === "exact");
  if (measuring.length === 0) return;
  const { name } = measuring[0].suite;
  const groups = new Map<string, { subject: Subject; mask: Expr }[]>();
  for (const written of measuring.flatMap(casesOf)) {
    const subject = await subjectOf(written, examiner);
    for (const [place, mask] of subject ? masksOf(subject.domain) : []) {
      const title = `${written.problem ? `${written.problem}: ` : ""}${place}`;
      groups.set(title, [...(groups.get(title) ?? []), { subject: subject as Subject, mask }]);
    }
  }
  if (groups.size === 0)
    report({
      id: `${name}/data`,
      suite: name,
      kind: "data",
      ...notTried("no check of a field's error passes without the defect"),
    });
  for (const [k, [title, members]] of [...groups].entries()) {
    const after: Pick<CheckResult, "id" | "cases">[] = [];
    for (const { subject, mask } of members) {
      const result = await examiner.judge(perturbed(subject, mask, share));
      after.push({ id: subject.written.check.id, cases: [result] });
    }
    const byCheck = [...new Set(after.map(({ id }) => id))].map((id) => ({
      id,
      cases: after.filter((one) => one.id === id).flatMap(({ cases }) => cases),
    }));
    report({ id: `${name}/data-${k + 1}`, suite: name, kind: "data", title, ...findingOf(byCheck) });
  }
}
