// A stencil file as it is written. docs/factor.md explains the keys.
import type { Ordering } from "../../kernels/core/fourier/smoothers.js";
import { list, object, pair, type Schema, symbols } from "../suite/schema-parts.js";
import type { Amount } from "../suite/spec.js";

export const METHOD_FORMAT = 1;
export const AXES = ["x", "y", "z"];

type Nested = readonly (Amount | Nested)[];
export type Written =
  Nested | readonly { readonly offset: readonly number[]; readonly value: Amount | readonly (readonly Amount[])[] }[];

export interface SmootherSpec {
  readonly type: Ordering | "line" | "chebyshev" | "runge-kutta";
  readonly damping?: Amount;
  readonly along?: string | readonly string[];
  readonly ordering?: Ordering;
  readonly degree?: number;
  readonly interval?: readonly Amount[];
  readonly alphas?: readonly Amount[];
  readonly step?: Amount;
}

export interface MethodSpec {
  readonly parameters?: Readonly<Record<string, number>>;
  readonly stencil: Written;
  readonly smoother: SmootherSpec["type"] | SmootherSpec;
  readonly pre?: number;
  readonly post?: number;
  readonly coarsen?: readonly string[];
  readonly restriction?: string | Written;
  readonly prolongation?: string | Written;
  readonly coarse?: string | Written;
}

const AMOUNT = { type: ["number", "string"] };
const ORDERINGS = ["jacobi", "gauss-seidel", "red-black"];
const SMOOTHERS = [...ORDERINGS, "line", "chebyshev", "runge-kutta"];

const whole = (minimum: number, maximum: number): Schema => ({ type: "integer", minimum, maximum });
const either = (type: string, then: Schema, otherwise: Schema): Schema => ({ if: { type }, then, else: otherwise });
const nameOr = (names: readonly string[], otherwise: Schema): Schema => either("string", { enum: names }, otherwise);

const TERM = object({ offset: list(whole(-50, 50)), value: either("array", list(list(AMOUNT)), AMOUNT) }, [
  "offset",
  "value",
]);
const STENCIL = list(either("object", TERM, { type: ["number", "string", "array"] }));

export const METHOD_SCHEMA: Schema = object(
  {
    version: { enum: [METHOD_FORMAT] },
    parameters: symbols({ type: "number" }),
    stencil: STENCIL,
    smoother: nameOr(
      SMOOTHERS,
      object(
        {
          type: { enum: SMOOTHERS },
          damping: AMOUNT,
          along: nameOr(AXES, list({ enum: AXES })),
          ordering: { enum: ORDERINGS },
          degree: whole(1, 50),
          interval: pair(AMOUNT),
          alphas: list(AMOUNT),
          step: AMOUNT,
        },
        ["type"],
      ),
    ),
    pre: whole(0, 50),
    post: whole(0, 50),
    coarsen: list({ enum: AXES }),
    restriction: nameOr(["full-weighting", "half-weighting", "injection", "average"], STENCIL),
    prolongation: nameOr(["linear", "constant"], STENCIL),
    coarse: nameOr(["rediscretised", "galerkin"], STENCIL),
  },
  ["stencil", "smoother"],
);
