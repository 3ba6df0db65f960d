// Keeps each run as it ends, so that a `verify` that is killed can go on where it stopped.
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { join, resolve } from "node:path";
import { deserialize, serialize } from "node:v8";
import { leadsOutside, realPath } from "../formats/paths.js";
import { writeAtomically } from "../formats/write.js";
import { version } from "../package.js";
import { projectRoot } from "../suite/project.js";
import type { Suite } from "../suite/suite.js";
import type { Ended } from "./executor.js";
import { isUnchanged, type Stamps, stampsUnder, surroundingsOf } from "./fingerprint.js";
import type { Job } from "./worker.js";

const FILE = ".plumbline-journal";
/** The file is touched this often, so that its time tells until when its writer lived. */
const PULSE_MS = 200;
const [LENGTH_BYTES, DIGEST_BYTES] = [4, 32];

interface Header {
  readonly program: string;
  readonly stamps: Stamps;
}

const digestOf = (data: Buffer | string): Buffer => createHash("sha256").update(data).digest();

function framed(value: unknown): Buffer {
  const body = serialize(value);
  const length = Buffer.alloc(LENGTH_BYTES);
  length.writeUInt32LE(body.length);
  return Buffer.concat([length, digestOf(body), body]);
}

/** Up to the first frame that is torn. */
function framesIn(bytes: Buffer): unknown[] {
  const values: unknown[] = [];
  for (let at = 0; at + LENGTH_BYTES + DIGEST_BYTES <= bytes.length; ) {
    const start = at + LENGTH_BYTES + DIGEST_BYTES;
    const body = bytes.subarray(start, start + bytes.readUInt32LE(at));
    if (!digestOf(body).equals(bytes.subarray(at + LENGTH_BYTES, start))) break;
    values.push(deserialize(body));
    at = start + body.length;
  }
  return values;
}

/** The journal only saves time, so no fault in keeping it may stop the checks. */
function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

export class Journal {
  /** Runs that were taken from it. */
  recalled = 0;
  private readonly keys = new Map<Job, string>();
  private readonly pulse: NodeJS.Timeout;

  private constructor(
    private readonly file: string,
    private readonly descriptor: number,
    private readonly root: string,
    private readonly kept: ReadonlyMap<string, Ended>,
  ) {
    this.pulse = setInterval(() => attempt(() => fs.futimesSync(descriptor, new Date(), new Date())), PULSE_MS).unref();
  }

  /** With `resume`, it holds the runs of the last journal in `out`, if nothing in the suites' project has changed. */
  static open(out: string, suites: readonly Suite[], resume: boolean): Journal | undefined {
    return attempt(() => {
      const file = join(out, FILE);
      const root = projectRoot(suites);
      const folder = realPath(resolve(out));
      // Reports may be written beside the sources, which must then still be watched.
      const except = suites.some((suite) => !leadsOutside(folder, realPath(suite.folder)))
        ? join(folder, FILE)
        : folder;
      const stamps = stampsUnder(root, except);
      if (!stamps) return undefined;
      const program = `${version()} ${process.version}`;
      const [header, ...entries] = (resume && attempt(() => framesIn(fs.readFileSync(file)))) || [];
      const before = header as Header | undefined;
      const isValid =
        before?.program === program && isUnchanged(before.stamps, stamps, fs.statSync(file).mtimeMs + 1.5 * PULSE_MS);
      const kept = isValid ? (entries as [string, Ended][]) : [];
      writeAtomically(
        file,
        Buffer.concat([{ program, stamps: isValid ? before.stamps : stamps }, ...kept].map(framed)),
      );
      return new Journal(file, fs.openSync(file, "a"), root, new Map(kept));
    });
  }

  /** Call it before the run starts: that is when its inputs are looked at. */
  recall(job: Job): Ended | undefined {
    const surroundings = attempt(() => surroundingsOf(job.run, (path) => !leadsOutside(this.root, path)));
    if (surroundings === undefined) return undefined;
    const key = digestOf(JSON.stringify([job, surroundings])).toString("hex");
    this.keys.set(job, key);
    if (this.kept.has(key)) this.recalled++;
    return this.kept.get(key);
  }

  /** A run that failed may have failed by chance, so it is made again. */
  record(job: Job, ended: Ended): void {
    const key = this.keys.get(job);
    if (key === undefined || ended.outcomes.some((outcome) => "failure" in outcome)) return;
    attempt(() => fs.writeFileSync(this.descriptor, framed([key, ended])));
  }

  /** A run that is complete leaves no journal, so the next one starts afresh. */
  close(isComplete: boolean): void {
    clearInterval(this.pulse);
    attempt(() => {
      fs.futimesSync(this.descriptor, new Date(), new Date());
      fs.closeSync(this.descriptor);
      if (isComplete) fs.rmSync(this.file, { force: true });
    });
  }
}
