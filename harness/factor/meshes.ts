// Whether the factor depends on the mesh. Only histories that are known to be of several meshes can tell.
import { figure } from "../../reports/format.js";
import type { History } from "./residuals.js";

export interface Measured extends History {
  /** Which of the files it is from. */
  readonly file: number;
  readonly factor: number;
}

export interface Comparison {
  readonly meshIndependent: boolean | null;
  readonly message?: string;
  /** The factors differ, and the files do not say whether the mesh does. */
  readonly isOpen?: boolean;
}

/** Of the last three meshes, the slowest must gain this share of the digits a cycle that the fastest gains. */
const SAME_RATE = 0.75;
const MOST_QUOTED = 8;

const largest = (factors: readonly number[]): number => factors.reduce((a, b) => Math.max(a, b));
const agree = (factors: readonly number[]): boolean =>
  largest(factors) <= Math.max(1e-3, factors.reduce((a, b) => Math.min(a, b)) ** SAME_RATE);
const listed = (factors: readonly number[]): string =>
  (factors.length > MOST_QUOTED ? "…, " : "") +
  factors
    .slice(-MOST_QUOTED)
    .map((factor) => figure(factor, 3))
    .join(", ");

function groupsOf(all: readonly Measured[], keyOf: (one: Measured, k: number) => unknown): Measured[][] {
  const groups = new Map<unknown, Measured[]>();
  all.forEach((one, k) => {
    if (!groups.get(keyOf(one, k))?.push(one)) groups.set(keyOf(one, k), [one]);
  });
  return [...groups.values()];
}

/** The worst factor on each mesh, coarse to fine. */
function byMesh(all: readonly Measured[], isEach: boolean): number[] {
  const areLabelled = all.every(({ mesh }) => mesh);
  const groups = groupsOf(all, ({ file, mesh }, k) => (isEach ? k : areLabelled ? mesh?.label : file));
  // The same numbers twice are one run.
  const distinct = [...new Map(groups.map((group) => [`${group.map(({ residuals }) => residuals)}`, group])).values()];
  const finenessOf = ([{ mesh }]: Measured[]): number => mesh?.fineness ?? NaN;
  if (distinct.every((group) => finenessOf(group) > 0)) distinct.sort((a, b) => finenessOf(a) - finenessOf(b));
  return distinct.map((group) => largest(group.map(({ factor }) => factor)));
}

/** `meshes` says that each history of a quantity is of its own mesh or, if false, that all are of one. */
export function compareMeshes(all: readonly Measured[], meshes?: boolean): Comparison {
  if (meshes === false) return { meshIndependent: null };
  const ofOneKind = groupsOf(all, ({ quantity }) => quantity);
  const isEachAlone = ofOneKind.every(({ length }) => length === 1);
  const quantities = meshes && isEachAlone ? [all] : ofOneKind;
  const studies = quantities.map((group) => byMesh(group, meshes === true)).filter(({ length }) => length > 1);
  const dependent = studies.find((factors) => !agree(factors.slice(-3)));
  if (dependent) return { meshIndependent: false, message: `the factors ${listed(dependent)} depend on the mesh` };

  const fileCount = new Set(all.map(({ file }) => file)).size;
  // A size that is printed once may not be that of every solve below it.
  const unplaced = groupsOf(meshes ? [] : all, ({ file, quantity }) =>
    isEachAlone && fileCount > 1 ? "" : `${file} ${quantity}`,
  ).filter((group) => new Set(group.map(({ mesh }) => mesh?.label)).size === 1 || group.some(({ mesh }) => !mesh));
  const differing = unplaced.map((group) => group.map(({ factor }) => factor)).find((factors) => !agree(factors));
  if (differing) {
    const message = `the factors ${listed(differing)} differ; give --meshes if each is of a finer mesh, or --no-meshes if all are of one`;
    return { meshIndependent: null, message, isOpen: true };
  }
  if (studies.length === 0) return { meshIndependent: null };
  const [slowest] = studies.toSorted((a, b) => largest(b) - largest(a));
  return { meshIndependent: true, message: `the factors ${listed(slowest)} are independent of the mesh` };
}
