import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { expect } from "chai";
import pixelmatch from "pixelmatch";
import { PNG } from "pngjs";
import { colourOf } from "../../harness/render/colours.js";
import { DEFAULT_THRESHOLD, judgeImage } from "../../harness/render/compare.js";
import { decodePicture, encodeImage, encodePicture } from "../../harness/render/png.js";
import { scratch } from "../support/environment.js";
import { GALLERY, gridField, sharedRenderers } from "./support.js";

const square = (u, options) => gridField("quadrilateral", 1, 10, u, options);
const ramp = square((x) => x);

describe("image checks", () => {
  const rendererFor = sharedRenderers();

  /** Approves a field, and returns a judge of others against it. */
  async function approve(renderer, field, view = {}) {
    const reference = join(scratch(), "u.png");
    const judge = (other, options = {}) =>
      judgeImage(
        options.renderer ?? renderer,
        other,
        { field: "u", ...view, ...options.view },
        { reference, ...options },
      );
    writeFileSync(reference, (await judge(field)).candidate);
    return Object.assign(judge, { reference });
  }

  it("is inconclusive without a reference, and writes none", async function () {
    const reference = join(scratch(), "u.png");
    const result = await judgeImage(rendererFor(this), ramp, { field: "u" }, { reference });
    expect(result).to.include({ verdict: "inconclusive", state: "new" });
    expect(decodePicture(result.candidate)).to.deep.include({
      range: [0, 1],
      bounds: [
        [0, 1],
        [0, 1],
        [0, 0],
      ],
    });
    expect(existsSync(reference)).to.equal(false);
  });

  it("passes a reference from one host under the other", async function () {
    const [gl, chromium] = [rendererFor(this, "gl"), rendererFor(this, "chromium")];
    for (const [from, renderer, kind] of [
      [gl, chromium, "triangles with edges"],
      [chromium, gl, "a curve's error"],
    ]) {
      const [field, view] = GALLERY[kind];
      expect(await (await approve(from, field, view))(field, { renderer })).to.include({
        verdict: "pass",
        state: "same",
      });
    }
  });

  it("fails x + 0.05 against x on a fixed range", async function () {
    const judge = await approve(rendererFor(this), ramp, { range: [0, 1] });
    const result = await judge(square((x) => x + 0.05));
    expect(result).to.include({ verdict: "fail", state: "changed" });
    expect(result.message).to.include(`${304 * 304} pixels differ`);
  });

  it("fails 2u against u, and offers it with its own range", async function () {
    const result = await (await approve(rendererFor(this), ramp))(square((x) => 2 * x));
    expect(result.verdict).to.equal("fail");
    expect([result.actual, result.candidate].map((png) => decodePicture(png).range)).to.deep.equal([
      [0, 1],
      [0, 2],
    ]);
  });

  it("tells any two colours 1 % of the range apart", () => {
    const strip = (shift) =>
      Uint8Array.from(
        Array.from({ length: 10101 }, (_, k) => [...colourOf(k / 1e4 - shift).map(Math.round), 255]).flat(),
      );
    const options = { threshold: DEFAULT_THRESHOLD, includeAA: true };
    expect(pixelmatch(strip(0), strip(0.01), null, 10101, 1, options)).to.equal(10101);
    expect(pixelmatch(strip(0), strip(1e-5), null, 10101, 1, options)).to.equal(0);
  });

  it("fails 1 % of the range over 1 % of the area, at either end of the range and between", async function () {
    const judge = await approve(rendererFor(this), ramp, { edges: true });
    for (const [changed, change] of [
      [50, 0.01],
      [52, -0.01],
      [55, 0.01],
      [59, -0.01],
    ]) {
      const result = await judge(square((x, _y, _z, cell) => x + (cell === changed ? change : 0)));
      expect(result.verdict).to.equal("fail");
      expect(Number.parseInt(result.message, 10)).to.be.above(800);
    }
    expect((await judge(square((x, y) => x + 1e-6 * y))).verdict).to.equal("pass");
  });

  it("fails a curve that moves by 1 % of its range over 1 % of its length", async function () {
    const curve = (changed, change) =>
      gridField("line", 2, 100, (x, _y, _z, cell) => Math.sin(7 * x) + (cell === changed ? change : 1e-7 * change));
    const judge = await approve(rendererFor(this), curve(-1, 0));
    for (const cell of [0, 15, 45, 99]) expect((await judge(curve(cell, 0.02))).verdict).to.equal("fail");
    expect((await judge(curve(-1, 0.02))).verdict).to.equal("pass");
  });

  it("keeps the pixel budget apart from the threshold", async function () {
    const judge = await approve(rendererFor(this), ramp, { size: [256, 256] });
    const stored = decodePicture(readFileSync(judge.reference));
    function blot(side) {
      const pixels = Uint8Array.from(stored.pixels);
      for (let k = 0; k < side * side; k++)
        pixels.set([255, 0, 0], 4 * (256 * (120 + Math.floor(k / side)) + 100 + (k % side)));
      writeFileSync(judge.reference, encodePicture({ ...stored, pixels }));
      return judge(ramp, { budget: 10 });
    }
    expect(await blot(1)).to.include({ verdict: "pass", message: "1 pixel differs (budget 10)" });
    const result = await blot(8);
    expect(result).to.include({ verdict: "fail", message: "64 pixels differ (budget 10)" });
    const { data } = PNG.sync.read(result.difference);
    expect(data.filter((green, at) => at % 4 === 1 && green === 0)).to.have.length(64);
  });

  it("fails a domain that has moved, shrunk or grown past the frame", async function () {
    const judge = await approve(
      rendererFor(this),
      square(() => 1),
    );
    for (const map of [([x, y]) => [x + 5, y], ([x, y]) => [x / 2, y / 2], ([x, y]) => [x, 2 * y]]) {
      expect((await judge(square(() => 1, { map }))).message).to.include("runs over");
    }
  });

  it("sees changes beyond the range, and a spike too narrow for the budget", async function () {
    const clipped = await approve(
      rendererFor(this),
      square((x) => 100 * x),
      { range: [0, 1] },
    );
    expect((await clipped(square((x) => 100 * x + (x > 0.5 ? 1 : 0)))).verdict).to.equal("fail");
    const fine = (spike) => gridField("quadrilateral", 1, 100, (x, _y, _z, cell) => (cell === 555 ? spike : x));
    expect((await (await approve(rendererFor(this), fine(0.5)))(fine(9))).verdict).to.equal("fail");
  });

  it("gives a constant the same picture whatever its round-off, and still fails another constant", async function () {
    for (const [shape, constant, noise, other] of [
      ["triangle", 0.3, 1e-13, 0.301],
      ["triangle", 0, 1e-15, 1e-9],
      ["line", 7, 1e-14, 7.01],
    ]) {
      const noisy = (seed, value = constant) =>
        gridField(shape, 2, 5, (x, y, _z, cell) => value + noise * Math.sin(seed * (x + 3 * y + cell)));
      const judge = await approve(rendererFor(this), noisy(91), { contours: 3 });
      const result = await judge(noisy(57));
      expect(result.message).to.match(/^0 pixels differ \(budget \d+\)$/);
      expect(Buffer.compare(decodePicture(result.candidate).pixels, decodePicture(result.expected).pixels)).to.equal(0);
      expect((await judge(noisy(57, other))).verdict).to.equal("fail");
    }
  });

  it("does not take a field in small units for round-off", async function () {
    const judge = await approve(
      rendererFor(this),
      square((x) => 1e-15 * x),
    );
    expect((await judge(square((x) => 2e-15 * x))).verdict).to.equal("fail");
  });

  it("fails NaN and offers nothing to approve", async function () {
    const result = await (await approve(rendererFor(this), ramp))(
      square((x, y) => (x + y ? x : NaN)),
      { budget: 1e6 },
    );
    expect([result.verdict, result.candidate]).to.deep.equal(["fail", undefined]);
  });

  it("fails another size or range, and does not judge a field hidden under its mesh", async function () {
    const judge = await approve(rendererFor(this), ramp);
    expect((await judge(ramp, { view: { size: [400, 300] } })).message).to.include("400×300");
    expect((await judge(ramp, { view: { range: [0, 2] } })).verdict).to.equal("fail");
    const hidden = await judge(
      gridField("triangle", 1, 100, (x) => x),
      { view: { edges: true } },
    );
    expect([hidden.verdict, hidden.candidate]).to.deep.equal(["inconclusive", undefined]);
  });

  it("names a damaged reference, and protects one of a later release", async function () {
    const judge = await approve(rendererFor(this), ramp);
    const whole = readFileSync(judge.reference);
    const edited = (from, to) => Buffer.from(whole.toString("latin1").replace(from, to), "latin1");
    const newer = edited('"version":1', '"version":2');
    const end = 41 + newer.readUInt32BE(33);
    newer.writeUInt32BE(crc32(newer.subarray(37, end)), end);
    for (const [png, message, replaceable] of [
      [whole.subarray(0, 500), "not a whole reference image", true],
      [Buffer.alloc(0), "not a whole reference image", true],
      [edited('"range":[0,1]', '"range":[0,2]'), "checksum", true],
      [encodeImage(decodePicture(whole)), "lacks the text chunk", true],
      [newer, "upgrade Plumbline", false],
    ]) {
      writeFileSync(judge.reference, png);
      const result = await judge(ramp);
      expect([result.verdict, Boolean(result.candidate)]).to.deep.equal(["error", replaceable]);
      expect(result.message).to.include(judge.reference).and.include(message);
    }
  });

  // Stored references must keep passing: a change to the layout, the font or the colours needs a new format.
  for (const [name, kind] of [
    ["cells", "cell data"],
    ["curve", "a curve over the exact one"],
    ["surface", "a surface with edges"],
  ]) {
    it(`passes a stored reference of format 1: ${kind}`, async function () {
      const [field, view] = GALLERY[kind];
      const reference = join(import.meta.dirname, "format-1", `${name}.png`);
      const result = await judgeImage(rendererFor(this), field, { field: "u", ...view }, { reference });
      expect(result.verdict, result.message).to.equal("pass");
    });
  }
});
