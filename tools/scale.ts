// Times `error` and `render` on large files, each as a whole process. Run it with `npm run scale [-- PART...]`.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { packageRoot } from "../harness/package.js";
import { alignColumns, figure } from "../reports/format.js";

interface Cost {
  readonly seconds: number;
  /** Of all its threads, in the program and in the kernel. */
  readonly processorSeconds: number;
  readonly megabytes: number;
  readonly json: Record<string, number>;
}

/** Debian's, which has meshio, h5py and netCDF4. */
const PYTHON = "/usr/bin/python3";
const METER =
  "import resource as r, subprocess as s, sys, time; t = time.time(); s.run(sys.argv[1:], check=True); " +
  "t = time.time() - t; u = r.getrusage(r.RUSAGE_CHILDREN); " +
  "print(t, u.ru_utime + u.ru_stime, u.ru_maxrss / 1024, file=open('cost', 'w'))";
const PLUMBLINE = [process.execPath, join(packageRoot, "dist/harness/cli/main.js")];
const FORMATS = ["xdmf", "vtkhdf", "e", "foam", "dat", "gpl", "npz", "h5", "nc"];
const ROUNDS = 5;
const MILLION = 1e6;

const error = (file: string): string[] => [
  ...PLUMBLINE,
  "error",
  file,
  "--field",
  "u",
  "--exact",
  "sin(pi*x)*sin(pi*y)",
  "--json",
];

/** The best of a few rounds of each command, in turns, on one file of that format and about that many points. */
function costs(
  format: string,
  points: number,
  commands: readonly ((file: string) => string[])[],
  rounds = ROUNDS,
): Cost[] {
  const cwd = mkdtempSync(join(tmpdir(), "plumbline-scale-"));
  const python = (...args: string[]): string => execFileSync(PYTHON, args, { cwd, encoding: "utf8" }).trim();
  try {
    const file = python(join(packageRoot, "tools/scale-files.py"), format, String(points));
    const all = Array.from({ length: rounds }, () =>
      commands.map((command): Cost => {
        const json = JSON.parse(python("-c", METER, ...command(file)));
        const [seconds, processorSeconds, megabytes] = readFileSync(join(cwd, "cost"), "utf8").split(" ").map(Number);
        return { seconds, processorSeconds, megabytes, json };
      }),
    );
    return commands.map((_, k) => all.map((round) => round[k]).sort((a, b) => a.seconds - b.seconds)[0]);
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

const described = ({ seconds, processorSeconds, megabytes }: Cost): string =>
  `${figure(seconds, 3)} s (processor ${figure(processorSeconds, 3)} s), ${Math.round(megabytes)} MB`;

type Row = [what: string, found: string, goal: string, met: boolean];

const PARTS: Readonly<Record<string, () => Row>> = {
  triangles() {
    const [ours, peer] = costs(
      "vtu",
      MILLION / 2,
      [error, (file) => [PYTHON, join(packageRoot, "tools/scale-peer.py"), file]],
      2 * ROUNDS,
    );
    const agree = ["L1", "L2", "Linf", "H1"].every((norm) => Math.abs(ours.json[norm] / peer.json[norm] - 1) < 1e-9);
    const found = `${described(ours)}; meshio and NumPy ${described(peer)}${agree ? "" : "; the norms differ"}`;
    return ["error on a million triangles", found, "twice as fast", agree && 2 * ours.seconds <= peer.seconds];
  },
  csv() {
    const [cost] = costs("csv", 3 * MILLION, [error], 2);
    return ["error on 3 million points of CSV", described(cost), "600 MB", cost.megabytes <= 600];
  },
  hexahedra() {
    const [cost] = costs("hexahedra", MILLION, [
      (file) => [...PLUMBLINE, "render", file, "--field", "u", "-o", "u.png", "--json"],
    ]);
    return ["render of a million hexahedra", described(cost), "3 s", cost.seconds <= 3];
  },
  ...Object.fromEntries(
    FORMATS.map((format) => [
      format,
      (): Row => {
        const [[usual], [large]] = [1e5, MILLION].map((points) => costs(format, points, [error], 2));
        const found = `${described(usual)}; ten times as large ${described(large)}`;
        return [`error on 100,000 points of u.${format}`, found, "linear", large.seconds <= 11 * usual.seconds];
      },
    ]),
  ),
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const stray = wanted.find((name) => !Object.hasOwn(PARTS, name));
if (stray) throw new Error(`there is no part "${stray}"; choose among ${Object.keys(PARTS).join(", ")}`);
const rows = wanted.map((name) => PARTS[name]());
console.log(
  alignColumns(
    rows.map(([what, found, goal, met]) => [what, found, `${met ? "meets" : "misses"}: ${goal}`]),
    "",
  ),
);
process.exitCode = rows.every(([, , , met]) => met) ? 0 : 1;
