// Runs a study's solver with changed data, and returns its error as moments.
import { tuples } from "../../kernels/core/cells/shape.js";
import type { Expr } from "../../kernels/core/formula/expression.js";
import type { Parameters } from "../../kernels/core/solver.js";
import type { CaseResult } from "../../reports/record.js";
import { judgeCase, planCase } from "../checks/kinds.js";
import { rungsOf } from "../checks/levels.js";
import type { Case } from "../checks/plan.js";
import type { ErrorProfile } from "../measure/error-profile.js";
import type { MomentBasis } from "../measure/moments.js";
import { attempt } from "../run/attempt.js";
import type { Request, RunPool } from "../run/pool.js";
import { handedOf } from "../suite/handed.js";
import type { Experiment, Scenario } from "../suite/scenario.js";
import type { RunSpec } from "../suite/setup.js";
import { Domain } from "./domain.js";
import type { Study } from "./study.js";

export type Vector = Float64Array;

/** What is added to each function that the solver is handed, and how much later the truth is taken. */
export interface Change {
  readonly added: ReadonlyMap<string, Expr>;
  readonly lag?: number;
}

export interface Level {
  readonly scenario: Scenario;
  /** As a share of the finest level's. */
  readonly size: number;
  readonly seconds: number;
  readonly profile: ErrorProfile;
}

export interface Trial {
  readonly scenario: Scenario;
  readonly change?: Change;
}

/** The budget is spent, or the user has interrupted. */
export class Aborted extends Error {}

/** The most sines along an axis, in one, two and three dimensions. */
const MOST_WAVES = [20, 10, 6];
const FEWEST_WAVES = 6;

const handing = (change?: Change): Experiment["hand"] =>
  change ? () => handedOf(change.added, change.lag) : undefined;

/** Judges cases on one pool, so that no run is made twice. */
export class Examiner {
  constructor(
    readonly pool: RunPool,
    private readonly out: string,
    private readonly signal?: AbortSignal,
  ) {}

  async complete(requests: readonly Request[]): Promise<void> {
    await this.pool.complete(requests);
    if (this.signal?.aborted) throw new Aborted();
  }

  /** `more` are read from the same runs. */
  async judge(written: Case, more: readonly Request[] = [], plan = planCase(written)): Promise<CaseResult> {
    const { pool, out } = this;
    await this.complete([...plan.requests, ...more]);
    const { next: _, ...result } = await judgeCase(written, plan, {
      read: pool.read,
      recall: (request) => pool.recall(request),
      secondsOf: (requests) => pool.secondsOf(requests),
      renderer: () => Promise.reject(new Error("a diagnosis draws no field")),
      out,
    });
    return result;
  }
}

export const profileRequests = ({ written, watched }: Study): Request[][] =>
  rungsOf(written).map(({ scenario }) =>
    watched.map(({ order: _, ...subject }) => ({
      run: scenario.setup().run,
      reading: { type: "profile", ...subject, drawn: false },
    })),
  );

export class Lab {
  readonly domain: Domain;
  /** From coarse to fine. */
  readonly levels: readonly Level[];
  /** The largest size of each watched field. */
  readonly scales: readonly number[];
  private basis: MomentBasis;

  /** `result` is the study's, judged with its `profileRequests`. */
  constructor(
    readonly study: Study,
    result: CaseResult,
    readonly examiner: Examiner,
    isTimed: boolean,
  ) {
    const { pool } = examiner;
    const [rungs, requests] = [rungsOf(study.written), profileRequests(study)];
    const judged = result.evidence?.find((item) => item.type === "convergence")?.levels ?? [];
    // Under self-convergence the finest level has no entry, and the ratio is constant.
    const sizes = rungs.map(({ label }) => judged.find((level) => level.label === label)?.size ?? NaN);
    const known = sizes.map((size, k) => size || sizes[k - 1] ** 2 / sizes[k - 2]);
    const levels = rungs.map(({ scenario }, k) => ({
      scenario,
      size: known[k] / Math.min(...known),
      seconds: pool.secondsOf(requests[k]),
      profile: pool.read(requests[k][0]).profile as ErrorProfile,
    }));
    this.levels = levels.sort((a, b) => b.size - a.size);
    const [coarse, fine] = this.levels.slice(-2).map(({ profile }) => profile);
    this.domain = new Domain(coarse, fine, isTimed && fine.time ? fine.time : undefined);
    this.scales = requests[0].map((request) => attempt(() => pool.read(request).profile?.scale) || 1);
    this.basis = this.basisFor(this.levels[0]);
  }

  /** Waves that this level does not resolve would only add noise. */
  resolveOn(level: Level): void {
    this.basis = this.basisFor(level);
  }

  /** Moments without the fine detail that broad sources cannot make. */
  blurred(moments: Vector): Vector {
    const damping = tuples(this.basis.counts).map((wave) => 1 / (1 + Math.hypot(...wave)));
    return moments.map((moment, k) => moment * damping[k % damping.length]);
  }

  private basisFor({ profile }: Level): MomentBasis {
    const { axes, low, high } = this.domain;
    const counts = [0, 1, 2].map((d) => {
      const cells = this.domain.length(d) / profile.extent.widths[d];
      const resolved = Math.round((cells * Math.max(1, this.study.watched[0].order - 1)) / 2);
      return axes.includes(d) ? Math.max(FEWEST_WAVES, Math.min(MOST_WAVES[axes.length - 1], resolved)) : 1;
    });
    return { low, high, counts };
  }

  private requestsOf({ scenario, change }: Trial): Request[] {
    const { run } = scenario.altered({ hand: handing(change) }).setup();
    return this.study.watched.map(({ order: _, ...subject }) => ({
      run,
      reading: { type: "moments", ...subject, basis: this.basis },
    }));
  }

  private read(requests: readonly Request[]): Vector[] | undefined {
    const parts = attempt(() =>
      requests.map((request, k) =>
        Float64Array.from(this.examiner.pool.read(request).data as number[], (x) => x / this.scales[k]),
      ),
    );
    return parts?.every((part) => part.every(Number.isFinite)) ? parts : undefined;
  }

  /** For each trial, the moments of each watched field; undefined where the run failed. */
  async errors(trials: readonly Trial[]): Promise<(Vector[] | undefined)[]> {
    const requests = trials.map((trial) => attempt(() => this.requestsOf(trial)));
    await this.examiner.complete(requests.flatMap((own) => own ?? []));
    return requests.map((own) => own && this.read(own));
  }

  /** The study's verdict on another problem, with a change on each level. */
  judge(
    problem: Experiment,
    changeAt: (size: number) => Change | undefined,
    written = this.study.written,
  ): Promise<CaseResult> {
    const keyOf = (parameters: Parameters): string => JSON.stringify(Object.entries(parameters).sort());
    const sizes = new Map(this.levels.map(({ scenario, size }) => [keyOf(scenario.parameters), size]));
    const hand = (run: RunSpec): RunSpec["handed"] => handing(changeAt(sizes.get(keyOf(run.parameters)) ?? 1))?.(run);
    const more = this.levels.flatMap(({ scenario, size }) =>
      written === this.study.written
        ? this.requestsOf({ scenario: scenario.altered(problem), change: changeAt(size) })
        : [],
    );
    return this.examiner.judge({ ...written, scenario: written.scenario.altered({ ...problem, hand }) }, more);
  }
}
