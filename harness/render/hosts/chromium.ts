import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Job, PAINT_SOURCE } from "../paint.js";
import { type Host, inTime, requireOptional, resolveOptional } from "./host.js";
import { type Executable, packagedChromium } from "./packaged-chromium.js";

// The part of playwright-core that we use, stated here so that the source builds without it.
interface Page {
  evaluate<Result, Argument>(work: string | ((argument: Argument) => Result), argument?: Argument): Promise<Result>;
}
interface Browser {
  newPage(): Promise<Page>;
  close(): Promise<void>;
}
interface Playwright {
  readonly chromium: { launch(options: object): Promise<Browser> };
}

const PROGRAMS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome-headless-shell"];

const FLAGS = [
  "--use-gl=angle",
  "--use-angle=swiftshader",
  "--enable-unsafe-swiftshader",
  "--ignore-gpu-blocklist",
  "--in-process-gpu",
  "--no-zygote",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-domain-reliability",
  "--no-pings",
  "--host-resolver-rules=MAP * ~NOTFOUND",
];

const PAGE = `{
${PAINT_SOURCE}
const gl = document.createElement("canvas").getContext("webgl2");
if (!gl) throw new Error("it gave no WebGL2 context");
const programs = new Map();
function decode(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}
globalThis.paintEncoded = (job) => {
  const batches = job.batches.map((b) => ({ ...b, vertices: decode(b.vertices), nodal: decode(b.nodal) }));
  const planes = paint(gl, programs, { ...job, batches });
  let text = "";
  for (let i = 0; i < planes.length; i += 8192) text += String.fromCharCode.apply(null, planes.subarray(i, i + 8192));
  return btoa(text);
};
undefined;
}`;

declare function paintEncoded(job: Job<string>): string;

const encode = (bytes: Uint8Array): string =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("base64");

async function launch({ path, env }: Executable): Promise<Host> {
  const { chromium } = requireOptional("playwright-core") as Playwright;
  // Signals stay the harness's to handle: Chromium exits by itself when its pipe to us closes.
  const signals = { handleSIGINT: false, handleSIGTERM: false, handleSIGHUP: false };
  const browser = await chromium.launch({ executablePath: path, env, args: FLAGS, ...signals });
  try {
    const page = await inTime(browser.newPage());
    await inTime(page.evaluate(PAGE));
    return {
      async paint(job) {
        const batches = job.batches.map((batch) => ({
          ...batch,
          vertices: encode(batch.vertices),
          nodal: encode(batch.nodal),
        }));
        const planes = page.evaluate((sent: Job<string>) => paintEncoded(sent), { ...job, batches });
        return Buffer.from(await inTime(planes), "base64");
      },
      close: () => browser.close(),
    };
  } catch (error) {
    await browser.close();
    throw error;
  }
}

export async function startChromium(): Promise<Host> {
  resolveOptional("playwright-core");
  const chosen = process.env.PLUMBLINE_CHROMIUM;
  if (chosen && !existsSync(chosen)) throw new Error(`PLUMBLINE_CHROMIUM names ${chosen}, which does not exist`);
  if (chosen) return launch({ path: chosen });
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  const path = PROGRAMS.flatMap((program) => folders.map((folder) => join(folder, program))).find(existsSync);
  // Ubuntu's chromium-browser may be a stub that only asks for a snap.
  const installed = path ? await launch({ path }).catch(() => undefined) : undefined;
  return installed ?? launch(await packagedChromium());
}
