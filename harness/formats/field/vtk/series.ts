// ParaView's .series: JSON that lists a file for each time.
import { InputError, messageOf } from "../../../../kernels/core/errors.js";
import { quoted } from "../cursor.js";
import { mergeFields } from "../merge.js";
import { readParts } from "../readers.js";
import type { Source } from "../source.js";
import type { Step } from "../steps.js";

function entriesOf(text: string): unknown {
  try {
    // Solvers that append to the list leave a comma after its last entry.
    return JSON.parse(text.replace(/\}\s*,\s*\]/, "}]")).files;
  } catch (error) {
    throw new InputError(`this is not well-formed JSON: ${messageOf(error)}`);
  }
}

export function readSteps(source: Source): Step[] {
  const entries = entriesOf(source.bytes().toString());
  if (!Array.isArray(entries)) throw new InputError('a series needs a list "files"');
  const listed = new Map<number, string>();
  for (const [k, entry] of entries.entries()) {
    const { name, time } = entry ?? {};
    if (typeof name !== "string" || !Number.isFinite(time))
      throw new InputError(`entry ${k + 1} of "files" needs a "name" and a "time" that is a number`);
    // A restarted run lists a step again.
    const earlier = listed.get(time) ?? name;
    if (earlier !== name) throw new InputError(`${quoted(name)} has the time of ${quoted(earlier)}`);
    listed.set(time, name);
  }
  return Array.from(listed, ([time, name]) => ({
    time,
    load: async () => mergeFields(await readParts(source, [name]), time),
  }));
}
