// A large file has thousands of small zlib blocks, and `inflateSync` builds a stream and a buffer for each, which takes
// as long as inflating. This keeps one stream. Node does not document the members that it uses, so nothing rests on it:
// where they are missing, or a block is anything but sound, the caller turns to `inflateSync`.
import { constants, createInflate, type Inflate } from "node:zlib";

interface Engine extends Inflate {
  readonly _handle?: { writeSync?(flush: number, ...inputThenOutput: (Uint8Array | number)[]): void } | null;
  /** The room that is left in the output, then the bytes left of the input. */
  readonly _writeState?: Uint32Array;
}

/** VTK and meshio write blocks of 32 kB. */
const room = Buffer.allocUnsafeSlow(1 << 17);
let engine: Engine | undefined;

/** True if the block is whole, has the right checksum, and has filled `out` exactly. */
export function inflateQuickly(block: Buffer, out: Uint8Array): boolean {
  if (!engine || engine.destroyed) engine = createInflate().on("error", () => {});
  const { _handle: handle, _writeState: left } = engine;
  if (!handle?.writeSync || !left || out.length >= room.length) return false;
  engine.reset();
  left.fill(0);
  // With room to spare, zlib either reaches the block's end or reports an error, which destroys the stream.
  handle.writeSync(constants.Z_FINISH, block, 0, block.length, room, 0, room.length);
  if (engine.destroyed || room.length - left[0] !== out.length) return false;
  room.copy(out, 0, 0, out.length);
  return true;
}
