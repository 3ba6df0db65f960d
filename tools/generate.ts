// Writes the files that follow from others. `npm run generate` runs it, and a test holds them up to date.
import { writeAtomically } from "../harness/formats/write.js";
import { generatedFiles } from "./generated-files.js";

for (const [file, text] of generatedFiles()) writeAtomically(file, text);
