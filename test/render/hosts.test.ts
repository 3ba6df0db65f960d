import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "chai";
import { judgeImage } from "../../harness/render/compare.js";
import { decodePicture } from "../../harness/render/png.js";
import { Renderer } from "../../harness/render/renderer.js";
import { plumbline } from "../support/cli.js";
import { fixture, need, needProgram, root, scratch } from "../support/environment.js";
import { gridField, needHost, rejection } from "./support.js";

const ramp = gridField("triangle", 1, 1, (x) => x);

async function withSettings(settings, work) {
  const { env } = process;
  const renderer = new Renderer();
  process.env = { ...env, PLUMBLINE_WEBGL: "", DISPLAY: "", ...settings };
  try {
    await work(renderer);
  } finally {
    process.env = env;
    await renderer.close();
  }
}

function needProcessTree(test) {
  needHost(test, "gl");
  needProgram(test, "Xvfb");
  need(test, existsSync(`/proc/self/task/${process.pid}/children`), "this system does not list a process's children");
}

const descendants = (pid) =>
  readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8")
    .split(" ")
    .filter(Boolean)
    .flatMap((child) => [Number(child), ...descendants(child)]);

function commandOf(pid) {
  try {
    return readFileSync(`/proc/${pid}/cmdline`, "utf8");
  } catch {
    return "";
  }
}

describe("WebGL2 hosts", () => {
  it("records nothing with WebGL disabled", () =>
    withSettings({ PLUMBLINE_WEBGL: "none" }, async (renderer) => {
      const folder = scratch();
      const judged = judgeImage(renderer, ramp, { field: "u" }, { reference: join(folder, "u.png") });
      expect(await rejection(judged)).to.include("PLUMBLINE_WEBGL is none");
      expect(readdirSync(folder)).to.deep.equal([]);
    }));

  it("rejects an unknown host", () =>
    withSettings({ PLUMBLINE_WEBGL: "firefox" }, async (renderer) => {
      expect(await rejection(renderer.draw(ramp, { field: "u" }))).to.include("gl, chromium or none");
    }));

  it("says how to get a host when there is none", async function () {
    need(this, process.platform === "linux", "headless-gl needs a display only on Linux");
    await withSettings({ PATH: scratch(), PLUMBLINE_CHROMIUM: join(scratch(), "absent") }, async (renderer) => {
      expect(await rejection(renderer.draw(ramp, { field: "u" }))).to.match(/gl: .*chromium: .*apt install xvfb/);
    });
  });

  it("carries on in Chromium when headless-gl crashes, and leaves no process behind", async function () {
    needProcessTree(this);
    needHost(this, "chromium");
    const before = descendants(process.pid);
    const started = () => descendants(process.pid).filter((pid) => !before.includes(pid));
    await withSettings({}, async (renderer) => {
      const first = await renderer.draw(ramp, { field: "u" });
      expect(renderer.host).to.equal("gl");
      process.kill(
        started().find((pid) => commandOf(pid).includes("createWebGL2Context")),
        "SIGKILL",
      );
      const second = await renderer.draw(ramp, { field: "u" });
      expect([renderer.host, second.area]).to.deep.equal(["chromium", first.area]);
    });
    expect(started().map(commandOf).filter(Boolean)).to.deep.equal([]);
  });

  for (const [host, program] of [
    ["gl", "Xvfb"],
    ["chromium", "chrom"],
  ]) {
    it(`ends ${host}'s processes when the harness is killed`, async function () {
      needProcessTree(this);
      needHost(this, host);
      const script = `import { Renderer } from "./harness/render/renderer.ts";
        import { gridField } from "./test/render/support.ts";
        await new Renderer({ host: "${host}" }).draw(gridField("line", 1, 1, (x) => x), { field: "u" });
        console.log("drawn");`;
      const env = { ...process.env, DISPLAY: "", TMPDIR: scratch() };
      const child = spawn(process.execPath, ["--import", "tsx", "--input-type=module", "-e", script], {
        cwd: root,
        env,
      });
      await Promise.race([once(child.stdout, "data"), once(child, "exit")]);
      const helpers = descendants(child.pid);
      const commands = helpers.map(commandOf).join();
      child.kill("SIGKILL");
      expect(commands).to.include(program);
      for (let tries = 0; tries < 200 && helpers.some(commandOf); tries++) await sleep(100);
      expect(helpers.map(commandOf).filter(Boolean)).to.deep.equal([]);
    });
  }
});

describe("plumbline render", () => {
  const file = fixture("fields/dealii-quad-p3.vtu");

  it("writes a PNG with the view asked for", function () {
    needHost(this, "chromium");
    const cwd = scratch();
    const flags = ["--exact", "k*x", "--define", "k=2", "--range", "-3,3", "--size", "300x200", "--edges", "--json"];
    const { status, json } = plumbline(["render", file, "--field", "u", "-o", "u.png", ...flags], { cwd });
    expect([status, json.hasNaN]).to.deep.equal([0, false]);
    expect(decodePicture(readFileSync(join(cwd, "u.png")))).to.deep.include({
      width: 300,
      height: 200,
      range: [-3, 3],
    });
  });

  it("exits 2 and writes nothing when it cannot draw", () => {
    const cwd = scratch();
    const { status, stderr } = plumbline(["render", file, "--field", "u", "-o", "u.png"], {
      cwd,
      env: { PLUMBLINE_WEBGL: "none" },
    });
    expect([status, readdirSync(cwd)]).to.deep.equal([2, []]);
    expect(stderr).to.include("PLUMBLINE_WEBGL");
  });
});
