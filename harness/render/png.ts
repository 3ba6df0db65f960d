// The stored form of a picture: a PNG whose text chunk says what its colours and its frame stand for.
import { crc32 } from "node:zlib";
import { PNG } from "pngjs";
import { InputError, messageOf } from "../../kernels/core/errors.js";
import type { Interval, Picture } from "./view.js";

export type Image = Pick<Picture, "width" | "height" | "pixels">;
export type StoredPicture = Image & Pick<Picture, "range" | "bounds" | "extremes">;

const FORMAT_VERSION = 1;
const CHUNK_START = "tEXtplumbline\0";
const SIGNATURE_BYTES = 8;
/** A chunk's length, type and checksum. */
const CHUNK_FRAME_BYTES = 12;
const HEADER_END = SIGNATURE_BYTES + CHUNK_FRAME_BYTES + 13;

/** The file is sound, but of a later release. */
export class NewerFormat extends InputError {}

export function encodeImage({ width, height, pixels }: Image): Buffer {
  const png = new PNG({ width, height });
  png.data.set(pixels);
  return PNG.sync.write(png, { colorType: 2, deflateStrategy: 0 });
}

export function encodePicture(picture: StoredPicture): Buffer {
  const { range, bounds, extremes } = picture;
  const body = Buffer.from(
    CHUNK_START + JSON.stringify({ version: FORMAT_VERSION, range, bounds, extremes }),
    "latin1",
  );
  const chunk = Buffer.alloc(body.length + 8);
  chunk.writeUInt32BE(chunk.length - CHUNK_FRAME_BYTES);
  body.copy(chunk, 4);
  chunk.writeUInt32BE(crc32(body), chunk.length - 4);
  const image = encodeImage(picture);
  return Buffer.concat([image.subarray(0, HEADER_END), chunk, image.subarray(HEADER_END)]);
}

function noteOf(png: Buffer): Record<string, unknown> {
  for (let at = SIGNATURE_BYTES; at < png.length; at += CHUNK_FRAME_BYTES + png.readUInt32BE(at)) {
    const body = png.subarray(at + 4, at + 8 + png.readUInt32BE(at));
    if (body.toString("latin1", 0, CHUNK_START.length) !== CHUNK_START) continue;
    if (crc32(body) !== png.readUInt32BE(at + 4 + body.length)) throw new Error("its text chunk has a wrong checksum");
    return JSON.parse(body.toString("latin1", CHUNK_START.length));
  }
  throw new Error("it lacks the text chunk with its colour range, which an image editor or optimiser may have removed");
}

const isInterval = (value: unknown): value is Interval =>
  Array.isArray(value) && value.length === 2 && value.every(Number.isFinite) && value[0] <= value[1];

export function decodePicture(png: Buffer): StoredPicture {
  try {
    const { width, height, data: pixels } = PNG.sync.read(png);
    const { version, range, bounds, extremes } = noteOf(png);
    if (typeof version === "number" && version > FORMAT_VERSION) {
      throw new NewerFormat(
        `it has image format ${version}, and this release reads up to ${FORMAT_VERSION}; upgrade Plumbline`,
      );
    }
    const framed = Array.isArray(bounds) && bounds.length === 3 && bounds.every(isInterval);
    if (version !== FORMAT_VERSION || !framed || !isInterval(extremes) || !isInterval(range) || range[0] === range[1]) {
      throw new Error("its text chunk lacks a valid version, range, bounds or extremes");
    }
    return { width, height, pixels, range, bounds: [bounds[0], bounds[1], bounds[2]], extremes };
  } catch (error) {
    throw error instanceof NewerFormat
      ? error
      : new InputError(`it is not a whole reference image: ${messageOf(error)}`);
  }
}
