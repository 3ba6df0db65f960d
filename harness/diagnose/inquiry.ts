// Puts forward hypotheses, and tries each by a further study.
import { euclideanNorm } from "../../kernels/core/linear/dense.js";
import type { Finding } from "../../reports/diagnosis.js";
import type { CaseResult } from "../../reports/record.js";
import type { Case } from "../checks/plan.js";
import { type Contrast, contrastsOf, joined } from "./contrast.js";
import type { Lab, Vector } from "./lab.js";
import { Lineup, type Member } from "./lineup.js";
import { locate } from "./locate.js";
import type { Roles } from "./roles.js";
import { type Hypothesis, type Observations, Search } from "./search.js";
import { type Loss, lossesOf } from "./separate.js";
import { settle } from "./settle.js";
import { generalSolution, secondSolution } from "./solutions.js";
import type { Suspect } from "./suspects/suspect.js";
import { type Borne, confirmedFindings, identityOf, type Lead, leadOf } from "./wording.js";

/** A hypothesis that leaves more of the error than this is not worth a study. */
const PLAUSIBLE = 0.35;
/** One more member must cut what is left by this factor. */
const WORTH_A_MEMBER = 3;
/** A rival leaves at most this many times what the best leaves, and this share more. */
const [RIVAL_FACTOR, RIVAL_MARGIN] = [2, 1e-3];
/** About how many probes a round takes. */
const PROBES = 45;

/** On a coarser mesh, extrapolation leaves too much of the scheme's own error. */
const FEWEST_CELLS = 14;
const MOST_STUDIED = 3;

/** A study that wavers a little at the expected order, or has nearly risen to it, has shown that order too. */
function showsOrder({ verdict, evidence = [] }: CaseResult): boolean {
  const study = evidence.find((item) => item.type === "convergence");
  const orders = study?.orders.slice(-2) ?? [];
  const [before, last] = orders.map((order) => Number(study?.expected) - Number(order));
  const isNear = Math.max(before, last) <= 0.1 || (last <= 0.15 && last < before);
  return verdict === "pass" || (verdict === "inconclusive" && isNear);
}

export interface Pace {
  readonly jobs: number;
  /** What one round of probes may take. */
  readonly seconds: number;
}

export class Inquiry {
  private readonly standing: Lead[] = [];
  /** What fits the suite's solution alone may do so by chance, and a round with the second has the last word on it. */
  private readonly provisional: Lead[] = [];
  private isOverruled = false;
  losses?: readonly Loss[];
  law = 0;
  readonly own: Lineup;
  private readonly contrasts: readonly Contrast[];
  private readonly probing: Contrast;
  private readonly general: Lineup;
  private readonly second?: Lineup;
  private trend: Observations["trend"] = [];
  private readonly refuted = new Set<string>();
  /** The best of a round in which the solver proved nonlinear. */
  private nonlinear?: Hypothesis;
  private bestResidual = Infinity;

  /** `asked` is the check that must pass in the end. */
  constructor(
    private readonly lab: Lab,
    private readonly roles: Roles,
    private readonly asked: Case,
    pace: Pace,
  ) {
    this.contrasts = contrastsOf(lab);
    const isResolved = ({ finest }: Contrast): boolean =>
      lab.domain.axes.every((d) => lab.domain.length(d) / finest.profile.extent.widths[d] > FEWEST_CELLS);
    const usable = this.contrasts.filter((contrast) => isResolved(contrast) || contrast === this.finest);
    const cheapest = Math.min(...usable.map(({ seconds }) => seconds));
    const isAffordable = ({ seconds }: Contrast): boolean =>
      (PROBES * seconds) / pace.jobs < pace.seconds || seconds < 1.4 * cheapest;
    this.probing = usable.findLast(isAffordable) as Contrast;
    lab.resolveOn(this.probing.levels[0]);
    this.own = new Lineup(lab, roles, {});
    const [second, general] = [secondSolution, generalSolution].map((make) => make(this.own.scene.setup, lab.domain));
    this.general = general ? new Lineup(lab, roles, general) : this.own;
    this.second = second && this.own.equation.sources.length > 0 ? new Lineup(lab, roles, second) : undefined;
  }

  /** A solver that takes no data cannot be given another solution, unless its own data happen to suit that. */
  private get isSecondSound(): boolean {
    return this.second !== undefined && this.roles.data.length > 0;
  }

  /** From the rounds so far. */
  get leads(): readonly Lead[] {
    return [...this.standing, ...(this.isOverruled ? [] : this.provisional)];
  }

  private get finest(): Contrast {
    return this.contrasts[this.contrasts.length - 1];
  }

  /** Finds how the error shrinks. False if it shrinks as it should, as far as moments show. */
  async survey(): Promise<boolean> {
    const { lab, own } = this;
    await own.momentsOn(lab.levels, []);
    const trend = [];
    for (const contrast of this.contrasts.slice(-2))
      trend.push({ contrast, error: (await own.errorOf(contrast)) as Vector });
    this.trend = trend;
    const [coarse, fine] =
      trend.length > 1
        ? trend.map(({ contrast, error }) => [contrast.finest.size, euclideanNorm(error)])
        : lab.levels.slice(-2).map(({ size, profile }) => [size, profile.rms]);
    const law = Math.log(coarse[1] / fine[1]) / Math.log(coarse[0] / fine[0]);
    const { order } = own.scene;
    this.law = Math.max(0, Math.min(Math.ceil(order - 1.3), Math.round(law)));
    if (this.law > 0) this.losses = await lossesOf(lab, lab.levels.indexOf(this.probing.finest));
    return law < order - 0.2;
  }

  /** Rounds of growing cost, until one confirms a hypothesis. */
  async pursue(): Promise<Finding[] | undefined> {
    const { own, second } = this;
    const both = second ? [own, second] : [own];
    let found = await this.round([own], false);
    if (second) found ??= await this.round(both, false);
    for (let count = 0; count < 2 && this.nonlinear; count++)
      found ??= await this.round(both, false, this.nonlinear.members);
    found ??= await this.round([own], true);
    if (!found) this.standing.push(...(await locate(this.lab, own, this.probing, this.finest)));
    return found;
  }

  private async round(
    lineups: readonly Lineup[],
    isThorough: boolean,
    around: readonly Member[] = [],
  ): Promise<Finding[] | undefined> {
    const { probing: contrast, own, trend, law, losses } = this;
    const suspectsOf = ({ usual, further }: Lineup): readonly Suspect[] =>
      isThorough ? [...usual, ...further] : usual;
    const [errors, responses] = [[] as Vector[], [] as Observations["responses"][number][]];
    this.nonlinear = undefined;
    for (const lineup of lineups) {
      const error = await lineup.errorOf(contrast, around);
      if (!error) return undefined;
      errors.push(error);
      responses.push(await lineup.responses(contrast.levels, suspectsOf(lineup), around));
    }
    const raw = joined((await own.momentsOn([contrast.finest], around))?.[0] ?? []);
    const losing = losses?.length ? losses.map(({ step }) => step) : undefined;
    const search = new Search(
      { contrast, errors, raw, responses, around, trend, law, losing },
      own,
      this.general,
      suspectsOf(own),
    );
    const [singles, ...others] = search.hypotheses();
    const ranks = [await this.reranked(singles, search, lineups), ...others];
    const isProvisional = ({ members, family }: Hypothesis): boolean =>
      lineups.length === 1 && !family && members.every(({ key }) => own.usual.some((suspect) => suspect.key === key));
    for (const hypothesis of ranks.flatMap((list) => list.slice(0, 8)))
      (isProvisional(hypothesis) ? this.provisional : this.standing).push(leadOf(hypothesis, search, lineups.length));
    this.isOverruled ||= lineups.length > 1 && this.isSecondSound;
    let toBeat = PLAUSIBLE * WORTH_A_MEMBER;
    for (const [k, list] of ranks.entries()) {
      const [best] = list;
      if (!best || best.residual * WORTH_A_MEMBER > toBeat) continue;
      toBeat = best.family ? toBeat : best.residual;
      const identity = identityOf(best, search);
      const isRival = (other: Hypothesis): boolean =>
        other.residual < RIVAL_FACTOR * best.residual + RIVAL_MARGIN && identityOf(other, search) !== identity;
      const rivals = list.filter(isRival);
      // Only the second solution can settle it.
      if (rivals.length > 0 && lineups.length === 1 && this.second && !isThorough) return undefined;
      const found = await this.studyAll(best, rivals, search, k);
      if (found) return found;
    }
    return undefined;
  }

  /** Where the solver is nonlinear, the best few are ranked by what real runs leave. */
  private async reranked(
    singles: readonly Hypothesis[],
    search: Search,
    lineups: readonly Lineup[],
  ): Promise<readonly Hypothesis[]> {
    const errorOf = async (members: readonly Member[]): Promise<Vector | undefined> => {
      const parts = await Promise.all(lineups.map((lineup) => lineup.errorOf(this.probing, members)));
      return parts.includes(undefined) ? undefined : joined(parts as Vector[]);
    };
    const [best] = singles;
    const whole = euclideanNorm((await errorOf([])) ?? search.target);
    const left = best && (await errorOf(best.members));
    if (!best || (left && Math.abs(euclideanNorm(left) / whole - best.residual) < 0.1 * best.residual + 1e-3))
      return singles;
    const settled: Hypothesis[] = [];
    for (const { members } of singles.filter(({ residual }) => residual < 3 * best.residual + 0.1).slice(0, 4)) {
      const found = await settle(
        members,
        members.map(({ key, law }) => search.columnOf(key, law)),
        errorOf,
      );
      settled.push({ members: found.members, residual: found.rest / whole });
    }
    settled.sort((a, b) => a.residual - b.residual);
    if (settled[0].residual < 0.7 * this.bestResidual && settled[0].residual < 0.9) this.nonlinear = settled[0];
    if (lineups.length > 1) this.bestResidual = Math.min(this.bestResidual, settled[0].residual);
    return settled;
  }

  /** The members with which the check passes, sized on its finest levels, and its result then. */
  private async allowFor(
    { members: start, family: isFamily }: Hypothesis,
    search: Search,
  ): Promise<{ members: readonly Member[]; result: CaseResult } | undefined> {
    const { own, finest, lab } = this;
    const columns = start.map(({ key, law }) => search.estimatedColumn(key, law, finest));
    const whole = euclideanNorm((await own.errorOf(finest)) as Vector);
    const variants = Math.max(...start.map(({ key }) => own.get(key)?.variants?.length ?? 0));
    for (const variant of [undefined, ...Array(variants).keys()]) {
      const { members, rest } = await settle(
        start.map((member) => ({ ...member, variant })),
        columns,
        (trial) => own.errorOf(finest, trial),
      );
      if (rest > PLAUSIBLE * whole) return undefined;
      const changeAt = (size: number): ReturnType<Lineup["correction"]> => own.correction(members, size);
      const result = await lab.judge({}, changeAt);
      const isMet = !lab.study.isMadeUp || (await lab.judge({}, changeAt, this.asked)).verdict === "pass";
      if (showsOrder(result) && isMet) {
        const left = euclideanNorm(joined((await own.momentsOn([finest.finest], members))?.[0] ?? []));
        return members.length === 1 || isFamily || search.allMatter(members, left) ? { members, result } : undefined;
      }
      if (rest > 0.1 * whole) return undefined;
    }
    return undefined;
  }

  /** The share of the second solution's error that the same members leave; undefined if they do not account for it. */
  private async leftOfSecond(members: readonly Member[]): Promise<number | undefined> {
    const { second, finest, lab } = this;
    if (!second) return undefined;
    const result = await lab.judge(second.problem, (size) => second.correction(members, size));
    const [before, after] = [await second.errorOf(finest), await second.errorOf(finest, members)];
    // A mistake may break the solver outright on this rougher solution.
    if (!before) return showsOrder(result) ? 0 : undefined;
    const left = after ? euclideanNorm(after) / euclideanNorm(before) : Infinity;
    return left < (showsOrder(result) ? 0.3 : 0.02) ? left : undefined;
  }

  /** The hypothesis with the sizes at which the order comes back, if that holds beyond this one solution. */
  private async study(hypothesis: Hypothesis, search: Search, extraMembers: number): Promise<Borne | undefined> {
    const { members, residual } = hypothesis;
    const causes = new Set(members.map((member) => search.meaningsOf(member, members)[0]?.cause));
    if (extraMembers > 1 && causes.size > 1 && residual > 0.01) return undefined;
    const key = members
      .map((member) => `${member.key} ${member.law}`)
      .sort()
      .join();
    if (this.refuted.has(key)) return undefined;
    const allowed = await this.allowFor(hypothesis, search);
    const left = allowed && (await this.leftOfSecond(allowed.members));
    const standsAlone = !this.isSecondSound && extraMembers === 0 && residual < 0.05;
    if (allowed && (left !== undefined || standsAlone)) return { ...hypothesis, ...allowed, left };
    this.refuted.add(key);
    return undefined;
  }

  /** A rival stays one unless its own study fails, or it is clearly worse than one that holds. */
  private async studyAll(
    best: Hypothesis,
    rivals: readonly Hypothesis[],
    search: Search,
    extraMembers: number,
  ): Promise<Finding[] | undefined> {
    const all = [best, ...rivals];
    const distinct = all.filter(
      (one, k) => all.findIndex((other) => identityOf(other, search) === identityOf(one, search)) === k,
    );
    const borne: Borne[] = [];
    for (const hypothesis of distinct.slice(0, MOST_STUDIED))
      borne.push(...[(await this.study(hypothesis, search, extraMembers)) ?? []].flat());
    const least = Math.min(...borne.map(({ left = Infinity }) => left));
    const [first, ...others] = borne.filter(({ left = Infinity }) => left <= WORTH_A_MEMBER * least + RIVAL_MARGIN);
    const unstudied = distinct
      .slice(MOST_STUDIED)
      .filter(({ residual }) => residual < 1.3 * first?.residual + RIVAL_MARGIN);
    return first && confirmedFindings(first, [...others, ...unstudied], search);
  }
}
