// Keeps each run as it ends, so that `verify --resume` can go on where a killed one stopped.
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { hostname } from "node:os";
import { join, resolve } from "node:path";
import { deserialize, serialize } from "node:v8";
import { plural } from "../../reports/format.js";
import { leadsOutside, realPath } from "../formats/paths.js";
import { writeAtomically } from "../formats/write.js";
import { version } from "../package.js";
import { shown } from "../suite/place.js";
import { projectRoot } from "../suite/project.js";
import type { Suite } from "../suite/suite.js";
import { attempt } from "./attempt.js";
import { isExplanation } from "./error-readings.js";
import type { Ended } from "./executor.js";
import { processStatus, signalProcess } from "./family.js";
import { changedFile, type Stamps, Surroundings, stampsUnder, variablesNow } from "./fingerprint.js";
import type { Job } from "./worker.js";

const FILE = ".plumbline-journal";
/** The file is touched this often, so that its time tells until when its writer lived. */
const PULSE_MS = 200;
/** A writer on another machine is taken to live for this long after its last touch. */
const SILENCE_MS = 60_000;
const [LENGTH_BYTES, DIGEST_BYTES] = [4, 32];
/** The last frame of a writer that ended in good order. */
const CLOSED = "closed";
const UNWATCHED =
  "Files outside the project that a solver imports, links to or opens by itself are not watched, and nor are *.log files";

interface Header {
  readonly program: string;
  readonly writer?: { readonly host: string; readonly pid: number; readonly born?: string };
  readonly stamps: Stamps;
  readonly variables: Readonly<Record<string, string>>;
}

type Entry = [key: string, ended: Ended];

interface Earlier {
  readonly header: Header;
  readonly entries: readonly Entry[];
  readonly isClosed: boolean;
  /** In ms. */
  readonly touched: number;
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

function readJournal(file: string): Earlier | undefined {
  const [header, ...frames] = framesIn(fs.readFileSync(file)) as [Header?, ...(Entry | typeof CLOSED)[]];
  const entries = frames.filter((frame) => frame !== CLOSED);
  return header && { header, entries, isClosed: frames.includes(CLOSED), touched: fs.statSync(file).mtimeMs };
}

function isLive({ header: { writer }, isClosed, touched }: Earlier): boolean {
  if (isClosed || !writer) return false;
  if (writer.host !== hostname()) return Date.now() - touched < SILENCE_MS;
  return writer.born === undefined ? signalProcess(writer.pid, 0) : processStatus(writer.pid)?.born === writer.born;
}

/** Why the earlier runs may not be used; undefined if they may. */
function objectionTo({ header: before, touched }: Earlier, now: Header): string | undefined {
  if (before.program !== now.program || !before.variables) return "the version of Plumbline or Node has changed";
  const variables = Object.keys(now.variables).filter((name) => now.variables[name] !== before.variables[name]);
  if (variables.length > 0) return `the environment has changed in ${variables.join(", ")}`;
  const file = changedFile(before.stamps, now.stamps, touched + 1.5 * PULSE_MS);
  return file && `${shown(file)} has changed`;
}

/** The journal only saves time, so no fault in keeping it may stop the checks. */
export class Journal {
  /** Runs that were taken from it. */
  recalled = 0;
  private readonly keys = new Map<Job, string>();
  private readonly pulse: NodeJS.Timeout;

  private constructor(
    private readonly file: string,
    private readonly descriptor: number,
    private readonly surroundings: Surroundings,
    private readonly kept: ReadonlyMap<string, Ended>,
    /** Variables that were set for the earlier runs, and are not now. */
    private readonly unset: readonly string[],
  ) {
    this.pulse = setInterval(() => attempt(() => fs.futimesSync(descriptor, new Date(), new Date())), PULSE_MS).unref();
  }

  /** With `resume`, it holds the runs of the last journal in `out`, unless something that is watched has changed. */
  static open(
    out: string,
    suites: readonly Suite[],
    { resume, fresh }: { readonly resume?: boolean; readonly fresh?: boolean },
    tell: (notice: string) => void,
  ): Journal | undefined {
    const file = join(out, FILE);
    const earlier = attempt(() => readJournal(file));
    if (earlier && isLive(earlier)) {
      tell(`Another verify is still writing to ${out}. This one shares no run with it; give each its own --out.`);
      return undefined;
    }
    if (earlier?.entries.length && !resume && !fresh)
      tell(
        `A verify that was cut short left ${plural(earlier.entries.length, "run")}. --resume would use them; this one starts afresh.`,
      );
    const refuse = (reason: string): void => void (resume && tell(`Nothing is resumed: ${reason}.`));
    return attempt(() => {
      const root = projectRoot(suites);
      const folder = realPath(resolve(out));
      // Reports may be written beside the sources, which must then still be watched.
      const isShared = suites.some((suite) => !leadsOutside(folder, realPath(suite.folder)));
      const except = isShared ? join(folder, FILE) : folder;
      const stamps = stampsUnder(root, except);
      if (!stamps) return void refuse("the project has too many files to watch, or a folder that cannot be read");
      const writer = { host: hostname(), pid: process.pid, born: processStatus(process.pid)?.born };
      const now: Header = { program: `${version()} ${process.version}`, writer, stamps, variables: variablesNow() };
      const objection = earlier ? resume && objectionTo(earlier, now) : `no verify was cut short in ${out}`;
      if (objection) refuse(objection);
      const taken = resume && !objection ? earlier : undefined;
      const header = { ...(taken?.header ?? now), writer };
      writeAtomically(file, Buffer.concat([header, ...(taken?.entries ?? [])].map(framed)));
      const unset = Object.keys(header.variables).filter((name) => !(name in now.variables));
      const surroundings = new Surroundings((path) => !leadsOutside(root, path) && leadsOutside(except, path), except);
      return new Journal(file, fs.openSync(file, "a"), surroundings, new Map(taken?.entries), unset);
    });
  }

  /** Call it before the run starts: that is when its inputs are looked at. */
  recall(job: Job): Ended | undefined {
    const state = attempt(() => this.surroundings.of(job.run));
    if (state === undefined) return undefined;
    const key = digestOf(JSON.stringify([job, state])).toString("hex");
    this.keys.set(job, key);
    if (this.kept.has(key)) this.recalled++;
    return this.kept.get(key);
  }

  /** A run that failed may have failed by chance, so it is made again. */
  record(job: Job, ended: Ended): void {
    const key = this.keys.get(job);
    if (
      key === undefined ||
      ended.outcomes.some((outcome, k) => "failure" in outcome && !isExplanation(job.readings[k]))
    )
      return;
    attempt(() => fs.writeFileSync(this.descriptor, framed([key, ended])));
  }

  /** What a reader of the results must know, if runs were reused. */
  noteOn(runs: number): string | undefined {
    if (this.recalled === 0) return undefined;
    const unset =
      this.unset.length > 0 ? ` They had these variables set, which now are not: ${this.unset.join(", ")}.` : "";
    return `Resumed: ${this.recalled} of ${runs} runs were kept from a verify that was cut short.${unset} ${UNWATCHED}: if one has changed, run again without --resume.`;
  }

  /** A run that is complete leaves no journal, so the next one starts afresh. */
  close(isComplete: boolean): void {
    clearInterval(this.pulse);
    attempt(() => {
      fs.writeFileSync(this.descriptor, framed(CLOSED));
      const isOurs = fs.fstatSync(this.descriptor).ino === fs.statSync(this.file).ino;
      fs.closeSync(this.descriptor);
      if (isComplete && isOurs) fs.rmSync(this.file, { force: true });
    });
  }
}
