// What `init` offers.

export type Starter = "python" | "c" | "fortran" | "typescript" | "freefem" | "numpy" | "dolfinx" | "openfoam";

export interface StarterSpec {
  /** Of the solver's source. */
  readonly extension?: string;
  /** A case, which is copied whole. */
  readonly folder?: string;
  readonly program?: string;
  /** What the program, a Python, must be able to import. */
  readonly module?: string;
}

/** For each folder of examples/, its solver and what that needs. */
export const STARTERS: Readonly<Record<Starter, StarterSpec>> = {
  python: { extension: ".py", program: "python3" },
  c: { extension: ".c", program: "cc" },
  fortran: { extension: ".f90", program: "gfortran" },
  typescript: { extension: ".ts" },
  freefem: { extension: ".edp", program: "FreeFem++" },
  numpy: { extension: ".py", program: "python3", module: "numpy" },
  dolfinx: { extension: ".py", program: "python3", module: "dolfinx" },
  openfoam: { folder: "case", program: "laplacianFoam" },
};

export const RUNNERS = ["pytest", "ctest"] as const;
export type Runner = (typeof RUNNERS)[number];
