// The programs whose output is known by name. A new one is one row here.
import type { Line, Table } from "../table.js";
import { amgxTables, boomerTables } from "./multigrid.js";
import { foamLogTables, foamTables, isFoamTable } from "./openfoam.js";
import { su2ScreenTables } from "./su2.js";

export interface Writer {
  readonly name: string;
  readonly shows: { test(text: string): boolean };
  /** Its tables, where the general readers cannot find them. */
  read?(lines: readonly Line[], source: string): Table[];
  /** What the general readers find, with what is known of it. */
  explain?(table: Table): Table;
}

/** ConvEst's N counts the unknowns in all. */
const withUnknowns = (table: Table): Table =>
  table.columns.includes("L_2 Error") ? { ...table, sizeKinds: { N: "unknowns" } } : table;

const WRITERS: readonly Writer[] = [
  { name: "OpenFOAM's post-processing output", shows: { test: isFoamTable }, read: foamTables },
  { name: "OpenFOAM's log", shows: /Solving for \S+, Initial residual = /, read: foamLogTables },
  { name: "SU2's screen output", shows: /^\|[ \w|]*(?:Inner|Outer|Time)_Iter\|/m, read: su2ScreenTables },
  { name: "SU2's history", shows: /"(?:Inner|Outer|Time)_Iter" *,|"Res_Flow\[0\]"/ },
  { name: "hypre's BoomerAMG", shows: /^ *Initial +\S+.*\n *Cycle +1 /m, read: boomerTables },
  { name: "hypre's Krylov solvers", shows: /^Iters +(?:\|\|r\|\|_[2C]|resid\.norm) /m },
  { name: "AMGX", shows: /iter +Mem Usage \(GB\) +residual/, read: amgxTables },
  { name: "AMReX's MLMG", shows: /MLMG: Iteration +\d+ Fine resid\// },
  { name: "PETSc's monitors", shows: /\d (?:KSP (?:Residual|\w+ resid)|SNES Function) norm / },
  { name: "PETSc's ConvEst", shows: /^N: \[?[ \d]{7,}(?:,[ \d]+)*\]? {2}L_2 Error: /m, explain: withUnknowns },
  { name: "MFEM's monitors", shows: /Iteration : +\d+ {2}(?:\(B r, r\)|\|\|(?:B )?r\|\|(?:_B)?) = / },
  { name: "MFEM's convergence study", shows: /^ +DOFs +Error +Rate *$/m },
  { name: "deal.II", shows: /^DEAL(?::\w*)*?::|^ *(?:cycle|n) cells +(?:dofs|H1|L2)\b/m },
];

export const writersOf = (text: string): Writer[] => WRITERS.filter(({ shows }) => shows.test(text));
