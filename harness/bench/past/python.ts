// Sets up sitecustomize.py for one side of a comparison. Both sides get it, so that it costs them the same.
import { copyFileSync, existsSync, mkdtempSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { packageRoot } from "../../package.js";
import type { Checkout } from "../checkout.js";

const PROJECT_FILES = ["pyproject.toml", "setup.py", "setup.cfg"];
const NOT_PACKAGES = ["setup", "test", "tests", "conftest", "docs", "examples", "benchmarks"];
/** Python then starts without our folder on its path. */
const SHUT_OUT = /\bpython[\d.]*\s+(-\w+\s+)*-[A-Za-z]*[IES]\b|\bPYTHONPATH=(?!\S*\$\{?PYTHONPATH)|\benv\s+-i\b/;
const LARGEST_SCRIPT = 1 << 20;

/** The names under which the project's own Python code could be installed. */
function packagesOf({ written: { files } }: Checkout): string[] {
  const all = new Set(files);
  const isRoot = (folder: string): boolean =>
    PROJECT_FILES.some((name) => all.has(join(folder, name))) ||
    (basename(folder) === "src" && isRoot(dirname(folder)));
  const names = files
    .filter((file) => file.endsWith(".py"))
    .flatMap((file) => {
      if (basename(file) !== "__init__.py") return isRoot(dirname(file)) ? basename(file, ".py") : [];
      return all.has(join(dirname(file), "../__init__.py")) ? [] : basename(dirname(file));
    });
  return [...new Set(names)].filter((name) => !NOT_PACKAGES.includes(name));
}

export class PythonImports {
  /** Goes first on PYTHONPATH. */
  readonly folder: string;
  /** Neither side finds compiled files from before, and both keep the new ones, outside the trees. */
  readonly settings: Readonly<Record<string, string>>;
  private readonly packages: readonly string[];

  /** The project's modules are to come from `tree`. */
  constructor(checkout: Checkout, tree: string) {
    this.folder = mkdtempSync(join(checkout.temporary, "python-"));
    this.settings = { PYTHONDONTWRITEBYTECODE: "", PYTHONPYCACHEPREFIX: join(checkout.temporary, "compiled") };
    this.packages = packagesOf(checkout);
    const shared = [...checkout.environments, checkout.temporary];
    writeFileSync(join(this.folder, "settings"), [checkout.top, tree, this.packages.join(" "), ...shared].join("\0"));
    copyFileSync(join(packageRoot, "harness/bench/past/sitecustomize.py"), join(this.folder, "sitecustomize.py"));
  }

  /** After a run of this command, which names these files: why it may have used another tree's code. */
  doubt(command: readonly string[], files: readonly string[]): string | undefined {
    const notes = join(this.folder, "notes");
    if (existsSync(notes)) return readFileSync(notes, "utf8").split("\n").find(Boolean);
    const scripts = files.filter((file) => statSync(file).isFile() && statSync(file).size < LARGEST_SCRIPT);
    const texts = [command.join(" "), ...scripts.map((file) => readFileSync(file, "utf8"))];
    const cause = this.packages.length > 0 && texts.map((text) => SHUT_OUT.exec(text)?.[0]).find(Boolean);
    return cause
      ? `with "${cause}", Python cannot be kept from today's files; let it read the PYTHONPATH that it is given`
      : undefined;
  }
}
