// Finds the suspects, alone or together, whose responses cancel the error.
import { addScaled, euclideanNorm } from "../../kernels/core/linear/dense.js";
import { type Contrast, joined } from "./contrast.js";
import type { Vector } from "./lab.js";
import { cancel } from "./least-squares.js";
import type { Lineup, Member, Response } from "./lineup.js";
import type { Step } from "./separate.js";
import type { Meaning, Suspect } from "./suspects/suspect.js";

export interface Hypothesis {
  readonly members: readonly Member[];
  /** The share of the error that it leaves. */
  readonly residual: number;
  /** Its members are one mistake of no particular shape. */
  readonly family?: string;
}

/** What the runs have shown. The lists have an entry for each manufactured solution, the suite's first. */
export interface Observations {
  readonly contrast: Contrast;
  readonly errors: readonly Vector[];
  /** Under the suite's solution, on the contrast's finest level and not extrapolated. */
  readonly raw: Vector;
  readonly responses: readonly ReadonlyMap<string, Response>[];
  /** The members that the runs already made up for. */
  readonly around: readonly Member[];
  /** The suite's solution's error under the two finest contrasts, from which the laws come. */
  readonly trend: readonly { readonly contrast: Contrast; readonly error: Vector }[];
  /** The power of the step with which the whole error shrinks. */
  readonly law: number;
  /** Where that is known, the steps that lose the order. */
  readonly losing?: readonly Step[];
}

const MATTERS = 0.5;
const KEPT = { singles: 30, pairs: 40, triples: 10 };

export class Search {
  readonly target: Vector;
  /** One suspect of each class of twins, with the others and how many of each make one of it. */
  private readonly classes = new Map<string, { suspect: Suspect; ratio: number }[]>();
  private readonly columns = new Map<string, Vector>();

  /** Under the solution of `general`, only suspects that are truly the same look alike. */
  constructor(
    private readonly seen: Observations,
    private readonly lineup: Lineup,
    general: Lineup,
    private readonly suspects: readonly Suspect[],
  ) {
    this.target = joined(seen.errors);
    for (const { key, amount, law } of seen.around) addScaled(this.target, -amount, this.columnOf(key, law));
    const noise = 1e-7 * euclideanNorm(this.target);
    for (const suspect of suspects) {
      const own = general.get(suspect.key);
      if (!own || !seen.responses.every((known) => known.has(suspect.key))) continue;
      if (euclideanNorm(this.columnOf(suspect.key, 0)) * suspect.probe < Math.max(noise, 1e-10)) continue;
      const twin = [...this.classes.keys()]
        .map((key) => ({ key, ratio: general.ratioOf(general.get(key) as Suspect, own) }))
        .find(({ ratio }) => ratio);
      if (twin) this.classes.get(twin.key)?.push({ suspect, ratio: twin.ratio as number });
      else this.classes.set(suspect.key, [{ suspect, ratio: 1 }]);
    }
  }

  columnOf(key: string, law: number): Vector {
    const { contrast, responses, errors } = this.seen;
    const parts = (): Vector[] =>
      responses.map((known, k) =>
        known.has(key) ? contrast.of(known.get(key) as Response, law) : errors[k].map(() => 0),
      );
    const column = this.columns.get(`${law} ${key}`) ?? joined(parts());
    this.columns.set(`${law} ${key}`, column);
    return column;
  }

  /** Under another contrast and the suite's solution, as if every level responded like the finest that was probed. */
  estimatedColumn(key: string, law: number, contrast: Contrast): Vector {
    const response = this.seen.responses[0].get(key)?.at(-1) as readonly Vector[];
    return contrast.of(
      contrast.levels.map(() => response),
      law,
    );
  }

  /** Each member's law, from how its amount falls between the two finest contrasts. */
  private lawsOf(keys: readonly string[]): number[] {
    const { trend, law, around } = this.seen;
    if (keys.length === 1 || trend.length < 2 || around.length > 0)
      return keys.map((key) => around.find((member) => member.key === key)?.law ?? law);
    const [coarse, fine] = trend.map(
      ({ contrast, error }) =>
        cancel(
          keys.map((key) => this.estimatedColumn(key, 0, contrast)),
          error,
        ).amounts,
    );
    const ratio = trend[0].contrast.finest.size / trend[1].contrast.finest.size;
    const highest = Math.max(0, Math.ceil(this.lineup.scene.order - 1.3));
    return keys.map((_, k) =>
      Math.min(highest, Math.max(0, Math.round(Math.log(Math.abs(coarse[k] / fine[k])) / Math.log(ratio)) || 0)),
    );
  }

  /** The meanings of a member and its twins, the likeliest first. */
  meaningsOf(member: Member, members: readonly Member[]): (Meaning & { member: Member })[] {
    const twins = [...this.classes.values()].find((all) => all.some(({ suspect }) => suspect.key === member.key)) ?? [];
    const own = twins.find(({ suspect }) => suspect.key === member.key)?.ratio ?? 1;
    const scaling = members.find(
      (other) => other !== member && other.law === 0 && this.lineup.get(other.key)?.scalesSources,
    );
    const { losing } = this.seen;
    return twins
      .flatMap(({ suspect, ratio }) => {
        const twin = { ...member, key: suspect.key, amount: (member.amount * ratio) / own };
        const meaning = suspect.meaning({ ...twin, sourceScale: 1 + (scaling?.amount ?? 0) });
        const isRuledOut = member.law > 0 && meaning?.shrinksIn && losing && !losing.includes(meaning.shrinksIn);
        return meaning && !isRuledOut ? [{ ...meaning, member: twin }] : [];
      })
      .sort((a, b) => a.rank - b.rank);
  }

  private responseOf(key: string): Vector {
    return joined(this.seen.responses[0].get(key)?.at(-1) ?? []);
  }

  /** The size of the scheme's own error on the finest level, if the members are all that is wrong. */
  private ownError(members: readonly Member[]): number {
    const { raw, around, contrast } = this.seen;
    const [rest, { size }] = [raw.slice(), contrast.finest];
    for (const { key, amount, law } of members) addScaled(rest, amount * size ** law, this.responseOf(key));
    for (const { key, amount, law } of around) addScaled(rest, -amount * size ** law, this.responseOf(key));
    return euclideanNorm(rest) / size ** this.lineup.scene.order;
  }

  /** On the finest level. */
  effectOf({ key, amount }: Member): number {
    return Math.abs(amount) * euclideanNorm(this.responseOf(key));
  }

  /** A member whose effect is small beside the scheme's own error only fits that error. */
  allMatter(members: readonly Member[], ownError: number): boolean {
    return members.every((member) => this.effectOf(member) > MATTERS * ownError);
  }

  /** With the laws that the trend shows, or with one law for all, whichever fits better. */
  private bestOf(keys: readonly string[]): Hypothesis[] {
    const found = [this.lawsOf(keys), keys.map(() => this.seen.law)].flatMap((laws) => this.hypothesisOf(keys, laws));
    return found.length === 2 && found[1].residual < 0.7 * found[0].residual ? [found[1]] : found.slice(0, 1);
  }

  private hypothesisOf(keys: readonly string[], laws: readonly number[], family?: string): Hypothesis[] {
    const { amounts, residual } = cancel(
      keys.map((key, k) => this.columnOf(key, laws[k])),
      this.target,
      family ? 0.02 : 1e-3,
    );
    const fitted = keys
      .map((key, k) => ({ key, amount: amounts[k], law: laws[k] }))
      .filter(({ amount }) => !family || amount !== 0);
    const members = fitted.flatMap((member) =>
      member.amount === 0 ? [] : (this.meaningsOf(member, fitted)[0]?.member ?? []),
    );
    const isSound = family !== undefined || members.length === 1 || this.allMatter(members, this.ownError(members));
    return members.length === fitted.length && members.length > 0 && isSound ? [{ members, residual, family }] : [];
  }

  /** The best with one member, with two and with three, and each family; every list from the best down. */
  hypotheses(): Hypothesis[][] {
    const keys = [...this.classes.keys()];
    const best = (sets: readonly string[][], count: number): string[][] =>
      sets
        .map((set) => ({
          set,
          ...cancel(
            set.map((key) => this.columnOf(key, this.seen.law)),
            this.target,
          ),
        }))
        .filter(({ set, rank }) => rank === set.length)
        .sort((a, b) => a.residual - b.residual)
        .slice(0, count)
        .map(({ set }) => set);
    const singles = best(
      keys.map((key) => [key]),
      KEPT.singles,
    );
    const pairs = best(
      keys.flatMap((a, k) => keys.slice(0, k).map((b) => [b, a])),
      4 * KEPT.pairs,
    );
    const extended = pairs.slice(0, KEPT.pairs).flatMap((pair) => keys.map((key) => [...pair, key].sort()));
    const triples = best([...new Map(extended.map((set) => [`${set}`, set])).values()], 4 * KEPT.triples);
    const families = [...new Set(this.suspects.flatMap(({ family }) => family ?? []))].flatMap((family) => {
      const own = [...this.classes.values()].flatMap(
        (twins) => twins.find(({ suspect }) => suspect.family === family)?.suspect.key ?? [],
      );
      return this.hypothesisOf(
        own,
        own.map(() => this.seen.law),
        family,
      );
    });
    return [...[singles, pairs, triples].map((sets) => sets.flatMap((set) => this.bestOf(set))), families].map((list) =>
      list.sort((a, b) => a.residual - b.residual),
    );
  }
}
