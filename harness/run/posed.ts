import { resolve } from "node:path";
import type { Mesh } from "../../kernels/core/mesh/mesh.js";
import type { Problem } from "../../kernels/core/solver.js";
import type { Setup } from "../suite/setup.js";

/** The problem as a module gets it: with the meshes that its parameters name. */
export async function posed(setup: Setup): Promise<Problem> {
  const meshes: Record<string, Mesh> = {};
  for (const [name, value] of Object.entries(setup.run.parameters)) {
    if (typeof value !== "string" || !/\.msh$/i.test(value)) continue;
    const { readMesh } = await import("../formats/field/read.js");
    // A fault shows only on use, since such a parameter may as well name a file that the solver reads or writes itself.
    const read = await readMesh(resolve(setup.run.folder, value)).catch((error: Error) => error);
    Object.defineProperty(meshes, name, {
      enumerable: true,
      get(): Mesh {
        if (read instanceof Error) throw read;
        return read;
      },
    });
  }
  return { ...setup.problem(), meshes };
}
