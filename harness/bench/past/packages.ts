// The npm packages of another commit. Those that are links into the project must lead to that commit's files.
import {
  copyFileSync,
  existsSync,
  linkSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  rmSync,
  symlinkSync,
} from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { messageOf } from "../../../kernels/core/errors.js";
import { ancestorsOf, realPath } from "../../formats/paths.js";
import { RunFailure } from "../../run/failure.js";
import { DEFAULT_TIMEOUT, runProcess } from "../../run/process.js";
import type { Checkout } from "../checkout.js";

const MODULES = "node_modules";
const INSTALLERS = {
  "package-lock.json": ["npm", "ci", "--no-audit", "--no-fund"],
  "pnpm-lock.yaml": ["pnpm", "install", "--frozen-lockfile"],
  "yarn.lock": ["yarn", "install", "--frozen-lockfile"],
};

interface Manifest {
  readonly scripts?: Readonly<Record<string, string>>;
  readonly dependencies?: Readonly<Record<string, string>>;
  readonly devDependencies?: Readonly<Record<string, string>>;
}

const contentOf = (file: string): string => (existsSync(file) ? readFileSync(file, "utf8") : "");

function manifestIn(folder: string): Manifest {
  try {
    return JSON.parse(contentOf(join(folder, "package.json"))) ?? {};
  } catch {
    return {};
  }
}

async function execute(cwd: string, argv: readonly string[], signal?: AbortSignal): Promise<void> {
  await runProcess({ argv, cwd, env: {} }, DEFAULT_TIMEOUT, signal).catch((error) => {
    throw new RunFailure(`\`${argv.join(" ")}\` failed: ${messageOf(error)}`);
  });
}

const targetOf = (link: string): string => resolve(realPath(dirname(link)), readlinkSync(link));

function linksUnder(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    return entry.isSymbolicLink() ? [path] : entry.isDirectory() ? linksUnder(path) : [];
  });
}

/** Packages look for others from where their files really are, so links to today's folders would not do. */
function mirror(from: string, to: string, checkout: Checkout): void {
  mkdirSync(to, { recursive: true });
  for (const entry of readdirSync(from, { withFileTypes: true })) {
    const [source, copy] = [from, to].map((folder) => join(folder, entry.name));
    if (entry.isDirectory()) {
      if (entry.name !== ".cache") mirror(source, copy, checkout);
    } else if (entry.isSymbolicLink()) symlinkSync(checkout.moved(targetOf(source)), copy);
    else {
      try {
        linkSync(source, copy);
      } catch {
        copyFileSync(source, copy);
      }
    }
  }
}

/** The project's own folders that a package depends on by `file:`, which some installers copy. */
function localDependencies(folder: string, checkout: Checkout): [name: string, folder: string][] {
  const { dependencies, devDependencies } = manifestIn(folder);
  return Object.entries({ ...dependencies, ...devDependencies })
    .map(([name, source]): [string, string] => [name, /^(?:file|link):(.*)/.exec(source)?.[1] ?? ""])
    .filter(([, path]) => path && existsSync(resolve(folder, path, "package.json")))
    .map(([name, path]) => [name, checkout.moved(resolve(folder, path))]);
}

/** The installed packages are shared unless that commit locks other ones. */
export async function providePackages(checkout: Checkout, signal?: AbortSignal): Promise<void> {
  const { top, tree, temporary, written } = checkout;
  const isOwn = (path: string): boolean => checkout.holds(path) && !relative(top, path).split(sep).includes(MODULES);
  const folders = [...new Set(written.files.flatMap((file) => ancestorsOf(dirname(file))))]
    .filter((path) => !path.split(sep).includes(MODULES))
    .sort((a, b) => a.length - b.length);
  const pairs = folders.map((path) => [join(top, path), join(tree, path)]);
  const above = ancestorsOf(dirname(top)).find((folder) => existsSync(join(folder, MODULES)));
  if (above) pairs.push([above, temporary]);

  const shared: { own: string; theirs: string; linked: string[] }[] = [];
  const installed: string[] = [];
  for (const [own, theirs] of pairs) {
    if (!existsSync(join(own, MODULES)) || existsSync(join(theirs, MODULES))) continue;
    const [lock, installer] = Object.entries(INSTALLERS).find(([name]) => existsSync(join(theirs, name))) ?? [];
    if (lock && installer && contentOf(join(theirs, lock)) !== contentOf(join(own, lock))) {
      await execute(theirs, installer, signal);
      installed.push(theirs);
    } else if (lock || !installed.some((root) => ancestorsOf(theirs).includes(root))) {
      const targets = linksUnder(join(own, MODULES)).map((link) => realPath(targetOf(link)));
      shared.push({ own, theirs, linked: targets.filter(isOwn).map((path) => checkout.moved(path)) });
    }
  }

  const local = shared.flatMap(({ theirs }) =>
    localDependencies(theirs, checkout).map(([name, folder]) => [join(theirs, MODULES, name), folder]),
  );
  const linked = [...shared.flatMap((entry) => entry.linked), ...local.map(([, folder]) => folder)];
  for (const { own, theirs } of shared) {
    if (linked.length > 0) mirror(join(own, MODULES), join(theirs, MODULES), checkout);
    else symlinkSync(join(own, MODULES), join(theirs, MODULES), "dir");
  }
  for (const [link, folder] of local) {
    rmSync(link, { recursive: true, force: true });
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(folder, link, "dir");
  }
  for (const root of installed.filter((folder) => existsSync(join(folder, MODULES))))
    linked.push(
      ...linksUnder(join(root, MODULES))
        .map(targetOf)
        .filter((path) => !path.includes(MODULES)),
    );
  await buildAll(
    [...new Set(linked)].filter((folder) => folder.startsWith(tree)),
    signal,
  );
}

/** What today's packages have built is not in git. Their order is not known, so one that fails has another turn. */
async function buildAll(folders: readonly string[], signal?: AbortSignal): Promise<void> {
  const failed: string[] = [];
  for (const folder of folders) {
    const script = ["build", "prepare"].find((name) => manifestIn(folder).scripts?.[name]);
    if (script) await execute(folder, ["npm", "run", script], signal).catch(() => failed.push(folder));
  }
  // A package that never builds shows itself if the kernel needs it.
  if (failed.length > 0 && failed.length < folders.length) await buildAll(failed, signal);
}
