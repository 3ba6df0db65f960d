export type Starter = "python" | "c" | "fortran" | "typescript" | "freefem";

/** For each folder of examples/, the extension of its solver and the program that it needs. */
export const STARTERS: Readonly<Record<Starter, { readonly extension: string; readonly program?: string }>> = {
  python: { extension: ".py", program: "python3" },
  c: { extension: ".c", program: "cc" },
  fortran: { extension: ".f90", program: "gfortran" },
  typescript: { extension: ".ts" },
  freefem: { extension: ".edp", program: "FreeFem++" },
};
