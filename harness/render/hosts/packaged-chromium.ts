import { execFile } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { resolveOptional } from "./host.js";

export interface Executable {
  readonly path: string;
  readonly env?: NodeJS.ProcessEnv;
}

const run = promisify(execFile);

/** Without a home to write in, the browser is unpacked for this process alone. */
function cacheFolder(): string {
  try {
    const folder = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "plumbline");
    mkdirSync(folder, { recursive: true });
    return folder;
  } catch {
    const folder = mkdtempSync(join(tmpdir(), "plumbline-"));
    process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
    return folder;
  }
}

/**
 * The package unpacks into TMPDIR, trusts whatever it finds there, and adds its libraries only on AWS Lambda.
 * So it runs apart, in a fresh folder that is renamed once whole.
 */
async function unpack(library: string, folder: string): Promise<void> {
  const draft = mkdtempSync(`${folder}-draft-`);
  const script = "const loaded = require(process.argv[1]); (loaded.default ?? loaded).executablePath()";
  try {
    const env = { ...process.env, TMPDIR: draft, AWS_EXECUTION_ENV: "AWS_Lambda_nodejs20.x" };
    await run(process.execPath, ["--input-type=commonjs", "-e", script, library], { env });
    renameSync(draft, folder);
  } catch (error) {
    rmSync(draft, { recursive: true, force: true });
    // Another process may have been quicker.
    if (!existsSync(folder)) throw error;
  }
}

/** The Chromium inside @sparticuz/chromium. */
export async function packagedChromium(): Promise<Executable> {
  if (process.platform !== "linux" || process.arch !== "x64") {
    throw new Error("none is on PATH, and the packaged one runs only on x64 Linux");
  }
  const library = resolveOptional("@sparticuz/chromium");
  const { version } = JSON.parse(readFileSync(join(dirname(library), "../../package.json"), "utf8"));
  const folder = join(cacheFolder(), `chromium-${version}`);
  if (!existsSync(folder)) await unpack(library, folder);
  const path = join(folder, "chromium");
  // Always its own libnss3, so that a bare machine runs just what a full one does.
  const libraries = [join(folder, "al2023/lib"), process.env.LD_LIBRARY_PATH].filter(Boolean).join(":");
  return { path, env: { ...process.env, LD_LIBRARY_PATH: libraries, FONTCONFIG_PATH: join(folder, "fonts") } };
}
