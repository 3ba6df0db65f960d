// HDF5 and NetCDF hold other formats, or plain arrays. The names within tell which.
import { refuseOptions } from "../readers.js";
import type { Source } from "../source.js";
import type { Step } from "../steps.js";
import { griddedSteps } from "./gridded.js";
import { Hdf5File } from "./hdf5-store.js";
import { netcdfStore } from "./netcdf-store.js";
import type { Store } from "./store.js";

export const storeOf = async (source: Source): Promise<Store> =>
  source.head.startsWith("CDF") ? netcdfStore(source) : (await Hdf5File.of(source)).store();

export async function readSteps(source: Source): Promise<Step[]> {
  const store = await storeOf(source);
  const paths = [...store.variables.keys()];
  if (paths.some((path) => path.startsWith("VTKHDF/"))) {
    refuseOptions(source, "a VTKHDF file");
    return (await import("../vtk/hdf.js")).vtkHdfSteps(store);
  }
  if (paths.includes("time_whole") || paths.includes("eb_prop1")) {
    refuseOptions(source, "an Exodus file");
    return (await import("../exodus.js")).exodusSteps(store, source);
  }
  return griddedSteps(store, source);
}
