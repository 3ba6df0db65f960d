import { expect } from "chai";
import fc from "fast-check";
import pixelmatch from "pixelmatch";
import { Cells, Quantity } from "../../harness/render/cells.js";
import { colourOf } from "../../harness/render/colours.js";
import { DEFAULT_THRESHOLD } from "../../harness/render/compare.js";
import { dimensionOf, FACTORS } from "../../kernels/core/cells/shape.js";
import { CellSampler } from "../../kernels/core/field/sampler.js";
import { seeded } from "../support/environment.js";
import { dotField, GALLERY, gridField, pixelAt, rejection, sharedRenderers, truth } from "./support.js";

// Where a unit square lies in a picture of the default size, and where a graph does.
const SQUARE = { left: 76, top: 24, width: 304, height: 304 };
const GRAPH = { left: 58, top: 24, width: 398, height: 304 };
const WHITE = [255, 255, 255];
const BLUE = [33, 82, 160];

/** Every seventh pixel has the colour of u at its centre, or is white where u is undefined; null is not judged. */
function expectColours(picture, u, { box = SQUARE, within = 1 } = {}) {
  const [low, high] = picture.range;
  for (let i = 0; i < box.width; i += 7) {
    for (let j = 0; j < box.height; j += 7) {
      const value = u((i + 0.5) / box.width, 1 - (j + 0.5) / box.height);
      if (value === null) continue;
      const wanted = value === undefined ? WHITE : colourOf((value - low) / (high - low));
      const found = pixelAt(picture, box.left + i, box.top + j);
      const gap = Math.max(...found.map((channel, c) => Math.abs(channel - wanted[c])));
      if (!(gap <= within)) expect.fail(`pixel ${i}, ${j} is ${found}, not ${wanted}`);
    }
  }
}

const count = ({ pixels }, colour) =>
  pixels.filter((_, at) => at % 4 === 0 && colour.every((channel, c) => pixels[at + c] === channel)).length;

describe("drawing", () => {
  const rendererFor = sharedRenderers();

  it("runs from viridis's purple to its yellow", () => {
    expect([colourOf(0), colourOf(1)]).to.deep.equal([
      [68, 1, 84],
      [253, 231, 37],
    ]);
  });

  it("evaluates cells as the core does", () => {
    const shapes = Object.keys(FACTORS).filter((shape) => shape !== "vertex");
    const points = fc.array(fc.double({ min: 0, max: 0.33, noNaN: true }), { minLength: 3, maxLength: 3 });
    const agrees = (shape, degree, point) => {
      const field = gridField(shape, degree, 1, (x, y, z) => Math.exp(x - 2 * y + 3 * z));
      const xi = point.slice(0, dimensionOf(shape));
      const sampler = new CellSampler(field, field.blocks[0], field.arrays.u, [xi]);
      sampler.load(0);
      const cells = new Cells(field, field.blocks[0], new Quantity(field, { field: "u" }));
      cells.locate(0, xi);
      expect(cells.value()).to.be.closeTo(sampler.values[0], 1e-11);
    };
    fc.assert(fc.property(fc.constantFrom(...shapes), fc.integer({ min: 1, max: 4 }), points, agrees), seeded);
  });

  for (const host of ["gl", "chromium"]) {
    describe(`under ${host}`, () => {
      const draw = (test, field, view = {}) => rendererFor(test, host).draw(field, { field: "u", ...view });

      for (const [shape, degree] of [
        ["triangle", 1],
        ["triangle", 5],
        ["quadrilateral", 2],
        ["quadrilateral", 9],
      ]) {
        it(`shows the polynomial inside a ${shape} of degree ${degree}`, async function () {
          const u = (x, y) => (x - 0.3 * y) ** degree + 2 * y;
          const picture = await draw(this, gridField(shape, degree, 1, u));
          expect(picture.area).to.equal(304 * 304);
          expectColours(picture, u);
        });
      }

      it("keeps a jump sharp, in point data and in cell data", async function () {
        for (const location of ["point", "cell"]) {
          const picture = await draw(
            this,
            gridField("quadrilateral", 1, 2, (_x, _y, _z, cell) => cell % 2, { location }),
          );
          expect([227, 228].map((x) => pixelAt(picture, x, 100))).to.deep.equal([colourOf(0), colourOf(1)]);
        }
      });

      it("resolves a variation of 1e-9 of the values, on a mesh far from the origin", async function () {
        const field = gridField("triangle", 2, 3, (x, y) => 1e6 + 1e-3 * (x - 1e7) * y, {
          map: ([x, y]) => [x + 1e7, y],
        });
        expectColours(await draw(this, field), (x, y) => 1e6 + 1e-3 * x * y);
      });

      it("slices 3D cells, also along their faces", async function () {
        const u = (x, y, z) => x * y + z * z - y * z;
        for (const [shape, at] of [
          ["tetrahedron", 0.3],
          ["wedge", 0.5],
          ["hexahedron", 1],
          ["hexahedron", 0],
        ]) {
          const picture = await draw(this, gridField(shape, 2, 2, u), { slice: { axis: "y", at } });
          expectColours(picture, (x, z) => u(x, at, z));
        }
      });

      it("draws each cell's curve, and leaves its jumps open", async function () {
        const u = (x) => 2 * x * x + (x > 0.5 ? 1 : 0);
        const picture = await draw(
          this,
          gridField("line", 2, 2, (x, _y, _z, cell) => 2 * x * x + cell),
          { range: [-1, 3] },
        );
        const at = (i, value) =>
          pixelAt(picture, GRAPH.left + i, GRAPH.top + Math.floor((GRAPH.height * (3 - value)) / 4));
        for (let i = 5; i < GRAPH.width - 5; i += 11) expect(at(i, u((i + 0.5) / GRAPH.width))[0]).to.be.below(150);
        for (let i = 195; i < 203; i++) expect(at(i, 1)).to.deep.equal(WHITE);
      });
    });
  }

  for (const [kind, [field, view]] of Object.entries(GALLERY)) {
    it(`draws ${kind} alike under both hosts`, async function () {
      const renderers = [rendererFor(this, "gl"), rendererFor(this, "chromium")];
      const [a, b] = await Promise.all(renderers.map((renderer) => renderer.draw(field, { field: "u", ...view })));
      const options = { threshold: DEFAULT_THRESHOLD, includeAA: true };
      expect(pixelmatch(a.pixels, b.pixels, null, 480, 360, options)).to.be.at.most(0.0005 * a.area);
      const labels = ({ pixels }) => Buffer.concat([pixels.subarray(0, 4 * 480 * 24), pixels.subarray(4 * 480 * 328)]);
      expect(labels(a).equals(labels(b))).to.equal(true);
    });
  }

  const draw = (test, field, view = {}) => rendererFor(test).draw(field, { field: "u", ...view });
  const ramp = gridField("quadrilateral", 1, 4, (x) => x);

  it("follows curved cells", async function () {
    const map = ([s, t]) => [0.5 * (1 + s) * Math.cos((t * Math.PI) / 2), 0.5 * (1 + s) * Math.sin((t * Math.PI) / 2)];
    const picture = await draw(
      this,
      gridField("quadrilateral", 6, 1, (x, y) => x + y, { map }),
    );
    expect(picture.area / 304 ** 2).to.be.closeTo((3 * Math.PI) / 16, 1e-3);
    const fromRim = (x, y) => Math.abs(Math.hypot(x, y) - 0.75) - 0.25;
    expectColours(picture, (x, y) => (Math.abs(fromRim(x, y)) < 0.002 ? null : fromRim(x, y) < 0 ? x + y : undefined));
  });

  it("draws a vector's magnitude, or one component", async function () {
    const field = gridField("triangle", 1, 1, (x, y) => [x - 0.5, y - 0.5, 0]);
    expectColours(await draw(this, field), (x, y) => Math.hypot(x - 0.5, y - 0.5));
    expectColours(await draw(this, field, { component: 1 }), (_, y) => y - 0.5);
  });

  it("draws an error far below single precision, at the field's time", async function () {
    const field = { ...gridField("quadrilateral", 1, 1, () => 3), time: 2 };
    const picture = await draw(this, field, { show: "error", truth: truth("1 + t - 1e-9*sin(3*x)*y") });
    expectColours(picture, (x, y) => 1e-9 * Math.sin(3 * x) * y);
  });

  it("shows the three near faces of a cube, and none behind", async function () {
    const picture = await draw(
      this,
      gridField("hexahedron", 1, 3, (_x, _y, _z, cell) => Number(cell === 13 || cell === 15)),
      { range: [0, 1] },
    );
    expect(pixelAt(picture, 228, 176)).to.deep.equal(colourOf(0));
    expect(count(picture, colourOf(0))).to.be.above(0.98 * picture.area);
    const top = await draw(
      this,
      gridField("tetrahedron", 1, 2, (_x, _y, z) => z),
    );
    expect(pixelAt(top, 228, 60)).to.deep.equal(colourOf(1));
  });

  it("puts edges between cells and contours at even levels", async function () {
    const plain = await draw(this, ramp);
    const darkened = (picture) =>
      Array.from({ length: 304 }, (_, i) => i).filter(
        (i) => pixelAt(picture, 76 + i, 50)[1] < 0.8 * pixelAt(plain, 76 + i, 50)[1],
      );
    expect(darkened(await draw(this, ramp, { edges: true }))).to.deep.equal([75, 151, 227]);
    expect(darkened(await draw(this, ramp, { contours: 1 }))).to.deep.equal([151, 152]);
  });

  it("shows a window of a flat field", async function () {
    const picture = await draw(this, ramp, {
      window: [
        [0.25, 0.5],
        [0.5, 0.75],
      ],
    });
    const whole = await draw(this, ramp);
    const gaps = pixelAt(picture, 76 + 152, 100).map((channel, c) => channel - pixelAt(whole, 76 + 114, 100)[c]);
    expect(Math.max(...gaps.map(Math.abs))).to.be.at.most(1);
    expect(picture.bounds[0]).to.deep.equal([0.25, 0.5]);
  });

  it("stretches on request, and a sliver unasked", async function () {
    const strip = (length) => gridField("quadrilateral", 1, 1, (x) => x, { map: ([x, y]) => [length * x, y] });
    const areas = [
      [4, {}],
      [4, { stretch: true }],
      [100, {}],
      [100, { stretch: false }],
    ].map(async ([length, view]) => (await draw(this, strip(length), view)).area);
    expect(await Promise.all(areas)).to.deep.equal([340 * 85, 340 * 304, 340 * 304, 340 * 3]);
  });

  it("draws points as dots", async function () {
    const picture = await draw(
      this,
      dotField(
        [
          [0, 0],
          [0.5, 0.5],
          [1, 1],
        ],
        (x) => x,
      ),
    );
    expect(pixelAt(picture, 228, 176)).to.deep.equal(colourOf(0.5).map(Math.round));
    expect(picture.area).to.be.within(3 * 16, 3 * 25);
  });

  it("draws the exact curve behind the solution", async function () {
    const picture = await draw(
      this,
      gridField("line", 1, 4, () => 1),
      { show: "both", truth: truth("3"), range: [0, 4] },
    );
    expect([100, 252].map((y) => pixelAt(picture, 200, y))).to.deep.equal([[250, 175, 95], BLUE]);
  });

  it("draws NaN in magenta, and reports one that is out of sight", async function () {
    const spoilt = (shape, n, bad, value) => gridField(shape, 1, n, (x, _y, _z, cell) => (cell === bad ? value : x));
    const flat = await draw(this, spoilt("quadrilateral", 2, 0, NaN));
    expect([flat.hasNaN, pixelAt(flat, 100, 300)]).to.deep.equal([true, [255, 0, 255]]);
    const curve = await draw(this, spoilt("line", 2, 0, Infinity));
    expect([curve.hasNaN, pixelAt(curve, 100, 100)]).to.deep.equal([true, [255, 0, 255]]);
    expect((await draw(this, spoilt("hexahedron", 3, 13, NaN))).hasNaN).to.equal(true);
    expect((await draw(this, ramp)).hasNaN).to.equal(false);
  });

  it("refuses a blank picture and a view that does not fit, and carries on", async function () {
    const cube = gridField("hexahedron", 1, 1, (x) => x);
    for (const [field, view, message] of [
      [{ ...ramp, blocks: [] }, {}, "no cells"],
      [gridField("triangle", 1, 2, (x) => x, { map: ([x]) => [x, x] }), {}, "blank"],
      [gridField("triangle", 1, 2, (x) => x, { map: ([x]) => [x, NaN] }), {}, "y = NaN"],
      [
        ramp,
        {
          bounds: [
            [2, 3],
            [0, 1],
            [0, 0],
          ],
        },
        "blank",
      ],
      [ramp, { field: "v" }, 'no array "v"'],
      [ramp, { component: 1 }, "no component 1"],
      [ramp, { range: [1, 1] }, "range"],
      [ramp, { size: [10, 10] }, "size"],
      [ramp, { show: "error" }, "needs an exact solution"],
      [ramp, { show: "error", truth: truth("[x, y]") }, "exact solution has 2"],
      [ramp, { show: "both", truth: truth("x") }, "only a 1D field"],
      [ramp, { slice: { axis: "z", at: 0 } }, "needs a 3D field"],
      [cube, { slice: { axis: "z", at: 2 } }, "misses the domain"],
    ]) {
      expect(await rejection(draw(this, field, view))).to.include(message);
    }
    expect((await draw(this, ramp)).range).to.deep.equal([0, 1]);
  });
});
