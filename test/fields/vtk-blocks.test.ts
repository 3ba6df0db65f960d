// The short cuts through compressed blocks give what the plain way does, and refuse what it refuses.
import { deflateSync } from "node:zlib";
import { expect } from "chai";
import fc from "fast-check";
import { inflateQuickly } from "../../harness/formats/field/vtk/inflate.js";
import { XmlArrays } from "../../harness/formats/field/vtk/xml-arrays.js";
import { parseXml } from "../../harness/formats/field/vtk/xml-tree.js";
import { seeded } from "../support/environment.js";

function readBack(values, blockSize) {
  const data = Buffer.from(BigInt64Array.from(values, BigInt).buffer);
  const blocks = Array.from({ length: Math.ceil(data.length / blockSize) }, (_, k) =>
    deflateSync(data.subarray(k * blockSize, (k + 1) * blockSize)),
  );
  const header = Uint32Array.of(blocks.length, blockSize, data.length % blockSize, ...blocks.map((own) => own.length));
  const text = Buffer.concat([Buffer.from(header.buffer), ...blocks]).toString("base64");
  const bytes = Buffer.from(
    `<VTKFile compressor="vtkZLibDataCompressor"><DataArray type="Int64" format="binary">${text}</DataArray></VTKFile>`,
  );
  const root = parseXml(bytes);
  return new XmlArrays(bytes, root).read(root.children[0]);
}

describe("the zlib blocks of a VTK file", () => {
  it("are refused by the kept stream if cut, changed or of another size, and the next is read", () => {
    const property = fc.property(fc.uint8Array({ minLength: 1, maxLength: 300 }), fc.nat(), (data, place) => {
      const [block, out] = [deflateSync(data), new Uint8Array(data.length)];
      const changed = Buffer.from(block);
      changed[block.length - 1 - (place % 4)] ^= 1;
      expect(inflateQuickly(changed, out)).to.equal(false);
      expect(inflateQuickly(block.subarray(0, place % block.length), out)).to.equal(false);
      for (const change of [-1, 1]) expect(inflateQuickly(block, new Uint8Array(data.length + change))).to.equal(false);
      expect(inflateQuickly(block, out)).to.equal(true);
      expect(out).to.deep.equal(data);
    });
    fc.assert(property, seeded);
  });

  it("give back 64-bit integers, with a large or negative one anywhere", async () => {
    const property = fc.asyncProperty(
      fc.array(fc.nat(), { minLength: 1, maxLength: 30 }),
      fc.constantFrom(7, -1, 2 ** 31, 2 ** 32, 2 ** 40 + 1),
      fc.nat(),
      fc.constantFrom(8, 12, 32, 64),
      async (small, odd, place, blockSize) => {
        const values = small.with(place % small.length, odd);
        expect(Array.from(await readBack(values, blockSize))).to.deep.equal(values);
      },
    );
    await fc.assert(property, seeded);
  });

  it("may be larger than the kept stream's room", async () => {
    const values = Array.from({ length: 70_000 }, (_, k) => k);
    expect(Array.from(await readBack(values, 1 << 18))).to.deep.equal(values);
  });
});
