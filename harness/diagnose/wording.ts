// From hypotheses to findings.
import type { Finding } from "../../reports/diagnosis.js";
import type { CaseResult } from "../../reports/record.js";
import type { Hypothesis, Search } from "./search.js";
import type { Meaning } from "./suspects/suspect.js";

/** A hypothesis that no study has borne out. */
export interface Lead {
  readonly meanings: readonly Meaning[];
  readonly residual: number;
  /** The number of sizes that were fitted. */
  readonly freedom: number;
  /** The number of manufactured solutions on which it was fitted. */
  readonly solutions: number;
}

/** A hypothesis with which the order came back. */
export interface Borne extends Hypothesis {
  readonly result: CaseResult;
  /** If it also held for the second manufactured solution, the share of that error which it left. */
  readonly left?: number;
}

const MOST_LEADS = 4;

/** One for each mistake, the largest first. */
function meaningsOf({ members, family }: Hypothesis, search: Search): Meaning[] {
  const all = members
    .toSorted((a, b) => search.effectOf(b) - search.effectOf(a))
    .flatMap((member) => search.meaningsOf(member, members)[0] ?? []);
  if (family?.endsWith("-order")) {
    const { cause, shrinksIn } = all[0];
    return [
      {
        cause,
        shrinksIn,
        message: `the scheme is only of order ${members[0].law} in ${shrinksIn}`,
        identity: cause,
        rank: 5,
        allowance: all[0].allowance,
      },
    ];
  }
  return distinct(all).map((meaning) => {
    const isMixed = all.filter(({ identity }) => identity === meaning.identity).length > 1 && members[0].law === 0;
    return isMixed
      ? { ...meaning, factor: undefined, message: meaning.message.replace(/ (are|have|belong) .*/, " are wrong") }
      : meaning;
  });
}

export const identityOf = (hypothesis: Hypothesis, search: Search): string =>
  meaningsOf(hypothesis, search)
    .map(({ identity }) => identity)
    .sort()
    .join();

export const leadOf = (hypothesis: Hypothesis, search: Search, solutions: number): Lead => ({
  meanings: meaningsOf(hypothesis, search),
  residual: hypothesis.residual,
  freedom: hypothesis.members.length,
  solutions,
});

const findingOf = ({ cause, message, term, factor, at }: Meaning, confirmed = false): Finding => ({
  cause,
  message,
  confirmed,
  term,
  factor,
  at,
});

const asLead = (meaning: Meaning, reason: string): Finding => ({
  ...findingOf(meaning),
  message: `perhaps ${meaning.message}; ${reason}`,
});

function studyText({ evidence = [], message }: CaseResult): string {
  const study = evidence.find((item) => item.type === "convergence");
  const order = study?.observed ?? study?.orders.at(-1);
  if (!study || typeof order !== "number") return message;
  const [first, last] = study.judged ?? [study.levels.length - 2, study.levels.length - 1];
  return `the order is ${order.toFixed(2)} on levels ${first + 1}-${last + 1}`;
}

/** A mistake is confirmed only if every rival has it too. */
export function confirmedFindings(best: Borne, rivals: readonly Hypothesis[], search: Search): Finding[] {
  const { result, left } = best;
  const ranked = [best, ...rivals].map((hypothesis) => meaningsOf(hypothesis, search));
  const [own] = ranked;
  const isCertain = ({ identity }: Meaning): boolean =>
    ranked.every((meanings) => meanings.some((other) => other.identity === identity));
  const allowance = own.length > 1 ? "with all of these allowed for" : (own[0].allowance ?? "with that allowed for");
  const confirmation = `${allowance}, ${studyText(result)}${left !== undefined ? "; the same holds for a second manufactured solution" : ""}.`;
  const certain = own.filter(isCertain).map((meaning) => ({ ...findingOf(meaning, true), confirmation }));
  const plainness = (meanings: readonly Meaning[]): number => meanings.reduce((sum, { rank }) => sum + rank, 0);
  // Of those that fit equally well, the plainest comes first.
  const isEqual = (_: unknown, k: number): boolean => [best, ...rivals][k].residual < 1.2 * best.residual + 1e-4;
  const open = [...ranked.filter(isEqual).sort((a, b) => plainness(a) - plainness(b)), ...ranked]
    .flat()
    .filter((meaning) => !isCertain(meaning));
  const twins = best.members.flatMap((member) => {
    const [first, ...others] = search.meaningsOf(member, best.members);
    return best.family ? [] : others.filter(({ cause, rank }) => cause !== first.cause && rank < 4).slice(0, 1);
  });
  const leads = [
    ...distinct(open).map((meaning) => asLead(meaning, "the order comes back with it, but also with another of these")),
    ...distinct(twins).map((meaning) => ({
      ...findingOf(meaning),
      message: `or, which no run can tell from it: ${meaning.message}`,
    })),
  ];
  return [...certain, ...leads.slice(0, MOST_LEADS + 2)];
}

const distinct = (meanings: readonly Meaning[]): Meaning[] =>
  meanings.filter(({ identity }, k) => meanings.findIndex((other) => other.identity === identity) === k);

/** More freedom always fits better, and two solutions are harder to fit than one. */
export const scoreOf = ({ residual, freedom, solutions }: Lead): number =>
  (residual + 0.003) * freedom ** 0.9 * (solutions > 1 ? 0.6 : 1);

/** The leads that are worth a user's time, the likeliest first. */
export function leadFindings(leads: readonly Lead[]): Finding[] {
  const isPlain = ({ meanings }: Lead): boolean => meanings.length === 1 || meanings.every(({ rank }) => rank < 6);
  const ranked = leads.filter(isPlain).sort((a, b) => scoreOf(a) - scoreOf(b));
  const good = ranked.filter((lead) => scoreOf(lead) < Math.min(0.6, 2 * scoreOf(ranked[0])) && lead.residual < 0.35);
  const all = good.flatMap(({ meanings, residual }) =>
    meanings.map((meaning) => ({
      ...meaning,
      residual,
      partners: meanings.filter((other) => other !== meaning).map(({ cause }) => cause),
    })),
  );
  return (distinct(all) as typeof all).slice(0, MOST_LEADS).map((meaning) => {
    const share = `${Math.floor(100 * (1 - meaning.residual))}% of the error`;
    return asLead(
      meaning,
      `${meaning.partners.length > 0 ? `with a mistake of the kind ${meaning.partners.join(" and ")}, ` : ""}that would account for ${share}, but no study has confirmed it`,
    );
  });
}
