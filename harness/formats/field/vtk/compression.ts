import { createRequire } from "node:module";
import { inflateSync } from "node:zlib";
import { InputError, messageOf } from "../../../../kernels/core/errors.js";
import { quoted } from "../cursor.js";
import { inflateQuickly } from "./inflate.js";

/** Fills `out` from one compressed block, and returns the size that the block expands to. */
type Expand = (block: Buffer, out: Uint8Array) => number | Promise<number>;

const SMALLEST_ZLIB_CHUNK = 64;

const LOADERS: Readonly<Record<string, () => Promise<Expand>>> = {
  async vtkZLibDataCompressor() {
    return (block, out) => {
      if (inflateQuickly(block, out)) return out.length;
      const room = out.length + SMALLEST_ZLIB_CHUNK;
      const bytes = inflateSync(block, { chunkSize: room, maxOutputLength: room });
      bytes.copy(out);
      return bytes.length;
    };
  },
  async vtkLZ4DataCompressor() {
    const { default: lz4 } = await import("lz4js");
    return (block, out) => lz4.decompressBlock(block, out, 0, block.length, 0);
  },
  async vtkLZMADataCompressor() {
    // Loaders disagree on the default export of this bundle.
    const xz = createRequire(import.meta.url)("xz-decompress") as typeof import("xz-decompress");
    return async (block, out) => {
      const reader = new xz.XzReadableStream(new Blob([new Uint8Array(block)]).stream()).getReader();
      let size = 0;
      for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
        if (size + chunk.value.length > out.length) {
          await reader.cancel();
          return size + chunk.value.length;
        }
        out.set(chunk.value, size);
        size += chunk.value.length;
      }
      return size;
    };
  },
};

/** A function that fills `out` exactly from one block. */
export async function expander(compressor: string): Promise<(block: Buffer, out: Uint8Array) => Promise<void>> {
  if (!Object.hasOwn(LOADERS, compressor))
    throw new InputError(`the compressor ${quoted(compressor)} is not supported`);
  const expand = await LOADERS[compressor]();
  return async (block, out) => {
    try {
      const size = await expand(block, out);
      if (size !== out.length) throw new Error(`it holds ${size} bytes where its header says ${out.length}`);
    } catch (error) {
      throw new InputError(`a compressed block is damaged: ${messageOf(error)}`);
    }
  };
}
