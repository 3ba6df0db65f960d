// Says what a solver really solves, where a check finds that it is not the suite's problem. docs/diagnose.md has the method.
import type { Diagnosis, Finding } from "../../reports/diagnosis.js";
import type { CaseResult } from "../../reports/record.js";
import { placeText, zoneOrder } from "../checks/error-map.js";
import { rungsOf } from "../checks/levels.js";
import type { Case } from "../checks/plan.js";
import type { Check } from "../suite/suite.js";
import { Inquiry, type Pace } from "./inquiry.js";
import { Aborted, type Examiner, Lab, profileRequests } from "./lab.js";
import { type Roles, rolesOf } from "./roles.js";
import { fixedStep } from "./separate.js";
import { studyOf } from "./study.js";
import { leadFindings, scoreOf } from "./wording.js";

const unknown = (message: string): Finding => ({ cause: "unknown", message, confirmed: false });

/** For a check that is an error. A file that states another time than the suite is the one such case with a remedy. */
async function whyNoResult(failing: Case, { message, blewUp }: CaseResult, examiner: Examiner): Promise<Finding> {
  const mismatch = /the suite asks for t = .*/.exec(message)?.[0];
  if (!mismatch) {
    const guess = blewUp
      ? ". A step beyond the limit of stability does that, and so does diffusion of the wrong sign"
      : "";
    return unknown(`the solver gives no result to study: ${message}${guess}`);
  }
  const own = await examiner.judge({ ...failing, scenario: failing.scenario.altered({ time: undefined }) });
  const confirmed = own.verdict === "pass";
  const confirmation = confirmed
    ? `against the solution at each field's own time, the check passes: ${own.message}.`
    : undefined;
  return {
    cause: "time",
    message: `${confirmed ? "" : "perhaps "}the solver stops at another time: ${mismatch}`,
    confirmed,
    confirmation,
  };
}

function whatIsMissing(lab: Lab, roles: Roles, inquiry: Inquiry): string[] {
  const { manufactured } = inquiry.own.scene.setup.run;
  const data = lab.domain.time === undefined ? "boundary data" : "boundary and initial data";
  const reason = manufactured?.sources
    ? "the solver takes no source from the suite"
    : "the suite has no manufactured source";
  return [
    inquiry.own.equation.sources.length === 0 && `the terms of the PDE and their orders, since ${reason}.`,
    roles.sources.length === 0 && "faults in one region, since no source can be changed.",
    roles.data.length + roles.derived.length === 0 &&
      `changes to the ${data}, since the solver takes none from the suite.`,
    lab.study.isMadeUp && "a loss of order, since the check expects none in particular.",
  ].filter((line) => line !== false);
}

/** An error that converges everywhere but in one zone, or that is a spike. */
function placeOfError({ levels, domain, study }: Lab): Finding | undefined {
  const [coarse, fine] = levels.slice(-2);
  const { largest, rms, zones } = fine.profile;
  const orderIn = (zone: string): number => zoneOrder(coarse.profile, fine.profile, coarse.size / fine.size, zone);
  const isSpike = Math.abs(largest.value) > 5 * rms;
  const worst = Object.keys(zones).sort((a, b) => zones[b] - zones[a])[0];
  const isEdge =
    worst !== "interior" &&
    orderIn(worst) < orderIn("interior") - 0.3 &&
    orderIn("interior") > study.watched[0].order - 0.3;
  if (!isSpike && !isEdge) return undefined;
  const side = domain.sides.find(
    ({ axis, end }) => Math.abs(largest.at[axis] - (end ? domain.high : domain.low)[axis]) < 2 * domain.widths[axis],
  );
  const place = placeText(largest.at, domain.axes);
  if (!side && worst !== "other")
    return {
      cause: "local",
      message: `perhaps the fault is confined to ${place}, where the error stands out`,
      confirmed: false,
      at: largest.at,
    };
  const at = largest.at.map((x, d) => (d === side?.axis ? domain.middleOf(side)[d] : x));
  return {
    cause: "boundary",
    message: `perhaps the boundary is treated wrongly near ${place}, where the error stands out`,
    confirmed: false,
    at,
  };
}

function lossFindings({ law, losses }: Inquiry, { domain, study }: Lab): Finding[] {
  if (law === 0) return [];
  const refined =
    study.written.spec.in === "time" || Object.keys(study.written.spec.refine ?? {}).join() === "dt" ? "time" : "space";
  const alone = (losses ?? []).map(({ step, names, order }) => ({
    step,
    text: `with ${names.join(" and ")} varied alone, the order is ${order.toFixed(2)}`,
  }));
  const only =
    domain.time === undefined || refined === "time"
      ? [{ step: refined, text: `the error shrinks with order ${law}` }]
      : [];
  return (alone.length > 0 ? alone : only).map(({ step, text }) => ({
    cause: `${step as "space" | "time"}-order`,
    message: `perhaps the scheme is of low order in ${step}: ${text}`,
    confirmed: false,
  }));
}

function leadsOf(inquiry: Inquiry, lab: Lab, roles: Roles): Finding[] {
  const fitted = leadFindings(inquiry.leads);
  const isClose = inquiry.leads.some((lead) => scoreOf(lead) < 0.15);
  const place = placeOfError(lab);
  const ignored = roles.ignored.filter(
    (name) => !inquiry.own.scene.setup.run.manufactured?.pde || !/^(f_mass|charge)$/.test(name),
  );
  const rates = ignored.filter((name) => /^dt\(\w+\)$/.test(inquiry.own.equation.texts.get(name) ?? ""));
  const unusedOf = (names: readonly string[], cause: Finding["cause"], what: string): Finding[] =>
    names.map((term) => ({
      cause,
      message: `perhaps ${what} ${term} is missing: the solver's result does not change with it`,
      confirmed: false,
      term,
      factor: 0,
    }));
  const unused = unusedOf(
    ignored.filter((name) => !rates.includes(name)),
    "source",
    "the source",
  );
  const general = [...(place ? [place] : []), ...(isClose ? [] : lossFindings(inquiry, lab))];
  const all = [
    ...unusedOf(rates, "initial", "the initial rate"),
    ...(roles.sources.length === 0 ? unused : []),
    ...(isClose ? [...fitted, ...general] : [...general, ...fitted]),
    ...(roles.sources.length > 0 ? unused : []),
  ];
  return all.filter(
    (finding, k) => fitted.includes(finding) || !all.slice(0, k).some(({ cause }) => cause === finding.cause),
  );
}

function ruledOut(inquiry: Inquiry, lab: Lab, roles: Roles): string {
  const tried = [
    inquiry.own.equation.terms.length > 0 && "a wrong factor or a low order in a term",
    roles.sources.length > 0 && "a wrong factor or shift of a source",
    roles.data.length > 0 && `wrong boundary${lab.domain.time === undefined ? "" : " or initial"} data`,
    lab.domain.time !== undefined && "a field of another time",
    roles.sources.length > 0 && "a fault in one region",
  ].filter(Boolean);
  return tried.length > 0
    ? `none of these fits the error: ${tried.join("; ")}`
    : "nothing that the solver is handed can be changed, so nothing is ruled out";
}

/** `result` is that of `failing`, and no pass. */
export async function diagnoseCase(
  failing: Case,
  result: CaseResult,
  allChecks: readonly Check[],
  examiner: Examiner,
  pace: Pace,
): Promise<Diagnosis> {
  const notTried: string[] = [];
  const ended = (...findings: Finding[]): Diagnosis => ({ findings, notTried });
  let leads = (): Finding[] => [];
  try {
    if (result.verdict === "error") return ended(await whyNoResult(failing, result, examiner));
    const study = studyOf(failing, allChecks);
    if (typeof study === "string")
      return { findings: [unknown("nothing could be tried")], notTried: [`any cause, since ${study}.`] };
    const judged = await examiner.judge(study.written, profileRequests(study).flat());
    const levels = judged.evidence?.find((item) => item.type === "convergence")?.levels ?? [];
    if (judged.verdict === "error" || levels.length < 2)
      return ended(unknown(`there are no two levels to compare: ${judged.message}`));
    if (study.isMadeUp && judged.verdict === "pass")
      return ended(
        unknown(
          `the error falls with order ${Number(judged.value).toFixed(2)} as the mesh is refined, so no mistake in the problem shows; the bound may be too tight for this mesh, or the order too low`,
        ),
      );
    const lab = new Lab(study, judged, examiner, rungsOf(study.written)[0].scenario.setup().isTimed);
    const roles = await rolesOf(lab);
    const inquiry = new Inquiry(lab, roles, failing, pace);
    notTried.push(...whatIsMissing(lab, roles, inquiry));
    leads = () => leadsOf(inquiry, lab, roles);
    if (!(await inquiry.survey())) {
      const sentence = `on the whole the error falls at the expected order, so the solver solves the suite's problem; the levels may be too coarse, or the measure may not suit the file (${result.message})`;
      return ended(...[placeOfError(lab) ?? []].flat(), unknown(sentence));
    }
    const fixed = inquiry.law === 0 ? await fixedStep(lab) : undefined;
    if (fixed) return ended(fixed);
    const found = (await inquiry.pursue()) ?? leads();
    return ended(...(found.length > 0 ? found : [unknown(ruledOut(inquiry, lab, roles))]));
  } catch (error) {
    if (!(error instanceof Aborted)) throw error;
    notTried.push("the rest, since the time ran out; give a larger --budget.");
    const found = leads();
    return ended(...(found.length > 0 ? found : [unknown("the time ran out before anything was found")]));
  }
}
