import { join } from "node:path";
import type { Results } from "../../reports/record.js";
import { writeAtomically } from "../formats/write.js";

/** Returns the path of the report to open. */
export async function writeReports(results: Results, out: string): Promise<string> {
  writeAtomically(join(out, "results.json"), `${JSON.stringify(results)}\n`);
  return join(out, "results.json");
}
