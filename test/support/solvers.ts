// The real solvers that the tests run: Debian's OpenFOAM, and Debian's Python with dolfinx and the libraries for files.
import { spawnSync } from "node:child_process";
import { need, needProgram } from "./environment.js";

export const PYTHON = "/usr/bin/python3";
/** Keeps MPI off the network. */
export const MPI_ENV = {
  OMPI_MCA_btl: "self,vader",
  OMPI_MCA_ess_singleton_isolated: "1",
  OMPI_ALLOW_RUN_AS_ROOT: "1",
  OMPI_ALLOW_RUN_AS_ROOT_CONFIRM: "1",
};
export const FOAM_ENV = { ...MPI_ENV, WM_PROJECT_DIR: "/usr/share/openfoam" };

export const needOpenFoam = (test) => needProgram(test, "blockMesh");

export function needPython(test, ...modules) {
  const probe = "import importlib.util as u, sys; sys.exit(not all(map(u.find_spec, sys.argv[1:])))";
  const { status } = spawnSync(PYTHON, ["-c", probe, ...modules]);
  need(test, status === 0, `${PYTHON} lacks ${modules.join(" or ")}`);
}

/** Runs a program in a folder, and returns what it printed. */
export function runIn(cwd, program, ...args) {
  const env = { ...process.env, ...FOAM_ENV };
  const { status, stdout, stderr } = spawnSync(program, args, { cwd, env, encoding: "utf8" });
  if (status !== 0) throw new Error(`${program} failed:\n${stdout?.slice(-2000)}${stderr}`);
  return stdout;
}
