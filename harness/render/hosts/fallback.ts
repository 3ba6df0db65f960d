import { InputError, messageOf } from "../../../kernels/core/errors.js";
import type { Job } from "../paint.js";
import { startChromium } from "./chromium.js";
import { startGl } from "./gl.js";
import type { Host } from "./host.js";

const STARTERS = { gl: startGl, chromium: startChromium };
export type HostName = keyof typeof STARTERS;

const ADVICE =
  "Install the optional packages (npm ci --include=optional), and Xvfb for gl (apt install xvfb); " +
  "or set PLUMBLINE_CHROMIUM to a Chrome or Chromium.";

function allowedHosts(choice = process.env.PLUMBLINE_WEBGL): HostName[] {
  if (!choice) return ["gl", "chromium"];
  if (choice === "gl" || choice === "chromium") return [choice];
  if (choice === "none") throw new InputError("nothing can be drawn, as PLUMBLINE_WEBGL is none; unset it to draw");
  throw new InputError(`PLUMBLINE_WEBGL must be gl, chromium or none, not "${choice}"`);
}

/** Keeps the first host that works, and moves on to the next when it fails. Takes one job at a time. */
export class FallbackHost implements Host {
  private running?: { readonly name: HostName; readonly host: Host };

  constructor(private readonly choice?: HostName) {}

  get name(): HostName | undefined {
    return this.running?.name;
  }

  async paint(job: Job): Promise<Uint8Array> {
    const allowed = allowedHosts(this.choice);
    const failures: string[] = [];
    for (const name of allowed.slice(this.name ? allowed.indexOf(this.name) : 0)) {
      try {
        this.running ??= { name, host: await STARTERS[name]() };
        return await this.running.host.paint(job);
      } catch (error) {
        failures.push(`${name}: ${messageOf(error).split("\n")[0]}`);
        await this.close();
      }
    }
    throw new InputError(`no WebGL2 host could draw (${failures.join("; ")}). ${ADVICE}`);
  }

  async close(): Promise<void> {
    const { running } = this;
    this.running = undefined;
    await running?.host.close();
  }
}
