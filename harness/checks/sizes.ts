// The size of each level of a refinement, and the reasons to doubt it.
import { figure } from "../../reports/format.js";
import type { Judgement } from "../../reports/record.js";
import { differentDomains } from "../measure/domains.js";
import { type Extent, sizeWithout } from "../measure/extent.js";
import { RunFailure } from "../run/failure.js";
import type { Read, Request } from "../run/pool.js";
import { describeParameters } from "./cases.js";
import { atLevel, directionOf, type Refined } from "./levels.js";
import { amountOf, missing } from "./plan.js";

/** Other sizes that the levels may have. */
interface Rival {
  readonly sizes: readonly number[];
  /** Completes "but ...". */
  readonly text: string;
}

export interface Study {
  readonly sizes: readonly number[];
  readonly rivals: readonly Rival[];
  /** Why the levels cannot be compared at all. */
  readonly flaw?: string;
}

export interface Sizes {
  readonly requests: readonly Request[];
  evaluate(read: Read): Study;
}

/** What the usual names of a refined parameter say about the size. */
const USUAL_SIZES: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  space: { h: "h", dx: "dx", n: "1/n", N: "1/N", nx: "1/nx" },
  time: { dt: "dt", steps: "1/steps", nt: "1/nt" },
  degree: { p: "p", k: "k", degree: "degree" },
};
const [COUNT, LENGTH] = [/^(n_?[xyzr]?|n_?cells|cells|res|resolution)$/i, /^(h|d[xyzr]|lc)$/];
/** Two lists of sizes agree where every order from them does, to this share. */
const AGREE = 0.005;
/** An axis whose count of cells changes by less than this factor is not refined. */
const UNREFINED = 1.02;
/** Cells keep their shape while their stretch changes by less than this factor. */
const SAME_SHAPE = 1.1;

const ratiosOf = (sizes: readonly number[]): number[] => sizes.slice(1).map((size, k) => sizes[k] / size);
const listed = (sizes: readonly number[]): string =>
  ratiosOf(sizes)
    .map((ratio) => figure(ratio, 3))
    .join(", ");
const spreadOf = (values: readonly number[]): number => Math.max(...values) / Math.min(...values);

function agree(a: readonly number[], b: readonly number[]): boolean {
  const others = ratiosOf(b);
  return ratiosOf(a).every((ratio, k) => Math.abs(Math.log(ratio) / Math.log(others[k]) - 1) <= AGREE);
}

function refinedSizes(extents: readonly Extent[]): number[] {
  const unrefined = [0, 1, 2].map(
    (d) =>
      extents.every(({ thin }) => thin[d]) ||
      spreadOf(extents.map(({ low, high, widths, bare }) => (high[d] - low[d]) / widths[d] + Number(bare))) < UNREFINED,
  );
  return extents.map((extent) => sizeWithout(extent, unrefined));
}

function rivalsOf(levels: readonly Refined[], extents: readonly Extent[], sizes: readonly number[]): Rival[] {
  const rivals: Rival[] = [];
  let isConfirmed = false;
  for (const name of Object.keys(levels[0].spec.refine ?? {}).filter((own) => COUNT.test(own) || LENGTH.test(own))) {
    const values = levels.map(({ scenario }) => Number(scenario.parameters[name]));
    if (!(Math.min(...values) > 0 && spreadOf(values) > 1)) continue;
    // A count may be of cells, of points with or without the boundary's, or of halvings.
    const meanings = LENGTH.test(name)
      ? [values]
      : [...[0, -1, 1, -2, 2].map((extra) => values.map((n) => 1 / (n + extra))), values.map((n) => 2 ** -n)];
    if (meanings.some((meaning) => agree(meaning, sizes))) isConfirmed = true;
    else if (!(/cells/i.test(name) && values.every((n, k) => n === extents[k].cells)))
      rivals.push({ sizes: meanings[0], text: `by ${name} it falls by ${listed(meanings[0])}` });
  }
  const stretches = extents.flatMap(({ stretch }) => stretch ?? []);
  if (!isConfirmed && rivals.length === 0 && spreadOf(stretches) > SAME_SHAPE) {
    const single = extents.map(({ cells }) => 1 / cells);
    rivals.push({
      sizes: single,
      text: `the cells change shape, and if one direction is refined it falls by ${listed(single)}`,
    });
  }
  return rivals;
}

const labelOf = ({ spec, scenario }: Refined): string =>
  describeParameters(
    Object.fromEntries(Object.keys(spec.refine ?? {}).map((name) => [name, scenario.parameters[name]])),
  );

function domainFlaw(levels: readonly Refined[], extents: readonly Extent[]): string | undefined {
  const [{ spec }] = levels;
  if (spec.sameDomain === false) return undefined;
  const anyThickness = spec.norm === "Linf" || spec.relative || spec.at !== undefined;
  for (let k = 1; k < extents.length; k++) {
    const difference = differentDomains(extents[k - 1], extents[k], anyThickness);
    if (difference)
      return `levels ${k} (${labelOf(levels[k - 1])}) and ${k + 1} (${labelOf(levels[k])}) cover different domains: ${difference}; is a file cut short, or one process's share? If that is meant, say sameDomain: false`;
  }
  return undefined;
}

/** By the suite's formula; else, in space, from the fields; else by the parameter's usual name. */
export function planSizes(levels: readonly Refined[]): Sizes {
  const [{ spec, place }] = levels;
  const direction = directionOf(levels[0]);
  const usual = Object.entries(USUAL_SIZES[direction]).find(([name]) => Object.hasOwn(spec.refine ?? {}, name))?.[1];
  const formula = (level: Refined): number | undefined =>
    amountOf({ ...level, spec: { size: level.spec.size ?? usual } }, "size");
  const given =
    spec.size !== undefined || direction !== "space"
      ? levels.map((level) => formula(level) ?? missing(level, "size"))
      : undefined;
  if (direction !== "degree" && given?.some((size) => size <= 0)) place.at("size").fail("a size must be above 0");
  const requests: Request[] =
    given && (spec.field === undefined || spec.sameDomain === false)
      ? []
      : levels.map(({ scenario }) => ({ run: scenario.setup().run, reading: { type: "size", field: spec.field } }));

  function evaluate(read: Read): Study {
    const atEach = <T>(work: (k: number) => T, count: number): T[] =>
      Array.from({ length: count }, (_, k) => atLevel(k, { label: labelOf(levels[k]) }, () => work(k)));
    const extents = atEach((k) => read(requests[k]).extent, requests.length).filter((extent) => extent !== undefined);
    const isKnown = extents.length === levels.length;
    const flaw = isKnown ? domainFlaw(levels, extents) : undefined;
    if (given) return { sizes: given, rivals: [], flaw };
    const found = isKnown ? refinedSizes(extents) : levels.map(formula);
    const sizes = atEach((k) => {
      const size = found[k] ?? NaN;
      if (size > 0 && size < Infinity) return size;
      throw new RunFailure('no field gives the mesh size; give "size" as a formula, such as 1/n');
    }, levels.length);
    return { sizes, rivals: isKnown ? rivalsOf(levels, extents, sizes) : [], flaw };
  }
  return { requests, evaluate };
}

export const doubtOf = ({ sizes }: Study, rival: Rival, own: string, other: string): string =>
  `the mesh size is in doubt: by the fields it falls by ${listed(sizes)}, which gives "${own}"; but ${rival.text}, which gives "${other}". Give "size" as a formula of the parameters`;

/** A verdict stands only where the levels can be compared, and no other reading of their sizes turns a pass. */
export function judgeSafely<Found extends Pick<Judgement, "verdict" | "message">>(
  study: Study,
  judge: (sizes: readonly number[]) => Found,
): Found {
  const found = judge(study.sizes);
  if (study.flaw && found.verdict === "pass") return { ...found, verdict: "inconclusive", message: study.flaw };
  if (study.flaw) return { ...found, message: `${found.message}; ${study.flaw}` };
  for (const rival of study.rivals) {
    const other = judge(rival.sizes);
    if ((other.verdict === "pass") === (found.verdict === "pass")) continue;
    return { ...found, verdict: "inconclusive", message: doubtOf(study, rival, found.message, other.message) };
  }
  return found;
}
