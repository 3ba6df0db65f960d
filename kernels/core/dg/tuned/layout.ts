// Where the tuned operator keeps what. Two cells form a batch, one in each lane of a pair of doubles.
import { PAIR } from "../../simd/emit.js";
import type { ConservationProblem } from "../conservation.js";

/** Regions of memory. Each holds one record for each batch, or for each pair of face points. */
export const REGIONS = ["solution", "stage", "traces", "geometry", "forcing", "order", "facePoints"] as const;
export type Region = (typeof REGIONS)[number];

/** A stage sets stage = keep · solution + toStage · rate, then solution += toSolution · rate. These pairs come first. */
export const COEFFICIENTS = { keep: 0, toStage: PAIR, toSolution: 2 * PAIR };
export const CONSTANTS_AT = 3 * PAIR;

/** What the mesh lets the kernels leave out. */
export interface MeshKind {
  /** Every cell has one Jacobian throughout. */
  readonly affine: boolean;
  /** Every Jacobian is diagonal. */
  readonly aligned: boolean;
}

export class Layout {
  readonly dimension: number;
  /** Along one axis. */
  readonly nodes: number;
  readonly points: number;
  /** In a cell. */
  readonly cellNodes: number;
  readonly cellPoints: number;
  /** Entries of a state, and how many of them evolve. */
  readonly entries: number;
  readonly variables: number;
  /** Traces are kept for each axis as a tensor with 2 in place of that axis's extent; this is one entry's part, in bytes. */
  readonly traceEntry: number;
  /** A geometry record: this many sets of det J ∂ξ_d/∂x_axis and det J, then 1/det J for this many nodes. */
  readonly geometryPoints: number;
  readonly geometryNodes: number;
  readonly metricSize: number;
  readonly recordBytes: Readonly<Record<Region, number>>;

  constructor(
    { mesh: { dimension }, degree, points = degree + 1, law, forcing }: ConservationProblem,
    readonly kind: MeshKind,
  ) {
    this.dimension = dimension;
    this.nodes = degree + 1;
    this.points = points;
    this.cellNodes = this.nodes ** dimension;
    this.cellPoints = points ** dimension;
    this.entries = law.state.length;
    this.variables = law.variables.length;
    this.traceEntry = 2 * points ** (dimension - 1) * PAIR;
    this.geometryPoints = kind.affine ? 1 : this.cellPoints;
    this.geometryNodes = kind.affine ? 1 : this.cellNodes;
    this.metricSize = dimension ** 2 + 1;
    const state = this.entries * this.cellNodes * PAIR;
    this.recordBytes = {
      solution: state,
      stage: state,
      traces: dimension * this.entries * this.traceEntry,
      geometry: (this.geometryPoints * this.metricSize + this.geometryNodes) * PAIR,
      forcing: forcing ? this.variables * this.cellPoints * PAIR : 0,
      // The number of the batch that has this turn.
      order: 4,
      // Two left and two right addresses, the surface element, and the normal.
      facePoints: (2 + dimension) * PAIR,
    };
  }
}

export const FACE_POINT = { left: 0, right: 8, surface: PAIR, normal: 2 * PAIR };
